package timespec

import (
	"time"

	"github.com/robfig/cron/v3"
)

// OnWallClock returns the first instant at which a zone's clocks show a time or have jumped past it.
// This is the one rule for daylight saving: a time that is skipped comes at the jump, and one that
// is repeated comes only the first time. Only the date and time of day of wall count, not its zone.
func OnWallClock(wall time.Time, zone *time.Location) time.Time {
	wall = asUTC(wall)
	dayBefore := wall.Add(-Day).In(zone)
	_, offsetBefore := dayBefore.Zone()
	_, change := dayBefore.ZoneBounds()

	due := wall.Add(-time.Duration(offsetBefore) * time.Second)
	if change.IsZero() || due.Before(change) {
		return due.In(zone)
	}

	_, offsetAfter := change.Zone()
	due = wall.Add(-time.Duration(offsetAfter) * time.Second)
	if due.Before(change) {
		return change
	}
	return due.In(zone)
}

// NextRun returns a schedule's first run after a time, by the rule of [OnWallClock]. It returns the
// zero time if there is none.
func NextRun(schedule cron.Schedule, after time.Time, zone *time.Location) time.Time {
	if _, isInterval := schedule.(cron.ConstantDelaySchedule); isInterval {
		return schedule.Next(after)
	}

	// Run the cron library in UTC, because in a zone with daylight saving it skips and repeats runs.
	for wall := schedule.Next(asUTC(after.In(zone))); !wall.IsZero(); wall = schedule.Next(wall) {
		due := OnWallClock(wall, zone)
		if due.After(after) {
			return due
		}
	}
	return time.Time{}
}

// asUTC returns the time in UTC that has the same date and time of day.
func asUTC(local time.Time) time.Time {
	_, offset := local.Zone()
	return local.UTC().Add(time.Duration(offset) * time.Second)
}
