package modbus

import "time"

// lateGuard keeps a late reply from being taken for the answer to a later request, on links whose
// frames do not say which request they answer.
//
// After a failure the whole line is left alone for the guard period. If the next reply of that
// shape then comes, it may still be the late one, with the true one to follow: a device can answer
// both a request and its retry. So a further request of that shape waits for that reply too.
type lateGuard struct {
	lineUntil time.Time
	debts     map[uint8]debt // by unit
}

// debt is a reply that a unit may yet send.
type debt struct {
	shape     replyShape
	askedAt   time.Time
	forgetAt  time.Time // a reply to a request made after this is not in doubt
	holdUntil time.Time
}

// replyShape is equal for two requests whose replies cannot be told apart.
type replyShape struct {
	function Function
	length   int
}

func shapeOf(request []byte) replyShape {
	return replyShape{Function(request[0]), expectedLength(request)}
}

// clearAt returns the time from which the request may be sent.
func (g *lateGuard) clearAt(request *call) time.Time {
	if request.sent {
		return time.Time{} // a read repeated on a new connection: the reply to either copy will do
	}
	if owed, ok := g.debts[request.unit]; ok && owed.shape == shapeOf(request.pdu) {
		return latest(g.lineUntil, owed.holdUntil)
	}
	return g.lineUntil
}

func (g *lateGuard) unanswered(request *call, askedAt time.Time, period time.Duration) {
	if g.debts == nil {
		g.debts = map[uint8]debt{}
	}
	g.debts[request.unit] = debt{shape: shapeOf(request.pdu), askedAt: askedAt, forgetAt: time.Now().Add(period + request.timeout)}
}

func (g *lateGuard) answered(request *call, askedAt time.Time, period time.Duration) {
	owed, ok := g.debts[request.unit]
	switch {
	case !ok:
	case askedAt.After(owed.forgetAt) && askedAt.After(owed.holdUntil):
		delete(g.debts, request.unit)
	case owed.shape != shapeOf(request.pdu):
	case owed.holdUntil.IsZero():
		// A device that took so long over the first request takes as long over the second.
		owed.holdUntil = time.Now().Add(time.Since(owed.askedAt) + period)
		g.debts[request.unit] = owed
	default:
		delete(g.debts, request.unit)
	}
}

// paid notes a sound frame that no request was waiting for.
func (g *lateGuard) paid(f frame) {
	owed, ok := g.debts[f.unit]
	if ok && owed.shape.function == Function(f.pdu[0]&^exceptionFlag) &&
		(owed.shape.length == len(f.pdu) || owed.shape.length == lengthUnknown || f.pdu[0]&exceptionFlag != 0) {
		delete(g.debts, f.unit)
	}
}
