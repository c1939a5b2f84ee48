package push

// Viewer is one page's subscription to its fragments. One goroutine uses it.
type Viewer struct {
	hub     *Hub
	changed chan struct{}
	watches map[string]*watch // by topic
}

type watch struct {
	feed  *feed
	taken uint64
}

// Watch starts watching the given sources, each under the page's own name for it.
// The caller must Close the viewer.
func (h *Hub) Watch(sources map[string]Source) *Viewer {
	viewer := &Viewer{hub: h, changed: make(chan struct{}, 1), watches: make(map[string]*watch, len(sources))}
	for topic, source := range sources {
		viewer.watches[topic] = &watch{feed: h.join(viewer, source)}
	}
	return viewer
}

// Changed returns a channel that is signalled when Take may have something new.
func (v *Viewer) Changed() <-chan struct{} { return v.changed }

// Take returns the newest content of each fragment that changed since the last call, and whether
// every fragment that is not optional has now been given at least once.
func (v *Viewer) Take() (fragments map[string]string, complete bool) {
	fragments, complete = map[string]string{}, true
	for topic, watch := range v.watches {
		content, revision := watch.feed.latest()
		if revision != watch.taken {
			fragments[topic], watch.taken = content, revision
		}
		complete = complete && (revision > 0 || watch.feed.Optional)
	}
	return fragments, complete
}

// Close ends the watch, and the feeds that nobody else watches.
func (v *Viewer) Close() {
	for _, watch := range v.watches {
		v.hub.leave(v, watch.feed)
	}
}
