package web

import (
	"context"
	"net/http"
	"strconv"
	"strings"

	"github.com/go-chi/chi/v5"

	"github.com/coilwatch/coilwatch/internal/auth"
	"github.com/coilwatch/coilwatch/internal/i18n"
	"github.com/coilwatch/coilwatch/internal/siteedit"
)

// configVersion is a kept version, as pages and the API show it.
type configVersion struct {
	siteedit.Version
	Current bool   `json:"current" doc:"Whether the files on disk are this version."`
	Diff    string `json:"diff,omitempty" doc:"What restoring it would change, without secrets and comments."`
}

// readVersions also returns the revision on disk.
func (s *server) readVersions() ([]configVersion, string, error) {
	now, err := s.editor().Read()
	if err != nil {
		return nil, "", explainEdit(err)
	}
	kept, err := s.editor().Versions()
	versions := make([]configVersion, len(kept))
	for i, version := range kept {
		version.Time = s.stamp(version.Time)
		versions[i] = configVersion{Version: version, Current: version.Revision == now.Revision}
	}
	return versions, now.Revision, err
}

func (s *server) readVersion(number int) (configVersion, string, error) {
	now, err := s.editor().Read()
	if err != nil {
		return configVersion{}, "", explainEdit(err)
	}
	version, diff, err := s.editor().Diff(now, number)
	version.Time = s.stamp(version.Time)
	return configVersion{version, version.Revision == now.Revision, diff}, now.Revision, explainEdit(err)
}

func (s *server) restoreConfig(ctx context.Context, revision string, number int) (string, error) {
	if !auth.From(ctx).Has(auth.Admin) {
		if err := s.keepsAccess(number); err != nil {
			return "", err
		}
	}
	return s.saveConfig(ctx, func(author string) (string, error) { return s.editor().Restore(ctx, revision, author, number) })
}

// keepsAccess stops an engineer from bringing back a group or a proxy that has been taken out.
// It compares with the newest version that can be read, since the file itself may be broken.
func (s *server) keepsAccess(number int) error {
	wanted, err := s.editor().Section(number, "access")
	if err != nil {
		return explainEdit(err)
	}
	versions, err := s.editor().Versions()
	if err != nil {
		return err
	}
	for _, version := range versions {
		if present, err := s.editor().Section(version.Number, "access"); err == nil && present.Equal(wanted) {
			return nil
		} else if err == nil {
			break
		}
	}
	return refusal(http.StatusForbidden, "config.restore_access")
}

func (s *server) showVersions(w http.ResponseWriter, r *http.Request) error {
	versions, _, err := s.readVersions()
	if err != nil {
		return err
	}
	return s.render(w, r, page{title: i18n.T(r.Context(), "config.versions"), section: "/settings", body: s.versionsPage(versions)})
}

// restoreVersion shows what a version would change, and takes the confirmation.
func (s *server) restoreVersion(w http.ResponseWriter, r *http.Request) error {
	number, _ := strconv.Atoi(chi.URLParam(r, "number")) // there is no version 0
	status, mistake := http.StatusOK, ""
	if !onlyReads(r) {
		_, err := s.restoreConfig(r.Context(), r.PostForm.Get("revision"), number)
		if err == nil {
			return s.redirect(w, r, configPath+"?saved")
		}
		status, mistake = describe(r.Context(), err)
	}
	version, revision, err := s.readVersion(number)
	if err != nil {
		return err
	}
	title := i18n.T(r.Context(), "config.version", "number", strconv.Itoa(number))
	return s.render(w, r, page{title: title, section: "/settings", status: status, body: s.versionPage(title, version, revision, mistake)})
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
