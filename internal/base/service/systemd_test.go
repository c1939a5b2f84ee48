package service

import (
	"context"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

func TestTheWatchdogIsPingedOnlyWhileTheProbeReturns(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, stop := context.WithCancel(t.Context())
		defer stop()
		lock := make(chan struct{}, 1)
		var pings atomic.Int32
		go pingWhileAlive(ctx, time.Second, func() { lock <- struct{}{}; <-lock }, func() { pings.Add(1) })
		expect := func(after time.Duration, want int32, when string) {
			time.Sleep(after)
			synctest.Wait()
			if got := pings.Swap(0); got != want {
				t.Errorf("%s: %d pings in %v, want %d", when, got, after, want)
			}
		}
		expect(2*time.Second, 3, "alive")
		lock <- struct{}{}
		expect(time.Minute, 0, "hung")
		<-lock
		expect(2*time.Second, 3, "alive again")
	})
}
