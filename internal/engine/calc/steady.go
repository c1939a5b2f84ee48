package calc

import (
	"time"

	"github.com/coilwatch/coilwatch/internal/base/clock"
)

// leastStep is the smallest step of the wall clock that matters to a counter.
const leastStep = time.Second

// steadyClock removes jumps of the wall clock from the times of one counter's readings. Otherwise a jump
// forward would look like a gap, in which a spike could be mistaken for consumption.
type steadyClock struct {
	skew  time.Duration // how far the wall clock is ahead of this one
	steps clock.StepDetector

	stamp time.Time // of the newest reading, on the wall clock
	taken time.Time // when that was converted, on the monotonic clock
}

// convert returns a reading's time on the steady clock.
func (c *steadyClock) convert(stamp time.Time) time.Time {
	// Adjust only for a new timestamp. The same reading from another device may be passed again, even after a
	// clock jump.
	if !stamp.Equal(c.stamp) {
		if c.steps.Check().Abs() >= leastStep {
			c.skew += stamp.Sub(c.stamp) - time.Since(c.taken)
		}
		c.stamp = stamp
		c.taken = time.Now()
	}
	return stamp.Add(-c.skew)
}

// wall is the reverse of convert.
func (c *steadyClock) wall(steady time.Time) time.Time { return steady.Add(c.skew) }
