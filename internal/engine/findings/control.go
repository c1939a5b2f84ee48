package findings

import (
	"math"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
)

const (
	// controlEvidence is how much history is read to decide whether a unit follows its return or its supply
	// air setpoint.
	controlEvidence = 30 * timespec.Day
	// heldWithin is how close, in K, an hour's mean temperature must be to a setpoint to count as holding it.
	heldWithin = 1.0
)

// hasBothSetpoints reports whether a unit has setpoints for both return and supply air, and a supply air
// sensor. Many such units ignore one of the setpoints, and no point says which.
func hasBothSetpoints(device *devicedefs.Device) bool {
	return hasAll(device, meaning.ReturnAirTemperatureSetpoint, meaning.SupplyAirTemperatureSetpoint, meaning.SupplyAirTemperature)
}

// control records whether a unit was found to regulate its supply air or its return air, and when.
type control struct {
	isSupply bool
	at       time.Time
}

// controlMemory caches, for each unit that has been examined, whether it regulates its supply air or its
// return air.
type controlMemory struct {
	mu     sync.Mutex
	latest map[*devicedefs.Device]control
}

func (m *controlMemory) recall(device *devicedefs.Device) control {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.latest[device]
}

func (m *controlMemory) remember(device *devicedefs.Device, seen control) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.latest == nil {
		m.latest = map[*devicedefs.Device]control{}
	}
	if seen.at.After(m.latest[device].at) {
		m.latest[device] = seen
	}
}

// controlsSupply reports whether a unit regulates its supply air: before the given time, it held its supply
// setpoint clearly more often than its return setpoint. If that is unclear it reports false, since most units
// regulate return air.
func (e *evaluation) controlsSupply(device *devicedefs.Device, at time.Time) bool {
	if !hasBothSetpoints(device) {
		return false
	}

	g := newGrid(at.Add(-controlEvidence), at, time.Hour)
	end := g.at(g.count)
	if last := e.controls.recall(device); last.at.Equal(end) {
		return last.isSupply
	}

	running := make(series, g.count)
	hasRunning := hasAll(device, meaning.Running)
	if hasRunning {
		running = e.point(pointsOf(device, meaning.Running)[0], g)
	}

	// heldShare returns the part of the unit's running hours in which a temperature was at its setpoint.
	heldShare := func(temperature, setpoint devicedefs.Meaning) float64 {
		if !hasAll(device, temperature) {
			return 0
		}

		var known, held float64
		wanted := e.point(pointsOf(device, setpoint)[0], g)
		for i, s := range e.point(pointsOf(device, temperature)[0], g) {
			if !s.known() || !wanted[i].known() || hasRunning && !running[i].isOn() {
				continue
			}

			known++
			if math.Abs(s.mean-wanted[i].mean) <= heldWithin {
				held++
			}
		}
		return held / max(known, 1)
	}

	supply := heldShare(meaning.SupplyAirTemperature, meaning.SupplyAirTemperatureSetpoint)
	isSupply := supply > 0.2 && heldShare(meaning.ReturnAirTemperature, meaning.ReturnAirTemperatureSetpoint) < 0.6*supply
	if e.err == nil {
		e.controls.remember(device, control{isSupply: isSupply, at: end})
	}
	return isSupply
}

// findByControl is like find, but uses the check's ifSupply variant for a unit that regulates its supply air.
// It works out what the unit regulates only if one of the two variants fires.
func (e *evaluation) findByControl(c *check, from, to time.Time) (Finding, bool) {
	finding, fired := e.find(c, from, to)
	if c.ifSupply == nil {
		return finding, fired
	}

	var other Finding
	var otherFired bool
	if len(c.ifSupply.members) > 0 {
		other, otherFired = e.find(c.ifSupply, from, to)
	}

	if (fired || otherFired) && e.controlsSupply(c.members[0].device, to) {
		return other, otherFired
	}
	return finding, fired
}
