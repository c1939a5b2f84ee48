package poller

import (
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/coilwatch/coilwatch/modbus"
)

// A bus has hung when it has finished nothing for leastPatience plus the time of patientRequests.
// No timeout ends a call into a port's driver, and the last values would pass for present ones.
const (
	lookInterval    = 5 * time.Second
	leastPatience   = 30 * time.Second
	patientRequests = 10
)

const resting = -1

const longestPDU = 253

var errHung = fmt.Errorf("%w: the bus has hung (plug its adapter in again, or restart the server)", modbus.ErrLinkDown)

// pulse is what a bus shares with the overseer.
type pulse struct {
	// looks is how many have passed since a sign of life, or resting. Counting them, not time, keeps
	// a process that was suspended from taking every bus for hung.
	looks atomic.Int64
	// hung holds a token once the overseer has spoken for the bus. If halt takes it, the bus stays muted.
	hung chan struct{}

	publishing sync.Mutex
	muted      bool
}

func (p *pulse) beat() { p.looks.Store(0) }
func (p *pulse) rest() { p.looks.Store(resting) }

func (p *pulse) mute(muted bool) {
	p.publishing.Lock()
	defer p.publishing.Unlock()
	p.muted = muted
}

// oversee looks for buses that have hung, until done is closed.
func (p *Poller) oversee(done <-chan struct{}) {
	ticker := time.NewTicker(lookInterval)
	defer ticker.Stop()
	for {
		select {
		case <-done:
			return
		case <-ticker.C:
		}
		for _, b := range p.layout.Load().buses {
			looks := b.pulse.looks.Load()
			if looks != resting && b.pulse.looks.CompareAndSwap(looks, looks+1) && time.Duration(looks)*lookInterval > b.patience() {
				b.declareHung()
			}
		}
	}
}

func (b *bus) patience() time.Duration {
	gap := b.Link.Gap
	for _, d := range b.devices {
		gap = max(gap, d.Protocol.Gap)
	}
	return leastPatience + patientRequests*(gap+b.Link.ConnectPause+b.Link.Timeout+b.Link.Guard+b.Link.WireTime(longestPDU))
}

// declareHung says, in the place of the bus, that its devices are offline.
func (b *bus) declareHung() {
	if !b.pulse.publishing.TryLock() {
		return // it is the consumer that hangs, and it would hold the overseer too
	}
	defer b.pulse.publishing.Unlock()
	if b.pulse.muted {
		return
	}
	b.pulse.muted = true
	b.recordLink(Offline, errHung.Error())
	for _, d := range b.devices {
		if len(d.rounds) > 0 {
			d.reportOffline(time.Now(), errHung, b.consumer)
		}
	}
	b.pulse.hung <- struct{}{}
}

// wake has a bus that was declared hung find its devices anew, so that every round is read at once.
func (b *bus) wake() {
	select {
	case <-b.pulse.hung:
		b.pulse.mute(false)
		b.linkLost(errHung)
	default:
	}
}
