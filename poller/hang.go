package poller

import (
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/modbus"
)

// A bus counts as hung when it has finished no request for minHangTime plus the time that hangRequests
// requests can take. A call into a serial driver can block for ever, and without this check the last
// values would go on being shown as current.
const (
	checkInterval = 5 * time.Second
	minHangTime   = 30 * time.Second
	hangRequests  = 10
)

const resting = -1

const longestPDU = 253

var errHung = fmt.Errorf("%w: %w", modbus.ErrLinkDown, i18n.NewCause("cause.bus_has_hung"))

// watchdog is the state that a bus shares with watchBuses.
type watchdog struct {
	// checks counts the watchdog's checks since the bus last made progress, or holds the constant resting
	// while the bus is idle. Counting checks instead of time keeps a suspended process from finding every bus
	// hung when it resumes.
	checks atomic.Int64
	// hung holds a token once the bus has been declared hung. A bus that recovers takes the token and
	// publishes scans again, unless stopBuses has taken it first.
	hung chan struct{}

	publishing sync.Mutex
	muted      bool
}

func (p *watchdog) beat() { p.checks.Store(0) }
func (p *watchdog) rest() { p.checks.Store(resting) }

func (p *watchdog) mute(muted bool) {
	p.publishing.Lock()
	defer p.publishing.Unlock()
	p.muted = muted
}

// watchBuses checks for hung buses until done is closed.
func (p *Poller) watchBuses(done <-chan struct{}) {
	ticker := time.NewTicker(checkInterval)
	defer ticker.Stop()
	for {
		select {
		case <-done:
			return
		case <-ticker.C:
		}
		for _, b := range p.layout.Load().buses {
			checks := b.watchdog.checks.Load()
			if checks != resting && b.watchdog.checks.CompareAndSwap(checks, checks+1) && time.Duration(checks)*checkInterval > b.hangTime() {
				b.declareHung()
			}
		}
	}
}

func (b *bus) hangTime() time.Duration {
	gap := b.Link.Gap
	for _, d := range b.devices {
		gap = max(gap, d.Protocol.Gap)
	}
	return minHangTime + hangRequests*(gap+b.Link.ConnectPause+b.Link.Timeout+b.Link.Guard+b.Link.WireTime(longestPDU))
}

// declareHung publishes the devices of a hung bus as offline, since the bus cannot do so itself.
func (b *bus) declareHung() {
	if !b.watchdog.publishing.TryLock() {
		return // the consumer of scans is what hangs, and calling it would block this goroutine too
	}
	defer b.watchdog.publishing.Unlock()
	if b.watchdog.muted {
		return
	}

	b.watchdog.muted = true
	b.recordLink(Offline, errHung)
	for _, d := range b.devices {
		if len(d.rounds) > 0 {
			d.reportOffline(time.Now(), errHung, b.consumer)
		}
	}
	b.watchdog.hung <- struct{}{}
}

// recoverFromHang unmutes a bus that was declared hung. It treats the link as lost, so that each device is
// probed and then read in full.
func (b *bus) recoverFromHang() {
	select {
	case <-b.watchdog.hung:
		b.watchdog.mute(false)
		b.linkLost(errHung)
	default:
	}
}
