package modbus

import (
	"bytes"
	"context"
	"errors"
	"fmt"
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
	askedAt := time.Now()
	m, err := c.send(request)
	if err != nil {
		return nil, err
	}
	sentAt := askedAt.Add(c.config.WireTime(len(request.pdu)))
	if request.unanswered {
		c.busyUntil = sentAt
		return nil, c.awaitTurnaround(ctx, sentAt.Add(c.config.Turnaround))
	}
	longestReply := expectedLength(request.pdu)
	if longestReply == lengthUnknown || longestReply > maxPDU {
		longestReply = maxPDU
	}
	deadline := sentAt.Add(request.timeout + c.config.WireTime(longestReply))
	found, err := c.awaitReply(ctx, &m, deadline)
	if found.reply == nil && err == nil && found.echoed && c.echo == echoUnknown && !request.probe {
		if reply, ambiguous := c.resolveLoneCopy(ctx, request, m); ambiguous {
			return c.concludeLoneCopy(request, reply, askedAt)
		}
	}
	c.account(request, &m, found)
	if found.reply != nil {
		c.guard.answered(request, askedAt, c.config.Guard)
		c.count(func(s *Stats) { s.Replies++; s.ResponseTime = c.busyUntil.Sub(askedAt) })
		return found.reply, nil
	}
	return nil, c.fail(request, found, err, askedAt, deadline)
}

// awaitSilence waits out the gap, the guard and the pause after connecting, and discards what came
// meanwhile. Bytes that keep coming delay the request by one timeout at most.
func (c *Client) awaitSilence(ctx context.Context, request *call) error {
	c.received = c.received[:0]
	defer c.discard()
	started := time.Now()
	for {
		if err := c.collect(); err != nil {
			return err
		}
		c.lateFrames(c.guard.paid)
		clearAt := latest(c.readyAt, c.guard.clearAt(request))
		giveUpAt := latest(started, clearAt).Add(request.gap + request.timeout)
		sendAt := latest(clearAt, earliest(c.busyUntil.Add(request.gap), giveUpAt))
		if !time.Now().Before(sendAt) {
			return c.interruption(ctx)
		}
		if err := c.pause(ctx, sendAt); err != nil {
			return err
		}
	}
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
	c.sent = appendFrame(c.sent[:0], c.config.Mode, f, delimiter)
	c.trace(Sent, c.sent, request.secret)
	c.count(func(s *Stats) { s.Requests++ })
	request.sent = true
	c.busyUntil = time.Now()
	if err := c.stream.write(c.sent, request.timeout+c.config.WireTime(len(request.pdu))); err != nil {
		return matcher{}, linkDown(err)
	}
	return matcher{mode: c.config.Mode, request: f, sent: c.sent, echo: c.echo, anyTransaction: c.config.IgnoreTransactionID}, nil
}

// awaitTurnaround gives devices the time to act on a request that they do not answer.
func (c *Client) awaitTurnaround(ctx context.Context, until time.Time) error {
	c.guard.lineUntil = until
	for time.Now().Before(until) {
		if err := c.pause(ctx, until); err != nil {
			return err
		}
	}
	err := c.collect()
	c.received = bytes.TrimPrefix(c.received, c.sent) // an echo is no late frame
	c.discard()
	return err
}

// awaitReply reads until the reply has come or cannot come. Nothing moves the deadline.
func (c *Client) awaitReply(ctx context.Context, m *matcher, deadline time.Time) (findings, error) {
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
		if wait == expired || found.hopeless && (wait == quiet || m.mode == TCP) {
			return found, linkErr
		}
		if err := c.pause(ctx, wakeAt); err != nil {
			return found, err
		}
	}
}

// account traces and counts what an exchange received, and learns from it whether the link echoes.
func (c *Client) account(request *call, m *matcher, found findings) {
	before, reply, after := c.received, []byte(nil), []byte(nil)
	if found.reply != nil {
		before, reply, after = c.received[:found.start], c.received[found.start:found.end], c.received[found.end:]
	}
	c.trace(Discarded, before, c.carriedSecret)
	c.trace(Received, reply, request.secret)
	c.trace(Discarded, after, c.carriedSecret)

	wasted := len(before) + len(after)
	switch {
	case found.echoed:
		wasted -= len(m.sent)
		c.setEcho(echoPresent)
	case found.reply != nil && len(before) < len(m.sent)/2: // more could be a damaged echo
		c.setEcho(echoAbsent)
	}
	late := found.strays + c.eachFrame(after, func(frame) {})
	if wasted > 0 {
		c.count(func(s *Stats) { s.DiscardedBytes += uint64(wasted); s.LateFrames += uint64(late) })
	}
}

// fail names why there is no reply, and prepares for one that comes after all.
func (c *Client) fail(request *call, found findings, err error, askedAt, deadline time.Time) error {
	if c.config.Mode != TCP || c.config.IgnoreTransactionID {
		c.guardAgainstLateReply(request, found, err, askedAt, deadline)
	}
	switch {
	case err != nil:
		return err
	case found.fault != nil:
		err = found.fault
	case len(c.received) == 0:
		err = fmt.Errorf("%w within %s", ErrTimeout, request.timeout)
		c.noteSilence()
	case found.echoed && len(c.received) == len(c.sent):
		err = fmt.Errorf("%w within %s: only the link's echo came", ErrTimeout, request.timeout)
	default:
		err = fmt.Errorf("%w within %s: %d bytes came, but no whole frame (check the mode, baud rate and format)",
			ErrTimeout, request.timeout, len(c.received))
	}
	if found.outOfStep {
		c.disconnect()
	}
	c.count(func(s *Stats) { s.addFailure(err) })
	return err
}

func (c *Client) guardAgainstLateReply(request *call, found findings, err error, askedAt, deadline time.Time) {
	from := time.Now()
	switch {
	case errors.Is(err, ErrLinkDown):
		// The line behind a gateway outlives the connection, so the debt stands. But most such
		// connections were closed for being idle, and no reply is on its way.
		c.guard.unanswered(request, askedAt, c.config.Guard)
		return
	case err != nil:
		from = deadline // the caller gave up, and the device still has its full time
	}
	c.guard.lineUntil = from.Add(c.config.Guard)
	if !found.hopeless {
		c.guard.unanswered(request, askedAt, time.Until(c.guard.lineUntil))
	}
}

// discard drops what came between exchanges.
func (c *Client) discard() {
	if len(c.received) == 0 {
		return
	}
	c.trace(Discarded, c.received, c.carriedSecret)
	late := c.lateFrames(func(frame) {})
	c.count(func(s *Stats) { s.DiscardedBytes += uint64(len(c.received)); s.LateFrames += uint64(late) })
	c.received = c.received[:0]
}

func (c *Client) lateFrames(visit func(frame)) int { return c.eachFrame(c.received, visit) }

// eachFrame visits the sound replies in data and returns their number.
func (c *Client) eachFrame(data []byte, visit func(frame)) (count int) {
	for len(data) > 0 {
		var f frame
		var state verdict
		switch c.config.Mode {
		case RTU:
			f, state = cutRTU(data, replyLength(data[1:], nil), false)
		case ASCII:
			f, state = cutASCII(data, true)
		default:
			f, state = cutTCP(data)
		}
		if state != whole {
			data = data[1:]
			continue
		}
		visit(f)
		count++
		data = data[f.size:]
	}
	return count
}
