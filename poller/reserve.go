package poller

import (
	"context"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// longestReservation keeps a caller that is stuck, as on a slow disk, from stopping the polls.
const longestReservation = 500 * time.Millisecond

// Reserve keeps polls off a device's bus until release is called, or for half a second at most.
// A Read and the Write that depends on it then wait for one transaction, not for one each.
func (p *Poller) Reserve(device *devicedefs.Device) (release func()) {
	ctx, cancel := context.WithTimeout(context.Background(), longestReservation)
	if d, err := p.find(device); err == nil {
		ended := ctx.Done()
		d.bus.reservation.Store(&ended)
	}
	return cancel
}

// serveReservation waits for a write or fresh read while the bus is reserved, and reports whether it ran
// one.
func (b *bus) serveReservation() bool {
	if b.task != polling {
		return false
	}

	ended := b.reservation.Load()
	if ended == nil {
		return false
	}

	waitedFrom := time.Now()
	var work job
	as := writing
	select {
	case work = <-b.writes:
	case work = <-b.reads:
		as = reading
	case <-*ended:
		b.reservation.CompareAndSwap(ended, nil)
	}

	b.jobTime += time.Since(waitedFrom) // or the wait would count as the cost of a scan
	if work != nil {
		b.serve(work, as)
	}
	return work != nil
}
