package findings

import (
	"math"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
)

const (
	// rotationEvidence is how much history is read to distinguish uneven duty from a slow rotation or a
	// permanent standby.
	rotationEvidence = 60 * timespec.Day
	// standbyShare is the largest fraction of the time that a permanent standby unit runs, for tests or to
	// cover for another.
	standbyShare = 0.03
)

// isOfDuty reports whether a check looks for units that run for unequal times.
func (c *check) isOfDuty() bool {
	return c.rule.Measure == Spread && !c.rule.Below && len(c.rule.Each) == 1 && c.rule.Each[0] == meaning.Running
}

// duty measures how much each unit ran over rotationEvidence, a longer period than a rule's usual window. A
// unit's history is read only on demand.
type duty struct {
	*evaluation
	grid grid
}

func (e *evaluation) newDuty(g grid) duty {
	return duty{e, newGrid(g.start.Add(-rotationEvidence), g.at(g.count), 6*time.Hour)}
}

// share returns the fraction of the time that a unit ran in the rotationEvidence before end, or NaN if that is
// unknown.
func (d duty) share(m member, end time.Time) float64 {
	last := min(d.grid.index(end), d.grid.count)
	return d.point(m.point, d.grid)[max(0, last-d.grid.slotsIn(rotationEvidence)):last].mean()
}

// isStandby reports whether a unit is a permanent standby: it has an "available" point, and has hardly ever
// run. The point's value is not checked here, since slots in which the unit was unavailable are already
// excluded.
func (d duty) isStandby(m member, end time.Time) bool {
	return hasAll(m.device, meaning.Available) && d.share(m, end) < standbyShare
}

// evensOut reports whether two units ran for similar times over rotationEvidence, as they do if they rotate
// more slowly than the rule's window.
func (d duty) evensOut(pair [2]member, end time.Time, limit float64) bool {
	spread := 100 * (d.share(pair[0], end) - d.share(pair[1], end))
	return !math.IsNaN(spread) && spread < limit/2
}
