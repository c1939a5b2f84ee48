package control

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/base/bounded"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// lastReadWithin is how long a request waits for a busy bus to read its point after the settle time.
const lastReadWithin = 10 * time.Second

// attempt is one write on its way from a request to an outcome.
type attempt struct {
	*batch
	result   Result
	doubt    *doubt
	repeated bool // it is one of the writes of a keepalive

	intent       int64               // the ID of its stored intent
	unsureIntent *records.AuditEntry // its intent, if storing that failed
	stored       <-chan struct{}     // closed when its outcome is in the audit log
}

// start checks, records and sends the write, and leaves it to settle in a goroutine of the group.
// If it returns a rejection, nothing was sent and the caller finishes the attempt.
func (a *attempt) start(ctx context.Context, settling *sync.WaitGroup) *rejection {
	cause := cmp.Or(a.checkRequest(a.who, &a.result), checkReason(a.result.Request))
	if cause != nil {
		return cause
	}

	cause = a.retryWhileInDoubt(ctx, func() *rejection { return a.try(ctx, settling) })
	if cause != nil && a.halted.Err() != nil {
		return reject(Precondition, "write.reloaded")
	}
	return cause
}

func (a *attempt) try(ctx context.Context, settling *sync.WaitGroup) *rejection {
	ctx, cancel := context.WithTimeout(ctx, sendWithin)
	lock := a.deviceLocks[a.result.Device]
	if lock.Lock(ctx) != nil {
		cancel()
		return reject(Unreachable, "write.expired")
	}

	endReservation := a.config.Drivers.Reserve(a.result.Device)
	release := func() {
		endReservation()
		lock.Unlock()
		cancel()
	}

	cause := a.admit(ctx)
	if cause == nil {
		cause = a.storeIntent(ctx)
	}
	if cause != nil {
		release()
		return cause
	}

	// Wait until this write is sent, so that a batch's writes go out in order. The wait is limited in case the
	// driver hangs.
	sent := make(chan struct{})
	settling.Go(func() {
		answer := a.send(ctx)
		finished := a.takeAnswer(ctx, answer)
		release()
		close(sent)

		if !finished {
			a.awaitSettling(answer)
		}
	})
	waitFor(a.halted, sent, sendWithin) //nolint:contextcheck // The client's leaving does not end a write that was sent.
	return nil
}

// admit checks the write against the present state of the devices. If it passes, its point is marked as in
// doubt.
func (a *attempt) admit(ctx context.Context) *rejection {
	check, cause := a.readState(ctx, &a.result, nil)
	if cause != nil {
		return cause
	}

	a.tracker.mu.Lock()
	defer a.tracker.mu.Unlock()
	cause = a.checkState(a.result, check)
	if cause != nil {
		return cause
	}

	result := a.result
	a.doubt = &doubt{point: result.Point, old: result.Old, written: result.New, settle: result.Device.Settle(result.Definition()), awaited: true}
	a.doubt.repeated = a.repeated
	a.doubt.unverified = a.repeated || result.Definition().Command
	a.doubt.guarded = len(a.interlocksNear(result.Point)) > 0
	a.tracker.add(a.doubt)
	return nil
}

func (a *attempt) storeIntent(ctx context.Context) *rejection {
	if ctx.Err() != nil {
		a.tracker.drop(a.doubt)
		return reject(Unreachable, "write.expired")
	}

	intent := entryFor(a.who, audit.WriteIntent, a.result)
	id, err := a.config.Store.AppendWriteIntent(ctx, a.log.owner, intent, a.run)
	if err != nil {
		a.unsureIntent = &intent
		a.tracker.drop(a.doubt)
		if errors.Is(ctx.Err(), context.Canceled) {
			return reject(Unreachable, "write.expired")
		}

		slog.Error("a write was not sent, because it could not be recorded", "point", intent.Target, "error", err)
		return reject(Unrecorded, "write.unrecorded")
	}

	a.intent = id
	intent.ID = id
	a.tracker.mu.Lock()
	defer a.tracker.mu.Unlock()
	a.doubt.intent = intent
	return nil
}

// send hands the write to its driver. The driver drops the write if ctx ends before it is transmitted.
func (a *attempt) send(ctx context.Context) driver.WriteResult {
	write := driver.Write{Device: a.result.Device, Point: a.result.Index, Value: a.result.New, ReadBackOnce: a.doubt.settle > 0}
	write.SkipReadBack = a.repeated
	if a.result.Expect != nil {
		// Have the driver check the old value again just before it writes, without releasing the bus in
		// between.
		write.Expect = new(a.result.Old)
	}

	answer, err := bounded.Await(a.halted, func() (driver.WriteResult, error) { return a.config.Drivers.Write(ctx, write), nil }) //nolint:contextcheck // See above.
	if err != nil {
		return driver.WriteResult{Outcome: driver.Unknown, Time: time.Now(), Err: driver.ErrHung}
	}
	return answer
}

// takeAnswer handles the driver's result, and reports whether the write is finished. If it is not, the device
// may still show the written value later.
func (a *attempt) takeAnswer(ctx context.Context, answer driver.WriteResult) bool {
	result := a.result
	result.ReadBack = answer.ReadBack

	switch answer.Outcome {
	case driver.Refused:
		if answer.MayApply {
			return a.takeReadBack(answer)
		}
		result.Outcome = Refused
		result.Why = a.explainRefusal(answer)
	case driver.Changed:
		result = result.rejectedBy(changedMeanwhile(result.Request, answer.ReadBack))
	case driver.NotSent:
		result = result.rejectedBy(unreachable(ctx, a.causeOf(answer)))
	default:
		return a.takeReadBack(answer)
	}

	// The outcome is queued first, so that a crash never leaves an open intent that is marked as settled.
	a.finish(result)
	a.tracker.drop(a.doubt)
	return true
}

func (a *attempt) takeReadBack(answer driver.WriteResult) bool {
	point := a.result.Point
	if point.Definition().Command {
		a.concludeCommand(answer)
		return true
	}

	// Date the reading by the driver's answer, not by the present time, so that a scan that has begun since
	// counts as newer.
	readBack := reading{value: answer.ReadBack, began: answer.Time, ended: answer.Time}
	if !answered(answer.ReadBack) {
		// The read-back failed, so show the point without a value until it is read again.
		readBack.value = point.Definition().Value(devicedefs.Reading{}, "")
	}
	a.config.Live.Set(point.Device, point.Index, readBack.value, answer.Time)
	a.settings.observe(point, readBack)

	a.tracker.mu.Lock()
	a.tracker.markSent(a.doubt, answer.Time)
	if answered(readBack.value) {
		a.tracker.update(a.doubt, readBack, answer.Outcome == driver.Confirmed)
	}
	a.tracker.mu.Unlock()

	if answer.Outcome != driver.Confirmed && a.doubt.settle > 0 {
		return false
	}
	a.conclude(answer)
	return true
}

// awaitSettling waits until the device shows the write, or a reading after the settle time does not.
func (a *attempt) awaitSettling(answer driver.WriteResult) {
	d := a.doubt
	var giveUpAt time.Time

	for a.halted.Err() == nil && (giveUpAt.IsZero() || time.Now().Before(giveUpAt)) {
		a.tracker.mu.Lock()
		decided := d.shown() || d.readAfterSettling() || d.failure.En != "" && d.lastTried.After(d.settledAt())
		overdue := time.Now().After(d.settledAt())
		changed := a.tracker.changed
		a.tracker.mu.Unlock()
		if decided {
			break
		}

		// Count the last read's time limit from now, since the server may have been suspended past the settle
		// time.
		if overdue && giveUpAt.IsZero() {
			giveUpAt = time.Now().Add(lastReadWithin)
		}
		waitFor(a.halted, changed, retryPause)
	}
	a.conclude(answer)
}

// conclude decides and records the outcome of a write that was sent. Unless the outcome is Confirmed, the
// write stays in doubt.
func (a *attempt) conclude(answer driver.WriteResult) {
	a.tracker.mu.Lock()
	defer a.tracker.mu.Unlock()

	d := a.doubt
	result := a.result
	result.ReadBack = d.last.value

	switch {
	case d.shown():
		result.Outcome = Confirmed
		if !d.showing {
			result.ReadBack = result.New // it has been seen, and changed again within moments
		}
	case answer.Outcome == driver.Refused:
		result.Outcome = Refused
		result.Why = a.explainRefusal(answer)
	case answer.Outcome == driver.Different && d.readAfterSettling():
		result.Outcome = Different
		result.Why = i18n.NewMessage("write.different")
	case a.halted.Err() != nil:
		result.Outcome = Unknown
		result.Why = i18n.NewMessage("write.cut_short")
	default:
		result.Outcome = Unknown
		result.Why = i18n.NewMessage("write.unknown", "cause", cmp.Or(a.causeOf(answer), d.failure, i18n.MessageOf(driver.ErrNoAnswer)))
	}
	if result.Outcome == Unknown {
		result.ReadBack = result.Definition().Value(devicedefs.Reading{}, "")
	}

	// Queue the outcome while holding the lock, so that the audit entry for a late value cannot come before
	// it.
	a.finish(result)
	d.awaited = false
	d.reportLate = !d.shown()
	a.tracker.announce(d)
}

func (a *attempt) explainRefusal(answer driver.WriteResult) i18n.Message {
	return i18n.NewMessage("write.refused", "cause", a.causeOf(answer))
}

func (a *attempt) causeOf(answer driver.WriteResult) i18n.Message {
	return a.causeOn(a.result.Device, answer.Err)
}

// finish queues the write's outcome for the audit log.
func (a *attempt) finish(result Result) {
	entry := entryFor(a.who, audit.Write, result)
	entry.Intent = a.intent

	a.result = result
	a.stored = a.log.addOutcome(records.WriteOutcome{Entry: entry, Run: a.run, UnsureIntent: a.unsureIntent})
}
