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
		loss := Loss{Room: status.Room}
		units := slices.Clone(status.Cooling.Units)
		for i, unit := range units {
			if (unit.State.Available() || unit.State == Pending) && f.stops(unit.Device, writes) {
				units[i] = Unit{Device: unit.Device, State: Stopped, Capacity: unit.Capacity}
				loss.Stopped = append(loss.Stopped, unit.Device)
			}
		}

		loss.After = status.Need.assess(units, status.Cooling.Load)
		if len(loss.Stopped) > 0 && loss.After.State != Redundant {
			losses = append(losses, loss)
		}
	}
	return losses
}

// stops reports whether the writes switch a unit off, or change a point from which its state is calculated.
func (f *Forecast) stops(unit *devicedefs.Device, writes map[expression.Point]devicedefs.Value) bool {
	switches := []devicedefs.Meaning{meaning.SwitchedOn, meaning.Running, meaning.Available}
	isWritten := false
	for point, value := range writes {
		if point.Device != unit {
			continue
		}

		isWritten = true
		number, known := value.Float()
		if known && number == 0 && slices.Contains(switches, point.Definition().Means) {
			return true
		}
	}
	return isWritten && StateFrom(unit, f.valuesAfter(unit, writes)) == Stopped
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
