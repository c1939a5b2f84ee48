package rooms

import (
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/engine/live"
)

// UnitState says whether a machine, such as a cooling unit or a generator, runs or could run.
type UnitState string

// The states of a unit.
const (
	Running       UnitState = "running"
	Standby       UnitState = "standby" // it would start by itself
	Ready         UnitState = "ready"   // it runs or is on standby, and no good reading says which
	Stopped       UnitState = "stopped" // by hand or by a fault
	InMaintenance UnitState = "maintenance"
	Offline       UnitState = "offline"
	Pending       UnitState = "pending" // it has not been read yet
	Unknown       UnitState = "unknown" // its readings are bad, or it has no point that says
)

// Available reports whether a unit in this state counts towards the cooling reserve.
func (s UnitState) Available() bool { return s == Running || s == Standby || s == Ready }

// HasState reports whether a device has a point that says whether it runs or is available.
func HasState(device *devicedefs.Device) bool {
	return len(meaning.Points(device, meaning.Running))+len(meaning.Points(device, meaning.Available)) > 0
}

// StateOf returns a device's present state.
func StateOf(snapshot live.Snapshot, inMaintenance bool) UnitState {
	switch {
	case inMaintenance:
		return InMaintenance
	case snapshot.Status == live.Offline:
		return Offline
	}

	now := time.Now()
	return StateFrom(snapshot.Device, func(point expression.Point) devicedefs.Value { return currentValue(snapshot, point.Index, now) })
}

// StateFrom returns a device's state from the given readings, which may be past ones. It never returns
// InMaintenance.
//
// "Available" overrules "running", since many units stay switched on while a fault has stopped them. A unit that
// has only "running" is stopped when that is off, since nothing says that it would start.
func StateFrom(device *devicedefs.Device, value expression.Lookup) UnitState {
	devices := []*devicedefs.Device{device}
	running := anyOn(pointsThatMean(devices, meaning.Running), value)
	available := anyOn(pointsThatMean(devices, meaning.Available), value)
	if !available.Exists() {
		available = running
	}

	switch {
	case available.Quality == devicedefs.Offline:
		return Offline
	case available.Exists() && available.Quality == devicedefs.Pending:
		return Pending
	case !available.Known():
		return Unknown
	case !available.On():
		return Stopped
	case !running.Known():
		return Ready
	case running.On():
		return Running
	default:
		return Standby
	}
}
