package site

import (
	"strings"
	"time"

	"github.com/robfig/cron/v3"

	"github.com/coilwatch/coilwatch/internal/base/diskspace"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

// History is how readings are kept and backed up.
type History struct {
	Retention history.Retention
	Backup    Backup
}

// Backup is when and where the server backs itself up.
type Backup struct {
	Schedule cron.Schedule // in the site's zone; nil for none
	Folder   string        // "" for the data folder's own
	Keep     int           // how many scheduled backups
}

// These floors keep a slip such as 10m for ten months, or 20 for 20 GB, from purging the history.
const (
	minRetention = time.Hour
	minMaxSize   = 10_000_000
)

func (l *loader) readHistory() {
	m := l.top.Get("history").Map("raw", "rollups", "max_size")
	keep := &l.site.History.Retention
	clean := m.Clean()
	keep.Raw = readRetention(m.Get("raw"), history.DefaultRaw)
	keep.Rollups = readRetention(m.Get("rollups"), max(history.DefaultRollups, keep.Raw))
	if rollups := m.Get("rollups"); clean() && keep.Rollups < keep.Raw {
		rollups.Mistake("mistake.short_rollups", "days", int(keep.Raw/timespec.Day))
	}
	size := m.Get("max_size")
	if text, given := size.Word(); given {
		var err error
		// "1,5GB" would be read as 15 GB.
		if keep.MaxBytes, err = diskspace.Parse(text); err != nil || keep.MaxBytes < minMaxSize || strings.Contains(text, ",") {
			size.Mistake("mistake.max_size")
		}
	}

	m = l.top.Get("backup").Map("schedule", "folder", "keep")
	l.site.History.Backup = Backup{Schedule: readBackupSchedule(m.Get("schedule")), Keep: m.Get("keep").Int(7, 1, 10000)}
	if folder, _ := m.Get("folder").Word(); folder != "" {
		l.site.History.Backup.Folder = l.resolvePath(folder)
	}
}

func readRetention(n yamlfile.Node, fallback time.Duration) time.Duration {
	text, given := n.Word()
	if !given {
		return fallback
	}
	length, err := timespec.ParseDuration(text)
	if err != nil || length < minRetention {
		n.Mistake("mistake.retention")
		return fallback
	}
	return length
}

func readBackupSchedule(n yamlfile.Node) cron.Schedule {
	text, given := n.Word()
	if !given {
		return nil
	}
	if daily, err := time.Parse("15:04", text); err == nil {
		text = daily.Format("4 15 * * *")
	}
	// The parser panics on a zone with nothing after it, and the site's zone applies in any case.
	if !strings.Contains(text, "=") {
		if schedule, err := cron.ParseStandard(text); err == nil && !schedule.Next(time.Now()).IsZero() {
			return schedule
		}
	}
	n.Mistake("mistake.backup_schedule")
	return nil
}
