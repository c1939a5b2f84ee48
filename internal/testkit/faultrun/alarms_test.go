package faultrun

import (
	"context"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// How long a critical alarm may take, from the leak to each recipient.
const (
	quietDeadline = 5 * time.Second
	// busyDeadline allows for the pause of a channel that has been sending, and for a refused text.
	busyDeadline = 40 * time.Second
	// recoveryDeadline allows for a request that gets no answer, and for the longest pause after it.
	recoveryDeadline = 4 * time.Minute
	// storageDeadline is for the alarm about a disk that takes no writes.
	storageDeadline = 15 * time.Second
)

// leak is a sensor that gets wet once, and dries some time after the server has noticed.
type leak struct {
	number  int
	wetAt   time.Time
	quiet   bool      // no channel had sent anything before
	noticed time.Time // when its alarm was first seen to be active
	dry     bool
}

func (l *leak) delay() time.Duration {
	if l.number >= firstDelayedLeak {
		return onDelay
	}
	return 0
}

func (w *world) startLeak() {
	number := w.random.IntN(leakCount)
	if slices.ContainsFunc(w.leaks, func(l *leak) bool { return l.number == number }) {
		return
	}

	_, _, posts := w.hook.state()
	_, _, mails := w.mail.state()
	w.log("%s is wet", leakID(number))
	w.floor.set(number, 1)

	first := posts+mails == 0 && len(w.leaks) == 0
	w.leaks = append(w.leaks, &leak{number: number, wetAt: time.Now(), quiet: first && number != refusedLeak && number < firstDelayedLeak})
}

func (w *world) acknowledgeAll() {
	alarms := w.process.Current().Alarms
	var ids []string
	for _, a := range alarms.All() {
		if a.State.Waiting() {
			ids = append(ids, a.ID)
		}
	}

	w.log("an operator acknowledges %v", ids)
	w.background.Go(func() {
		began := time.Now()
		_ = alarms.Acknowledge(context.Background(), ids, operator, "") // a bad disk refuses it
		if took := time.Since(began); took > 10*time.Second {
			w.fail("an acknowledgement was answered after %v", took)
		}
	})
}

func latest(times ...time.Time) time.Time { return slices.MaxFunc(times, time.Time.Compare) }

// checkAlarms checks the alarm notifications, and reports whether all that are due have been delivered.
func (w *world) checkAlarms() (allTold bool) {
	w.checkStorageAlarm()
	if w.diskFault != nil && !w.diskReadable {
		w.unreadableAt = time.Now()
	}

	allTold = true
	for _, l := range w.leaks {
		w.checkRaised(l)
		allTold = w.checkTold(l, w.hook, hookName) && allTold
		for _, mailbox := range mailboxes {
			allTold = w.checkTold(l, w.mail, mailbox) && allTold
		}

		allTold = allTold && w.hook.wasTold(hookName, "cleared "+leakID(l.number))
	}
	return allTold
}

func (w *world) checkStorageAlarm() {
	if w.diskSince.IsZero() || time.Since(latest(w.diskSince, w.process.started)) <= storageDeadline {
		return
	}
	if a, _ := w.process.Current().Alarms.Get(alarm.SystemID("database_unavailable")); !a.Active {
		w.fail("the disk takes no writes, and no alarm says so")
	}
}

func (w *world) checkRaised(l *leak) {
	a, _ := w.process.Current().Alarms.Get(leakID(l.number))
	switch {
	case l.noticed.IsZero() && a.Active:
		l.noticed = time.Now()
		if time.Since(l.wetAt) < l.delay() && w.restarts == 0 {
			w.fail("%s is raised before its delay has passed", a.ID)
		}
	case l.noticed.IsZero() && time.Since(latest(l.wetAt, w.process.started)) > l.delay()+3*time.Second:
		w.fail("%s is not raised", leakID(l.number))
	case !l.noticed.IsZero() && !l.dry && time.Since(l.noticed) > 5*time.Second && w.random.IntN(10) == 0:
		w.log("%s is dry", a.ID)
		w.floor.set(l.number, 0)
		l.dry = true
	}
}

func (w *world) checkTold(l *leak, r *receiver, recipient string) (told bool) {
	if r.wasTold(recipient, "raised "+leakID(l.number)) {
		return true
	}

	m, healthySince, _ := r.state()
	deadline := busyDeadline
	switch {
	case !healthySince.IsZero():
		deadline = recoveryDeadline
	case l.quiet:
		deadline = quietDeadline
	}

	// A notice that an earlier process stored cannot be sent until it can be read.
	since := latest(l.wetAt, w.process.started, healthySince)
	if !l.noticed.IsZero() && l.noticed.Before(w.process.started) {
		since = latest(since, w.unreadableAt)
	}

	waited := time.Since(since) - l.delay()
	if m == healthy && waited > deadline {
		w.fail("%s has not been told of %s after %v", recipient, leakID(l.number), waited)
	}
	return false
}

// checkAlarmLog checks that each event is logged once. Only a restart may lose events, and then the log must
// say so.
func (w *world) checkAlarmLog() {
	count := func(filter records.AlarmEventFilter) int {
		count, err := w.process.Store.CountAlarmEvents(w.t.Context(), filter)
		w.must(err)
		return count
	}

	lossLogged := count(records.AlarmEventFilter{Kind: alarm.EventLost}) > 0
	if lossLogged && w.restarts == 0 {
		w.fail("alarm events were lost without a restart")
	}

	for _, l := range w.leaks {
		id := leakID(l.number)
		if !w.hook.wasTold(hookName, "cleared "+id) {
			w.fail("the end of %s was never told", id)
		}
		for _, kind := range []string{alarm.EventRaised, alarm.EventCleared} {
			logged := count(records.AlarmEventFilter{Alarm: id, Kind: kind})
			if logged == 0 && !lossLogged || logged > 1+w.restarts {
				w.fail("the log has %d events %q of %s", logged, kind, id)
			}
		}
	}

	// The rescue file is always writable in this test, so sequence numbers must never fall back to being
	// derived from the clock.
	if highest := slices.Max(append(slices.Collect(maps.Keys(w.hook.sequences)), 0)); highest > math.MaxInt32 {
		w.fail("the sequence has jumped to %d", highest)
	}
	for _, reuse := range w.hook.reused {
		w.fail("the sequence number %s", reuse)
	}
}
