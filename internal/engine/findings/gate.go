package findings

import (
	"math"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
)

const (
	// modeHold is how long a mode must have lasted for its end to count as a change of mode. A bit that changes
	// more often is the unit's ordinary cycling, and must not keep the unit from ever being judged.
	modeHold = 2 * time.Hour
	// minChange is the smallest step of a setpoint that a unit is given time to follow.
	minChange = 0.45
)

var (
	modes     = []devicedefs.Meaning{meaning.Cooling, meaning.Heating, meaning.Humidifying, meaning.Dehumidifying}
	setpoints = []devicedefs.Meaning{meaning.ReturnAirTemperatureSetpoint, meaning.SupplyAirTemperatureSetpoint, meaning.ReturnAirHumiditySetpoint}
)

// gate marks the slots in which a device is not judged.
type gate struct {
	closed []bool
	settle int // in slots
}

// disturb closes a slot, and those in which the device settles after it.
func (g gate) disturb(index int) {
	for i := max(index, 0); i <= index+g.settle && i < len(g.closed); i++ {
		g.closed[i] = true
	}
}

// requireState closes the slots in which a bit is unknown, and disturbs those in which it left the wanted state.
func (g gate) requireState(bit series, wanted float64) {
	for i, s := range bit {
		if !s.known() {
			g.closed[i] = true
		} else if s.low != wanted || s.high != wanted {
			g.disturb(i)
		}
	}
}

// disturbAtChanges disturbs the slots in which a value changed after it had been steady for some slots.
func (g gate) disturbAtChanges(values series, minSteady int) {
	var previous slot
	steady := 0
	for i, s := range values {
		if !s.known() {
			continue
		}

		changed := s.high-s.low > minChange || previous.known() && math.Abs(s.mean-previous.mean) > minChange
		if changed && steady >= minSteady {
			g.disturb(i)
		}

		steady++
		if changed {
			steady = 0
		}
		previous = s
	}
}

// gateOf returns when a rule may not judge a member: in maintenance, while it is off or settling, and outside
// the rule's own condition.
func (e *evaluation) gateOf(rule *Rule, m member, g grid) gate {
	result := gate{closed: make([]bool, g.count), settle: g.slotsIn(e.settle)}
	for _, span := range e.maintenanceOf(m.device, g) {
		last := min(g.index(span.To.Add(-time.Nanosecond)), g.count)
		for i := max(g.index(span.From), -result.settle); i <= last; i++ {
			result.disturb(i)
		}
	}

	if m.while != nil {
		for i, s := range e.formula(m.while, m.device, g) {
			result.closed[i] = result.closed[i] || s.mean == 0
		}
	}

	for _, point := range pointsOf(m.device, meaning.Available) {
		if !m.measures(meaning.Available) {
			result.requireState(e.point(point, g), 1)
		}
	}

	// A rule about running itself, such as one that counts starts or compares duty, must see the stops too.
	if m.measures(meaning.Running) {
		return result
	}

	for _, point := range pointsOf(m.device, meaning.Running) {
		result.requireState(e.point(point, g), 1)
	}
	for _, point := range pointsOf(m.device, meaning.OutputOff) {
		if !m.measures(meaning.OutputOff) {
			result.requireState(e.point(point, g), 0)
		}
	}

	// How a unit is controlled has no bearing on whether its sensor moves at all.
	if rule.Measure == Range && rule.Below {
		return result
	}

	for _, point := range pointsOf(m.device, setpoints...) {
		result.disturbAtChanges(e.point(point, g), 0)
	}
	for _, point := range pointsOf(m.device, modes...) {
		result.disturbAtChanges(e.point(point, g), g.slotsIn(modeHold))
	}
	return result
}

// apply returns a copy of a series in which the closed slots are unknown.
func (g gate) apply(values series) series {
	open := make(series, len(values))
	for i, s := range values {
		if !g.closed[i] {
			open[i] = s
		}
	}
	return open
}
