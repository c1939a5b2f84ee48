package rooms

import (
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/engine/calc"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// Forecast predicts how writes would affect the rooms' cooling reserves, from the readings at the time that it
// was made. It is not safe for concurrent use.
type Forecast struct {
	readings Readings
	before   []Status
}

// Loss describes a room that would, or might, lose its cooling reserve if some units were stopped.
type Loss struct {
	Room    *Room
	After   Cooling
	Stopped []*devicedefs.Device
	Unsure  bool // the writes may stop the units in Stopped, but that is not certain
}

// Forecast records the present status of the rooms whose cooling units have any of the points. Call it before
// writing to those points.
func (m *Monitor) Forecast(points []expression.Point) *Forecast {
	f := &Forecast{readings: m.readings()}
	for _, room := range m.rooms {
		isUnit := func(point expression.Point) bool { return slices.Contains(room.Units, point.Device) }
		if room.Need.Given() && slices.ContainsFunc(points, isUnit) {
			f.before = append(f.before, room.Read(f.readings))
		}
	}
	return f
}

// Losses returns the rooms in which the writes, taken together, stop a cooling unit and leave the room's
// reserve lost or unknown.
func (f *Forecast) Losses(writes map[expression.Point]devicedefs.Value) []Loss {
	var losses []Loss
	for _, status := range f.before {
		loss, lost := status.without(func(unit *devicedefs.Device) bool { return f.stops(unit, writes) })
		if !lost {
			loss, lost = status.without(func(unit *devicedefs.Device) bool { return f.stops(unit, writes) || f.mayStop(unit, writes) })
			loss.Unsure = true
		}
		if lost {
			losses = append(losses, loss)
		}
	}
	return losses
}

// without recalculates the cooling reserve as if the units that isOut selects were stopped. It reports true if
// that stops at least one unit and the room is then not known to be redundant.
func (s Status) without(isOut func(*devicedefs.Device) bool) (Loss, bool) {
	loss := Loss{Room: s.Room}
	units := slices.Clone(s.Cooling.Units)
	for i, unit := range units {
		if (unit.State.Available() || unit.State == Pending) && isOut(unit.Device) {
			units[i] = Unit{Device: unit.Device, State: Stopped, Capacity: unit.Capacity}
			loss.Stopped = append(loss.Stopped, unit.Device)
		}
	}

	loss.After = s.Need.assess(units, s.Cooling.Load)
	return loss, len(loss.Stopped) > 0 && loss.After.State != Redundant
}

// stops reports whether the writes switch a unit off, or change a point from which its state is calculated.
func (f *Forecast) stops(unit *devicedefs.Device, writes map[expression.Point]devicedefs.Value) bool {
	isWritten := false
	for point, value := range writes {
		if point.Device != unit {
			continue
		}

		isWritten = true
		number, known := value.Float()
		if known && number == 0 && isPowerSwitch(point.Definition()) {
			return true
		}
	}
	return isWritten && StateFrom(unit, f.valuesAfter(unit, writes)) == Stopped
}

// mayStop reports whether the writes might stop a unit that has no known on/off point. That is so if they
// change any of its switches, modes or commands that has no meaning.
func (f *Forecast) mayStop(unit *devicedefs.Device, writes map[expression.Point]devicedefs.Value) bool {
	for point, value := range writes {
		if point.Device != unit || !isUnexplainedChoice(point.Definition()) {
			continue
		}

		present := f.readings.Value(point)
		isChange := present.Quality != devicedefs.Good || present.String() != value.String()
		if isChange && !hasPowerSwitch(unit) {
			return true
		}
	}
	return false
}

func isPowerSwitch(point *devicedefs.Point) bool {
	return point.Means == meaning.SwitchedOn || point.Means == meaning.Running || point.Means == meaning.Available
}

func hasPowerSwitch(unit *devicedefs.Device) bool {
	return slices.ContainsFunc(unit.Points, func(point *devicedefs.Point) bool { return point.Writable && isPowerSwitch(point) })
}

// isUnexplainedChoice reports whether a point has no meaning, and is not a quantity such as a setpoint or a delay.
func isUnexplainedChoice(point *devicedefs.Point) bool {
	return point.Means == "" && point.Unit == "" && !point.Secret && point.Type != devicedefs.String
}

// valuesAfter returns a unit's readings with the written values, and its calculated points worked out again.
func (f *Forecast) valuesAfter(unit *devicedefs.Device, writes map[expression.Point]devicedefs.Value) expression.Lookup {
	scope := expression.NewScope([]*devicedefs.Device{unit})

	var lookup expression.Lookup
	lookup = func(point expression.Point) devicedefs.Value {
		if value, written := writes[point]; written {
			return value
		}
		definition := point.Definition()
		if !definition.Calculated() {
			return f.readings.Value(point)
		}

		// A formula that reads another device or a total keeps its present value.
		formula, err := scope.Formula(point)
		if err != nil || len(formula.Counters()) > 0 {
			return f.readings.Value(point)
		}
		number, known := formula.Evaluate(lookup, nil)
		if !known {
			return f.readings.Value(point)
		}
		return definition.Value(calc.ReadingOf(definition, number), "")
	}
	return lookup
}
