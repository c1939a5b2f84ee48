package control

import (
	"fmt"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// Schedule writes one value to some points at a time of the week.
type Schedule struct {
	ID           string
	Points       []expression.Point
	Value        string
	Days         []time.Weekday // at least one
	Hour, Minute int            // on the site's wall clock
	Reason       string
}

// Next returns the first run after now.
func (s Schedule) Next(now time.Time, zone *time.Location) time.Time {
	return s.nearest(now, zone, 1, now.Before)
}

// latest returns the last run that is not after now.
func (s Schedule) latest(now time.Time, zone *time.Location) time.Time {
	return s.nearest(now, zone, -1, func(due time.Time) bool { return !due.After(now) })
}

// nearest searches from today, forwards or backwards by step days, for the first run time that fits accepts. A
// day has one run, even if daylight saving skips or repeats its time.
func (s Schedule) nearest(now time.Time, zone *time.Location, step int, fits func(time.Time) bool) time.Time {
	year, month, day := now.In(zone).Date()
	for ; ; day += step {
		wall := time.Date(year, month, day, s.Hour, s.Minute, 0, 0, time.UTC)
		if due := timespec.OnWallClock(wall, zone); slices.Contains(s.Days, wall.Weekday()) && fits(due) {
			return due
		}
	}
}

// storedName is the key of the schedule's runs in the store. It starts with the ID and a space, and
// includes the times, so that a schedule which is moved counts as new.
func (s Schedule) storedName(zone *time.Location) string {
	return fmt.Sprint(s.ID, " ", s.Days, s.Hour, s.Minute, " ", zone)
}

// Schedules returns the site's schedules.
func (w *Writer) Schedules() []Schedule { return w.config.Schedules }
