//go:build linux

package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"maps"
	"slices"
	"sync"
	"time"
)

const (
	viewers   = 500
	delayGoal = 100 * time.Millisecond
)

// delays is how long replies took to reach viewers, by the kind of viewer.
type delays struct {
	mu     sync.Mutex
	byKind map[string][]time.Duration
}

// of returns a callback that records one viewer's delays. A reading counts as arrived once every element that
// shows it has been updated.
func (d *delays) of(v *viewer, from time.Time) func(int, time.Duration) {
	latest, sightings := 0, 0
	return func(stamp int, delay time.Duration) {
		if stamp != latest {
			latest, sightings = stamp, 0
		}
		if sightings++; sightings == v.places && time.Now().Add(-delay).After(from) {
			d.mu.Lock()
			defer d.mu.Unlock()
			d.byKind[v.kind] = append(d.byKind[v.kind], delay)
		}
	}
}

func (b *bench) measureViewers(ctx context.Context) error {
	return withFleet(ctx, 100, 1, func(f *fleet) error {
		if err := f.set(0, f.devices(), stamped); err != nil {
			return err
		}
		s, err := b.serveFleet(ctx, f, workload)
		if err != nil {
			return err
		}
		defer s.kill()
		return s.explain(b.watchWithViewers(ctx, s, f))
	})
}

func (b *bench) watchWithViewers(ctx context.Context, s *server, f *fleet) error {
	watching, stop := context.WithCancelCause(ctx)
	var watchers sync.WaitGroup
	defer watchers.Wait()
	defer stop(nil)
	from, noted := time.Now().Add(b.WarmUp), delays{byKind: map[string][]time.Duration{}}
	for number := range viewers - 1 {
		// Shift the device by one on each pass over the fleet, so that some viewer has every device's page
		// open.
		v, err := openViewer(watching, s.api, number, (number+number/f.devices())%f.devices())
		if err != nil {
			return err
		}
		watchers.Go(func() { stop(v.watch(watching, noted.of(v, from))) })
	}
	watchers.Go(func() { stop(stall(watching, s.api)) })
	if err := sleep(watching, time.Until(from)); err != nil {
		return context.Cause(watching)
	}
	measured, err := watchLoad(watching, s.process, f, b.Window)
	if err != nil {
		return errors.Join(err, context.Cause(watching))
	}
	stop(nil)
	watchers.Wait()
	return b.judgeDelays(noted.byKind, measured)
}

// stall keeps one viewer that asks for every point and reads nothing. The server drops it in time,
// so a new one takes its place.
func stall(ctx context.Context, a api) error {
	for ctx.Err() == nil {
		conn, err := dial(ctx, a, "/api/v1/stream")
		if err != nil {
			return err
		}
		_ = sleep(ctx, 30*time.Second)
		_ = conn.CloseNow()
	}
	return nil
}

func (b *bench) judgeDelays(byKind map[string][]time.Duration, measured load) error {
	var all []time.Duration
	for _, kind := range slices.Sorted(maps.Keys(byKind)) {
		times := byKind[kind]
		log.Printf("%s: %d updates, median %s, p99 %s", kind, len(times), percentile(times, 0.5), percentile(times, 0.99))
		all = append(all, times...)
	}
	// Readings that never arrived fail the run, since leaving them out would improve the figure.
	if due := (viewers - 1) * (int(measured.tally.Length/time.Second) - 1); len(all) < due || due <= 0 {
		return fmt.Errorf("the viewers got %d updates of at least %d", len(all), due)
	}
	p99 := percentile(all, 0.99)
	b.results.judge("Reply to websocket message: 500 viewers, one stalled, 10,000 points/s", "p99 100 ms", p99 < delayGoal,
		fmt.Sprintf("median %d ms, p99 %d ms, longest %d ms; %.2f core, %.0f MiB",
			percentile(all, 0.5).Milliseconds(), p99.Milliseconds(), percentile(all, 1).Milliseconds(), measured.cores, measured.mebibytes))
	return nil
}
