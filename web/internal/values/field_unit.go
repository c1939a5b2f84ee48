package values

import (
	"context"
	"math/big"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/units"
)

// fieldUnit is the unit in which the form takes a limit. It is the one that the reader sees the value in, so
// that whoever reads 18.6 kW and types 20 does not get an alarm at 20 W.
type fieldUnit struct {
	name    string
	view    units.View // converts °C to °F, or nothing
	divisor float64    // of the point's own numbers: 1000 from W to kW
}

// unitFor returns the unit for a new form, in which the point's values reach the given size.
func unitFor(ctx context.Context, point *devicedefs.Point, size float64) fieldUnit {
	unit := fieldUnit{view: units.Of(ctx, point), divisor: 1}
	unit.name = unit.view.Unit()
	if !point.Writable { // a setting is shown in its own unit
		unit.name, unit.divisor = units.Prefixed(size, unit.name)
	}
	return unit
}

// unitNamed returns the unit that a form was shown with, whatever the value and the reader's choice are by now.
func unitNamed(ctx context.Context, point *devicedefs.Point, name string) (fieldUnit, bool) {
	for _, fahrenheit := range []bool{false, true} {
		for _, size := range []float64{1, 1e3, 1e6} {
			if unit := unitFor(units.WithFahrenheit(ctx, fahrenheit), point, size); unit.name == name {
				return unit, true
			}
		}
	}
	return fieldUnit{}, false
}

// forDifferences returns the unit of a distance between two values, such as a deadband.
func (u fieldUnit) forDifferences() fieldUnit {
	u.view = u.view.Differences()
	return u
}

// shown converts one of the point's own numbers to this unit.
func (u fieldUnit) shown(own float64) float64 { return u.view.Number(own) / u.divisor }

// parse converts a typed number to the point's own unit. From °F that is rounded to a hundredth of a degree.
func (u fieldUnit) parse(typed string) (devicedefs.Decimal, error) {
	decimal, err := devicedefs.ParseDecimal(typed)
	if err != nil {
		return decimal, err
	}

	own := new(big.Rat).Mul(decimal.Rat(), big.NewRat(int64(u.divisor), 1))
	if !u.view.Converts() {
		return devicedefs.ParseDecimal(own.FloatString(decimal.Places()))
	}

	own.Sub(own, big.NewRat(int64(u.view.Number(0)), 1))
	return devicedefs.ParseDecimal(units.Fixed(own.Mul(own, big.NewRat(5, 9)), 2))
}
