package trends

import (
	"context"
	"math"
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

// conversion turns numbers of one unit into another: number × factor + zero.
type conversion struct {
	from, to     string
	factor, zero float64
}

// newConversion reports false unless the units are of one quantity.
func newConversion(from, to string) (conversion, bool) {
	factor, zero, alike := meaning.Linear(from, to)
	return conversion{from: from, to: to, factor: factor, zero: zero}, alike
}

func (c conversion) number(number float64) float64 { return number*c.factor + c.zero }

func (c conversion) value(value devicedefs.Value) devicedefs.Value {
	if number, known := value.Float(); known {
		value.Raw = math.Float64bits(c.number(number))
		value.Encoding = devicedefs.Encoding{Kind: devicedefs.KindFloat64}
	}
	return value
}

// buckets converts buckets in place, skipping any that were not recorded in the conversion's source unit.
func (c conversion) buckets(buckets []history.Bucket) {
	if c.from == c.to {
		return
	}
	for i := range buckets {
		if buckets[i].Unit == c.from {
			buckets[i] = buckets[i].Converted(c.to, c.value, c.number)
		}
	}
}

func (one *series) convert(c conversion) {
	if c.from == c.to {
		return
	}

	if places := one.ownPlaces(); places >= 0 {
		one.places = max(0, places-int(math.Round(math.Log10(c.factor))))
	}
	one.unit = c.to
	c.buckets(one.buckets)
	c.buckets(one.earlier)
	for i := range one.guides {
		one.guides[i].value = c.number(one.guides[i].value)
		c.buckets(one.guides[i].buckets)
	}
}

// unifyUnits puts series of one quantity on one axis, such as a meter in W and one in kW. Then it gives large
// numbers a prefix.
func unifyUnits(ctx context.Context, all []series) {
	for i := range all {
		standard := all[i].standardUnit(ctx)
		differs := func(other series) bool { return other.unit != all[i].unit && other.standardUnit(ctx) == standard }
		if standard == "" || !slices.ContainsFunc(all, differs) {
			continue
		}
		if c, alike := newConversion(all[i].unit, standard); alike {
			all[i].convert(c)
		}
	}

	largest := map[string]float64{}
	for _, one := range all {
		largest[one.unit] = max(largest[one.unit], one.largest())
	}
	for i, one := range all {
		prefixed, divisor := units.Prefixed(largest[one.unit], one.unit)
		all[i].convert(conversion{from: one.unit, to: prefixed, factor: 1 / divisor})
	}
}

// standardUnit is the reader's unit for what the point means, or "". A unit alone does not say enough: K may be
// a temperature or a difference.
func (one series) standardUnit(ctx context.Context) string {
	if one.point.present == nil {
		return ""
	}

	unit := meaning.Unit(one.point.present.Means)
	if units.IsCelsius(unit) && units.WantsFahrenheit(ctx) {
		return units.Fahrenheit
	}
	return unit
}

func (one series) largest() (size float64) {
	for i := range one.buckets {
		if b := &one.buckets[i]; b.Unit == one.unit && b.Last.Known() {
			size = max(size, math.Abs(b.Mean()))
		}
	}
	return size
}
