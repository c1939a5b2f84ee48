package backup

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/config/site"
)

// retryAfter is how long a scheduled backup that failed waits for its next try.
const retryAfter = time.Hour

// ErrBusy says that a backup is being made already.
var ErrBusy = i18n.NewCause("cause.backup_being_made_already")

// Service makes a running server's backups, on its site's schedule and on request.
type Service struct {
	dataDir  string
	site     func() *site.Site
	onResult func(error)
	making   sync.Mutex
}

// NewService returns a Service. current gives the site as it is now; onResult is told how each
// scheduled backup went.
func NewService(dataDir string, current func() *site.Site, onResult func(error)) *Service {
	return &Service{dataDir: dataDir, site: current, onResult: onResult}
}

// File is a backup in the service's folder.
type File struct {
	Name      string
	Time      time.Time
	Bytes     int64
	Scheduled bool
}

const (
	nameLayout      = "coilwatch-20060102-150405Z"
	scheduledSuffix = "-scheduled"
)

var namePattern = regexp.MustCompile(`^(coilwatch-\d{8}-\d{6}Z)(` + scheduledSuffix + `)?\.zip$`)

// Folder returns where the backups go.
func (s *Service) Folder() string {
	return cmp.Or(s.site().History.Backup.Folder, filepath.Join(s.dataDir, "backups"))
}

// List returns the backups in the folder, the newest first.
func (s *Service) List() ([]File, error) {
	entries, err := os.ReadDir(s.Folder())
	if errors.Is(err, os.ErrNotExist) {
		return nil, nil
	}
	var files []File
	for _, entry := range slices.Backward(entries) {
		parts := namePattern.FindStringSubmatch(entry.Name())
		if parts == nil {
			continue
		}
		made, timeErr := time.Parse(nameLayout, parts[1])
		if info, err := entry.Info(); err == nil && timeErr == nil {
			files = append(files, File{Name: entry.Name(), Time: made, Bytes: info.Size(), Scheduled: parts[2] != ""})
		}
	}
	return files, err
}

// Now makes a backup that is kept until someone removes it.
func (s *Service) Now(ctx context.Context) (File, error) { return s.make(ctx, "") }

func (s *Service) make(ctx context.Context, suffix string) (File, error) {
	if !s.making.TryLock() {
		return File{}, ErrBusy
	}
	defer s.making.Unlock()
	folder := s.Folder()
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return File{}, err
	}
	removeAbandonedWork(folder)
	made := time.Now().UTC().Truncate(time.Second)
	file := File{Name: made.Format(nameLayout) + suffix + ".zip", Time: made, Scheduled: suffix != ""}
	result, err := Create(ctx, s.dataDir, s.site().Path, filepath.Join(folder, file.Name))
	if result.DamagedChunks > 0 {
		slog.Warn("the history has damaged chunks: keep the earlier backups", "count", result.DamagedChunks)
	}
	file.Bytes = result.Bytes
	return file, err
}

// removeAbandonedWork clears up after a server that was killed during a backup.
func removeAbandonedWork(folder string) {
	entries, _ := os.ReadDir(folder) // the backup itself reports a bad folder
	for _, entry := range entries {
		info, err := entry.Info()
		if err == nil && strings.HasPrefix(entry.Name(), workPrefix) && time.Since(info.ModTime()) > 12*time.Hour {
			_ = os.RemoveAll(filepath.Join(folder, entry.Name()))
		}
	}
}

// Run makes the scheduled backups until ctx ends. One that fell due while the server was down is made at the
// start.
func (s *Service) Run(ctx context.Context) {
	if err := noteSitePath(s.dataDir, s.site().Path); err != nil {
		slog.Warn("coilwatch backup will need --config", "error", err)
	}
	last, notBefore := time.Now(), time.Now()
	files, _ := s.List() // the next backup reports a bad folder
	if i := slices.IndexFunc(files, func(f File) bool { return f.Scheduled }); i >= 0 {
		last = files[i].Time
	}
	// Check every minute rather than sleeping until the time, so that a change of the clock or of the schedule
	// takes effect.
	timespec.Repeat(ctx, time.Minute, func() {
		current, now := s.site(), time.Now()
		plan := current.History.Backup
		if plan.Schedule == nil || last.Round(0).After(now) {
			last = now
			return
		}
		if timespec.NextRun(plan.Schedule, last, current.Zone).After(now) || now.Before(notBefore) {
			return
		}
		file, err := s.make(ctx, scheduledSuffix)
		switch {
		case errors.Is(err, ErrBusy) || ctx.Err() != nil:
			return
		case err == nil:
			last, err = now, s.prune(file, plan.Keep)
		default:
			notBefore = now.Add(retryAfter)
		}
		s.onResult(err)
	})
}

// prune removes the oldest scheduled backups, but never the one just made, whatever the clock said.
func (s *Service) prune(made File, keep int) error {
	files, err := s.List()
	files = slices.DeleteFunc(files, func(f File) bool { return !f.Scheduled || f.Name == made.Name })
	for _, file := range files[min(keep-1, len(files)):] {
		err = errors.Join(err, os.Remove(filepath.Join(s.Folder(), file.Name)))
	}
	return err
}
