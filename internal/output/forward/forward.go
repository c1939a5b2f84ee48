// Package forward passes a site's readings and alarm events on to a Prometheus remote-write store
// or an MQTT broker. It reads them from the store, so that an outage of the uplink loses nothing.
package forward

import (
	"context"
	"log/slog"
	"math/rand/v2"
	"sync"
	"sync/atomic"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/bounded"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

const (
	// storeTimeout is how long a forwarder waits for the store, which may be on a disk that hangs.
	storeTimeout = 3 * time.Second

	firstPause = 500 * time.Millisecond
	maxPause   = 15 * time.Second
)

// Source is the site that is forwarded.
type Source struct {
	Site    string
	Zone    *time.Location
	DataDir string
	Store   *records.Store
	History *history.History
	Live    *live.Table

	// SetAlarm raises or clears an alarm about Coilwatch itself. IsRaised reports whether one is active.
	SetAlarm func(name string, active bool, message i18n.Message)
	IsRaised func(name string) bool
}

// Forwarder sends to one target.
type Forwarder struct {
	source  Source
	target  Target
	started time.Time // backfill counts back from it
	sender  sender
	health  health
	unsaved atomic.Bool // the last save failed
}

// New returns a target's forwarder. It looks up where that left off or, for a new one, where it
// starts. If the store cannot say, the forwarder keeps asking once it runs.
func New(ctx context.Context, source Source, target Target) *Forwarder {
	f := &Forwarder{source: source, target: target, started: time.Now()}
	f.health.start(source.IsRaised(StuckAlarm(target.ID)))

	f.sender = target.Protocol.newSender(f)
	if err := f.sender.load(ctx); err != nil {
		f.failed(err)
	}
	return f
}

// Run forwards until ctx ends.
func (f *Forwarder) Run(ctx context.Context) {
	var sending sync.WaitGroup
	sending.Go(func() { f.sender.run(ctx) })
	for timespec.Sleep(ctx, time.Second) {
		f.review()
	}
	sending.Wait()
}

// loadState returns a part of the forwarder's state, or nil if none was saved.
func (f *Forwarder) loadState(ctx context.Context, part string) ([]byte, error) {
	return bounded.Within(ctx, storeTimeout, func(ctx context.Context) ([]byte, error) {
		return f.source.Store.ForwardState(ctx, f.target.ID, part)
	})
}

// save keeps a part of the forwarder's state, even while it is being stopped. A failure stops
// nothing: at worst, something is sent twice after a restart.
func (f *Forwarder) save(ctx context.Context, part string, state []byte) {
	_, err := bounded.Within(context.WithoutCancel(ctx), storeTimeout, func(ctx context.Context) (struct{}, error) {
		return struct{}{}, f.source.Store.SaveForwardState(ctx, f.target.ID, part, state)
	})

	failedBefore := f.unsaved.Swap(err != nil)
	if err != nil && !failedBefore {
		slog.Error("a forwarder cannot save its position", "forwarder", f.target.ID, "error", err)
	}
}

// backoff is the pause after a failure. It doubles each time, with jitter so that many sites do not retry at
// once.
type backoff time.Duration

func (b *backoff) next() time.Duration {
	*b = backoff(min(max(2*time.Duration(*b), firstPause), maxPause))
	return time.Duration(*b/2 + rand.N(*b/2)) //nolint:gosec // Jitter needs no secrecy.
}
