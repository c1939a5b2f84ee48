package findings

import (
	"math"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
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

// unlessCycling keeps a rule that looks for swings from blaming a unit for those of its on/off control: one for
// each start of a compressor, and at most twice as wide as the rule allows others to be.
func (e *evaluation) unlessCycling(c *check, swings series, g grid, judge func(first, end int) verdict) func(first, end int) verdict {
	// The numbers of starts and of swings differ by the cycle that the window cuts, and by those that are too small to count.
	const tolerance = 1.25
	twiceAsWide := &Rule{Limit: 2 * c.rule.By}

	return func(first, end int) verdict {
		v := judge(first, end)
		if !v.fires || c.rule.Below || twiceAsWide.judgeRange(swings[first:end]).fires {
			return v
		}

		for _, point := range pointsOf(c.members[0].device, meaning.CompressorRunning, meaning.Cooling) {
			if starts := e.point(point, g)[first:end].rate(); v.figure <= tolerance*starts {
				return verdict{judged: true}
			}
		}
		return v
	}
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
	// loneEvidence is how long a sensor whose step nothing shows must stand on a round value to be called flat.
	loneEvidence = 7 * timespec.Day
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
func (e *evaluation) isCoarse(point expression.Point, from, to time.Time) bool {
	if resolution(point) >= coarseStep {
		return true
	}

	levels, hours := e.levels(point, from, to)
	if len(levels) != 1 {
		return len(levels) > 1 && !hasFineStep(levels)
	}

	// It has only ever given one value. If a coarse sensor could give that, go by the sensors that are like it.
	own, _ := meaning.Convert(levels[0], meaning.Unit(point.Definition().Means), point.Definition().Unit)
	if math.Abs(2*own-math.Round(2*own)) > 0.01 {
		return false
	}

	isCoarse := hours < loneEvidence.Hours()
	for _, peer := range e.peersOf(point) {
		levels, _ := e.levels(peer, from, to)
		if hasFineStep(levels) {
			return false
		}
		isCoarse = isCoarse || len(levels) > 1
	}
	return isCoarse
}

// levels returns the distinct extremes of a point's hours, in order, and for how many hours it was known.
func (r *reader) levels(point expression.Point, from, to time.Time) (levels []float64, hours float64) {
	r.eachBucket(point, from, to, time.Hour, func(_ time.Time, s slot) {
		levels = append(levels, rounded(s.low), rounded(s.high))
		hours += s.hours
	})
	slices.Sort(levels)
	return slices.Compact(levels), hours
}

func hasFineStep(levels []float64) bool {
	for i := 1; i < len(levels); i++ {
		if levels[i]-levels[i-1] < coarseStep {
			return true
		}
	}
	return false
}

// peersOf returns a few other sensors that are described as a point is, on its device or on others of its model.
func (e *evaluation) peersOf(point expression.Point) (peers []expression.Point) {
	const most = 4

	own := point.Definition()
	for _, device := range slices.Concat([]*devicedefs.Device{point.Device}, e.devices) {
		if device.Kind != point.Device.Kind || device.Profile.ID != point.Device.Profile.ID {
			continue
		}

		for _, peer := range pointsOf(device, own.Means) {
			if peer != point && peer.Definition().Unit == own.Unit && resolution(peer) == resolution(point) && !slices.Contains(peers, peer) {
				peers = append(peers, peer)
			}
			if len(peers) == most {
				return peers
			}
		}
	}
	return peers
}
