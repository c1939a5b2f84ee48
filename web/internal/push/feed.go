package push

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/timespec"
)

// Patience is how long a render may take before a notice replaces it, as when the disk hangs. A page that
// hears nothing for this long also reports a lost connection.
const Patience = 7 * time.Second

// feed renders one source for all its viewers.
type feed struct {
	Source
	renderer worker
	rendered atomic.Uint64 // the version at the start of the last render
	stale    chan struct{}

	mu       sync.Mutex
	content  string
	revision uint64 // 0 until the first render
	viewers  map[*Viewer]struct{}
}

func startFeed(source Source) *feed {
	f := &feed{Source: source, stale: make(chan struct{}, 1), viewers: map[*Viewer]struct{}{}}
	f.renderer = startWorker(f.run)
	return f
}

func (f *feed) run(ctx context.Context) {
	var pace Pace
	for first := true; ; first = false {
		if version := f.Version(); f.rendered.Swap(version) != version || first {
			began := time.Now()
			f.publish(f.render(ctx))
			timespec.Sleep(ctx, pace.Rest(began, max(f.Pause, 2*CheckInterval)))
		}
		select {
		case <-ctx.Done():
			return
		case <-f.stale:
		}
	}
}

func (f *feed) render(ctx context.Context) string {
	announced := make(chan struct{})
	overdue := time.AfterFunc(Patience, func() {
		f.publish(f.Overdue)
		close(announced)
	})
	content := f.Render(ctx)
	if !overdue.Stop() {
		<-announced
	}
	return content
}

func (f *feed) publish(content string) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.revision > 0 && content == f.content {
		return
	}
	f.content = content
	f.revision++
	for viewer := range f.viewers {
		signal(viewer.changed)
	}
}

func (f *feed) latest() (content string, revision uint64) {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.content, f.revision
}
