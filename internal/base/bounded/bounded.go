// Package bounded limits how long a caller waits for non-essential work, such as a read from a disk that may
// hang.
package bounded

import (
	"context"
	"errors"
	"sync"
	"time"
)

// ErrLate says that the work did not finish in time, or was not started because earlier work is late.
var ErrLate = errors.New("no answer in time")

// Gate tracks whether earlier work is overdue, so that only the first callers wait for a resource that hangs
// and goroutines do not pile up behind it. The zero Gate is ready for use.
type Gate struct {
	mu         sync.Mutex
	late       int  // calls that still run although their callers have stopped waiting
	failedLate bool // the last call to finish was slow and then failed, as one that times out does
}

type result[Value any] struct {
	value Value
	err   error
}

// Call runs work and waits for it for at most the given time. Overdue work keeps running, with the context's
// values but not its cancellation, so it can still fill a cache.
func Call[Value any](ctx context.Context, gate *Gate, wait time.Duration, work func(context.Context) (Value, error)) (Value, error) {
	var none Value

	gate.mu.Lock()
	blocked, probing := gate.late > 0, gate.failedLate
	gate.mu.Unlock()
	if blocked {
		return none, ErrLate
	}

	done := make(chan result[Value], 1)
	abandoned := false // guarded by gate.mu
	go func() {
		began := time.Now()
		value, err := work(context.WithoutCancel(ctx))

		gate.mu.Lock()
		defer gate.mu.Unlock()
		gate.failedLate = err != nil && time.Since(began) >= wait
		if abandoned {
			gate.late--
		}
		done <- result[Value]{value, err}
	}()

	// After a timeout the next call is likely to hang too. It therefore runs as a probe of whether the
	// resource has recovered, and the caller does not wait for it.
	if !probing {
		timer := time.NewTimer(wait)
		defer timer.Stop()
		select {
		case finished := <-done:
			return finished.value, finished.err
		case <-timer.C:
		}
	}

	gate.mu.Lock()
	defer gate.mu.Unlock()
	select {
	case finished := <-done:
		return finished.value, finished.err
	default:
		abandoned = true
		gate.late++
		return none, ErrLate
	}
}
