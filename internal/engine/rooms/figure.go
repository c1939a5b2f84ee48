package rooms

import (
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// NoiseKW is how far below zero an idle power meter may read. A lower reading counts as bad, since it suggests
// a reversed current transformer.
const NoiseKW = 0.05

// Figure is a number that is worked out from points, in the standard unit of their meaning. A bit is 0 or 1.
type Figure struct {
	// Value is calculated from the good readings only. Unless Known reports true, it is at best a lower or
	// upper bound of the real figure.
	Value   float64
	Quality devicedefs.Quality
	// At is the point that gave a lowest or a highest Value. Its Device is nil if no reading is good.
	At expression.Point

	Inputs int
	Unread []expression.Point // the inputs that have no good reading
}

// Exists reports whether the room has any point for the figure.
func (f Figure) Exists() bool { return f.Inputs > 0 }

// Known reports whether the figure has good quality, so that Value can be used.
func (f Figure) Known() bool { return f.Quality == devicedefs.Good }

// On reports whether a bit is known to be on.
func (f Figure) On() bool { return f.Known() && f.Value != 0 }

// Number returns the figure's value, or nil if it is unknown.
func (f Figure) Number() *float64 {
	if !f.Known() {
		return nil
	}
	return &f.Value
}

func figureOf(points []expression.Point) Figure {
	if len(points) == 0 {
		return Figure{Quality: devicedefs.NoValue}
	}
	return Figure{Quality: devicedefs.Good, Inputs: len(points)}
}

// leaveOpen marks the figure as unknown, and records the input point that has no usable reading.
func (f *Figure) leaveOpen(point expression.Point, quality devicedefs.Quality) {
	f.Unread = append(f.Unread, point)
	f.Quality = worse(f.Quality, quality)
}

// worse returns a figure's quality after one more of its inputs proves unusable. The result is always a
// quality without a value, so an out-of-range input counts as a sensor fault.
func worse(figure, input devicedefs.Quality) devicedefs.Quality {
	if input.HasValue() {
		input = devicedefs.SensorFault
	}
	if figure == devicedefs.Good || figure == devicedefs.Pending {
		return input
	}
	return figure
}

// extreme returns the highest reading if sign is 1, and the lowest if it is -1.
func extreme(points []expression.Point, value expression.Lookup, sign float64) Figure {
	f := figureOf(points)
	for _, point := range points {
		reading := value(point)
		number, good := meaning.Number(point.Definition(), reading)

		switch {
		case !good:
			f.leaveOpen(point, reading.Quality)
		case f.At.Device == nil || sign*number > sign*f.Value:
			f.Value = number
			f.At = point
		}
	}
	return f
}

func highest(points []expression.Point, value expression.Lookup) Figure {
	return extreme(points, value, 1)
}

func lowest(points []expression.Point, value expression.Lookup) Figure {
	return extreme(points, value, -1)
}

// anyOn returns the logical OR of some bits. If one is on, the result is known even if others have bad
// readings.
func anyOn(points []expression.Point, value expression.Lookup) Figure {
	f := highest(points, value)
	if f.Value != 0 {
		f.Quality = devicedefs.Good
	}
	return f
}

// Kilowatts converts a power reading to kW. It reports false if the reading is bad, is not a power, or is
// clearly negative.
func Kilowatts(point expression.Point, reading devicedefs.Value) (float64, bool) {
	number, _ := reading.Float()
	kilowatts, converts := meaning.Convert(number, point.Definition().Unit, "kW")
	return kilowatts, converts && reading.Quality == devicedefs.Good && kilowatts >= -NoiseKW
}

func totalPower(points []expression.Point, value expression.Lookup) Figure {
	f := figureOf(points)
	for _, point := range points {
		reading := value(point)
		kilowatts, good := Kilowatts(point, reading)
		if good {
			f.Value = add(f.Value, kilowatts)
		} else {
			f.leaveOpen(point, reading.Quality)
		}
	}
	return f
}

// add returns a + b without floating-point error, so that 0.1 + 0.2 kW is not more than 0.3 kW.
func add(a, b float64) float64 { return expression.Difference(a, -b) }

// pue returns facility power divided by IT power. The result is unknown if there is no IT load, or if it would
// be below 1, which means that the facility's meters miss part of the load.
func pue(facility, it Figure) Figure {
	if !facility.Exists() || !it.Exists() {
		return figureOf(nil)
	}

	f := Figure{Quality: devicedefs.Good, Inputs: facility.Inputs + it.Inputs, Unread: slices.Concat(facility.Unread, it.Unread)}
	for _, power := range []Figure{facility, it} {
		if !power.Known() {
			f.Quality = worse(f.Quality, power.Quality)
		}
	}

	switch {
	case !f.Known():
	case it.Value <= NoiseKW || facility.Value < it.Value:
		f.Quality = devicedefs.NoValue
	default:
		f.Value = facility.Value / it.Value
	}
	return f
}
