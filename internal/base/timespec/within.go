package timespec

import (
	"context"
	"time"
)

// Within waits at most limit for work, even if work ignores its context, as a call to a hung disk
// does. After a timeout work may still be running, and its result is dropped.
func Within[Result any](ctx context.Context, limit time.Duration, work func(context.Context) (Result, error)) (Result, error) {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()

	type outcome struct {
		result Result
		err    error
	}
	done := make(chan outcome, 1)
	go func() {
		result, err := work(ctx)
		done <- outcome{result, err}
	}()

	select {
	case finished := <-done:
		return finished.result, finished.err
	case <-ctx.Done():
		var none Result
		return none, ctx.Err()
	}
}
