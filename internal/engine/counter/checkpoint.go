package counter

import (
	"math"
	"slices"
	"time"
)

const (
	maxCheckpoints = 4
	// A decision about a doubtful step becomes final after a quarter hour and finalRises rises, or else after
	// a day.
	finalRises = 16
)

// checkpoint is the counter's state before a doubtful step. It is kept so that the step can be undone if the
// counter returns to its earlier value.
type checkpoint struct {
	track
	Start float64 `json:"start"` // Counter.Start at that time
	Rises int     `json:"rises"` // Counter.Rises at that time
	Step  Reading `json:"step"`  // the doubtful reading
	Broke bool    `json:"broke"` // the step was listed as a break, not counted
	// Returned says that the counter has already fallen back to this checkpoint once.
	Returned bool `json:"returned"`
}

func (c *Counter) addCheckpoint(step Reading, broke bool) {
	if len(c.Checkpoints) == maxCheckpoints {
		c.Checkpoints = slices.Delete(c.Checkpoints, 1, 2) // keep the oldest, which is the most reliable
	}
	c.Checkpoints = append(c.Checkpoints, checkpoint{track: c.track, Start: c.Start, Rises: c.Rises, Step: step, Broke: broke})
}

func (c *Counter) expireCheckpoints(now time.Time) {
	c.Checkpoints = slices.DeleteFunc(c.Checkpoints, func(cp checkpoint) bool {
		age := now.Sub(cp.Step.At).Abs()
		return age > day || (age > quarter && c.Rises-cp.Rises > finalRises)
	})
}

// OpenSince returns the time of the oldest step whose outcome may still change after now.
func (c *Counter) OpenSince(now time.Time) (since time.Time, open bool) {
	c.expireCheckpoints(now)

	switch {
	case c.First != nil && c.Counted > 0:
		return c.First.At, true
	case len(c.Checkpoints) > 0:
		return c.Checkpoints[0].Step.At, true
	case len(c.Held) > 0:
		return c.Held[0].At, true
	}
	return time.Time{}, false
}

// returnTo undoes the decisions made since a checkpoint, because a new reading continues from the checkpoint's
// value.
func (c *Counter) returnTo(m Meter, index int, r Reading, out Listener) {
	cp := c.Checkpoints[index]

	rise, _ := m.rise(cp.Level, r)
	if rise > m.distance(cp.Level, r) { // the reading is slightly below the checkpoint
		rise = 0
	}

	meanwhile := add(c.Counted, -cp.Counted)

	out.Retract(cp.Step.At)
	stray := cp.Step
	if cp.Returned {
		stray = c.Level
	}
	out.Break(glitch(cp.Level, stray, r))
	out.Gain(r.At, add(rise, -meanwhile))

	c.track = cp.track
	c.Start = cp.Start
	c.Held = nil
	c.Counted = add(c.Counted, rise)
	c.Pace.record(rise, between(c.Level.At, r.At), r.At)
	if rise > 0 {
		c.Level = r
		c.Changed = r.At
	}
	c.Level.At = r.At

	// Keep the checkpoint if its step was counted, so that the counter can recover if this reading proves to
	// be the glitch.
	c.Checkpoints = c.Checkpoints[:index]
	if !cp.Broke {
		cp.Returned = true
		c.Checkpoints = append(c.Checkpoints, cp)
	}
}

// checkpointOf returns the index of the nearest checkpoint that a reading could continue from, or -1.
func (c *Counter) checkpointOf(m Meter, r Reading) int {
	found, nearest := -1, math.Inf(1)
	for i := range c.Checkpoints {
		cp := &c.Checkpoints[i]
		distance := m.distance(cp.Level, r)
		if distance < nearest && cp.leadsTo(m, r) && c.prefers(m, cp, r) {
			found, nearest = i, distance
		}
	}
	return found
}

// leadsTo reports whether a reading could follow from the checkpoint's value by normal counting.
func (cp *checkpoint) leadsTo(m Meter, r Reading) bool {
	// Do not accept a large rise through a wrap-around. After a reset near the end of the range, every later
	// reading would look like one.
	rise, wrapped := m.rise(cp.Level, r)
	if wrapped && rise > cp.small(m) {
		return cp.lags(m, r)
	}
	if _, believed := cp.reaches(m, r); believed || cp.lags(m, r) {
		return true
	}

	// Also allow for the latest rise per poll, since a load that has just grown does not show in the
	// quarter-hour rate yet.
	polls := min(between(cp.Level.At, r.At), quarter).Seconds() / max(cp.Pace.Interval, time.Millisecond).Seconds()
	return rise <= min(likelySlack*cp.Pace.Step*polls, m.ceiling(cp.Level, between(cp.Changed, r.At)))
}

// prefers reports whether a reading is more plausibly a continuation of the checkpoint than of the counter's
// present value.
func (c *Counter) prefers(m Meter, cp *checkpoint, r Reading) bool {
	fromCheckpoint := m.distance(cp.Level, r)
	fromLevel := m.distance(c.Level, r)
	rise, _ := m.rise(c.Level, r)
	_, believed := c.reaches(m, r)

	switch {
	case r.Value == 0 || (math.Abs(r.Value) <= cp.small(m) && fromCheckpoint >= math.Abs(r.Value)/2):
		return false // a reset explains it as well
	case believed:
		// Judge the rise by the checkpoint's rate, since the present rate may come from bad readings.
		return fromCheckpoint < fromLevel && rise > cp.possible(m, between(c.Level.At, r.At), 0)
	case c.continuesHeld(m, r) && m.distance(c.Latest, r) < fromCheckpoint:
		return cp.Broke && cp.leadsTo(m, c.Latest)
	case fromCheckpoint < fromLevel:
		// After a break, accept a single reading only if it is close to the checkpoint. A long gap allows so
		// wide a range that a stray reading could fall in it.
		return !cp.Broke || fromCheckpoint <= cp.small(m)
	}

	fell := rise > fromLevel
	return !cp.Broke && (fell || cp.Returned) && fromLevel > c.small(m)
}
