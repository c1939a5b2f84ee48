package modbus

import (
	"bytes"
	"fmt"
	"slices"
	"time"
)

// Limits on what is remembered about other masters, so that a noisy line cannot use unbounded memory.
const (
	maxOpenRequests = 256
	maxLookalikes   = 256
)

var (
	errSecondMaster   = newError("cause.another_master", "another master is using the line")
	errAmbiguousReply = fmt.Errorf("%w: %w",
		ErrMismatch, newError("cause.may_answer_another_master", "it may answer another master, whose request was heard on the line"))
)

// doubt says whether a frame that looks like another master's request could also have been something else.
type doubt uint8

const (
	noDoubt    doubt = iota
	mayBeReply       // the bytes also read as a reply
	mayBeEcho        // the bytes are those that this client had just sent
)

// openRequest is a request whose reply may still come, and must not be taken by this client.
type openRequest struct {
	unit  uint8
	pdu   []byte
	until time.Time // the reply is not expected after this
	doubt doubt
	raw   string // the frame as received, if doubt is mayBeReply

	extended bool // until has been moved once, and is not moved again
}

func (r openRequest) answeredBy(reply frame) bool {
	return r.unit == reply.unit && checkReply(r.pdu, reply.pdu) == nil
}

// otherMasters is what a client has heard from other masters on its RTU or ASCII line. A reply does
// not say whose request it answers, so the client sends only while no similar request is open, and
// drops a reply that fits another's request as well as its own.
type otherMasters struct {
	open  []openRequest // the oldest first
	heard uint64        // their requests and the replies to them

	// lookalikes holds the other masters' requests whose bytes are also a valid reply. A master repeats its
	// polls, so each such request is recognised from its second time on.
	lookalikes map[string]bool

	yieldUntil time.Time // the line is left to the newest request until then, or until its reply
	unanswered [256]bool // by unit: the last request to it has had no reply
}

func (o *otherMasters) add(request openRequest) {
	if len(o.open) == maxOpenRequests {
		o.open = slices.Delete(o.open, 0, 1)
	}
	o.open = append(o.open, request)
}

func (o *otherMasters) expire() {
	o.open = slices.DeleteFunc(o.open, func(r openRequest) bool { return !time.Now().Before(r.until) })
}

// yieldTo leaves the line to a unit that another master has asked. A unit that did not answer last
// time is not waited for, or polls of a dead one would keep this client off the line.
func (o *otherMasters) yieldTo(unit uint8, until time.Time) {
	o.yieldUntil = time.Time{}
	if unit != Broadcast && !o.unanswered[unit] {
		o.yieldUntil = until
	}
	o.unanswered[unit] = true
}

// awaits reports whether a reply matches one of the other masters' unanswered requests.
func (o *otherMasters) awaits(reply frame) bool {
	return slices.ContainsFunc(o.open, func(r openRequest) bool { return r.answeredBy(reply) })
}

// contests reports whether a reply to this client's request could also be the reply to a different request
// that is still open.
func (o *otherMasters) contests(request []byte, reply frame) bool {
	return slices.ContainsFunc(o.open, func(r openRequest) bool {
		return r.answeredBy(reply) && !bytes.Equal(r.pdu, request)
	})
}

// answer marks the newest unanswered request that a reply matches as answered, and returns it. Choosing the
// oldest would leave one unanswered for ever after a single lost reply.
func (o *otherMasters) answer(reply frame) openRequest {
	var fitting []int
	for i, request := range o.open {
		if request.answeredBy(reply) {
			fitting = append(fitting, i)
		}
	}
	newest := fitting[len(fitting)-1]
	closed := o.open[newest]
	o.unanswered[reply.unit] = false
	o.yieldUntil = time.Time{}

	// The reply may really belong to an older request, with the newest one's reply still to come. So keep the
	// older requests open for as long as the newest would have been.
	sameLength := true
	for _, i := range fitting[:len(fitting)-1] {
		older := &o.open[i]
		sameLength = sameLength && expectedLength(older.pdu) == expectedLength(closed.pdu)
		if !older.extended {
			older.until = closed.until
			older.extended = true
		}
	}

	// Close the request only if all candidates expect replies of the same length. An exception fits requests
	// of any length, which leaves it unknown which reply is still due.
	if sameLength {
		o.open = slices.Delete(o.open, newest, newest+1)
	}
	return closed
}

// clearAt returns when no reply is due any more that could pass for the reply to a request.
func (o *otherMasters) clearAt(request *call) (at time.Time) {
	for _, open := range o.open {
		if open.unit == request.unit && open.pdu[0] == request.pdu[0] {
			at = latest(at, open.until)
		}
	}
	return at
}

// rememberLookalike leaves out a request whose reply is a copy of it, such as a write of one
// register: the same bytes must still confirm that write when this client makes it.
func (o *otherMasters) rememberLookalike(request openRequest) {
	if checkReply(request.pdu, request.pdu) == nil {
		return
	}
	if o.lookalikes == nil || len(o.lookalikes) == maxLookalikes {
		o.lookalikes = map[string]bool{}
	}
	o.lookalikes[request.raw] = true
}
