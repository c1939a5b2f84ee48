package outbound

import (
	"context"
	"time"
)

// WithGrace returns a context that ends some time after its parent does. An exchange that is under
// way at a shutdown or a reload can then finish, and need not be repeated.
func WithGrace(parent context.Context, grace time.Duration) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(context.WithoutCancel(parent))
	go func() {
		select {
		case <-ctx.Done():
			return
		case <-parent.Done():
		}

		select {
		case <-ctx.Done():
		case <-time.After(grace):
			cancel()
		}
	}()
	return ctx, cancel
}
