// Package forward passes a site's readings and alarm events on to a Prometheus remote-write store
// or an MQTT broker. It reads them from the store, so that an outage of the uplink loses nothing.
package forward

import (
	"context"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

const (
	// timeout bounds one exchange with a receiver.
	timeout = 30 * time.Second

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

	// SetAlarm raises or clears an alarm about Coilwatch itself, and IsRaised asks after one.
	SetAlarm func(name string, active bool, message devicedefs.Text)
	IsRaised func(name string) bool
}

// Forwarder sends to one target.
type Forwarder struct {
	source Source
	target Target
	send   func(context.Context)
	health health
}

// New finds where a target's forwarder left off or, for a new one, where it starts.
func New(ctx context.Context, source Source, target Target) (f *Forwarder, err error) {
	f = &Forwarder{source: source, target: target}
	f.health.start(source.IsRaised(StuckAlarm(target.ID)))
	if target.Kind == MQTT {
		p := &publisher{Forwarder: f}
		f.send, err = p.run, p.load(ctx)
	} else {
		w := newRemoteWriter(f)
		f.send, err = w.run, w.load(ctx)
	}
	if err != nil {
		return nil, fmt.Errorf("find the place of forwarder %s: %w", target.ID, err)
	}
	return f, nil
}

// Run forwards until ctx ends.
func (f *Forwarder) Run(ctx context.Context) {
	var sender sync.WaitGroup
	sender.Go(func() { f.send(ctx) })
	for timespec.Sleep(ctx, time.Second) {
		f.review()
	}
	sender.Wait()
}

// save keeps a part of the forwarder's state, even while it is being stopped. A failure stops
// nothing: at worst, something is sent twice after a restart.
func (f *Forwarder) save(ctx context.Context, part string, state []byte) {
	err := f.source.Store.SaveForwardState(context.WithoutCancel(ctx), f.target.ID, part, state)
	if err != nil && !f.health.unsaved {
		slog.Error("a forwarder cannot save its place", "forwarder", f.target.ID, "error", err)
	}
	f.health.unsaved = err != nil
}

// backoff is the pause after a failure. It doubles, and varies so that a fleet does not return at once.
type backoff time.Duration

func (b *backoff) next() time.Duration {
	*b = backoff(min(max(2*time.Duration(*b), firstPause), maxPause))
	return time.Duration(*b/2 + rand.N(*b/2)) //nolint:gosec // Jitter needs no secrecy.
}
