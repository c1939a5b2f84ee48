package findings

import (
	"math"
	"slices"
)

const (
	// minCoverage is the fraction of a window's slots that must have usable data for a rule to evaluate the
	// window.
	minCoverage = 0.75
	// minPersistence is the part of a window's known slots in which a Level must be past the limit.
	minPersistence = 0.8
)

// verdict is a rule's result for one window of time. The zero verdict means that the window could not be
// evaluated.
type verdict struct {
	judged bool
	fires  bool
	figure float64
	onset  int // the slot of the window in which the trouble began
}

// judge evaluates a check on any window of the history that has been read for it.
type judge struct {
	// verdict judges the window of the slots from first up to but not including end.
	verdict func(first, end int) verdict
	// blame returns the members that caused the rule to fire in a window. If blame is nil, all members count
	// as the cause.
	blame func(first, end int) []member
}

// newJudge reads the history that a check measures, and returns a judge for it.
func (e *evaluation) newJudge(c *check, g grid) judge {
	rule := c.rule
	values := make([]series, len(c.members))
	for i, m := range c.members {
		values[i] = e.measured(rule, m, g)
	}

	// Return early if the values can never make the rule fire, as on most equipment. That saves reading the
	// points that show when the unit was off or settling.
	if !slices.ContainsFunc(values, rule.mayFire) || rule.Measure == Overlap && !rule.Below && !bothSidesCameOn(c.members, values) {
		return judge{verdict: func(int, int) verdict { return verdict{} }}
	}
	for i, m := range c.members {
		values[i] = e.gateOf(rule, m, g).apply(values[i])
	}

	over := func(values series, measure func(window series) verdict) func(first, end int) verdict {
		return func(first, end int) verdict {
			if window := values[first:end]; window[len(window)-1].known() && window.isCovered() {
				return measure(window)
			}
			return verdict{}
		}
	}

	switch rule.Measure {
	case Starts:
		return judge{verdict: over(values[0], rule.judgeRate)}
	case Swings:
		return judge{verdict: e.unlessCycling(c, values[0], g, over(values[0], rule.judgeRate))}
	case Range:
		return judge{verdict: e.unlessCoarse(c, g, over(values[0], rule.judgeRange))}
	case Drop:
		m := c.members[0]
		drops := dropsOf(values[0], e.formula(m.like, m.device, g), m.resolution(), g)
		return judge{verdict: over(drops, rule.judgeLevel)}
	case Highest:
		return judge{verdict: over(highestOf(values), rule.judgeLevel)}
	case Overlap:
		overlap := overlapOf(c.members, values, g)
		blame := func(first, end int) []member { return blameOverlap(c.members, values, overlap, first, end) }
		return judge{verdict: over(overlap, rule.judgeMean), blame: blame}
	case Spread:
		return e.newSpreadJudge(c, values, g)
	default:
		return judge{verdict: over(values[0], rule.judgeLevel)}
	}
}

// mayFire is a quick test of whether the rule could fire on a series. False means that it cannot, whichever
// slots are later excluded.
func (r *Rule) mayFire(values series) bool {
	var own func(slot) float64
	switch {
	case r.Measure == Level || r.Measure == Highest:
		own = meanOf
	case r.Measure == Starts || r.Measure == Swings:
		own = rateOf
	case r.Measure == Range && r.Below:
		own = rangeOf
	default:
		return true
	}
	return r.firstPastLimit(values, own) >= 0
}

// measured returns the series of values that the rule measures for a member.
func (e *evaluation) measured(rule *Rule, m member, g grid) series {
	switch {
	case !m.hasPoint():
		return e.formula(m.value, m.device, g)
	case rule.Measure == Swings:
		// A swing must exceed 2.5 steps of the sensor's resolution, since noise of one step each way already
		// spans two.
		return e.withSwings(m.point, g, max(rule.By, 2.5*m.resolution()))
	default:
		return e.point(m.point, g)
	}
}

func (m member) resolution() float64 {
	if !m.hasPoint() {
		return 0
	}
	return resolution(m.point)
}

func (s series) isCovered() bool { return float64(s.countKnown()) >= minCoverage*float64(len(s)) }

func (s series) countKnown() int {
	known := 0
	for i := range s {
		if s[i].known() {
			known++
		}
	}
	return known
}

// mean returns the mean of the known slots, or NaN if there is none.
func (s series) mean() float64 {
	var sum, hours float64
	for _, one := range s {
		sum += one.mean * one.hours
		hours += one.hours
	}
	return sum / hours
}

// rate returns the events per hour of known data, or NaN if no slot is known.
func (s series) rate() float64 {
	var events, hours float64
	for _, one := range s {
		events += one.events
		hours += one.hours
	}
	return events / hours
}

// verdictOf compares a window's figure with the limit. The onset is the first slot whose own figure is past it.
func (r *Rule) verdictOf(figure float64, window series, own func(slot) float64) verdict {
	if !r.isPastLimit(figure) {
		return verdict{judged: true}
	}

	onset := r.firstPastLimit(window, own)
	return verdict{judged: true, fires: true, figure: figure, onset: max(onset, 0)}
}

func (r *Rule) firstPastLimit(values series, own func(slot) float64) int {
	return slices.IndexFunc(values, func(s slot) bool { return s.known() && r.isPastLimit(own(s)) })
}

func meanOf(s slot) float64  { return s.mean }
func rateOf(s slot) float64  { return s.events / s.hours }
func rangeOf(s slot) float64 { return s.high - s.low }

func (r *Rule) judgeMean(window series) verdict { return r.verdictOf(window.mean(), window, meanOf) }

// judgeLevel fires if most of a window's known slots are past the limit. It counts slots instead of averaging
// them, so that one outlier cannot make the rule fire.
func (r *Rule) judgeLevel(window series) verdict {
	var known, past, sum float64
	for _, s := range window {
		if !s.known() {
			continue
		}

		known++
		if r.isPastLimit(s.mean) {
			past++
			sum += s.mean
		}
	}

	if past < minPersistence*known {
		return verdict{judged: true}
	}
	return r.verdictOf(sum/past, window, meanOf)
}

func (r *Rule) judgeRate(window series) verdict { return r.verdictOf(window.rate(), window, rateOf) }

func (r *Rule) judgeRange(window series) verdict {
	low, high := math.Inf(1), math.Inf(-1)
	for i := range window {
		if s := &window[i]; s.known() {
			low = min(low, s.low)
			high = max(high, s.high)
		}
	}
	return r.verdictOf(high-low, window, rangeOf)
}

// dropsOf returns, for each slot, the percentage by which the value has fallen from a reference. The reference
// is the median of the earliest 8 slots of the baseline period in which like (such as the load) was about the
// same.
func dropsOf(values, like series, resolution float64, g grid) series {
	const (
		references = 8 // slots
		tolerance  = 0.05
	)

	drops := make(series, len(values))
	earlier := make([]float64, 0, references)
	for i, s := range values {
		if !s.known() || !like[i].known() {
			continue
		}

		earlier = earlier[:0]
		for j := max(0, i-g.slotsIn(baseline)); j < i && len(earlier) < references; j++ {
			isAlike := like[j].known() && math.Abs(like[j].mean-like[i].mean) <= tolerance*math.Abs(like[i].mean)
			if isAlike && values[j].known() {
				earlier = append(earlier, values[j].mean)
			}
		}
		if len(earlier) < references {
			continue
		}

		slices.Sort(earlier)
		before := earlier[references/2-1]
		switch {
		case before <= 0:
		case math.Abs(before-s.mean) <= resolution: // a drop within the sensor's resolution may only be rounding
			drops[i] = g.steadySlot(0)
		default:
			drops[i] = g.steadySlot(100 * (before - s.mean) / before)
		}
	}
	return drops
}
