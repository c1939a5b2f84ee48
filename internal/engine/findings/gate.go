package findings

import (
	"math"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
)

const (
	// modeHold is how long a mode, such as cooling, must have lasted for its end to count as a change of mode.
	// Quicker changes are normal cycling. If each started a settling time, the unit would never be evaluated.
	modeHold = 2 * time.Hour
	// minChange is how far a setpoint must change for the unit to be given time to settle.
	minChange = 0.45
)

var (
	modes     = []devicedefs.Meaning{meaning.Cooling, meaning.Heating, meaning.Humidifying, meaning.Dehumidifying}
	setpoints = []devicedefs.Meaning{meaning.ReturnAirTemperatureSetpoint, meaning.SupplyAirTemperatureSetpoint, meaning.ReturnAirHumiditySetpoint}
)

// gate marks the time slots that a rule must ignore for a device. Such slots are called closed.
type gate struct {
	closed []bool
	settle int // in slots
}

// disturb excludes a slot from evaluation, along with the following slots in which the device is still
// settling.
func (g gate) disturb(index int) {
	for i := max(index, 0); i <= index+g.settle && i < len(g.closed); i++ {
		g.closed[i] = true
	}
}

// requireState excludes the slots in which a bit is unknown or not in the wanted state. After a wrong state,
// it also excludes the settling time.
func (g gate) requireState(bit series, wanted float64) {
	for i, s := range bit {
		if !s.known() {
			g.closed[i] = true
		} else if s.low != wanted || s.high != wanted {
			g.disturb(i)
		}
	}
}

// disturbAtChanges excludes each slot in which a value changed after at least minSteady steady slots, and the
// settling time after it.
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

// gateOf returns the time slots that a rule must ignore for a member: those in which its device is in
// maintenance, off or settling, or the rule's "while" condition is false.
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

	// If the rule measures running itself, such as starts or run time, keep the slots in which the unit was
	// stopped.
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

	// A rule that looks for a stuck sensor needs no settling time after a change of setpoint or mode.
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

// apply returns a copy of a series in which the slots that the gate excludes are unknown.
func (g gate) apply(values series) series {
	open := make(series, len(values))
	for i, s := range values {
		if !g.closed[i] {
			open[i] = s
		}
	}
	return open
}
