package findings

import (
	"math"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
)

const (
	// rotationEvidence is how much history tells a slow rotation or a permanent standby from uneven duty.
	rotationEvidence = 60 * timespec.Day
	// standbyShare is the most of its time that a permanent standby runs, for tests and to stand in.
	standbyShare = 0.03
)

// isOfDuty reports whether a check looks for units that run for unequal times.
func (c *check) isOfDuty() bool {
	return c.rule.Measure == Spread && !c.rule.Below && len(c.rule.Each) == 1 && c.rule.Each[0] == meaning.Running
}

// duty looks at the units' running over a longer time than a rule's window. It reads a unit only when asked.
type duty struct {
	*evaluation
	grid grid
}

func (e *evaluation) newDuty(g grid) duty {
	return duty{e, newGrid(g.start.Add(-rotationEvidence), g.at(g.count), 6*time.Hour)}
}

// share returns the part of the long time up to an end for which a unit ran, or NaN if that is unknown.
func (d duty) share(m member, end time.Time) float64 {
	last := min(d.grid.index(end), d.grid.count)
	return d.point(m.point, d.grid)[max(0, last-d.grid.slotsIn(rotationEvidence)):last].mean()
}

// isStandby reports whether a unit is kept in reserve: it says that it would start, and it has never had a turn.
// The gate has already left out the time in which it was not available.
func (d duty) isStandby(m member, end time.Time) bool {
	return hasAll(m.device, meaning.Available) && d.share(m, end) < standbyShare
}

// evensOut reports whether two units' turns, being longer than the window, balance in the long run.
func (d duty) evensOut(pair [2]member, end time.Time, limit float64) bool {
	spread := 100 * (d.share(pair[0], end) - d.share(pair[1], end))
	return !math.IsNaN(spread) && spread < limit/2
}
