package infer

import (
	"math"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
)

// Verdict says how believable a value is. A greater one is more believable, but none says that a value is right:
// the wrong register often holds a plausible number.
type Verdict int

// The verdicts.
const (
	Unknown     Verdict = iota // there is no value, or nothing to judge it by
	Implausible                // equipment in a building hardly ever has this value
	Possible
	Typical
)

type interval struct{ low, high float64 }

func (i interval) contains(number float64) bool { return i.low <= number && number <= i.high }

// expectation is the values that a quantity can have. It applies to points whose unit converts to its own, and
// whose name matches if it has a pattern.
type expectation struct {
	unit              string
	name              words
	possible, typical interval
}

// The expected ranges are tried in order, and the first that applies to a point is used.
var expectations = []expectation{
	{"°C", anyOf(`exhaust gas|flue|furnace|abgas|排烟|烟气|炉`), interval{-60, 1200}, interval{10, 600}},
	{"°C", anyOf(`\bair\b|room|ambient|outdoor|outside|luft|raum|aussen|[回送出进新]风|室[内外温]|环境`), interval{-60, 90}, interval{5, 45}},
	{"°C", words{}, interval{-60, 160}, interval{5, 60}},
	{"%RH", words{}, interval{0, 101}, interval{15, 90}},
	{"V", anyOf(`\bcell|单体|电芯|zell`), interval{-60, 60}, interval{1.5, 15}},
	{"V", anyOf(`batt|\bdc\b|\bpv|string|电池|直流|光伏|akku`), interval{-1600, 1600}, interval{10, 600}},
	{"V", words{}, interval{-1000, 1000}, interval{90, 480}},
	{"A", words{}, interval{-6300, 6300}, interval{0.1, 400}},
	{"Hz", anyOf(`switching|carrier|pwm|pulse|载波|开关频率|takt`), interval{0, 1e6}, interval{1, 2e4}},
	{"Hz", words{}, interval{-450, 450}, interval{45, 65}},
	{"kW", words{}, interval{-2e4, 2e4}, interval{0.01, 2000}},
	{"kWh", words{}, interval{-2e8, 2e8}, interval{1, 1e7}},
	{"VA", words{}, interval{-2e7, 2e7}, interval{10, 2e6}},
	{"var", words{}, interval{-2e7, 2e7}, interval{10, 2e6}},
	{"kVA", words{}, interval{-2e4, 2e4}, interval{0.01, 2000}},
	{"kvar", words{}, interval{-2e4, 2e4}, interval{0.01, 2000}},
	{"rpm", words{}, interval{-3e4, 3e4}, interval{200, 6000}},
	{"bar", words{}, interval{-2, 400}, interval{1, 45}},
	{"kPa", words{}, interval{-200, 4e4}, interval{10, 4500}},
	{"ppm", words{}, interval{0, 5e4}, interval{300, 3000}},
}

// These ranges apply only to points in exactly the same unit, without conversion. For example, a timestamp in
// seconds converts to hours, but is not a run time.
var (
	hours       = expectation{possible: interval{0, 1e6}, typical: interval{1, 2e5}}
	share       = expectation{possible: interval{-250, 250}, typical: interval{5, 100}}
	charge      = expectation{possible: interval{0, 105}, typical: interval{15, 100}}
	powerFactor = expectation{possible: interval{-1.01, 1.01}, typical: interval{0.5, 1}}

	chargeWords = anyOf(`\bsoc\b|\bsoh\b|state of charge|level|电量|液位|ladezustand|fuellstand`)
)

// Range is what is expected of the values of one point.
type Range struct {
	expectation
	pointUnit string
	isKnown   bool
}

// RangeOf returns what a point's unit and name say about its values.
func RangeOf(point *devicedefs.Point) Range {
	name := nameOf(point)
	unit := unitOf(point, name)
	inOwnUnit := func(e expectation) Range { return Range{expectation: e, isKnown: true} }

	switch {
	case unit == "%" && (chargeWords.in(name) || humidityWords.in(name)):
		return inOwnUnit(charge)
	case unit == "%":
		return inOwnUnit(share)
	case unit == "h":
		return inOwnUnit(hours)
	case unit == "" && powerFactorWords.in(name):
		return inOwnUnit(powerFactor)
	case unit == "K": // nearly always a difference
		return Range{}
	}

	for _, e := range expectations {
		_, converts := meaning.Convert(0, unit, e.unit)
		if converts && (e.name.pattern == nil || e.name.in(name)) {
			return Range{e, unit, true}
		}
	}
	return Range{}
}

// JudgeNumber judges a number in the point's unit.
func (r Range) JudgeNumber(number float64) Verdict {
	number, _ = meaning.Convert(number, r.pointUnit, r.unit)
	switch {
	case !r.isKnown:
		return Unknown
	case r.typical.contains(number):
		return Typical
	case r.possible.contains(number):
		return Possible
	}
	return Implausible
}

// Judge judges a value that the point has read.
func (r Range) Judge(point *devicedefs.Point, value devicedefs.Value) Verdict {
	number, isNumber := value.Float()
	switch {
	case point.Type.IsFloat() && value.Quality == devicedefs.SensorFault && len(point.Sentinels) == 0 && !value.Hidden:
		return Implausible // NaN or infinity
	case !isNumber || value.Encoding.Kind == devicedefs.KindBool || len(point.Labels)+len(point.Flags) > 0:
		return Unknown
	case point.Type.IsFloat() && number != 0 && !usualFloats.contains(math.Abs(number)):
		return Implausible
	case r.isKnown && looksNegative(point, value):
		return Implausible
	case point.Type.IsFloat() && !r.isKnown:
		return Possible
	}
	return r.JudgeNumber(number)
}

// usualFloats are the magnitudes that a measurement has. Bytes in the wrong order give a random exponent, which
// is mostly outside them.
var usualFloats = interval{1e-9, 1e13}

// looksNegative reports whether an unsigned register is so near its top that it probably holds a small negative
// number. Counters pass through that range, so they are exempt.
func looksNegative(point *devicedefs.Point, value devicedefs.Value) bool {
	const nearTop = 0xFC00
	unit := unitOf(point, "")
	_, isEnergy := meaning.Convert(0, unit, "kWh")
	return point.Type == devicedefs.Uint16 && point.Bits.Count == 0 && value.Raw >= nearTop && !isEnergy && unit != "h"
}
