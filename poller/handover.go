package poller

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/coilwatch/coilwatch/modbus"
)

// A reply can arrive after the process or bus that asked for it has stopped. So a new bus listens and discards
// before its first request: for its own reply window, or longer if the bus that it replaces had a longer
// timeout and still expects a reply.

// listenTime returns how long a link is listened to after it has been opened.
func listenTime(link modbus.Config) time.Duration {
	return cmp.Or(link.ListenFirst, link.ReplyWindow())
}

// expectLateReply records how long a reply may still come to a request that failed with err. The caller
// holds statsLock.
func (b *bus) expectLateReply(err error) {
	failure, ok := errors.AsType[*modbus.Error](err)
	if !ok || !failure.Sent {
		return
	}
	if guard := guardAfter(b.Link, err); guard > 0 {
		// Allow for a retry too: it is sent after one guard period, and its reply may come for a timeout and
		// two more guard periods.
		timeout := cmp.Or(b.Link.Timeout, modbus.DefaultTimeout)
		b.lateUntil = later(b.lateUntil, time.Now().Add(timeout+b.Link.WireTime(longestPDU)+3*guard))
	}
}

// takeOver makes a new bus wait for the replies that a stopped bus on the same link was still expecting.
func (b *bus) takeOver(old *bus) {
	if b.ID == old.ID || b.Link.Serial == old.Link.Serial && b.Link.Address == old.Link.Address {
		old.statsLock.Lock()
		defer old.statsLock.Unlock()
		b.lateUntil = later(b.lateUntil, old.lateUntil)
	}
}

// awaitLateReplies lets old replies pass before the schedule starts, so that the wait does not count
// as a slow scan. It connects first, or a gateway might keep a reply for the next connection.
func (b *bus) awaitLateReplies(ctx context.Context) {
	listen := listenTime(b.Link)
	if listen == 0 && !time.Now().Before(b.lateUntil) {
		return
	}

	until := b.lateUntil
	if err := b.client.Connect(ctx); err == nil { // the first poll reports a link that is down
		until = later(until, time.Now().Add(listen))
	}

	b.watchdog.rest()
	select {
	case <-time.After(time.Until(until)):
	case <-ctx.Done():
	}
}
