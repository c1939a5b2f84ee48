package rooms

import (
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// NoiseKW is how far below zero an idle meter may read. Any further, and its current transformer is reversed.
const NoiseKW = 0.05

// Figure is a number that is worked out from points, in the standard unit of their meaning. A bit is 0 or 1.
type Figure struct {
	// Value is what the good readings give. It is the figure only if Known, and otherwise at most a bound.
	Value   float64
	Quality devicedefs.Quality
	// At is the point that gave a lowest or a highest Value. Its Device is nil if no reading is good.
	At expression.Point

	Inputs int
	Unread []expression.Point // the inputs that have no good reading
}

// Exists reports whether the room has any point for the figure.
func (f Figure) Exists() bool { return f.Inputs > 0 }

// Known reports whether Value is the figure.
func (f Figure) Known() bool { return f.Quality == devicedefs.Good }

// On reports whether a bit is known to be on.
func (f Figure) On() bool { return f.Known() && f.Value != 0 }

// Number returns the figure, or nil if it is open.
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

// leaveOpen notes an input that cannot be used.
func (f *Figure) leaveOpen(point expression.Point, quality devicedefs.Quality) {
	f.Unread = append(f.Unread, point)
	f.Quality = worse(f.Quality, quality)
}

// worse returns the quality of a figure that has one more unusable input. It never carries a value.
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

// anyOn is known as soon as one bit is on, whatever the others read.
func anyOn(points []expression.Point, value expression.Lookup) Figure {
	f := highest(points, value)
	if f.Value != 0 {
		f.Quality = devicedefs.Good
	}
	return f
}

// Kilowatts returns a reading of a power in kW. It reports false if that cannot be used.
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

// add leaves out the noise of binary fractions, so that 0.1 + 0.2 kW is not more than 0.3 kW.
func add(a, b float64) float64 { return expression.Difference(a, -b) }

// pue is open without IT load. It is also open below 1, where the facility's meters must have missed something.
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
