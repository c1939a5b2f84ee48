package expression

import "math"

// interval is the range of values that a term may have. A good reading is a single value, and a bad
// reading could be any. False is 0 and true is 1.
type interval struct{ low, high float64 }

var (
	no       = interval{0, 0}
	yes      = interval{1, 1}
	maybe    = interval{0, 1}
	anything = interval{math.Inf(-1), math.Inf(1)}
)

// exactly returns the interval of one number. What is not a number, such as 1/0, is unknown.
func exactly(number float64) interval {
	if math.IsNaN(number) || math.IsInf(number, 0) {
		return anything
	}
	return interval{number, number}
}

func (s interval) known() bool { return s.low == s.high }

func truthOf(surelyTrue, surelyFalse bool) interval {
	switch {
	case surelyTrue:
		return yes
	case surelyFalse:
		return no
	}
	return maybe
}

func less(a, b interval) interval { return truthOf(a.high < b.low, a.low >= b.high) }
func equal(a, b interval) interval {
	return truthOf(a.known() && a == b, a.high < b.low || b.high < a.low)
}
func not(a interval) interval        { return interval{1 - a.high, 1 - a.low} }
func negate(a interval) interval     { return interval{-a.high, -a.low} }
func minimum(a, b interval) interval { return interval{min(a.low, b.low), min(a.high, b.high)} }
func maximum(a, b interval) interval { return interval{max(a.low, b.low), max(a.high, b.high)} }

func add(a, b interval) interval {
	sum := interval{Difference(a.low, -b.low), Difference(a.high, -b.high)}
	if sum.known() {
		return exactly(sum.low)
	}
	return sum
}

func absolute(a interval) interval {
	return interval{max(a.low, -a.high, 0), max(a.high, -a.low)}
}

func bit(value, number interval) interval {
	if !value.known() || !number.known() || number.low < 0 || number.low > 52 || math.Abs(value.low) >= 1<<53 {
		return maybe
	}
	return exactly(float64(int64(value.low) >> int(number.low) & 1))
}

func multiply(a, b interval) interval {
	return corners(a, b, func(x, y float64) float64 { return x * y })
}

func divide(a, b interval) interval {
	if b.low <= 0 && b.high >= 0 {
		return anything
	}
	return corners(a, b, func(x, y float64) float64 { return x / y })
}

// corners applies an operation to each pair of its operands' bounds, and returns the range of the results.
func corners(a, b interval, operation func(x, y float64) float64) interval {
	result := interval{math.Inf(1), math.Inf(-1)}
	for _, x := range [...]float64{a.low, a.high} {
		for _, y := range [...]float64{b.low, b.high} {
			corner := operation(x, y)
			if exactly(corner) == anything {
				return anything
			}
			corner = roundNoise(corner, math.Abs(corner))
			result = interval{min(result.low, corner), max(result.high, corner)}
		}
	}
	return result
}

// Difference returns a - b as decimal arithmetic gives it: 23.4 - 20.1 is 3.3, not 3.2999999999999972.
func Difference(a, b float64) float64 { return roundNoise(a-b, max(math.Abs(a), math.Abs(b))) }

// roundNoise rounds away what lies beyond the 14th digit of size, where binary rounding errors gather.
func roundNoise(number, size float64) float64 {
	if size < 1e-8 || size >= 1e14 {
		return number
	}
	unit := math.Pow10(14 - int(math.Ceil(math.Log10(size))))
	return math.Round(number*unit) / unit
}
