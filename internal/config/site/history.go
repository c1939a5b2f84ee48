package site

import (
	"strings"
	"time"

	"github.com/robfig/cron/v3"

	"github.com/coilwatch/coilwatch/internal/base/diskspace"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/config/spec"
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
	Folder   string        // "" for the default, in the data folder
	Keep     int           // how many scheduled backups
}

// These minimums keep a typing error, such as 10m for ten months or 20 for 20 GB, from purging the history.
const (
	minRetention = time.Hour
	minMaxSize   = 10_000_000
)

var (
	retentionValue = spec.Convert(spec.Text, parseRetention).As(spec.FormatPeriod)

	historyRaw     = spec.NewKey("raw", retentionValue).Default(history.DefaultRaw).DefaultText("400d")
	historyRollups = spec.NewKey("rollups", retentionValue).DefaultText("10y")
	historyMaxSize = spec.NewKey("max_size", spec.Convert(spec.Text, parseMaxSize).As(spec.FormatSize)).Example("20GB")
	historySection = spec.NewSection("history", historyRaw, historyRollups, historyMaxSize)

	backupSchedule = spec.NewKey("schedule", spec.Convert(spec.Text, parseBackupSchedule).As(spec.FormatCron)).Example("02:30")
	backupFolder   = spec.NewKey("folder", spec.Folder)
	backupKeep     = spec.NewKey("keep", spec.Int(1, 10000)).Default(7)
	backupSection  = spec.NewSection("backup", backupSchedule, backupFolder, backupKeep)
)

func (l *loader) readHistory() {
	m := historyKey.Read(l.top)
	keep := &l.site.History.Retention

	clean := m.Clean()
	keep.Raw = historyRaw.Read(m)
	keep.Rollups = historyRollups.ReadOr(m, max(history.DefaultRollups, keep.Raw))
	if clean() && keep.Rollups < keep.Raw {
		m.Get(historyRollups).Mistake("mistake.short_rollups", "days", int(keep.Raw/timespec.Day))
	}
	keep.MaxBytes = historyMaxSize.Read(m)
}

func (l *loader) readBackup() {
	m := backupKey.Read(l.top)
	l.site.History.Backup = Backup{Schedule: backupSchedule.Read(m), Folder: backupFolder.Read(m), Keep: backupKeep.Read(m)}
}

func parseRetention(n yamlfile.Node, text string) (time.Duration, bool) {
	length, err := timespec.ParseDuration(text)
	if err != nil || length < minRetention {
		n.Mistake("mistake.retention")
		return 0, false
	}
	return length, true
}

func parseMaxSize(n yamlfile.Node, text string) (int64, bool) {
	size, err := diskspace.Parse(text)
	hasComma := strings.Contains(text, ",") // "1,5GB" would be read as 15 GB
	if err != nil || size < minMaxSize || hasComma {
		n.Mistake("mistake.max_size")
		return 0, false
	}
	return size, true
}

// parseBackupSchedule takes a time of day or a cron line.
func parseBackupSchedule(n yamlfile.Node, text string) (cron.Schedule, bool) {
	if daily, err := time.Parse("15:04", text); err == nil {
		text = daily.Format("4 15 * * *")
	}

	// Reject a TZ= prefix. The cron parser panics if nothing follows it, and the site's time zone applies
	// anyway.
	if !strings.Contains(text, "=") {
		schedule, err := cron.ParseStandard(text)
		if err == nil && !schedule.Next(time.Now()).IsZero() {
			return schedule, true
		}
	}
	n.Mistake("mistake.backup_schedule")
	return nil, false
}
