package site

import (
	"strings"
	"time"

	"github.com/robfig/cron/v3"

	"github.com/coilwatch/coilwatch/internal/diskspace"
	"github.com/coilwatch/coilwatch/internal/history"
	"github.com/coilwatch/coilwatch/internal/timespec"
	"github.com/coilwatch/coilwatch/internal/yamlfile"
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
		rollups.Errorf("rollups %s is shorter than raw (%d days), and long trends are drawn from rollups: lengthen it, or shorten raw",
			rollups.Shown(), keep.Raw/timespec.Day)
	}
	size := m.Get("max_size")
	if text, given := size.Word(); given {
		var err error
		// "1,5GB" would be read as 15 GB.
		if keep.MaxBytes, err = diskspace.Parse(text); err != nil || keep.MaxBytes < minMaxSize || strings.Contains(text, ",") {
			size.Errorf("max_size %s is not a size of at least 10MB: write it like 500MB or 1.5GB", size.Shown())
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
		n.Errorf("%s %s is not a time from an hour to 200 years: write it like 48h, 400d, 6mo or 10y", n.Name(), n.Shown())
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
	n.Errorf(`schedule %s is not a time that comes: write a time of day such as "02:30", or five cron fields such as "30 2 * * sun"`, n.Shown())
	return nil
}
