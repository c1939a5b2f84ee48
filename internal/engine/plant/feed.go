package plant

import (
	"sync"
	"sync/atomic"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/site"
)

// feed passes scans to the current plant. During a reload it holds them for the next plant.
type feed struct {
	current atomic.Pointer[Plant]

	passing sync.RWMutex // read-locked while a scan is passed on
	open    bool

	heldLock sync.Mutex
	held     []*devicedefs.Scan
}

// Current returns the plant of the files that were last applied.
func (h *Host) Current() *Plant { return h.feed.current.Load() }

func (h *Host) publish(scan *devicedefs.Scan) {
	h.History.Record(scan)
	f := &h.feed
	f.passing.RLock()
	defer f.passing.RUnlock()
	if f.open {
		f.current.Load().take(scan)
		return
	}
	f.heldLock.Lock()
	defer f.heldLock.Unlock()
	f.held = append(f.held, scan)
}

// take removes secrets from a scan's problem, which pages, alarms and messages will show, and passes the scan
// on.
func (p *Plant) take(scan *devicedefs.Scan) {
	if scan.Problem != "" {
		shown := *scan
		shown.Problem = p.Site.Conceal(scan.Device.Bus, scan.Problem)
		shown.Cause = concealedError{site: p.Site, scan: scan, text: shown.Problem}
		scan = &shown
	}
	p.observe(scan)
}

// concealedError is a scan's cause without the site's secrets. Few are ever shown, so it makes its
// message on demand.
type concealedError struct {
	site *site.Site
	scan *devicedefs.Scan
	text string
}

func (e concealedError) Error() string { return e.text }

func (e concealedError) Message() i18n.Message {
	return i18n.ProblemOf(e.scan.Problem, e.scan.Cause).Conceal(func(text string) string { return e.site.Conceal(e.scan.Device.Bus, text) })
}

func (f *feed) hold() {
	f.passing.Lock()
	defer f.passing.Unlock()
	f.open = false
}

// resume gives a new plant the scans that were held for its devices, and makes it the current one.
func (f *feed) resume(next *Plant) {
	f.passing.Lock()
	defer f.passing.Unlock()
	for _, scan := range f.held {
		if next.Live.Has(scan.Device) {
			next.take(scan)
		}
	}
	f.held, f.open = nil, true
	if previous := f.current.Swap(next); previous != nil {
		close(previous.replaced)
	}
}
