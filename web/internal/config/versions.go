package config

import (
	"context"
	"net/http"
	"strconv"
	"strings"

	"github.com/go-chi/chi/v5"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/siteedit"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// maxDiffBytes is how much of a difference a page shows.
const maxDiffBytes = 30_000

// configVersion is a kept version, as pages and the API show it.
type configVersion struct {
	siteedit.Version
	Current bool   `json:"current" doc:"Whether the files on disk are this version."`
	Diff    string `json:"diff,omitempty" doc:"What restoring it would change, without secrets and comments."`
}

// readVersions returns the saved versions of the site's files, and the revision now on disk.
func (s *Server) readVersions() ([]configVersion, string, error) {
	now, err := s.Editor().Read()
	if err != nil {
		return nil, "", ExplainEdit(err)
	}
	kept, err := s.Editor().Versions()
	versions := make([]configVersion, len(kept))
	for i, version := range kept {
		version.Time = s.Stamp(version.Time)
		versions[i] = configVersion{Version: version, Current: version.Revision == now.Revision}
	}
	return versions, now.Revision, err
}

func (s *Server) readVersion(number int) (configVersion, string, error) {
	now, err := s.Editor().Read()
	if err != nil {
		return configVersion{}, "", ExplainEdit(err)
	}
	version, diff, err := s.Editor().Diff(now, number)
	version.Time = s.Stamp(version.Time)
	return configVersion{version, version.Revision == now.Revision, diff}, now.Revision, ExplainEdit(err)
}

func (s *Server) restoreConfig(ctx context.Context, revision string, number int) (string, error) {
	if !auth.From(ctx).Has(auth.Admin) {
		if err := s.keepsAccess(number); err != nil {
			return "", err
		}
	}
	return s.saveConfig(ctx, func(editor siteedit.Editor, author string) (string, error) {
		return editor.Restore(ctx, revision, author, number)
	})
}

// keepsAccess stops an engineer from restoring a version with other access settings, such as a removed login
// group or proxy. It compares with the newest version that can be read, since the file itself may be broken.
func (s *Server) keepsAccess(number int) error {
	wanted, err := s.Editor().Section(number, "access")
	if err != nil {
		return ExplainEdit(err)
	}
	versions, err := s.Editor().Versions()
	if err != nil {
		return err
	}
	for _, version := range versions {
		if present, err := s.Editor().Section(version.Number, "access"); err == nil && present.Equal(wanted) {
			return nil
		} else if err == nil {
			break
		}
	}
	return core.Refusal(http.StatusForbidden, "config.restore_access")
}

func (s *Server) showVersions(w http.ResponseWriter, r *http.Request) error {
	versions, _, err := s.readVersions()
	if err != nil {
		return err
	}
	return s.Render(w, r, core.Page{Title: i18n.T(r.Context(), "config.versions"), Section: "/settings", Body: s.versionsPage(versions)})
}

// restoreVersion shows what a version would change, and takes the confirmation.
func (s *Server) restoreVersion(w http.ResponseWriter, r *http.Request) error {
	number, _ := strconv.Atoi(chi.URLParam(r, "number")) // there is no version 0
	status, mistake := http.StatusOK, ""
	if !core.OnlyReads(r) {
		_, err := s.restoreConfig(r.Context(), r.PostForm.Get("revision"), number)
		if err == nil {
			return s.Redirect(w, r, configPath+"?saved")
		}
		status, mistake = core.Describe(r.Context(), err)
	}
	version, revision, err := s.readVersion(number)
	if err != nil {
		return err
	}
	title := i18n.T(r.Context(), "config.version", "number", strconv.Itoa(number))
	return s.Render(w, r, core.Page{Title: title, Section: "/settings", Status: status, Body: s.versionPage(title, version, revision, mistake)})
}

func versionAuthor(ctx context.Context, version configVersion) string {
	if version.Author == "" {
		return i18n.T(ctx, "config.by_hand")
	}
	return version.Author
}

func diffClass(line string) string {
	switch {
	case strings.HasPrefix(line, "+++") || strings.HasPrefix(line, "---") || strings.HasPrefix(line, "@@"):
		return "muted"
	case strings.HasPrefix(line, "+"):
		return "added"
	case strings.HasPrefix(line, "-"):
		return "removed"
	}
	return ""
}
