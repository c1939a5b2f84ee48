package modbus

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"time"
)

// The reply to functions 05 and 06, among others, is a copy of the request. So is the echo of a
// two-wire adapter. Any read shows which kind of link this is; this file is for the request that
// comes before the first read and gets one copy back.

// resembles reports whether data could be a damaged copy of what was sent: somewhere, half of the
// bytes line up.
func resembles(data, sent []byte) bool {
	for shift := -len(sent) / 2; shift < len(data); shift++ {
		same := 0
		for i := max(0, -shift); i < min(len(sent), len(data)-shift); i++ {
			if data[i+shift] == sent[i] {
				same++
			}
		}
		if 2*same >= len(sent) {
			return true
		}
	}
	return false
}

// noteNoEcho takes two replies to unlearn an echo, since noise can swallow one.
func (c *Client) noteNoEcho() {
	if c.echo == echoPresent {
		c.setEcho(echoUnknown)
	} else {
		c.setEcho(echoAbsent)
	}
}

// loneReply is a copy of the request that turned out to be the device's reply, or did not.
type loneReply struct {
	pdu     []byte // nil unless the link is now known not to echo
	heardAt time.Time
}

// resolveLoneCopy reports whether what came would be the reply on a link without echo. If so, it
// sends a read to find out whether this is such a link.
func (c *Client) resolveLoneCopy(ctx context.Context, request *call, m matcher) (lone loneReply, ambiguous bool) {
	m.echo = echoAbsent
	found := m.find(c.received, expired)
	if found.reply == nil {
		return loneReply{}, false
	}
	c.trace(Received, c.received, c.carriedSecret)
	lone = loneReply{pdu: bytes.Clone(found.reply), heardAt: c.busyUntil}

	probe := call{Option: request.Option, unit: request.unit, pdu: echoProbe(request.pdu), probe: true}
	if _, err := c.exchange(ctx, &probe); errors.Is(err, ErrTimeout) && len(c.received) == 0 {
		c.setEcho(echoAbsent) // an echo would have come even though the device ignores the read
	}
	if c.echo != echoAbsent {
		lone.pdu = nil
	}
	return lone, true
}

// echoProbe returns a read of the one address that the request is about, or of holding register 0.
func echoProbe(request []byte) []byte {
	if table := Function(request[0]).table(); table != 0 && len(request) >= 3 {
		return newPDU(table.ReadFunction(), word(request, 1), 1)
	}
	return newPDU(FuncReadHoldingRegisters, 0, 1)
}

func (c *Client) concludeLoneCopy(request *call, lone loneReply, askedAt time.Time) ([]byte, error) {
	if lone.pdu == nil {
		c.guard.lineUntil = latest(c.guard.lineUntil, time.Now().Add(c.config.Guard))
		c.count(func(s *Stats) { s.Timeouts++ })
		return nil, fmt.Errorf("%w within %s: one copy of the request came back, which may be the link's echo", ErrTimeout, request.timeout)
	}
	c.count(func(s *Stats) { s.Replies++; s.ResponseTime = lone.heardAt.Sub(askedAt) })
	return lone.pdu, nil
}
