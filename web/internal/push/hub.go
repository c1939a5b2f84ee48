// Package push keeps fragments of pages fresh in many browsers. A fragment is rendered once for
// all who watch it, and a slow viewer gets the newest state, never a backlog.
package push

import (
	"context"
	"sync"
	"time"
)

// checkInterval is how often a feed asks its source whether anything changed. Asking costs one
// atomic load, and spares every producer from knowing about viewers.
const checkInterval = 40 * time.Millisecond

// Source is a fragment as one audience sees it.
type Source struct {
	// Key is the same for sources that render the same.
	Key string
	// Version changes whenever the fragment may look different. It must be cheap.
	Version func() uint64
	// Pause is the least time between two renders.
	Pause  time.Duration
	Render func(context.Context) string
}

// Hub runs one feed for each fragment that someone watches. The zero Hub is ready for use.
type Hub struct {
	mu    sync.Mutex
	feeds map[string]*feed
}

type feed struct {
	key  string
	stop context.CancelFunc
	done chan struct{}

	mu       sync.Mutex
	html     string
	revision uint64 // 0 until the first render
	viewers  map[*Viewer]struct{}
}

func (h *Hub) join(viewer *Viewer, source Source) *feed {
	h.mu.Lock()
	defer h.mu.Unlock()
	f := h.feeds[source.Key]
	if f == nil {
		// The feed belongs to all its viewers: the last one to leave stops it.
		ctx, stop := context.WithCancel(context.Background())
		f = &feed{key: source.Key, stop: stop, done: make(chan struct{}), viewers: map[*Viewer]struct{}{}}
		if h.feeds == nil {
			h.feeds = map[string]*feed{}
		}
		h.feeds[source.Key] = f
		go f.run(ctx, source)
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	f.viewers[viewer] = struct{}{}
	return f
}

func (h *Hub) leave(viewer *Viewer, f *feed) {
	h.mu.Lock()
	f.mu.Lock()
	delete(f.viewers, viewer)
	last := len(f.viewers) == 0 && h.feeds[f.key] == f
	f.mu.Unlock()
	if last {
		delete(h.feeds, f.key)
	}
	h.mu.Unlock()
	if last {
		f.stop()
		<-f.done
	}
}

func (f *feed) run(ctx context.Context, source Source) {
	defer close(f.done)
	timer := time.NewTimer(0)
	defer timer.Stop()
	var rendered uint64
	for first := true; ; first = false {
		select {
		case <-ctx.Done():
			return
		case <-timer.C:
		}
		pause := checkInterval
		if version := source.Version(); first || version != rendered {
			began := time.Now()
			f.publish(source.Render(ctx))
			// However large a fragment grows, it takes no more than a tenth of a core.
			rendered, pause = version, max(pause, source.Pause, 9*time.Since(began))
		}
		timer.Reset(pause)
	}
}

func (f *feed) publish(html string) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.revision > 0 && html == f.html {
		return
	}
	f.html = html
	f.revision++
	for viewer := range f.viewers {
		select {
		case viewer.changed <- struct{}{}:
		default:
		}
	}
}

func (f *feed) latest() (html string, revision uint64) {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.html, f.revision
}
