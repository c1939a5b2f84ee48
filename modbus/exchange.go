package modbus

import (
	"context"
	"time"
)

// longestPause is longer than any pause inside a frame: USB adapters deliver pieces up to 50 ms apart.
const longestPause = 80 * time.Millisecond

// exchange sends a request on the open link and returns the reply's PDU, which is valid until the
// next exchange.
func (c *Client) exchange(ctx context.Context, request *call) ([]byte, error) {
	if err := c.awaitSilence(ctx, request); err != nil {
		return nil, err
	}
	if err := c.renewSocket(ctx); err != nil {
		return nil, err
	}

	askedAt := time.Now()
	m, err := c.send(request)
	if err != nil {
		return nil, err
	}
	sentAt := askedAt.Add(c.config.WireTime(len(request.pdu)))
	if request.unanswered {
		c.busyUntil = sentAt
		return c.awaitTurnaround(ctx, request, &m, sentAt.Add(c.config.Turnaround))
	}
	longestReply := expectedLength(request.pdu)
	if longestReply == lengthUnknown || longestReply > maxPDU {
		longestReply = maxPDU
	}
	deadline := sentAt.Add(request.timeout + c.config.WireTime(longestReply))
	found, err := c.awaitReply(ctx, &m, deadline)
	found = c.account(request, found)

	switch {
	case found.ambiguous:
		c.guard.answered(request, askedAt)
		c.count(func(s *Stats) { s.Mismatches++ })
		return nil, errAmbiguousReply
	case found.reply != nil:
		c.guard.answered(request, askedAt)
		c.count(func(s *Stats) {
			s.Replies++
			s.ResponseTime = c.busyUntil.Sub(askedAt)
			c.warmUp.noteReply(request.unit, askedAt, s)
		})
		return found.reply, nil
	default:
		return nil, c.fail(request, found, err, askedAt, deadline)
	}
}

// awaitSilence waits until the request may be sent, and discards what comes meanwhile.
func (c *Client) awaitSilence(ctx context.Context, request *call) error {
	c.received = c.received[:0]
	defer c.discard()

	started := time.Now()
	for {
		// Empty the buffer on each pass, so that the code that tracks other masters sees every byte exactly
		// once.
		earlier := c.received
		c.received = earlier[len(earlier):]
		err := c.collect()
		c.overhear(c.received)
		c.received = appendBounded(earlier, c.received)
		if err != nil {
			return err
		}
		c.eachTCPFrame(c.received, c.guard.lateReplyCame)

		sendAt := c.sendTime(request, started)
		if !time.Now().Before(sendAt) {
			return c.interruption(ctx)
		}
		if err := c.pause(ctx, sendAt); err != nil {
			return err
		}
	}
}

// sendTime returns when a request that has waited since started may be sent, unless more is heard.
// The pauses after connecting and the guard always run to their end. The waits for a quiet line and
// for another master's replies are limited, because noise or polls may never stop.
func (c *Client) sendTime(request *call, started time.Time) time.Time {
	clearAt := latest(latest(c.readyAt, c.listenUntil), c.guard.clearAt(request))
	clearAt = latest(clearAt, c.repeats.until)
	from := latest(started, clearAt)

	othersAt := c.others.clearAt(request)
	if !othersAt.IsZero() {
		clearAt = latest(clearAt, earliest(othersAt, from.Add(2*c.config.ReplyWindow())))
	}

	quietAt := latest(c.busyUntil.Add(request.gap), c.others.yieldUntil)
	patience := request.gap + request.timeout
	if c.others.heard > 0 {
		patience += 2 * c.config.ReplyWindow() // so that the gap is kept after the wait above
	}
	return latest(clearAt, earliest(quietAt, from.Add(patience)))
}

func (c *Client) send(request *call) (matcher, error) {
	if c.transaction++; c.transaction == 0 {
		c.transaction++ // 0 is what devices that do not copy the id answer with
	}

	delimiter, changed := c.delimiters[request.unit]
	if !changed {
		delimiter = c.config.ASCIIDelimiter
	}

	f := frame{transaction: c.transaction, unit: request.unit, pdu: request.pdu}
	c.sent = appendFrame(c.sent[:0], c.config.Mode, frame{transaction: f.transaction, unit: f.unit, pdu: request.onWire()}, delimiter)
	c.trace(Sent, c.sent, request.secret)
	c.count(func(s *Stats) { s.Requests++ })
	request.sent = true
	c.busyUntil = time.Now()
	if err := c.stream.write(c.sent, request.timeout+c.config.WireTime(len(request.pdu))); err != nil {
		return matcher{}, linkDown(err)
	}

	return matcher{
		mode: c.config.Mode, request: f, sent: c.sent, echo: c.echo,
		anyTransaction: c.config.IgnoreTransactionID, lookalikes: c.others.lookalikes,
	}, nil
}

// awaitTurnaround gives devices the time to act on a request that they do not answer. It returns
// the exception with which one may refuse it all the same.
func (c *Client) awaitTurnaround(ctx context.Context, request *call, m *matcher, until time.Time) ([]byte, error) {
	c.guard.lineUntil = until
	for time.Now().Before(until) {
		if err := c.pause(ctx, until); err != nil {
			return nil, err
		}
	}

	err := c.collect()
	m.echo = echoPresent // no copy of this request can be a reply
	found := m.find(c.received, expired)
	if found.reply != nil && found.reply[0]&exceptionFlag == 0 {
		found.reply = nil
	}

	found.echoed = found.echoed && c.echo == echoPresent // some devices answer a broadcast
	if c.account(request, found).ambiguous {
		return nil, err
	}
	return found.reply, err
}

// awaitReply reads until the reply has come or cannot come. Noise never extends the deadline.
func (c *Client) awaitReply(ctx context.Context, m *matcher, deadline time.Time) (matchResult, error) {
	settle := longestPause + c.config.Format.Duration(4, c.config.Baud)
	for {
		linkErr := c.collect()
		now, quietAt := time.Now(), c.busyUntil.Add(settle)
		wait, wakeAt := flowing, earliest(quietAt, deadline)
		switch {
		case linkErr != nil || !now.Before(deadline):
			wait = expired
		case len(c.received) == 0 || !now.Before(quietAt):
			wait, wakeAt = quiet, deadline
		}
		found := m.find(c.received, wait)
		if found.reply != nil {
			return found, nil
		}
		if wait == expired || found.final && (wait == quiet || m.mode == TCP) {
			return found, linkErr
		}
		if err := c.pause(ctx, wakeAt); err != nil {
			return found, err
		}
	}
}
