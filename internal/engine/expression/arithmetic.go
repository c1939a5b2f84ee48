package expression

import (
	"math"

	"github.com/expr-lang/expr/ast"
)

// maxRoundedPlaces is the most decimals that round takes. Its negative rounds to billions.
const maxRoundedPlaces = 9

func power(base, exponent interval) interval {
	if !base.known() || !exponent.known() {
		return anything
	}
	return corners(base, exponent, math.Pow)
}

// remainder has the sign of the dividend, as in C and Go. It follows decimal arithmetic, so 0.3 % 0.1 is 0.
func remainder(dividend, divisor interval) interval {
	quotient := divide(dividend, divisor)
	if !dividend.known() || !divisor.known() || !quotient.known() {
		return anything
	}

	// Use math.Mod for whole numbers. It is exact for them, whereas a very large quotient has lost its
	// fraction to rounding.
	if dividend.low == math.Trunc(dividend.low) && divisor.low == math.Trunc(divisor.low) {
		return exactly(math.Mod(dividend.low, divisor.low) + 0)
	}
	return add(dividend, negate(multiply(exactly(math.Trunc(quotient.low)), divisor)))
}

func floor(a interval) interval { return interval{math.Floor(a.low), math.Floor(a.high)} }

// round takes a half away from zero, going by the decimal digits: round(1.005, 2) is 1.01.
func round(a, places interval) interval {
	if !places.known() || places.low != math.Trunc(places.low) || math.Abs(places.low) > maxRoundedPlaces {
		return anything
	}

	unit := math.Pow10(int(math.Abs(places.low)))
	nearest := func(number float64) float64 {
		if places.low < 0 {
			return math.Round(number/unit) * unit
		}
		shifted := number * unit
		return math.Round(roundNoise(shifted, math.Abs(shifted))) / unit
	}

	// Adding 0 turns the -0 of round(-0.4) into 0.
	rounded := interval{nearest(a.low) + 0, nearest(a.high) + 0}
	if rounded.known() {
		return exactly(rounded.low)
	}
	return rounded
}

func (c *compiler) round(arguments []ast.Node) term {
	switch len(arguments) {
	case 1:
		return fold(round, []term{c.term(arguments[0]), constant(exactly(0), false)}, false)
	case 2:
		return fold(round, []term{c.term(arguments[0]), c.term(arguments[1])}, false)
	default:
		return c.fail("mistake.round")
	}
}

// choice compiles if(condition, then, otherwise). Only the chosen value needs to be known. While
// the condition is unknown, the result may be either of them.
func (c *compiler) choice(arguments []ast.Node) term {
	if len(arguments) != 3 {
		return c.fail("mistake.if")
	}

	condition := c.boolean(arguments[0])
	then := c.term(arguments[1])
	otherwise := c.term(arguments[2])
	return term{func(f environment) interval {
		switch condition.value(f) {
		case yes:
			return then.value(f)
		case no:
			return otherwise.value(f)
		default:
			a, b := then.value(f), otherwise.value(f)
			return interval{min(a.low, b.low), max(a.high, b.high)}
		}
	}, then.isBool && otherwise.isBool}
}
