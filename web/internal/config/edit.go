package config

import (
	"context"
	"errors"
	"net/http"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/config/siteedit"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// Editor edits the running site's files.
func (s *Server) Editor() siteedit.Editor {
	return siteedit.Editor{Path: s.Site.Path, DataDir: s.DataDir}
}

// EditSite changes the site's files and applies them. The revision is the one that the user saw,
// or "" for any. Afterwards s is the server of the old site: redirect, and render nothing from it.
func (s *Server) EditSite(ctx context.Context, revision string, change func(*siteedit.Draft) error) error {
	_, err := s.reviseSite(ctx, revision, change)
	return err
}

// reviseSite is EditSite, and returns the new revision.
func (s *Server) reviseSite(ctx context.Context, revision string, change func(*siteedit.Draft) error) (string, error) {
	guarded := func(d *siteedit.Draft) error {
		// Refuse to edit if the site file is missing or empty. Saving a new one would stop the monitoring of
		// every device.
		if !d.Site.Get(nil).Present() && len(s.Site.BusSources)+len(s.Site.Devices) > 0 {
			return core.Refusal(http.StatusConflict, "config.file_lost")
		}
		return change(d)
	}
	return s.saveConfig(ctx, func(editor siteedit.Editor, author string) (string, error) {
		return editor.Edit(ctx, siteedit.Change{Revision: revision, Author: author, Make: guarded})
	})
}

// saveConfig saves a change to the site's files, and returns the new revision.
func (s *Server) saveConfig(ctx context.Context, save func(editor siteedit.Editor, author string) (string, error)) (string, error) {
	if err := core.MayConfigure(ctx); err != nil {
		s.RecordDenial(ctx, "change the configuration", err)
		return "", err
	}

	editor := s.Editor()
	editor.Accept = func(next *site.Site) error { return s.checkWayIn(ctx, next.Access) }

	who := auth.From(ctx)
	revision, err := save(editor, who.Name)
	if err != nil {
		return "", ExplainEdit(err)
	}
	if err := s.Reload(ctx, who); err != nil {
		return "", core.WithStatus(&i18n.Error{Text: i18n.Phrase("config.not_applied", "mistake", err)}, http.StatusInternalServerError)
	}
	return revision, nil
}

// ExplainEdit gives an error from the Editor an HTTP status and a message for the user.
func ExplainEdit(err error) error {
	var words error
	if refused := siteedit.FieldErrorsOf(err); refused != nil {
		words = refused
	} else if invalid, ok := errors.AsType[*siteedit.InvalidError](err); ok {
		words = &i18n.Error{Text: i18n.Compose("config.invalid", func(language devicedefs.Language) []string {
			return []string{"mistakes", strings.Join(listMistakes(language, invalid.Problems), "; ")}
		})}
	} else if unsafe, ok := errors.AsType[*yamledit.UnsafeError](err); ok {
		message := "config.shared"
		if unsafe.Anchor == "" {
			message = "config.layout"
		}
		words = core.Refusal(http.StatusUnprocessableEntity, message, "file", filepath.Base(unsafe.File), "line", strconv.Itoa(unsafe.Line), "anchor", unsafe.Anchor)
	} else if unsaved, ok := errors.AsType[*siteedit.SaveError](err); ok {
		words = core.Refusal(http.StatusInternalServerError, "config.unsaved", "file", unsaved.Path, "cause", unsaved.Reason())
	} else if errors.Is(err, siteedit.ErrConflict) {
		words = core.Refusal(http.StatusConflict, "config.conflict")
	} else if errors.Is(err, siteedit.ErrNoVersion) {
		words = core.Refusal(http.StatusNotFound, "config.no_version")
	}
	return errors.Join(words, err)
}

// configMistakes returns why the files on disk are not running. The cause may lie outside them.
func (s *Server) configMistakes(ctx context.Context) ([]string, error) {
	if s.Rejected() == nil && s.FilesUnchanged() {
		return []string{}, nil // checking a large site again would take seconds
	}

	now, err := s.Editor().Read()
	if err != nil {
		return nil, ExplainEdit(err)
	}
	mistakes := listMistakes(i18n.Language(ctx), now.Mistakes())
	if rejected := s.Rejected(); len(mistakes) == 0 && rejected != nil {
		mistakes = []string{ui.Local(ctx, i18n.FirstLine(i18n.Words(rejected)))}
	}
	return mistakes, nil
}

// listMistakes returns the first few validation errors, each with its file name and line.
func listMistakes(language devicedefs.Language, problems yamlfile.Problems) []string {
	const most = 20
	lines := []string{}
	for _, problem := range problems[:min(len(problems), most)] {
		problem.File = filepath.Base(problem.File)
		lines = append(lines, problem.In(language))
	}
	if len(problems) > most {
		lines = append(lines, "…")
	}
	return lines
}
