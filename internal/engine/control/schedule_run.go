package control

import (
	"cmp"
	"context"
	"log/slog"
	"maps"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

const (
	scheduleCheckInterval = time.Second
	// maxLateness is how late a scheduled run may still be made, which allows for a restart. A later one is
	// logged as missed.
	maxLateness = 2 * time.Minute
)

// scheduleState is what this process has seen of a schedule.
type scheduleState struct {
	first   time.Time // the run that was the latest when it first saw the schedule
	handled time.Time // the run that it last dealt with; zero if none
	ran     time.Time // the run that it last carried out
	ranAt   time.Time // when that was, on the monotonic clock
}

func (w *Writer) runSchedules(ctx context.Context) {
	var names []string
	for _, schedule := range w.config.Schedules {
		name := schedule.storedName(w.config.Zone)
		names = append(names, name)
		if w.schedules[name] == nil {
			w.schedules[name] = &scheduleState{first: schedule.latest(clock.Now(), w.config.Zone)}
		}
	}

	// Forget removed schedules, so that one that is added back does not make up for past runs or report them
	// as missed.
	maps.DeleteFunc(w.schedules, func(name string, _ *scheduleState) bool { return !slices.Contains(names, name) })
	err := w.config.Store.ForgetOtherSchedules(w.halted, names) //nolint:contextcheck // It is done even if the writer stops at once.
	if err != nil {
		slog.Debug("cannot forget the schedules that were removed", "error", err)
	}

	timespec.RepeatFromNow(ctx, scheduleCheckInterval, func() {
		for i, schedule := range w.config.Schedules {
			state := w.schedules[names[i]]
			due := schedule.latest(clock.Now(), w.config.Zone)
			if ctx.Err() == nil && !due.Equal(state.handled) && w.handleRun(schedule, state, due) { //nolint:contextcheck // A run outlasts ctx.
				state.handled = due
			}
		}
	})
}

// handleRun reports whether the run has been dealt with. If not, the store is failing.
func (w *Writer) handleRun(schedule Schedule, state *scheduleState, due time.Time) bool {
	if due.Before(state.handled) {
		return true // the clock was set back, and no run has come due
	}

	deadline := time.Now().Add(due.Add(maxLateness).Sub(clock.Now()))
	late := time.Now().After(deadline)

	// A new or rescheduled schedule must not make a run that was due before it was loaded.
	atStart := !due.After(state.first)
	claim := w.claimFor(schedule, due)
	claim.Late = late
	claim.SkipIfFirst = atStart && (late || state.handled.IsZero())

	ctx, cancel := context.WithTimeout(w.halted, sendWithin)
	defer cancel()
	answer, err := w.config.Store.ClaimScheduleRun(ctx, claim)

	switch {
	case err != nil && (!late || atStart):
		slog.Debug("cannot record a schedule's run", "schedule", schedule.ID, "error", err)
		return false
	case err != nil:
		w.missUnrecordedRun(schedule, claim)
	case answer.Granted:
		w.carryOutRun(schedule, claim, answer.Previous, deadline)
		state.ran = due
		state.ranAt = time.Now()
	case !late && !state.handled.IsZero() && (!due.Equal(state.ran) || time.Since(state.ranAt) > 2*maxLateness):
		// The clock was set back, by more than a small correction, and has reached this run again. Report that
		// the run is not repeated.
		w.config.OnSchedule(schedule.ID, i18n.NewMessage("schedule.not_repeated", "id", schedule.ID, "due", w.formatDue(due)))
	}
	return true
}

func (w *Writer) claimFor(schedule Schedule, due time.Time) records.RunClaim {
	claim := records.RunClaim{RunID: records.RunID{Schedule: schedule.storedName(w.config.Zone), Due: due.UnixMilli()}, Owner: w.log.owner}
	for _, request := range schedule.requests() {
		claim.Points = append(claim.Points, records.ScheduledPoint{
			Device: request.Device.ID, Point: request.ID(), Value: request.Value, Reason: request.Reason,
		})
	}
	return claim
}

func (s Schedule) requests() []Request {
	requests := make([]Request, len(s.Points))
	for i, point := range s.Points {
		requests[i] = Request{Point: point, Value: s.Value, Reason: cmp.Or(s.Reason, "Weekly schedule")}
	}
	return requests
}

func schedulePrincipal(id string) auth.Principal {
	return auth.Principal{Name: "schedule:" + id, Rights: auth.Rights{Role: auth.Operator}}
}

func (w *Writer) carryOutRun(schedule Schedule, claim records.RunClaim, previous, deadline time.Time) {
	due := time.UnixMilli(claim.Due)
	report := runReport{id: schedule.ID, skipped: w.logSkippedRuns(schedule, previous, due)}

	b := w.newBatch(schedulePrincipal(schedule.ID))
	b.run = claim.RunID
	b.deadline = deadline
	if claim.Late {
		report.addAll(b.rejectAll(schedule.requests(), reject(Unreachable, "schedule.missed", "due", w.formatDue(due))))
	} else {
		report.addAll(b.write(w.halted, schedule.requests()))
	}

	w.config.OnSchedule(schedule.ID, report.message())
	w.finishRun(claim.RunID)
}

func (w *Writer) finishRun(run records.RunID) {
	store := w.config.Store
	w.log.addCleanup(func(ctx context.Context) error { return store.FinishScheduleRun(ctx, run) })
}

// missUnrecordedRun reports a run as failed because the store could not record it in time, and queues the
// record for later.
func (w *Writer) missUnrecordedRun(schedule Schedule, claim records.RunClaim) {
	report := runReport{id: schedule.ID}
	b := w.newBatch(schedulePrincipal(schedule.ID))
	report.addAll(b.rejectAll(schedule.requests(), reject(Unrecorded, "write.unrecorded")))
	w.config.OnSchedule(schedule.ID, report.message())

	store := w.config.Store
	claim.Points = nil
	w.log.addCleanup(func(ctx context.Context) error {
		if _, err := store.ClaimScheduleRun(ctx, claim); err != nil {
			return err
		}
		return store.FinishScheduleRun(ctx, claim.RunID)
	})
}

// logSkippedRuns accounts for the runs between two that were claimed: the server was stopped, or the
// clock jumped over them. It returns why they were not made, or nil if there are none.
func (w *Writer) logSkippedRuns(schedule Schedule, previous, due time.Time) *rejection {
	if previous.IsZero() {
		return nil
	}

	first := schedule.Next(previous, w.config.Zone)
	last := schedule.latest(due.Add(-time.Second), w.config.Zone)
	if last.Before(first) {
		return nil
	}

	cause := reject(Unreachable, "schedule.missed", "due", w.formatDue(first))
	if last.After(first) {
		cause = reject(Unreachable, "schedule.missed_several", "first", w.formatDue(first), "last", w.formatDue(last))
	}
	b := w.newBatch(schedulePrincipal(schedule.ID))
	b.rejectAll(schedule.requests(), cause)
	return cause
}

func (w *Writer) formatDue(due time.Time) string {
	return due.In(w.config.Zone).Format("2006-01-02 15:04")
}
