package findings

import (
	"math"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// withSwings returns a point's series with its swings as events. Up and down again is one swing.
//
// Swings are counted on the means of minutes, which smooth a sensor's noise. Those are costly to read, so they are
// read only where the slots show that the value moved far enough within an hour.
func (r *reader) withSwings(point expression.Point, g grid, by float64) series {
	slots := slices.Clone(r.point(point, g))
	hour := g.slotsIn(time.Hour)
	moved := &Rule{Limit: by}
	isLively := func(i int) bool { return moved.judgeRange(slots[max(0, i-hour) : i+1]).fires }

	for end := 0; end < len(slots); end++ {
		if !isLively(end) {
			continue
		}

		first := end
		for end < len(slots) && isLively(end) {
			end++
		}

		turns := turnCounter{by: by, low: math.Inf(1), high: math.Inf(-1)}
		r.eachBucket(point, g.at(first-hour), g.at(end), time.Minute, func(at time.Time, minute slot) {
			if i := g.index(at); turns.add(minute.mean) && i >= first && slots[i].known() {
				slots[i].events += 0.5
			}
		})
	}
	return slots
}

// turnCounter finds where a value has moved more than a distance against its last direction.
type turnCounter struct {
	by        float64
	low, high float64 // since the last turn
	direction int     // 1 for up, -1 for down, and 0 before the first turn
}

// add takes the next value, and reports whether it makes a turn.
func (t *turnCounter) add(value float64) bool {
	t.low = min(t.low, value)
	t.high = max(t.high, value)

	switch {
	case t.direction <= 0 && value-t.low > t.by:
		t.direction = 1
	case t.direction >= 0 && t.high-value > t.by:
		t.direction = -1
	default:
		return false
	}

	t.low, t.high = value, value
	return true
}

const (
	// coarseStep is the resolution, in K or %RH, from which a working sensor in a steady room may not move for days.
	coarseStep = 0.45
	// coarseEvidence is how much of a sensor's history is searched for a finer step, on either side of a flat time.
	coarseEvidence = 30 * timespec.Day
)

// unlessCoarse keeps a rule that looks for too little movement from judging a coarse sensor.
func (e *evaluation) unlessCoarse(c *check, g grid, judge func(first, end int) verdict) func(first, end int) verdict {
	point := c.members[0].point
	if !c.rule.Below || c.isOfBits() {
		return judge
	}

	var isCoarse, isKnown bool
	return func(first, end int) verdict {
		v := judge(first, end)
		if v.fires && !isKnown {
			isCoarse, isKnown = e.isCoarse(point, g.at(end).Add(-coarseEvidence), g.at(min(g.count, end+g.slotsIn(coarseEvidence)))), true
		}
		if isCoarse {
			return verdict{}
		}
		return v
	}
}

// isCoarse reports whether a sensor moves in large steps. Many have a fine scale but give only whole or half
// degrees, so its readings in a range count too.
func (r *reader) isCoarse(point expression.Point, from, to time.Time) bool {
	if resolution(point) >= coarseStep {
		return true
	}

	var levels []float64
	r.eachBucket(point, from, to, time.Hour, func(_ time.Time, s slot) {
		levels = append(levels, s.low, s.high)
	})
	slices.Sort(levels)
	levels = slices.Compact(levels)

	for i := 1; i < len(levels); i++ {
		if levels[i]-levels[i-1] < coarseStep {
			return false
		}
	}
	return len(levels) > 1
}
