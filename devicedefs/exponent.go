package devicedefs

import (
	"math"
	"math/big"
	"strconv"
)

// A point with ScaleFrom has a scale that changes, while the history needs one that does not. So its
// raw reading is the float64 whose shortest digits are exactly mantissa × 10^exponent. Any number
// of up to 15 digits has such a float.

// maxExponent bounds the size of a believable exponent. SunSpec has the same limit.
const maxExponent = 10

// exponentOf returns the power of ten that a reading of ScaleFrom stands for.
func (p *Point) exponentOf(reading Reading) (int, bool) {
	number, _ := p.ScaleFrom.shown(reading.Raw).Float()
	return int(number), reading.Quality == Good && number == math.Trunc(number) && math.Abs(number) <= maxExponent
}

// mantissa returns the point as its registers hold it, without any scale or limit.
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

// timesPowerOfTen returns the nearest float64, and whether its shortest digits are the exact product.
func timesPowerOfTen(value Value, exponent int) (number float64, exact bool) {
	// One operation on two exactly held numbers rounds correctly.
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

// AtExponent returns a point with ScaleFrom as the ordinary point that it is while its exponent has
// the given reading. Only that one can be encoded. It reports false if the exponent is bad or absurd.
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

// asFloat returns a point with ScaleFrom as what its readings are: it takes any number within its limits.
func (p *Point) asFloat() *Point {
	return &Point{Type: Float64, Scale: p.Scale, Offset: p.Offset, Min: p.Min, Max: p.Max, Secret: p.Secret}
}
