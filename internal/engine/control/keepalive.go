package control

import (
	"cmp"
	"context"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/field/driver"
)

const (
	// A keepalive's write that fails is tried once more after secondTryPause, or after its interval if
	// that is shorter. One lost frame then neither raises an alarm nor costs a whole interval.
	secondTryPause = time.Second
	// unsentTryPause is the longest pause between tries while a keepalive's writes do not reach the device at
	// all.
	unsentTryPause = 5 * time.Second
)

// Keepalive writes one value to a point again and again, for a device that falls back without it.
type Keepalive struct {
	ID     string
	Point  expression.Point
	Value  string
	Every  time.Duration
	Reason string
}

func (k Keepalive) request() Request {
	return Request{Point: k.Point, Value: k.Value, Reason: k.Reason}
}

func (k Keepalive) principal() auth.Principal {
	return auth.Principal{Name: "keepalive:" + k.ID, Rights: auth.Rights{Role: auth.Operator}}
}

// runKeepalives writes the keepalives until ctx ends. A reload does not reset their timing.
func (w *Writer) runKeepalives(ctx context.Context) {
	var running sync.WaitGroup
	defer running.Wait()

	states := w.keepalives.replace(w.config.Keepalives, w.config.OnKeepalive)
	for i, keepalive := range w.config.Keepalives {
		running.Go(func() { w.keepAlive(ctx, keepalive, states[i]) })
	}
}

func (w *Writer) keepAlive(ctx context.Context, k Keepalive, state *keepaliveState) {
	for {
		timespec.Sleep(ctx, time.Until(state.due))
		if ctx.Err() != nil {
			return
		}

		began := time.Now()
		result := w.beat(ctx, k, state)
		if result.Outcome != Accepted && ctx.Err() != nil {
			return // the next writer makes up for it at once
		}

		pause := k.Every
		switch {
		case result.Outcome == Accepted:
			state.failures = 0
			w.keepalives.succeeded(state, w.config.OnKeepalive)
		case state.failures == 0:
			state.failures++
			pause = min(pause, secondTryPause)
		default:
			w.keepalives.failed(state, result.Why, w.config.OnKeepalive)
			if result.Outcome == NotSent {
				pause = min(pause, unsentTryPause)
			}
		}
		state.due = began.Add(pause)
	}
}

// beat makes one write of a keepalive. It passes the checks of any write, but has no audit entry of
// its own and takes no device's lock, so that a failing disk cannot hold it up.
func (w *Writer) beat(ctx context.Context, k Keepalive, state *keepaliveState) Result {
	a := &attempt{batch: w.newBatch(k.principal()), result: Result{Request: k.request()}, repeated: true}
	cause := w.checkRequest(a.who, &a.result)
	if cause == nil && !w.keepalives.recordStart(ctx, state) {
		cause = reject(Unrecorded, "write.unrecorded")
	}

	ctx, cancel := context.WithTimeout(ctx, sendWithin)
	defer cancel()
	if cause == nil {
		cause = a.admit(ctx)
	}
	if cause != nil {
		return a.result.rejectedBy(cause)
	}

	answer := a.send(ctx)
	isUnchanged := sameValue(a.result.Old, a.result.New)
	if isUnchanged || answer.Outcome == driver.NotSent {
		w.tracker.drop(a.doubt)
	} else {
		w.tracker.mu.Lock()
		w.tracker.endAfter(a.doubt, answer.Time, a.doubt.settle)
		w.tracker.mu.Unlock()
	}
	return a.resultOfBeat(ctx, answer)
}

// resultOfBeat turns the driver's answer into the result of a keepalive's write. An acknowledgement is enough,
// since many devices clear the register or count it down.
func (a *attempt) resultOfBeat(ctx context.Context, answer driver.WriteResult) Result {
	result := a.result
	switch answer.Outcome {
	case driver.Accepted, driver.Confirmed, driver.Different:
		result.Outcome = Accepted
	case driver.NotSent:
		return result.rejectedBy(unreachable(ctx, a.causeOf(answer)))
	case driver.Refused:
		result.Outcome = Refused
		result.Why = a.explainRefusal(answer)
	default:
		result.Outcome = Unknown
		result.Why = i18n.NewMessage("keepalive.unanswered", "cause", cmp.Or(a.causeOf(answer), i18n.MessageOf(driver.ErrNoAnswer)))
	}
	return result
}

// checkKeepalives refuses a write that a keepalive would silently undo.
func (w *Writer) checkKeepalives(point expression.Point, value devicedefs.Value) *rejection {
	for _, k := range w.config.Keepalives {
		if k.Point == point && !point.Definition().Command && !sameValue(value, parseRecorded(point.Definition(), k.Value)) {
			return reject(Precondition, "write.kept_alive", "id", k.ID)
		}
	}
	return nil
}

// isKeptAlive reports whether a keepalive writes any of a point's bits.
func (w *Writer) isKeptAlive(point expression.Point) bool {
	for _, k := range w.config.Keepalives {
		kept, own := k.Point.Definition().Bits, point.Definition().Bits
		otherBits := kept.Count > 0 && own.Count > 0 && (kept.First >= own.First+own.Count || own.First >= kept.First+kept.Count)
		if overlaps(k.Point, point) && !otherBits {
			return true
		}
	}
	return false
}
