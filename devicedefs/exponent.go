package devicedefs

import (
	"math"
	"math/big"
	"strconv"
)

// The scale of a point with ScaleFrom can change between readings, but the history needs a fixed scale. Such a
// point's raw reading is therefore a float64 that prints exactly as mantissa × 10^exponent. Every number of up
// to 15 digits has such a float.

// maxExponent is the largest magnitude that is accepted for a power of ten read from a device. SunSpec has the
// same limit.
const maxExponent = 10

// exponentOf returns the power of ten that a reading of ScaleFrom stands for.
func (p *Point) exponentOf(reading Reading) (int, bool) {
	number, _ := p.ScaleFrom.shown(reading.Raw).Float()
	return int(number), reading.Quality == Good && number == math.Trunc(number) && math.Abs(number) <= maxExponent
}

// mantissa returns a copy of the point without scale or limits, for decoding the unscaled number in its
// registers.
func (p *Point) mantissa() Point {
	return Point{Table: p.Table, Type: p.Type, Order: p.Order, Bits: p.Bits, SignMagnitude: p.SignMagnitude, Sentinels: p.Sentinels}
}

func (p *Point) decodeScaled(data []byte, exponentReading Reading) Reading {
	mantissa := p.mantissa()
	reading, _ := mantissa.Decode(data)
	exponent, believable := p.exponentOf(exponentReading)
	switch {
	case reading.Quality != Good:
		return reading
	case exponentReading.Quality == NoValue:
		return Reading{Quality: NoValue}
	case !believable:
		return Reading{Quality: SensorFault}
	}

	number, exact := timesPowerOfTen(mantissa.shown(reading.Raw), exponent)
	if !isFinite(number) || !exact && !p.Type.IsFloat() {
		return Reading{Quality: SensorFault}
	}

	reading.Raw = math.Float64bits(number)
	if !p.withinLimits(p.shown(reading.Raw)) {
		reading.Quality = OutOfRange
	}
	return reading
}

// timesPowerOfTen returns the float64 nearest to a number times a power of ten, and reports whether that float
// prints as the exact product.
func timesPowerOfTen(value Value, exponent int) (number float64, exact bool) {
	// When both operands are exact as floats, a single operation gives the correctly rounded result.
	if whole, _, ok := value.fixedPoint(); ok && whole < 1e15 && whole > -1e15 {
		if exponent < 0 {
			return float64(whole) / float64(powersOfTen[-exponent]), true
		}
		return float64(whole) * float64(powersOfTen[exponent]), true
	}

	product := value.exact()
	product.Mul(product, powerOfTen(exponent))
	number, _ = product.Float64()
	shortest, ok := new(big.Rat).SetString(strconv.FormatFloat(number, 'g', -1, 64))
	return number, ok && shortest.Cmp(product) == 0
}

func powerOfTen(exponent int) *big.Rat {
	if exponent < 0 {
		return big.NewRat(1, powersOfTen[-exponent])
	}
	return big.NewRat(powersOfTen[exponent], 1)
}

// AtExponent returns a copy of a point with ScaleFrom whose scale is fixed by the given reading of its
// exponent. A value can be encoded only with such a copy. It reports false if the exponent is bad or out of
// range.
func (p *Point) AtExponent(reading Reading) (*Point, bool) {
	exponent, believable := p.exponentOf(reading)
	if !believable {
		return nil, false
	}

	product := new(big.Rat).Mul(p.Encoding().scale().Rat(), powerOfTen(exponent))
	scale, err := ParseDecimal(product.FloatString(maxDecimalDigits + maxExponent))
	fixed := *p
	fixed.ScaleFrom = nil
	fixed.Scale = scale
	return &fixed, err == nil
}

// asFloat returns a Float64 point with the same scale and limits. It stands in for a point with ScaleFrom,
// whose readings are floats, and accepts any number within the limits.
func (p *Point) asFloat() *Point {
	return &Point{Type: Float64, Scale: p.Scale, Offset: p.Offset, Min: p.Min, Max: p.Max, Secret: p.Secret}
}
