package control

import (
	"context"
	"time"
)

// waitFor waits until done is closed, the time is up or ctx ends.
func waitFor(ctx context.Context, done <-chan struct{}, limit time.Duration) {
	timer := time.NewTimer(limit)
	defer timer.Stop()

	select {
	case <-done:
	case <-timer.C:
	case <-ctx.Done():
	}
}
