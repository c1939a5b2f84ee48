package modbus

import (
	"context"
	"errors"
)

// The reply to functions 05 and 06, among others, is a copy of the request. So is the echo of a two-wire
// adapter. Only a read shows whether a link echoes. Until that is known, the first copy is assumed to be
// the echo, and only a second one confirms a write.

// mirrorsItself reports whether an echo of the request would look like a valid reply to it.
func mirrorsItself(request *call) bool { return checkReply(request.pdu, request.pdu) == nil }

// learnEcho sends a read before a request whose reply looks like an echo, if it is not yet known whether
// the link echoes.
func (c *Client) learnEcho(ctx context.Context, request *call) error {
	if c.echo != echoUnknown || c.config.Mode == TCP || request.unanswered || !mirrorsItself(request) {
		return nil
	}
	probe := call{Option: request.Option, unit: request.unit, pdu: echoProbe(request.pdu)}
	probe.wide = false
	if _, err := c.exchange(ctx, &probe); errors.Is(err, ErrLinkDown) {
		return err
	}
	if _, err := c.connect(ctx); err != nil { // a silent link may have been closed just now
		return err
	}
	return c.interruption(ctx)
}

// echoProbe returns a read of the one address that the request is about, or of holding register 0.
func echoProbe(request []byte) []byte {
	if table := Function(request[0]).table(); table != 0 && len(request) >= 3 {
		return newPDU(table.ReadFunction(), word(request, 1), 1)
	}
	return newPDU(FuncReadHoldingRegisters, 0, 1)
}

// resembles reports whether data could hold a damaged echo: at some alignment, at least half of the bytes
// that were sent match.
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

// noteNoEcho records a reply that came without an echo. A link that did echo needs two such replies to
// count as free of echo, because noise can destroy one.
func (c *Client) noteNoEcho() {
	if c.echo == echoPresent {
		c.setEcho(echoUnknown)
	} else {
		c.setEcho(echoAbsent)
	}
}
