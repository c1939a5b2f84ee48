package poller

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/modbus"
)

// loanShare is the most of a bus's time that goes to loans which delay its polls.
const loanShare = 1.0 / 3

// ErrNoBus says that the poller has no bus of the given id.
var ErrNoBus = errors.New("there is no such bus")

// lending is when a bus may next be borrowed.
type lending struct {
	queue  chan func() error // unbuffered, like the queues of jobs
	cost   time.Duration     // the bus time of the last loan
	nextAt time.Time         // of a loan that would delay a poll
}

// Borrow lends the client of a bus to use, on the bus's goroutine, and returns the error of use.
// Nothing else is sent meanwhile, so use should make one request or a few, and not keep the client.
//
// Loans take the time that polls leave, and up to a third of the rest. What happens in one changes
// no device's health.
func (p *Poller) Borrow(ctx context.Context, busID string, use func(*modbus.Client) error) error {
	result := make(chan error, 1)
	var stopped *bus
	for {
		p.changing.Lock() // waits for the successor of a bus that is being replaced
		b := p.layout.Load().bus(busID)
		p.changing.Unlock()
		switch b {
		case nil:
			return fmt.Errorf("%w: %q", ErrNoBus, busID)
		case stopped:
			return ErrStopped
		}
		loan := func() error {
			err := use(b.client)
			result <- err
			return err
		}
		select {
		case b.lending.queue <- loan:
			return <-result
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-b.stopped:
			stopped = b
		}
	}
}

func (l *layout) bus(id string) *bus {
	if i := slices.IndexFunc(l.buses, func(b *bus) bool { return b.ID == id }); i >= 0 {
		return l.buses[i]
	}
	return nil
}

// lendIfAsked reports whether a loan was waiting and has been made.
func (b *bus) lendIfAsked(ctx context.Context, idleUntil time.Time) bool {
	select {
	case loan := <-b.lending.queue:
		b.lend(ctx, loan, idleUntil)
		return true
	default:
		return false
	}
}

func (b *bus) lend(ctx context.Context, loan func() error, idleUntil time.Time) {
	b.pulse.beat()
	b.giveWay()
	start := time.Now()
	err := loan()
	b.statsLock.Lock()
	b.expectLateReply(err)
	b.statsLock.Unlock()
	if unanswered(err) && !linkFailed(err) {
		b.reassure(ctx)
	}
	l := &b.lending
	l.cost = time.Since(start)
	if idleUntil.Before(start.Add(l.cost)) {
		l.nextAt = start.Add(time.Duration(float64(l.cost) / loanShare))
	}
}

// reassure has a live device answer after a loan that got no answer. The client takes a run of
// silences for a dead link and reopens it, which a gateway may not allow at once. This also keeps
// the wait for a late reply out of the measured cost of the next poll.
func (b *bus) reassure(ctx context.Context) {
	for _, d := range b.devices {
		if d.health.status == Online {
			_ = d.ping(ctx) // its next poll judges it
			return
		}
	}
}
