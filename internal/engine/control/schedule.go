package control

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"slices"
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

const (
	scheduleLookInterval = time.Second
	// maxLateness lets a run survive a restart. A later one is logged as missed.
	maxLateness = 2 * time.Minute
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

// nearest walks from today, a day a step, to the first run that fits. A day has one run, even if
// daylight saving skips or repeats its time.
func (s Schedule) nearest(now time.Time, zone *time.Location, step int, fits func(time.Time) bool) time.Time {
	year, month, day := now.In(zone).Date()
	for ; ; day += step {
		wall := time.Date(year, month, day, s.Hour, s.Minute, 0, 0, time.UTC)
		if due := timespec.OnWallClock(wall, zone); slices.Contains(s.Days, wall.Weekday()) && fits(due) {
			return due
		}
	}
}

// storedName changes when the schedule is moved.
func (s Schedule) storedName(zone *time.Location) string {
	return fmt.Sprint(s.ID, " ", s.Days, s.Hour, s.Minute, " ", zone)
}

// Schedules returns the site's schedules.
func (w *Writer) Schedules() []Schedule { return w.config.Schedules }

func (w *Writer) runSchedules(ctx context.Context) {
	var names []string
	for _, schedule := range w.config.Schedules {
		names = append(names, schedule.storedName(w.config.Zone))
	}
	// Otherwise a schedule that is put back would be made up for, or reported as missed.
	if err := w.config.Store.ForgetOtherSchedules(context.WithoutCancel(ctx), names); err != nil {
		slog.Debug("cannot forget the schedules that were removed", "error", err)
	}
	handled := make([]time.Time, len(w.config.Schedules))
	repeat(ctx, scheduleLookInterval, func() {
		for i, schedule := range w.config.Schedules {
			due := schedule.latest(time.Now(), w.config.Zone)
			if !due.Equal(handled[i]) && w.runSchedule(ctx, schedule, due, handled[i].IsZero()) {
				handled[i] = due
			}
		}
	})
}

// runSchedule reports whether the run is dealt with. If not, the store is failing.
func (w *Writer) runSchedule(ctx context.Context, schedule Schedule, due time.Time, starting bool) bool {
	claimed, first, err := w.config.Store.ClaimScheduleRun(ctx, schedule.storedName(w.config.Zone), due)
	if err != nil {
		slog.Debug("cannot record a schedule's run", "schedule", schedule.ID, "error", err)
		return false
	}
	// A schedule that is new, or was moved, did not ask for the run before the server's start.
	if !claimed || (first && starting) {
		return true
	}
	who := auth.Principal{Name: "schedule:" + schedule.ID, Rights: auth.Rights{Role: auth.Operator}}
	var failed []Result
	for _, point := range schedule.Points {
		result := Result{Request: Request{Point: point, Value: schedule.Value, Reason: cmp.Or(schedule.Reason, "Weekly schedule")}}
		if time.Since(due) > maxLateness {
			result = result.stoppedBy(object(Unreachable, "schedule.missed", "due", due.In(w.config.Zone).Format("2006-01-02 15:04")))
			w.log.outcome(ctx, who, result, 0)
		} else {
			// The run is claimed, so a reload or a stop must not cut it short.
			result = w.Write(context.WithoutCancel(ctx), who, result.Request)
		}
		if result.Outcome != Confirmed {
			failed = append(failed, result)
		}
	}
	w.config.OnSchedule(schedule.ID, describeFailures(schedule, failed))
	return true
}

func describeFailures(schedule Schedule, failed []Result) devicedefs.Text {
	if len(failed) == 0 {
		return devicedefs.Text{}
	}
	return i18n.Compose("schedule.failed", func(language devicedefs.Language) []string {
		return []string{"id", schedule.ID, "count", strconv.Itoa(len(failed)), "point", failed[0].ID(), "why", failed[0].Why.In(language)}
	})
}
