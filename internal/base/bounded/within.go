package bounded

import (
	"context"
	"time"
)

// Await runs work and waits for it until ctx ends. Work may then still be running, so it must share no
// variables with the caller, and its result is dropped.
func Await[Value any](ctx context.Context, work func() (Value, error)) (Value, error) {
	done := make(chan result[Value], 1)
	go func() {
		value, err := work()
		done <- result[Value]{value, err}
	}()

	select {
	case finished := <-done:
		return finished.value, finished.err
	case <-ctx.Done():
		var none Value
		return none, ctx.Err()
	}
}

// Within is [Await] with a time limit. It returns even if work ignores its context, as a call to a hung disk does.
func Within[Value any](ctx context.Context, limit time.Duration, work func(context.Context) (Value, error)) (Value, error) {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	return Await(ctx, func() (Value, error) { return work(ctx) })
}
