package modbus

import (
	"bytes"
	"time"
)

// lateGuard keeps a late reply from being taken for the answer to a later request, on links whose
// frames do not say which request they answer. After a failure:
//
//   - The whole line is left alone for the guard period.
//   - Then the same request may go again, since either reply answers it. Another request of that
//     function to that unit waits a second period, or until the late reply has come.
//   - If the retry is answered, that may be the late reply, with the second still to come. So the
//     unit's next request of that function waits for that one too.
//
// The function counts, and not the length of the reply, because an exception fits any length.
type lateGuard struct {
	period    time.Duration
	lineUntil time.Time
	debts     map[debtor]debt
}

// debtor is a unit and a function: a reply for one cannot pass for that of another.
type debtor struct{ unit, function uint8 }

func (c *call) debtor() debtor { return debtor{c.unit, c.pdu[0]} }

// debt is a reply that a unit may yet send.
type debt struct {
	request []byte
	askedAt time.Time
	until   time.Time // it is not expected after this
	retried bool      // a retry has been answered
	several bool      // more than one may come, so no one reply settles it
}

// clearAt returns the time from which the request may be sent.
func (g *lateGuard) clearAt(request *call) time.Time {
	if request.sent {
		return time.Time{} // a read repeated on a new connection
	}
	owed, ok := g.debts[request.debtor()]
	if !ok || !owed.retried && bytes.Equal(owed.request, request.pdu) {
		return g.lineUntil
	}
	return latest(g.lineUntil, owed.until)
}

// unanswered comes after lineUntil has been set.
func (g *lateGuard) unanswered(request *call, askedAt time.Time) {
	if g.debts == nil {
		g.debts = map[debtor]debt{}
	}
	earlier := g.debts[request.debtor()]
	g.debts[request.debtor()] = debt{
		request: bytes.Clone(request.pdu), askedAt: askedAt,
		until: latest(earlier.until, g.lineUntil.Add(g.period)), several: askedAt.Before(earlier.until),
	}
}

// answered is for a damaged reply too, which may just as well be the late one.
func (g *lateGuard) answered(request *call, askedAt time.Time) {
	owed, ok := g.debts[request.debtor()]
	switch {
	case !ok:
	case !owed.retried && askedAt.Before(owed.until.Add(request.timeout)) && bytes.Equal(owed.request, request.pdu):
		// A device that took so long over the first request takes as long over the second.
		owed.until, owed.retried = time.Now().Add(time.Since(owed.askedAt)+g.period), true
		g.debts[request.debtor()] = owed
	case !askedAt.Before(owed.until):
		delete(g.debts, request.debtor())
	}
}

// paid notes a sound frame that no request was waiting for.
func (g *lateGuard) paid(f frame) {
	from := debtor{f.unit, f.pdu[0] &^ exceptionFlag}
	if owed, ok := g.debts[from]; ok && !owed.several && checkReply(owed.request, f.pdu) == nil {
		delete(g.debts, from)
	}
}
