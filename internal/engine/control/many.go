package control

import (
	"context"
	"maps"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

const (
	// MaxAtOnce is the most points that one request may write.
	MaxAtOnce = 200
	// batchWithin is the time limit of a batch, not counting waits for writes in doubt. Writes that remain
	// after it are not sent.
	batchWithin = time.Minute
	// retryPause keeps a request that waits for a doubt from loading the bus with its checks.
	retryPause = 100 * time.Millisecond
)

// batch is writes that are checked and sent in order, and then settle side by side.
type batch struct {
	*Writer
	who      auth.Principal
	run      records.RunID // zero unless it is a schedule's
	deadline time.Time

	silentUntil map[*devicedefs.Device]time.Time // devices that its interlock checks leave alone
}

func (w *Writer) newBatch(who auth.Principal) *batch {
	return &batch{Writer: w, who: who, deadline: time.Now().Add(batchWithin), silentUntil: map[*devicedefs.Device]time.Time{}}
}

// PreviewMany checks requests without sending or recording anything, and without asking for a reason.
// Each is judged as if those before it that are ready had been written.
func (w *Writer) PreviewMany(ctx context.Context, who auth.Principal, requests []Request) []Result {
	b := w.newBatch(who)
	assumed := values{}
	results := make([]Result, len(requests))
	for i, request := range requests {
		result := Result{Request: request, Outcome: Ready}
		cause := w.checkRequest(who, &result)
		if cause == nil {
			cause = b.retryWhileInDoubt(ctx, func() *rejection { return b.preview(ctx, &result, assumed) })
		}

		if cause != nil {
			result = result.rejectedBy(cause)
		}
		results[i] = result
	}
	return results
}

// preview checks one write and, if it passes, adds its effects to assumed.
func (b *batch) preview(ctx context.Context, result *Result, assumed values) *rejection {
	ctx, cancel := context.WithTimeout(ctx, sendWithin)
	defer cancel()

	check, cause := b.readState(ctx, result, assumed)
	if cause != nil {
		return cause
	}

	b.tracker.mu.Lock()
	defer b.tracker.mu.Unlock()
	cause = b.checkState(*result, check)
	if cause == nil {
		maps.Copy(assumed, check.after)
	}
	return cause
}

// WriteMany carries out requests in their order. One that fails does not stop the rest.
func (w *Writer) WriteMany(ctx context.Context, who auth.Principal, requests []Request) []Result {
	b := w.newBatch(who)
	if !w.enter() {
		return b.rejectAll(requests, reject(Precondition, "write.reloaded"))
	}
	defer w.inProgress.Done()

	return b.write(ctx, requests)
}

func (b *batch) write(ctx context.Context, requests []Request) []Result {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	defer context.AfterFunc(b.halted, cancel)() //nolint:contextcheck // Either ends the batch.

	var settling sync.WaitGroup
	var storeFailure *rejection
	attempts := make([]*attempt, len(requests))
	for i, request := range requests {
		a := &attempt{batch: b, result: Result{Request: request}}
		attempts[i] = a

		// Once one write's intent could not be stored, fail the remaining writes at once instead of waiting
		// for the store again.
		cause := storeFailure
		if cause == nil {
			cause = a.start(ctx, &settling)
		}
		if cause != nil {
			a.finish(a.result.rejectedBy(cause))
		}
		if cause != nil && cause.obstacle == Unrecorded {
			storeFailure = cause
		}
	}
	settling.Wait()

	// An answer normally follows its audit entry, but does not wait long for a failing store.
	storeDeadline := time.Now().Add(storeWithin)
	results := make([]Result, len(requests))
	for i, a := range attempts {
		waitFor(b.halted, a.stored, time.Until(storeDeadline)) //nolint:contextcheck // Also if the client has gone.
		results[i] = a.result
	}
	return results
}

func (b *batch) rejectAll(requests []Request, cause *rejection) []Result {
	results := make([]Result, len(requests))
	for i, request := range requests {
		results[i] = Result{Request: request}.rejectedBy(cause)
		b.log.addOutcome(records.WriteOutcome{Entry: entryFor(b.who, audit.Write, results[i]), Run: b.run})
	}
	return results
}

// retryWhileInDoubt calls try again while all that stands in its way is a doubt that should end soon.
func (b *batch) retryWhileInDoubt(ctx context.Context, try func() *rejection) *rejection {
	var giveUpAt time.Time
	for ctx.Err() == nil && time.Now().Before(b.deadline) {
		changed := b.tracker.nextChange()
		cause := try()
		if cause == nil || cause.retryFor == 0 {
			return cause
		}

		began := time.Now()
		if giveUpAt.IsZero() {
			giveUpAt = began.Add(cause.retryFor)
		}
		if !began.Before(giveUpAt) {
			return cause
		}

		waitFor(ctx, changed, time.Second)
		timespec.Sleep(ctx, retryPause)
		// Extend the deadline by the time spent waiting, except for a schedule, whose writes must not go out
		// late.
		if b.run == (records.RunID{}) {
			b.deadline = b.deadline.Add(time.Since(began))
		}
	}
	return reject(Unreachable, "write.expired")
}
