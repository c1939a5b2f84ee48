package mapimport

import (
	"cmp"
	"context"
	"encoding/json"
	"maps"
	"net/http"
	"net/url"
	"slices"

	"github.com/coilwatch/coilwatch/web/internal/core"
)

func (s *server) showImportStart(w http.ResponseWriter, r *http.Request) error {
	if err := core.MayConfigure(r.Context()); err != nil {
		return err
	}
	saved := r.URL.Query().Get("saved")
	if s.ownProfiles()[saved] == nil {
		saved = ""
	}
	return s.RenderSettings(w, r, s.importStart(saved, "", ""))
}

func (s *server) stepImport(w http.ResponseWriter, r *http.Request) error {
	ctx := r.Context()
	if err := core.MayConfigure(ctx); err != nil {
		return err
	}
	f, err := readImportForm(r)
	if err != nil {
		return s.startAgain(w, r, err)
	}
	if f.fields.Has("download") && f.problem == nil && len(f.invalid) == 0 {
		return sendAnswers(w, f.draft)
	}

	s.importFromForm(f)
	isUnreadable := len(f.Headers) == 0 && f.Profile == nil && len(f.Questions) == 0
	if f.problem != nil && isUnreadable && !f.fields.Has("data") && len(f.said) == 0 {
		return s.startAgain(w, r, f.problem)
	}

	if f.problem == nil && len(f.invalid) > 0 && (f.fields.Has("save") || f.fields.Has("download")) {
		f.problem = f.invalid[slices.Min(slices.Collect(maps.Keys(f.invalid)))]
	}
	if f.problem == nil && f.fields.Has("save") {
		var next string
		if next, f.problem = s.saveImportForm(ctx, f); f.problem == nil {
			return s.Redirect(w, r, next)
		}
	}

	f.findQuestions()
	if f.Profile != nil && f.wantsValues() {
		s.readImportValues(ctx, f)
	}

	status := http.StatusOK
	if f.problem != nil {
		status, _ = core.Describe(ctx, f.problem)
	}
	return s.RenderSettingsWith(w, r, status, s.importSteps(f))
}

func (s *server) startAgain(w http.ResponseWriter, r *http.Request, err error) error {
	status, text := core.Describe(r.Context(), err)
	return s.RenderSettingsWith(w, r, status, s.importStart("", text, r.PostFormValue("text")))
}

func (s *server) importFromForm(f *importForm) {
	work, err := s.importMap(f.draft)
	f.mapImport, f.problem = work, cmp.Or(f.problem, err)

	// If the import fails with the user's profile id, import without it, so that the page still shows the
	// field in which to correct the id.
	if err != nil && work.Profile == nil && f.id != "" {
		unnamed := f.draft
		unnamed.id = ""
		f.mapImport, _ = s.importMap(unnamed)
	}
}

// sendAnswers answers with the file that the command's --save-answers writes.
func sendAnswers(w http.ResponseWriter, d draft) error {
	data, err := json.MarshalIndent(d.answers(), "", "  ")
	if err != nil {
		return err
	}

	w.Header().Set("Content-Type", "application/json")
	w.Header().Set("Content-Disposition", `attachment; filename="answers.json"`)
	_, _ = w.Write(append(data, '\n')) // fails only if the client has gone
	return nil
}

func (s *server) readImportValues(ctx context.Context, f *importForm) {
	target, err := f.target()
	if err == nil {
		f.live, err = s.readLive(ctx, f.draft, f.mapImport, target, f.preview().items)
	}
	f.readProblem = err
}

// saveImportForm saves the import, and returns the page to redirect to.
func (s *server) saveImportForm(ctx context.Context, f *importForm) (string, error) {
	device, err := f.device()
	if err != nil {
		return "", err
	}

	next := "/devices/" + url.PathEscape(device.id)
	if device.id == "" {
		next = importPath + "?saved=" + url.QueryEscape(f.profileID)
	}
	return next, s.saveImport(ctx, f.mapImport, device)
}
