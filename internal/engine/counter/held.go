package counter

import (
	"math"
	"slices"
	"time"
)

const (
	maxHeld = 16 // readings
	// standingTime is how long a held reading must stay to count as confirmed without a further rise.
	standingTime = time.Minute
	// Unexpected rises that differ by no more than a factor of peerRatio are together taken as a new load.
	peerRatio = 8
	// A new load is accepted after two rises within a factor of steadyRatio of each other, or otherwise after
	// unevenRises rises.
	steadyRatio = 1.5
	unevenRises = 5
	// A load over absurdSteps times the usual small step also needs unevenRises rises, since it is far more
	// often noise.
	absurdSteps = 1000
)

// heldReading is a suspicious reading that is held back until later readings explain it.
type heldReading struct {
	Reading
	Seen time.Time `json:"seen"` // when it was last read
}

// move is one step on the way from the last accepted value through the held readings.
type move struct {
	from, to heldReading
	amount   float64 // infinite for a fall that no wrap explains
	wrapped  bool
	elapsed  time.Duration // since from was last read
	interval time.Duration // since from was first read
	isUse    bool
}

func (mv move) rate() float64 { return mv.amount / max(mv.interval.Seconds(), 1e-3) }

func (c *Counter) hold(r Reading) {
	if len(c.Held) == maxHeld {
		c.Held = slices.Delete(c.Held, 1, 2) // the first says when the doubt began
	}
	c.Held = append(c.Held, heldReading{Reading: r, Seen: r.At})
}

// continuesHeld reports whether a reading is nearer to the held readings than to the last accepted value.
func (c *Counter) continuesHeld(m Meter, r Reading) bool {
	if len(c.Held) == 0 {
		return false
	}

	rise, _ := m.rise(c.Held[len(c.Held)-1].Reading, r)
	return rise <= m.distance(c.Level, r)
}

// dropHeld discards the held readings and reports them as one glitch, now that the counter is back to normal.
func (c *Counter) dropHeld(m Meter, back Reading, out Listener) {
	reportStrays(m, c.Level, c.Held, back, out)
	c.Held = nil
}

// reportStrays reports a glitch for the first stray reading that does not lie between two accepted ones.
func reportStrays(m Meter, before Reading, strays []heldReading, after Reading, out Listener) {
	whole, _ := m.rise(before, after)

	for _, stray := range strays {
		part, _ := m.rise(before, stray.Reading)
		onTheWay := part <= whole && m.distance(before, after) == whole
		if !onTheWay {
			out.Break(glitch(before, stray.Reading, after))
			return
		}
	}
}

// settle decides what the held readings were, once there are enough of them to tell.
func (c *Counter) settle(m Meter, out Listener) {
	moves := c.path(m)
	c.judge(m, moves)
	if !c.isSettled(m, moves) {
		return
	}

	// Some meters update in batches. Assume that the first batch covers as long a time as the longest later
	// one.
	var batchTime time.Duration
	for _, mv := range moves[1:] {
		batchTime = max(batchTime, mv.interval)
	}

	c.addCheckpoint(c.Held[0].Reading, !moves[0].isUse)
	strays := c.Held
	c.Held = nil

	for _, mv := range moves {
		index := slices.IndexFunc(strays, func(h heldReading) bool { return h.Reading == mv.to.Reading })
		reportStrays(m, c.Level, strays[:index], mv.to.Reading, out)
		strays = strays[index+1:]

		switch {
		case !mv.isUse:
			c.restart(m, mv, out)
		case mv.amount > m.ceiling(mv.from.Reading, max(mv.interval, batchTime)):
			c.moveLevel(mv.to.Reading, TooFast, out)
		default:
			c.count(mv.to.Reading, mv.amount, out)
		}
		c.confirm(mv.to.Seen)
	}
	reportStrays(m, c.Level, strays, c.Level, out)
}

// path returns the moves from the last accepted value to the newest held reading, through the held readings
// that lead up to it. The other held readings are strays.
func (c *Counter) path(m Meter) []move {
	newest := c.Held[len(c.Held)-1]
	aboveLevel := m.difference(c.Level, newest.Reading) >= 0

	stops := []heldReading{newest} // newest first
	for _, h := range slices.Backward(c.Held[:len(c.Held)-1]) {
		next := &stops[len(stops)-1]
		rise, _ := m.rise(h.Reading, next.Reading)
		fromLevel, _ := m.rise(c.Level, h.Reading)

		switch {
		case rise == 0:
			next.Reading = h.Reading
		case rise > m.distance(h.Reading, next.Reading): // it is ahead of a later reading
		case aboveLevel && fromLevel > m.distance(c.Level, h.Reading): // it is behind the level
		default:
			stops = append(stops, h)
		}
	}

	from := heldReading{Reading: c.Level, Seen: c.Level.At}
	from.At = c.Changed

	moves := make([]move, 0, len(stops))
	for _, to := range slices.Backward(stops) {
		mv := move{from: from, to: to, elapsed: between(from.Seen, to.At), interval: between(from.At, to.At)}
		mv.amount, mv.wrapped = m.rise(from.Reading, to.Reading)
		moves = append(moves, mv)
		from = to
	}
	return moves
}

// judge marks the moves that are real consumption: those that fit the known rate, or the rate of the other
// moves.
func (c *Counter) judge(m Meter, moves []move) {
	var newStep, newRate float64
	for i, mv := range moves {
		if mv.wrapped {
			continue
		}

		hasPeer := false
		for j, other := range moves {
			hasPeer = hasPeer || (j != i && !other.wrapped && within(peerRatio, mv.amount, other.amount))
		}
		if hasPeer {
			newStep = max(newStep, mv.amount)
		}
		if i > 0 && (hasPeer || mv.amount <= c.likely(m, mv.elapsed)) {
			newRate = max(newRate, mv.rate())
		}
	}

	for i := range moves {
		mv := &moves[i]
		atNewRate := newRate * mv.elapsed.Seconds()

		var limit float64
		switch {
		case !mv.wrapped:
			limit = max(c.possible(m, mv.elapsed, mv.interval), newStep, possibleSlack*atNewRate)
		case mv.to.Value == 0:
			limit = max(c.small(m), likelySlack*newStep)
		default:
			limit = max(c.likely(m, mv.elapsed), likelySlack*newStep, likelySlack*atNewRate)
		}
		mv.isUse = mv.amount <= limit
	}
}

// isSettled reports whether the counter has risen steadily enough since the held readings to decide what they
// were.
func (c *Counter) isSettled(m Meter, moves []move) bool {
	rises := len(moves) - 1
	last := moves[rises]
	newest := c.Held[len(c.Held)-1]

	switch {
	case !last.isUse:
		return false
	case rises >= unevenRises:
		return true
	case last.amount > absurdSteps*c.small(m) && last.amount > c.possible(m, last.elapsed, last.interval):
		return false
	case newest.Seen.Sub(newest.At) >= standingTime:
		return true
	case rises == 0 || last.to.Value == 0: // a 0 is more often a glitch than the end of a wrap
		return false
	case last.amount <= c.likely(m, last.elapsed):
		// After a restart, a meter may count up a little from 0 before it jumps back to its saved count. Wait
		// for one more rise.
		start := last.from.Reading
		mayBeWaking := start.Value < c.Level.Value/2 && !last.wrapped && !moves[0].isUse && !c.mayRestartAt(m, start)
		return rises >= 2 || !mayBeWaking
	case rises == 1 && c.Rises > 0: // two steps can establish a first rate, but cannot replace a known one
		return false
	}

	before := moves[rises-1]
	return within(steadyRatio, last.amount, before.amount) || within(steadyRatio, last.rate(), before.rate())
}

// restart continues counting from a new starting value, after a reset, jump or drop that consumption cannot
// explain.
func (c *Counter) restart(m Meter, mv move, out Listener) {
	to := mv.to.Reading

	switch {
	case c.mayRestartAt(m, to):
		c.discardFirst(to, out)
	case to.Value > c.Level.Value:
		c.moveLevel(to, Jump, out)
	case to.Value < 0 || to.Value >= c.Level.Value/2 || to.Value > c.possible(m, mv.elapsed, 0):
		c.moveLevel(to, Drop, out)
	default:
		c.moveLevel(to, Reset, out)
		// Count a small value right after a reset as consumption since the previous poll.
		if to.Value > 0 && to.Value <= likelySlack*c.Pace.Step && mv.elapsed <= 2*c.Pace.Interval {
			c.book(to, to.Value, out)
		}
	}
}

func (c *Counter) moveLevel(to Reading, kind Kind, out Listener) {
	out.Break(Break{Time: to.At, Kind: kind, Before: c.Level.Value, Reading: to.Value})
	c.Level = to
	c.Changed = to.At
	c.First = nil
}

// discardFirst starts over, because the very first reading was the glitch.
func (c *Counter) discardFirst(to Reading, out Listener) {
	out.Break(glitch(to, *c.First, to))
	if c.Counted > 0 {
		out.Gain(to.At, -c.Counted)
	}

	c.track = track{Level: to, Changed: to.At}
	c.Start = to.Value
	c.First = nil
}

// within reports whether two positive amounts differ by no more than a factor.
func within(factor, a, b float64) bool {
	return !math.IsInf(a, 0) && !math.IsInf(b, 0) && a <= factor*b && b <= factor*a
}
