package expression

import "math"

// span is all the values that a term may have. A good reading gives one value, a bad reading gives
// every value, and truth is 0 or 1.
type span struct{ low, high float64 }

var (
	no       = span{0, 0}
	yes      = span{1, 1}
	maybe    = span{0, 1}
	anything = span{math.Inf(-1), math.Inf(1)}
)

// exactly returns the span of one number. What is not a number, such as 1/0, is unknown.
func exactly(number float64) span {
	if math.IsNaN(number) || math.IsInf(number, 0) {
		return anything
	}
	return span{number, number}
}

func (s span) known() bool { return s.low == s.high }

func verdict(surelyTrue, surelyFalse bool) span {
	switch {
	case surelyTrue:
		return yes
	case surelyFalse:
		return no
	}
	return maybe
}

func less(a, b span) span  { return verdict(a.high < b.low, a.low >= b.high) }
func equal(a, b span) span { return verdict(a.known() && a == b, a.high < b.low || b.high < a.low) }
func not(a span) span      { return span{1 - a.high, 1 - a.low} }
func negate(a span) span   { return span{-a.high, -a.low} }
func least(a, b span) span { return span{min(a.low, b.low), min(a.high, b.high)} }
func most(a, b span) span  { return span{max(a.low, b.low), max(a.high, b.high)} }

func add(a, b span) span {
	sum := span{Difference(a.low, -b.low), Difference(a.high, -b.high)}
	if sum.known() {
		return exactly(sum.low)
	}
	return sum
}

func absolute(a span) span {
	return span{max(a.low, -a.high, 0), max(a.high, -a.low)}
}

func bit(value, number span) span {
	if !value.known() || !number.known() || number.low < 0 || number.low > 52 || math.Abs(value.low) >= 1<<53 {
		return maybe
	}
	return exactly(float64(int64(value.low) >> int(number.low) & 1))
}

func multiply(a, b span) span {
	return corners(a, b, func(x, y float64) float64 { return x * y })
}

func divide(a, b span) span {
	if b.low <= 0 && b.high >= 0 {
		return anything
	}
	return corners(a, b, func(x, y float64) float64 { return x / y })
}

// corners applies an operation whose extremes lie at the ends of its operands.
func corners(a, b span, operation func(x, y float64) float64) span {
	result := span{math.Inf(1), math.Inf(-1)}
	for _, x := range [...]float64{a.low, a.high} {
		for _, y := range [...]float64{b.low, b.high} {
			corner := operation(x, y)
			if exactly(corner) == anything {
				return anything
			}
			corner = tidy(corner, math.Abs(corner))
			result = span{min(result.low, corner), max(result.high, corner)}
		}
	}
	return result
}

// Difference returns a - b as decimal arithmetic gives it: 23.4 - 20.1 is 3.3, not 3.2999999999999972.
func Difference(a, b float64) float64 { return tidy(a-b, max(math.Abs(a), math.Abs(b))) }

// tidy rounds away what lies beyond the 14th digit of size, where binary rounding errors gather.
func tidy(number, size float64) float64 {
	if size < 1e-8 || size >= 1e14 {
		return number
	}
	unit := math.Pow10(14 - int(math.Ceil(math.Log10(size))))
	return math.Round(number*unit) / unit
}
