// Package push keeps fragments of pages fresh in many browsers. A fragment is rendered once for
// all who watch it, and a slow viewer gets the newest state, never a backlog.
package push

import (
	"context"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/timespec"
)

// Source is a fragment as it is rendered for one language and set of rights.
type Source struct {
	// Key is the same for sources that render the same.
	Key string
	// Version changes whenever the fragment may look different. It must be cheap.
	Version func() uint64
	// Pause is the least time between two renders, on average.
	Pause  time.Duration
	Render func(context.Context) string
	// Optional marks a source without which a page still counts as live.
	Optional bool
	// Overdue is shown when a render takes longer than Patience, so that old values do not look live.
	Overdue string
}

// Hub runs one feed for each fragment that someone watches. The zero Hub is ready for use.
type Hub struct {
	mu      sync.Mutex
	feeds   map[string]*feed
	checker worker // runs while there are feeds
}

// worker is a goroutine that can be stopped and awaited.
type worker struct {
	cancel context.CancelFunc
	done   chan struct{}
}

func startWorker(work func(context.Context)) worker {
	ctx, cancel := context.WithCancel(context.Background())
	w := worker{cancel, make(chan struct{})}
	go func() {
		defer close(w.done)
		work(ctx)
	}()
	return w
}

func (w worker) stop() {
	w.cancel()
	<-w.done
}

func (h *Hub) join(viewer *Viewer, source Source) *feed {
	h.mu.Lock()
	defer h.mu.Unlock()
	if len(h.feeds) == 0 {
		h.feeds, h.checker = map[string]*feed{}, startWorker(h.check)
	}
	f := h.feeds[source.Key]
	if f == nil {
		f = startFeed(source)
		h.feeds[source.Key] = f
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	f.viewers[viewer] = struct{}{}
	return f
}

// leave stops a feed with its last viewer, and the checker with the last feed.
func (h *Hub) leave(viewer *Viewer, f *feed) {
	var idle []worker
	h.mu.Lock()
	f.mu.Lock()
	delete(f.viewers, viewer)
	if len(f.viewers) == 0 && h.feeds[f.Key] == f {
		delete(h.feeds, f.Key)
		if idle = append(idle, f.renderer); len(h.feeds) == 0 {
			idle = append(idle, h.checker)
		}
	}
	f.mu.Unlock()
	h.mu.Unlock()
	for _, w := range idle {
		w.stop()
	}
}

// check polls the versions of all feeds. One goroutine doing that costs far less than a timer for each feed.
func (h *Hub) check(ctx context.Context) {
	timespec.Repeat(ctx, CheckInterval, func() {
		h.mu.Lock()
		for _, f := range h.feeds {
			if f.Version() != f.rendered.Load() {
				signal(f.stale)
			}
		}
		h.mu.Unlock()
	})
}

// signal wakes whoever waits on a channel with room for one, without ever blocking.
func signal(channel chan<- struct{}) {
	select {
	case channel <- struct{}{}:
	default:
	}
}
