package modbus

import (
	"errors"
	"fmt"
	"time"
)

// account traces and counts what an exchange received, and learns from it whether the link echoes
// and whether another master shares it. It returns the result with the latter filled in.
func (c *Client) account(request *call, found matchResult) matchResult {
	heardBefore := c.others.heard
	found.ambiguous = c.overhearExchange(request, found)
	found.shared = c.others.heard > heardBefore

	before, reply, after := c.received, []byte(nil), []byte(nil)
	if found.reply != nil {
		before, reply, after = c.received[:found.start], c.received[found.start:found.end], c.received[found.end:]
	}
	wasted := len(before) + len(after)
	c.trace(Discarded, before, c.carriedSecret)
	if found.ambiguous {
		wasted += len(reply)
		c.trace(Discarded, reply, c.carriedSecret)
	} else {
		c.trace(Received, reply, request.secret)
	}
	c.trace(Discarded, after, c.carriedSecret)

	switch {
	case found.echoed:
		wasted -= len(c.sent)
		if found.reply != nil || !mirrorsItself(request) { // or else the copy may have been the reply
			c.setEcho(echoPresent)
		}
	case found.reply != nil && !resembles(before, c.sent):
		c.noteNoEcho()
	}

	c.overhear(after)
	late := found.strays + c.eachTCPFrame(after, func(frame) {})
	if wasted > 0 {
		c.count(func(s *Stats) { s.DiscardedBytes += uint64(wasted); s.LateFrames += uint64(late) })
	}
	return found
}

// fail returns the error for an exchange without a reply, and guards against that reply coming late.
func (c *Client) fail(request *call, found matchResult, err error, askedAt, deadline time.Time) error {
	if c.config.Mode != TCP || c.config.IgnoreTransactionID {
		c.guardAgainstLateReply(request, found, err, askedAt, deadline)
	}

	switch {
	case err != nil:
		return err
	case found.shared && !found.final:
		err = fmt.Errorf("%w: %w", timeoutError(request.timeout), errSecondMaster)
	case found.fault != nil:
		err = found.fault
	case len(c.received) == 0:
		err = timeoutError(request.timeout)
		c.noteSilence()
	case found.echoed && len(c.received) == len(c.sent):
		err = fmt.Errorf("%w: %w",
			timeoutError(request.timeout), newError("cause.only_copy_request_came", "only a copy of the request came, which passes for the link's echo"))
	default:
		err = fmt.Errorf("%w: %w",
			timeoutError(request.timeout),
			newError("cause.bytes_came_but_no_whole", "{count} bytes came, but no whole frame (check the mode, baud rate and format)", "count", len(c.received)))
	}

	if errors.Is(err, ErrTimeout) {
		c.warmUp.noteTimeout(request.unit)
	}
	if found.desynced {
		c.disconnect()
	}
	c.count(func(s *Stats) { s.addFailure(err) })
	return err
}

func (c *Client) guardAgainstLateReply(request *call, found matchResult, err error, askedAt, deadline time.Time) {
	from := time.Now()
	if err != nil {
		// The caller gave up or the connection broke, but the device may still answer until the original
		// deadline. So start the guard period from that deadline.
		from = deadline
	}
	c.guard.lineUntil = from.Add(c.guard.period)
	if found.final {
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
	late := c.eachTCPFrame(c.received, func(frame) {})
	c.count(func(s *Stats) { s.DiscardedBytes += uint64(len(c.received)); s.LateFrames += uint64(late) })
	c.received = c.received[:0]
}

// eachTCPFrame visits the valid frames in data and returns their number. It finds none in RTU and
// ASCII mode, where overhear does this job.
func (c *Client) eachTCPFrame(data []byte, visit func(frame)) (count int) {
	for c.config.Mode == TCP && len(data) > 0 {
		f, state := cutTCP(data)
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
