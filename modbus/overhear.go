package modbus

import (
	"bytes"
	"time"
)

// maxUnparsed holds the longest frame of either serial framing.
const maxUnparsed = 2*maxPDU + asciiOverhead

// overheard is a valid frame that the client was not waiting for. RTU and ASCII frames do not say
// which way they travel, so the same bytes may read as a request, as a reply, or as both.
type overheard struct {
	request, reply frame // a nil PDU means that the bytes do not read that way
	unterminated   bool  // an ASCII frame without its line end, so more of it may be on its way
}

// cutOverheard reads the RTU or ASCII frame at the start of data.
func cutOverheard(mode Mode, data []byte) (heard overheard) {
	if mode == ASCII {
		f, state := cutASCII(data, true)
		if state != whole {
			return heard
		}
		if plausibleRequest(f.pdu) {
			heard.request = f
		}
		if length := replyLength(f.pdu, nil); length == len(f.pdu) || length == lengthUnknown {
			heard.reply = f
		}
		heard.unterminated = isHexDigit(data[f.size-1])
		return heard
	}

	if f, state := cutRTU(data, requestLength(data[1:]), false); state == whole && plausibleRequest(f.pdu) {
		heard.request = f
	}
	if f, state := cutRTU(data, replyLength(data[1:], nil), false); state == whole {
		heard.reply = f
	}
	return heard
}

// isRequest reports whether the frame can only be a request.
func (o overheard) isRequest() bool { return o.request.pdu != nil && o.reply.pdu == nil }

// plausibleRequest reports whether a PDU has the length of a request and, if it is a read, asks
// for a number of addresses that the protocol allows.
func plausibleRequest(pdu []byte) bool {
	if requestLength(pdu) != len(pdu) {
		return false
	}

	function := Function(pdu[0])
	table := function.table()
	if table == 0 || function != table.ReadFunction() {
		return true
	}
	count := int(word(pdu, 3))
	return count >= 1 && count <= table.MaxRead()
}

// overhear takes in received bytes that are neither the awaited reply nor the link's echo. A frame
// may span several calls, because another master can be in mid-request when this client sends.
func (c *Client) overhear(data []byte) {
	if len(data) == 0 {
		return
	}
	if c.config.Mode == TCP {
		return // transaction ids tell the replies apart, and other clients are not heard
	}

	c.others.expire()
	c.unparsed = append(c.unparsed, data...)
	parsed := 0
	for at := 0; at < len(c.unparsed); {
		if size := c.noteFrame(c.unparsed[at:]); size > 0 {
			at += size
			parsed = at
		} else {
			at++
		}
	}

	rest := c.unparsed[max(parsed, len(c.unparsed)-maxUnparsed):]
	c.unparsed = append(c.unparsed[:0], rest...)
}

// noteFrame records the frame at the start of data and returns its size, or 0 if none starts there. A frame
// that is valid as both a request and a reply counts as a reply if such a reply is due.
func (c *Client) noteFrame(data []byte) (size int) {
	heard := cutOverheard(c.config.Mode, data)
	isReply := heard.reply.pdu != nil

	switch {
	case isReply && c.others.awaits(heard.reply):
		c.noteForeignReply(heard.reply)
		return heard.reply.size
	case isReply && c.guard.awaits(heard.reply):
		c.guard.lateReplyCame(heard.reply)
		c.count(func(s *Stats) { s.LateFrames++ })
		return heard.reply.size
	case heard.unterminated:
		return 0
	case heard.request.pdu != nil:
		c.noteForeignRequest(heard, data[:heard.request.size])
		return heard.request.size
	case isReply:
		c.repeats.noteUnrequested(heard.reply, c.busyUntil, c.config.Guard)
		c.count(func(s *Stats) { s.LateFrames++ })
		return heard.reply.size
	default:
		return 0
	}
}

func (c *Client) noteForeignRequest(heard overheard, raw []byte) {
	request := c.openRequest(heard.request)
	if heard.isRequest() {
		c.others.heard++
		c.others.yieldTo(request.unit, time.Now().Add(c.config.Timeout))
		c.count(func(s *Stats) { s.ForeignRequests++ })
	} else {
		request.doubt = mayBeReply
		request.raw = string(raw)
	}

	if request.unit != Broadcast {
		c.others.add(request)
	}
}

// noteForeignReply closes the request that a reply answers. If it was in doubt whether that was
// another master's request at all, the reply proves it.
func (c *Client) noteForeignReply(reply frame) {
	c.others.heard++
	request := c.others.answer(reply)

	switch request.doubt {
	case mayBeEcho:
		c.setEcho(echoUnknown)
	case mayBeReply:
		c.others.rememberLookalike(request)
	case noDoubt:
		return
	}
	c.count(func(s *Stats) { s.ForeignRequests++ })
}

func (c *Client) openRequest(f frame) openRequest {
	return openRequest{unit: f.unit, pdu: bytes.Clone(f.pdu), until: time.Now().Add(c.config.ReplyWindow())}
}

// overhearExchange takes in what came during an exchange, up to the reply that was found. It
// reports whether that reply could just as well answer another master's request.
func (c *Client) overhearExchange(request *call, found matchResult) (ambiguous bool) {
	if c.config.Mode == TCP {
		return false
	}

	before := c.received
	if found.reply != nil {
		before = c.received[:found.start]
	}
	if found.echoed {
		c.overhear(before[:found.echoStart])
		before = before[found.echoStart+len(c.sent):]
	}
	c.overhear(before)
	if found.reply == nil {
		return false
	}

	// On a link that is not known to echo, what looked like an echo may have been the same request from
	// another master. Record it as an open request.
	own := frame{unit: request.unit, pdu: request.pdu}
	if found.echoed && (c.echo == echoAbsent || c.echo == echoUnknown && c.others.heard > 0) {
		twin := c.openRequest(own)
		twin.doubt = mayBeEcho
		c.others.add(twin)
	}

	c.others.expire()
	reply := frame{unit: request.unit, pdu: found.reply}
	ambiguous = c.others.contests(request.pdu, reply)
	if ambiguous {
		// Two requests were unanswered and only one reply has come, so expect one more.
		c.others.add(c.openRequest(own))
		c.others.answer(reply)
	}

	c.repeats.answered(request, c.busyUntil, c.config.ListenFirst > 0)
	c.unparsed = c.unparsed[:0]
	return ambiguous
}
