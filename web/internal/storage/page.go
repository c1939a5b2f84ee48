package storage

import (
	"context"
	"errors"
	"net/http"
	"path/filepath"
	"slices"
	"time"

	"github.com/a-h/templ"
	"github.com/go-chi/chi/v5"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/storage/backup"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

const backupsPath = "/settings/backups"

func (s *server) storageCard(ctx context.Context) (templ.Component, error) {
	usage, err := s.History.Usage(ctx)
	return s.storageFacts(usage), err
}

func ageWords(ctx context.Context, age time.Duration) string {
	const year = 365 * timespec.Day
	switch {
	case age%year == 0:
		return i18n.N(ctx, "storage.years", int(age/year))
	case age%timespec.Day == 0:
		return i18n.N(ctx, "storage.days", int(age/timespec.Day))
	default:
		return i18n.N(ctx, "storage.hours", int(age/time.Hour))
	}
}

// listBackups refuses accounts that are limited to locations, since a backup holds the whole site. Every use
// of a backup goes through it.
func (s *server) listBackups(ctx context.Context) ([]backup.File, error) {
	if !auth.From(ctx).WholeSite() {
		return nil, core.Refusal(http.StatusForbidden, "backup.whole_site")
	}
	files, err := s.Backups.List()
	if err != nil {
		return nil, core.Refusal(http.StatusInternalServerError, "backup.failed", "cause", err.Error())
	}
	return files, nil
}

func (s *server) showBackups(w http.ResponseWriter, r *http.Request) error {
	files, err := s.listBackups(r.Context())
	if err != nil {
		return err
	}
	return s.RenderSettings(w, r, s.backupsPage(files))
}

func (s *server) makeBackup(w http.ResponseWriter, r *http.Request) error {
	if _, err := s.backUpNow(r.Context()); err != nil {
		return err
	}
	return s.Redirect(w, r, backupsPath)
}

func (s *server) backUpNow(ctx context.Context) (backup.File, error) {
	if _, err := s.listBackups(ctx); err != nil {
		return backup.File{}, err
	}
	// A large backup can take longer than a proxy waits, so it ignores the request's context and ends only if
	// the server stops.
	file, err := s.Backups.Now(s.Stopping)
	if err != nil {
		status := http.StatusInternalServerError
		if errors.Is(err, backup.ErrBusy) {
			status = http.StatusConflict
		}
		return file, core.Refusal(status, "backup.failed", "cause", err.Error())
	}
	return file, s.auditBackup(context.WithoutCancel(ctx), file.Name, "audit_detail.made")
}

func (s *server) downloadBackup(w http.ResponseWriter, r *http.Request) error {
	files, err := s.listBackups(r.Context())
	if err != nil {
		return err
	}
	index := slices.IndexFunc(files, func(file backup.File) bool { return file.Name == chi.URLParam(r, "name") })
	if index < 0 {
		return core.Refusal(http.StatusNotFound, "error.no_route")
	}
	name := files[index].Name
	if err := s.auditBackup(r.Context(), name, "audit_detail.downloaded"); err != nil {
		return err
	}
	w.Header().Set("Content-Type", "application/zip")
	w.Header().Set("Content-Disposition", `attachment; filename="`+name+`"`)
	http.ServeFile(w, r, filepath.Join(s.Backups.Folder(), name))
	return nil
}

func (s *server) auditBackup(ctx context.Context, name, message string) error {
	entry := auth.From(ctx).Entry(audit.Backup, name)
	entry.SetDetail(i18n.NewMessage(message))
	_, err := s.Store.AppendAudit(ctx, entry)
	return err
}
