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

// unlessCycling wraps a swing rule's judge so that it does not fire on normal on/off control. That is about
// one swing for each compressor start, within a range of at most twice Rule.By.
func (e *evaluation) unlessCycling(c *check, swings series, g grid, judge func(first, end int) verdict) func(first, end int) verdict {
	// Allow somewhat more swings than compressor starts, since the counts are inexact: the window may cut a
	// cycle, and small swings are not counted.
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

// turnCounter detects reversals in a series of values: moves of more than a set distance against the last
// direction.
type turnCounter struct {
	by        float64
	low, high float64 // since the last turn
	direction int     // 1 for up, -1 for down, and 0 before the first turn
}

// add takes the next value, and reports whether it completes a reversal of direction.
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
	// coarseStep is the resolution, in K or %RH, at which a sensor counts as coarse. In a steady room, such a
	// sensor may give the same value for days without being stuck.
	coarseStep = 0.45
	// coarseEvidence is how much history is read, before and after a period without movement, to find a
	// sensor's real resolution.
	coarseEvidence = 30 * timespec.Day
	// loneEvidence is how long a sensor of unknown resolution must stay on a whole or half number before it
	// counts as stuck.
	loneEvidence = 7 * timespec.Day
)

// unlessCoarse wraps the judge of a rule that looks for stuck sensors, so that it skips sensors with a coarse
// resolution.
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

// isCoarse reports whether a sensor moves in large steps. It checks the readings between from and to as well
// as the point's scale, since many sensors have a fine scale but report only whole or half degrees.
func (e *evaluation) isCoarse(point expression.Point, from, to time.Time) bool {
	if resolution(point) >= coarseStep {
		return true
	}

	levels, hours := e.levels(point, from, to)
	if len(levels) != 1 {
		return len(levels) > 1 && !hasFineStep(levels)
	}

	// The sensor gave only one value. If that is a whole or half number, infer its resolution from similar
	// sensors.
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

// levels returns a point's distinct hourly minimums and maximums, sorted, and how many hours of good readings
// it had.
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

// peersOf returns a few other sensors with the same meaning, unit and resolution as a point, from its device
// or from others of the same model.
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
