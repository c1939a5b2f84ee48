package modbus

import "time"

// repeatMemory is how long a unit that has answered twice is expected to do so again.
const repeatMemory = 10 * time.Minute

// repeatGuard keeps a second reply to one request from being taken for the reply to the next. That
// happens when a gateway or a radio link repeats frames, or when two devices share a unit id.
type repeatGuard struct {
	lastUnit    uint8
	lastRequest []byte // the PDU of the last request that was answered
	answeredAt  time.Time
	until       time.Time // a second reply to it is waited for until then

	units map[uint8]repeatHabit // every unit that has answered
}

// repeatHabit records whether, and how soon, a unit sends its replies a second time.
type repeatHabit struct {
	delay  time.Duration // the longest time from a first reply to a second
	seenAt time.Time     // of the last second reply
}

// answered records a reply, and starts the wait for a second one if the unit has sent such lately.
// With cautious, it also waits briefly after a unit's very first reply, to find that out before it
// has caused a wrong value.
func (g *repeatGuard) answered(request *call, at time.Time, cautious bool) {
	g.lastUnit = request.unit
	g.lastRequest = append(g.lastRequest[:0], request.pdu...)
	g.answeredAt = at
	g.until = time.Time{}

	habit, known := g.units[request.unit]
	if !known && cautious || !habit.seenAt.IsZero() && at.Sub(habit.seenAt) < repeatMemory {
		g.until = at.Add(2*habit.delay + longestPause)
	}

	if g.units == nil {
		g.units = map[uint8]repeatHabit{}
	}
	g.units[request.unit] = habit
}

// noteUnrequested takes a reply that came at the given time with no request open. It counts as a
// second reply if it fits the last request, and follows the first by no more than limit.
func (g *repeatGuard) noteUnrequested(reply frame, at time.Time, limit time.Duration) {
	delay := at.Sub(g.answeredAt)
	if g.lastRequest == nil || reply.unit != g.lastUnit || delay > limit || checkReply(g.lastRequest, reply.pdu) != nil {
		return
	}

	g.units[reply.unit] = repeatHabit{delay: max(delay, g.units[reply.unit].delay), seenAt: at}
	g.until = time.Time{}
}
