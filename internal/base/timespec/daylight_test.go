package timespec

import (
	"fmt"
	"testing"
	"time"

	"github.com/robfig/cron/v3"
)

// For each time of day around each daylight saving change, the result is compared with a minute-by-minute
// search.
func TestADailyScheduleRunsOnceADayWhenClocksChange(t *testing.T) {
	for kind, name := range map[string]string{
		"at 02:00":              "Europe/Berlin",
		"west of Greenwich":     "America/New_York",
		"by 30 minutes":         "Australia/Lord_Howe",
		"at midnight":           "America/Santiago",
		"midnight twice":        "America/Havana",
		"by two hours":          "Antarctica/Troll",
		"at 02:45, 13:45 ahead": "Pacific/Chatham",
	} {
		t.Run(kind, func(t *testing.T) {
			zone, err := time.LoadLocation(name)
			if err != nil {
				t.Fatal(err)
			}

			change := time.Date(2025, 1, 15, 0, 0, 0, 0, zone)
			for range 2 {
				_, change = change.ZoneBounds()
				for minute := 0; minute < 24*60; minute += 15 {
					checkRunsAround(t, change, minute)
				}
			}
		})
	}
}

func checkRunsAround(t *testing.T, change time.Time, minute int) {
	t.Helper()
	schedule, err := cron.ParseStandard(fmt.Sprintf("%d %d * * *", minute%60, minute/60))
	if err != nil {
		t.Fatal(err)
	}

	from := change.Add(-2 * Day)
	wall := schedule.Next(asUTC(from))
	for range 4 {
		want := from
		for asUTC(want).Before(wall) {
			want = want.Add(15 * time.Minute)
		}

		// NextRun must give the same run from any moment since the last run, including one in a repeated hour.
		for ; from.Before(want); from = from.Add(15 * time.Minute) {
			if got := NextRun(schedule, from, change.Location()); !got.Equal(want) {
				t.Fatalf("after %v the run is at %v, want %v", from, got, want)
			}
		}
		wall = wall.Add(Day)
	}
}

func TestNextRunOfOtherSchedules(t *testing.T) {
	berlin, err := time.LoadLocation("Europe/Berlin")
	if err != nil {
		t.Fatal(err)
	}
	after := time.Date(2025, 3, 30, 1, 0, 0, 0, berlin)

	for line, want := range map[string]time.Time{
		"@every 6h":  after.Add(6 * time.Hour),
		"0 0 30 2 *": {},
	} {
		schedule, err := cron.ParseStandard(line)
		if err != nil {
			t.Fatal(err)
		}
		if got := NextRun(schedule, after, berlin); !got.Equal(want) {
			t.Errorf("%q runs at %v, want %v", line, got, want)
		}
	}
}
