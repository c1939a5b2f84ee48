package modbus

import "time"

// warmUp tracks the timeouts between a connect and the first reply, which show a device or gateway
// that ignores requests for a while after connecting.
type warmUp struct {
	connectedAt time.Time
	timedOut    bool // on this connection, before its first reply
	over        bool // this connection has had a reply

	// timeouts counts the early timeouts of each unit that has not answered since. They are reported only once
	// the unit answers, because a dead unit's timeouts say nothing about warm-up.
	timeouts map[uint8]uint64
}

func (w *warmUp) begin() {
	w.connectedAt = time.Now()
	w.timedOut, w.over = false, false
}

func (w *warmUp) noteTimeout(unit uint8) {
	if w.over {
		return
	}
	if w.timeouts == nil {
		w.timeouts = map[uint8]uint64{}
	}
	w.timeouts[unit]++
	w.timedOut = true
}

// noteReply updates the statistics of early timeouts, now that a unit has answered a request sent at askedAt.
func (w *warmUp) noteReply(unit uint8, askedAt time.Time, stats *Stats) {
	if w.timedOut && !w.over {
		stats.FirstAnswerAfter = askedAt.Sub(w.connectedAt)
	}
	w.over = true

	stats.EarlyTimeouts += w.timeouts[unit]
	delete(w.timeouts, unit)
}
