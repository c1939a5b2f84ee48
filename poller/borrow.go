package poller

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/modbus"
)

// loanShare is the largest share of a bus's time that calls of Borrow may take from its polls.
const loanShare = 1.0 / 3

// ErrNoBus says that the poller has no bus of the given id.
var ErrNoBus = i18n.NewCause("cause.there_no_such_bus")

// lending queues the calls of Borrow, and limits how much they may delay the polls.
type lending struct {
	queue  chan func() error // unbuffered, like the queues of jobs
	cost   time.Duration     // the bus time of the last loan
	nextAt time.Time         // before this, a loan runs only if it delays no poll
}

// Borrow lends the client of a bus to use, on the bus's goroutine, and returns the error of use.
// Nothing else is sent meanwhile, so use should make one request or a few, and not keep the client.
//
// Calls run in the bus's idle time, and may take up to a third of the time that polls need. Their failures
// do not affect any device's status.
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

// lendIfAsked runs a waiting call of Borrow, and reports whether there was one.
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
	b.watchdog.beat()
	b.runUrgentJobs()
	start := time.Now()
	err := loan()
	b.statsLock.Lock()
	b.expectLateReply(err)
	b.statsLock.Unlock()
	if unanswered(err) && !linkFailed(err) {
		b.pingAfterSilence(ctx)
	}

	l := &b.lending
	l.cost = time.Since(start)
	if idleUntil.Before(start.Add(l.cost)) {
		l.nextAt = start.Add(time.Duration(float64(l.cost) / loanShare))
	}
}

// pingAfterSilence pings an online device after a call of Borrow got no answer. Otherwise a scan of unused
// unit ids would look like a dead link to the client, which would reopen it, and a gateway may refuse that
// for a while. The ping also absorbs the guard period, which would inflate the measured cost of the next
// poll.
func (b *bus) pingAfterSilence(ctx context.Context) {
	for _, d := range b.devices {
		if d.health.status == Online {
			_ = d.ping(ctx) // only a poll changes the device's status
			return
		}
	}
}
