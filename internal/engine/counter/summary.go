package counter

import "time"

// steadyGrowth is the factor by which a quarter hour's rise may exceed the previous one's and still be assumed
// to respect max_rate at every poll.
const steadyGrowth = 1.1

// Summary is a quarter hour in which a counter never fell below its first reading or rose above its last.
type Summary struct {
	First, Last Reading
	Polls       int64
}

// Skip processes a whole quarter hour from its summary, and reports whether it could. It can if the quarter
// hour's whole rise would be accepted even as a single step. Otherwise the caller must pass each reading to
// Advance.
func (c *Counter) Skip(m Meter, source string, s Summary, out Listener) bool {
	if !c.Started || source != c.Source {
		return false
	}

	if len(c.Held) > 0 || c.Latest.Raw != c.Level.Raw {
		// Skip a quarter hour with an unexplained reading only if the value did not move. A meter that was
		// reset and then left idle can stay that way for months.
		stoodStill := s.First.Raw == c.Latest.Raw && s.Last.Raw == c.Latest.Raw
		if stoodStill {
			c.Advance(m, source, s.Last, out)
		}
		return stoodStill
	}

	rise := m.difference(c.Level, s.Last)
	elapsed := between(c.Level.At, s.Last.At)
	if s.First.Value < c.Level.Value || rise > max(m.floor(c.Level), quarterSlack*c.Pace.peak()) {
		return false
	}
	if m.maxRate > 0 && !c.keepsToMaxRate(m, rise, elapsed) {
		return false
	}

	c.expireCheckpoints(s.Last.At)
	for _, cp := range c.Checkpoints {
		// Do not skip a quarter hour that rises through a checkpoint's value, since the counter may be
		// recovering from a fall.
		if c.Level.Value < cp.Level.Value && cp.Level.Value <= s.Last.Value {
			return false
		}
	}

	polls := max(s.Polls, 1)
	c.Pace.addUsage(rise, elapsed, s.Last.At)
	c.Pace.Interval = quarter / time.Duration(polls)
	if rise > 0 {
		c.Pace.Step = max(rise/float64(polls), m.tick, min(c.Pace.Step, rise))
		c.Rises += int(min(polls, finalRises)) - 1
		c.book(s.Last, rise, out)
	}

	c.Level.At = s.Last.At
	c.Latest = s.Last
	return true
}

func (c *Counter) keepsToMaxRate(m Meter, rise float64, elapsed time.Duration) bool {
	steady := rise <= steadyGrowth*c.Pace.Current.perQuarter()+m.resolution(c.Level)
	return steady && rise <= m.ceiling(c.Level, elapsed)
}
