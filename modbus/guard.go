package modbus

import (
	"bytes"
	"time"
)

// lateGuard keeps a late reply from being taken for the answer to a later request, on links whose
// frames do not say which request they answer. After a failure:
//
//   - Nothing is sent on the line for the guard period.
//   - Then the same request may go again, since either reply answers it. Another request of that
//     function to that unit waits a second period, or until the late reply has come.
//   - If the retry is answered, that may be the late reply, with the second still to come. So the
//     unit's next request of that function waits for that one too.
//
// Requests are compared by function, not by the length of their replies, because an exception
// fits a request of any length.
type lateGuard struct {
	period    time.Duration
	lineUntil time.Time // nothing is sent before this
	overdue   map[requestKey]overdueReply
}

// requestKey is a unit id and a function code. A reply can only be mistaken for that of a request with the
// same key.
type requestKey struct{ unit, function uint8 }

func (c *call) key() requestKey { return requestKey{c.unit, c.pdu[0]} }

func (f frame) key() requestKey { return requestKey{f.unit, f.pdu[0] &^ exceptionFlag} }

// overdueReply is a reply that has missed its deadline and may still come.
type overdueReply struct {
	request []byte
	askedAt time.Time
	until   time.Time // it is not expected after this
	retried bool      // a retry has been answered
	several bool      // more than one may come, so a single late reply does not end the wait
}

// clearAt returns the time from which the request may be sent.
func (g *lateGuard) clearAt(request *call) time.Time {
	if request.sent {
		return time.Time{} // the client is repeating a read, which has waited already
	}

	late, ok := g.overdue[request.key()]
	if !ok || !late.retried && bytes.Equal(late.request, request.pdu) {
		return g.lineUntil
	}
	return latest(g.lineUntil, late.until)
}

// unanswered records a request that got no reply. The caller sets lineUntil first.
func (g *lateGuard) unanswered(request *call, askedAt time.Time) {
	if g.overdue == nil {
		g.overdue = map[requestKey]overdueReply{}
	}

	earlier := g.overdue[request.key()]
	g.overdue[request.key()] = overdueReply{
		request: bytes.Clone(request.pdu),
		askedAt: askedAt,
		until:   latest(earlier.until, g.lineUntil.Add(g.period)),
		several: askedAt.Before(earlier.until),
	}
}

// answered records a request that got a reply. A damaged reply counts, since it too may be the late one.
func (g *lateGuard) answered(request *call, askedAt time.Time) {
	late, ok := g.overdue[request.key()]
	switch {
	case !ok:
	case !late.retried && askedAt.Before(late.until.Add(request.timeout)) && bytes.Equal(late.request, request.pdu):
		// This reply may be the late one to the first try. Expect the reply to the retry after the same delay.
		late.until = time.Now().Add(time.Since(late.askedAt) + g.period)
		late.retried = true
		g.overdue[request.key()] = late
	case !askedAt.Before(late.until):
		delete(g.overdue, request.key())
	}
}

// awaits reports whether a frame fits a request whose reply is overdue.
func (g *lateGuard) awaits(f frame) bool {
	late, ok := g.overdue[f.key()]
	return ok && checkReply(late.request, f.pdu) == nil
}

// lateReplyCame ends the wait for an overdue reply, if the frame is the only one that was due.
func (g *lateGuard) lateReplyCame(f frame) {
	if g.awaits(f) && !g.overdue[f.key()].several {
		delete(g.overdue, f.key())
	}
}
