package plant

import (
	"sync"
	"sync/atomic"

	"github.com/coilwatch/coilwatch/devicedefs"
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
		scan = &shown
	}
	p.observe(scan)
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
