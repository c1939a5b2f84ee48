package poller

import (
	"context"
	"testing"
	"time"
)

// This test uses real time, because with fake time a timer never fires slightly out of step with the clock.
func TestAPauseEndsWhereverItsTimerFires(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 30*time.Second)
	defer cancel()
	b := &bus{task: writing}
	for length := range 2 * time.Microsecond {
		for range 2 {
			if b.pause(ctx, length); ctx.Err() != nil {
				t.Fatalf("a pause of %v never ended", length)
			}
		}
	}
}
