// Package counter works out what a meter has used from its readings, for totals and for reports.
//
// A step that fits the counter's pace is counted at once. Any other is held until later readings
// show what it was: a glitch if the counter comes back, real use if more steps like it follow, or
// else a new starting point. If the counter comes back only after such a decision, the decision is
// undone. docs/reference/counters.md gives the rules with their limits.
package counter

import (
	"math"
	"time"
)

// wakingRises is how many times a meter that restarts at 0 may count up before it jumps back to its saved
// count.
const wakingRises = 3

// Counter follows one counter. The zero Counter has seen nothing. It can be stored as JSON.
type Counter struct {
	track
	Started bool    `json:"started"`
	Start   float64 `json:"start"`  // what the total began at
	Source  string  `json:"source"` // where and how the readings were taken
	Latest  Reading `json:"latest"` // whether it was accepted or not

	// First is the very first reading, for as long as it may still prove to be a glitch.
	First *Reading `json:"first,omitempty"`
	Rises int      `json:"rises"` // how many steps have been counted

	Held        []heldReading `json:"held,omitempty"`
	Checkpoints []checkpoint  `json:"checkpoints,omitempty"`
}

// Sum returns the first reading plus all that was counted since.
func (c *Counter) Sum() float64 { return add(c.Start, c.Counted) }

// Total returns the Sum. It reports false while the first reading is in doubt.
func (c *Counter) Total(m Meter) (total float64, known bool) {
	inDoubt := len(c.Held) > 0 && c.Counted == 0 && c.mayRestartAt(m, c.Latest)
	return c.Sum(), c.Started && !inDoubt
}

// SetTotal corrects the total. No earlier decision is undone afterwards, since the correction may
// already allow for it.
func (c *Counter) SetTotal(total float64) {
	c.Start = total
	c.Counted = 0
	c.First = nil
	c.Checkpoints = nil
}

// Doubt returns the change in value that is still waiting for later readings to explain it, if there is one.
func (c *Counter) Doubt() (Break, bool) {
	if len(c.Held) == 0 {
		return Break{}, false
	}

	first := c.Held[0]
	return Break{Time: first.At, Kind: Unsettled, Before: c.Level.Value, Reading: first.Value}, true
}

// Advance takes the next good reading. Readings from different sources are never compared.
func (c *Counter) Advance(m Meter, source string, r Reading, out Listener) {
	switch {
	case !c.Started:
		*c = Counter{Started: true, Start: r.Value, Source: source, First: new(r)}
		c.Level = r
		c.Changed = r.At
	case source != c.Source:
		c.changeSource(source, r, out)
	case r.Raw != c.Latest.Raw:
		c.step(m, r, out)
	case len(c.Held) > 0:
		c.Held[len(c.Held)-1].Seen = r.At
		c.settle(m, out)
	default:
		c.confirm(r.At)
	}

	c.Latest = r
}

func (c *Counter) changeSource(source string, r Reading, out Listener) {
	if doubt, held := c.Doubt(); held {
		out.Break(doubt)
	}
	out.Break(Break{Time: r.At, Kind: Changed, Before: c.Level.Value, Reading: r.Value})

	*c = Counter{
		track:   track{Level: r, Changed: r.At, Counted: c.Counted},
		Started: true, Start: c.Start, Source: source, Rises: c.Rises,
	}
}

// step processes a reading whose value differs from the previous one.
func (c *Counter) step(m Meter, r Reading, out Listener) {
	c.expireCheckpoints(r.At)

	if index := c.checkpointOf(m, r); index >= 0 {
		c.returnTo(m, index, r, out)
		return
	}
	if !c.continuesHeld(m, r) && c.follow(m, r, out) {
		return
	}

	c.hold(r)
	c.settle(m, out)
}

// follow processes a reading that is consistent with the accepted ones, and reports false for any other.
func (c *Counter) follow(m Meter, r Reading, out Listener) bool {
	rise, believed := c.reaches(m, r)
	if believed {
		c.dropHeld(m, r, out)
		if c.standsOut(m, rise) || r.Value < c.Level.Value {
			c.addCheckpoint(r, false)
		}
		c.count(r, rise, out)
		return true
	}

	if !c.lags(m, r) {
		return false
	}

	justFell := c.Latest.Raw == c.Level.Raw
	if justFell && m.distance(r, c.Level) > 2*max(m.grain, m.resolution(r)) {
		kind := Dip
		if r.Value > c.Level.Value { // the reading is at the top of the range, just before a wrap to the current value
			kind = Spike
		}
		out.Break(Break{Time: r.At, Kind: kind, Before: c.Level.Value, Reading: r.Value})
	}
	c.dropHeld(m, r, out)
	c.confirm(r.At)
	return true
}

// confirm records that the counter had not risen above its last accepted value by the given time.
func (c *Counter) confirm(at time.Time) {
	c.Pace.record(0, max(0, at.Sub(c.Level.At)), at)
	c.Level.At = at
}

// count accepts a reading as the counter's new value, and records the rise as consumption.
func (c *Counter) count(r Reading, rise float64, out Listener) {
	if rise == 0 {
		c.confirm(r.At)
		return
	}

	c.Pace.record(rise, between(c.Level.At, r.At), r.At)
	c.book(r, rise, out)
}

func (c *Counter) book(r Reading, amount float64, out Listener) {
	c.Level = r
	c.Changed = r.At
	c.Counted = add(c.Counted, amount)
	out.Gain(r.At, amount)

	c.Rises++
	if c.First != nil && (c.First.Value != 0 || c.Rises > wakingRises) {
		c.First = nil
	}
}

// mayRestartAt reports whether the counter's very first reading may have been a glitch, so that counting
// should start again from r.
func (c *Counter) mayRestartAt(m Meter, r Reading) bool {
	if c.First == nil || math.Abs(r.Value) <= m.floor(r) {
		return false
	}
	return c.First.Value == 0 || r.At.Sub(c.First.At) <= quarter
}
