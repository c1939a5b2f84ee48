package poller

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/coilwatch/coilwatch/modbus"
)

// A client guards against late replies only to its own requests. A line outlives a bus, though, so
// the bus that takes it over must let the replies to its predecessor's requests pass.

// expectLateReply notes a request that has ended with err. The caller holds statsLock.
func (b *bus) expectLateReply(err error) {
	failure, ok := errors.AsType[*modbus.Error](err)
	if !ok || !failure.Sent {
		return
	}
	if guard := guardAfter(b.Link, err); guard > 0 {
		// A retry goes after one guard, and its reply is expected for a timeout and two more.
		timeout := cmp.Or(b.Link.Timeout, modbus.DefaultTimeout)
		b.lateUntil = later(b.lateUntil, time.Now().Add(timeout+b.Link.WireTime(longestPDU)+3*guard))
	}
}

// takeOver is for a bus that has not started, and one that has been halted.
func (b *bus) takeOver(old *bus) {
	if b.ID == old.ID || b.Link.Serial == old.Link.Serial && b.Link.Address == old.Link.Address {
		old.statsLock.Lock()
		defer old.statsLock.Unlock()
		b.lateUntil = later(b.lateUntil, old.lateUntil)
	}
}

// awaitLateReplies listens meanwhile, or a gateway might keep a reply for the first request.
func (b *bus) awaitLateReplies(ctx context.Context) {
	if !time.Now().Before(b.lateUntil) {
		return
	}
	_ = b.client.Connect(ctx) // the first poll reports a link that is down
	b.pulse.rest()
	select {
	case <-time.After(time.Until(b.lateUntil)):
	case <-ctx.Done():
	}
}
