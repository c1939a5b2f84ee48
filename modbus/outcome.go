package modbus

import (
	"fmt"
	"time"
)

// account traces and counts what an exchange received, and learns from it whether the link echoes.
func (c *Client) account(request *call, found findings) {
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
		wasted -= len(c.sent)
		if found.reply != nil || !mirrorsItself(request) { // or else the copy may have been the reply
			c.setEcho(echoPresent)
		}
	case found.reply != nil && !resembles(before, c.sent):
		c.noteNoEcho()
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
		err = fmt.Errorf("%w within %s: only a copy of the request came, which passes for the link's echo", ErrTimeout, request.timeout)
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
	if err != nil {
		// The caller gave up, or the connection broke while the line behind the gateway lives on.
		// Either way the device still has its full time.
		from = deadline
	}
	c.guard.lineUntil = from.Add(c.guard.period)
	if found.hopeless {
		c.guard.answered(request, askedAt)
	} else {
		c.guard.unanswered(request, askedAt)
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
