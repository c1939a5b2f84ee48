package control

import (
	"testing"
	"time"
	_ "time/tzdata"
)

func TestNextFollowsTheWallClockThroughDaylightSaving(t *testing.T) {
	everyDay := []time.Weekday{0, 1, 2, 3, 4, 5, 6}
	for _, test := range []struct {
		name, zone, now string
		schedule        Schedule
		want            string
	}{
		{"a later day", "Asia/Shanghai", "2026-12-18T07:00:00+08:00", Schedule{Days: []time.Weekday{time.Friday}, Hour: 7}, "2026-12-25T07:00:00+08:00"},
		{"the morning of a change", "Europe/Berlin", "2026-03-28T12:00:00+01:00", Schedule{Days: everyDay, Hour: 7}, "2026-03-29T07:00:00+02:00"},
		{"a skipped time", "Europe/Berlin", "2026-03-28T12:00:00+01:00", Schedule{Days: everyDay, Hour: 2, Minute: 30}, "2026-03-29T03:00:00+02:00"},
		{"a skipped time in the west", "America/New_York", "2026-03-07T12:00:00-05:00", Schedule{Days: everyDay, Hour: 2, Minute: 30}, "2026-03-08T03:00:00-04:00"},
		{"a repeated time", "Europe/Berlin", "2026-10-24T12:00:00+02:00", Schedule{Days: everyDay, Hour: 2, Minute: 30}, "2026-10-25T02:30:00+02:00"},
		{"not its repeat", "Europe/Berlin", "2026-10-25T02:31:00+02:00", Schedule{Days: everyDay, Hour: 2, Minute: 30}, "2026-10-26T02:30:00+01:00"},
	} {
		zone, err := time.LoadLocation(test.zone)
		if err != nil {
			t.Fatal(err)
		}
		now, _ := time.Parse(time.RFC3339, test.now)
		if got := test.schedule.Next(now, zone).In(zone).Format(time.RFC3339); got != test.want {
			t.Errorf("%s: got %s, want %s", test.name, got, test.want)
		}
	}
}
