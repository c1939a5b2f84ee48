package bounded

import (
	"context"
	"errors"
	"testing"
	"testing/synctest"
	"time"
)

func TestOnlyTheFirstCallerWaitsForWorkThatHangs(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var gate Gate
		errTimeout := errors.New("timeout")
		steps := []struct {
			name                string
			pause, takes, waits time.Duration
			fails, want         error
		}{
			{name: "quick work"},
			{name: "a quick failure", fails: errTimeout, want: errTimeout},
			{name: "the first to hang", takes: time.Minute, fails: errTimeout, waits: time.Second, want: ErrLate},
			{name: "while that hangs", want: ErrLate},
			{name: "after it timed out", pause: time.Hour, takes: time.Millisecond, want: ErrLate},
			{name: "after a success", pause: time.Hour, takes: time.Millisecond, waits: time.Millisecond},
		}
		for _, step := range steps {
			time.Sleep(step.pause)
			began := time.Now()
			_, err := Call(t.Context(), &gate, time.Second, func(context.Context) (int, error) {
				time.Sleep(step.takes)
				return 1, step.fails
			})
			if waited := time.Since(began); !errors.Is(err, step.want) || waited != step.waits {
				t.Errorf("%s: %v after %v, want %v after %v", step.name, err, waited, step.want, step.waits)
			}
		}
	})
}
