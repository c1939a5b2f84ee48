package site

import (
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/storage/history"
)

func TestHistoryAndBackupKeys(t *testing.T) {
	got := parseGood(t, "history: {raw: 90 days, rollups: 5y, max_size: 1.5 GB}\nbackup: {schedule: 2:30}").History
	const day = 24 * time.Hour
	if want := (history.Retention{Raw: 90 * day, Rollups: 5 * 365 * day, MaxBytes: 1.5e9}); got.Retention != want || got.Backup.Keep != 7 {
		t.Errorf("got %+v", got)
	}
	if next := got.Backup.Schedule.Next(time.Date(2026, 12, 1, 12, 0, 0, 0, time.UTC)); next.Format(time.DateTime) != "2026-12-02 02:30:00" {
		t.Errorf("the next backup is at %v", next)
	}
}

func TestSlipsThatWouldPurgeHistoryAreMistakes(t *testing.T) {
	expectMarkedMistakes(t, `history:
  raw: 10m # ! from an hour to 200 years
  max_size: 20 # ! at least 10MB
backup:
  schedule: "0 0 30 2 *" # ! not a time that comes
`)
	expectMarkedMistakes(t, `history:
  rollups: 30d # ! shorter than raw (400 days)
  max_size: 1,5GB # ! like 500MB or 1.5GB
backup:
  schedule: TZ=UTC # ! five cron fields
`)
}
