package report

import (
	"math"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/meaning"
)

// presence holds the times at which one point was inside its limits, and those at which it was outside.
type presence struct {
	inside, outside spans
	// patchy maps quarter hours to the total length of their gaps. It holds those whose good readings were all
	// inside the limits but have been purged, so that the position of the gaps is unknown.
	patchy map[span]time.Duration
}

func (p *presence) add(held span, where side) {
	if where == inside {
		p.inside = p.inside.with(held)
	} else {
		p.outside = p.outside.with(held)
	}
}

// jointAir works out when all of some points were inside their limits together.
type jointAir struct {
	points  int
	inside  spans // while all were inside or in a patchy quarter
	outside spans // while any was outside
	gaps    map[span]time.Duration
	worst   *WorstExcursion
}

// include takes one more point into account.
func (a *jointAir) include(p presence, worst *WorstExcursion) {
	var patchy spans
	for quarter, gap := range p.patchy {
		if a.gaps == nil {
			a.gaps = map[span]time.Duration{}
		}
		a.gaps[quarter] += gap
		patchy = append(patchy, quarter)
	}

	inside := p.inside.union(patchy)
	if a.points > 0 {
		inside = a.inside.intersection(inside)
	}
	a.inside = inside
	a.outside = a.outside.union(p.outside)
	a.points++

	if worst != nil && (a.worst == nil || worst.isWorseThan(a.worst)) {
		a.worst = worst
	}
}

// result returns the figures for a period of some length, or nil if there are no points.
func (a *jointAir) result(length time.Duration) *Air {
	if a.points == 0 {
		return nil
	}

	// Where the position of gaps in a quarter hour is unknown, assume that no two points' gaps overlapped.
	// This gives the lowest possible time inside the limits.
	inside := a.inside.length()
	for quarter, gaps := range a.gaps {
		inside -= min(gaps, a.inside.within(quarter).length())
	}

	outside := a.outside.length()
	return &Air{
		Points: a.points, Worst: a.worst,
		AllInside: seconds(inside), AnyOutside: seconds(outside), Unmonitored: seconds(length - inside - outside),
	}
}

// distance returns how far a reading is beyond a limit. For temperatures it is in kelvins.
func distance(reading, limit float64, unit string) float64 {
	celsius, isTemperature := meaning.Convert(reading, unit, "°C")
	if !isTemperature {
		return math.Abs(reading - limit)
	}

	celsiusLimit, _ := meaning.Convert(limit, unit, "°C")
	return math.Abs(celsius - celsiusLimit)
}

// measureRanks orders excursions of different measures, whose distances cannot be compared.
var measureRanks = map[string]int{"temperature": 2, "dew_point": 1, "humidity": 0}

// isWorseThan prefers temperature to moisture, then the peak that is further out, and then the longer time.
func (w *WorstExcursion) isWorseThan(other *WorstExcursion) bool {
	switch {
	case w.Measure != other.Measure:
		return measureRanks[w.Measure] > measureRanks[other.Measure]
	case w.distance != other.distance:
		return w.distance > other.distance
	}
	return w.Seconds > other.Seconds
}
