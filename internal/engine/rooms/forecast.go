package rooms

import (
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/engine/calc"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// Forecast tells what writes would do to the rooms as they stood when it was made. It is for one goroutine.
type Forecast struct {
	readings Readings
	before   []Status
}

// Loss is a room whose reserve some writes would cost, or might.
type Loss struct {
	Room    *Room
	After   Cooling
	Stopped []*devicedefs.Device
	Unsure  bool // nothing says whether the writes stop those units
}

// Forecast reads the rooms that count on the devices of some points. Make it before those are written.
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

// Losses returns the rooms in which the writes, taken together, stop a unit and leave no reserve that is certain.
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

// without works out the reserve with some units out, and reports whether taking those out has cost it.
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

// mayStop reports whether the writes change a switch, a mode or a command of a unit that does not say which of
// its points stops it.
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
