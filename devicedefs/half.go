package devicedefs

import "math"

// An IEEE 754 half-precision float has a sign bit, 5 bits of exponent and 10 bits of fraction. Every such
// value fits a float32 exactly, so readings are stored as float32.
const (
	halfSign         = 0x8000
	halfInfinity     = 0x7C00
	halfNaN          = 0x7E00
	halfFractionBits = 10
	halfStepExponent = -24 // the smallest step is 2^-24
	maxHalf          = 65504
)

// fromHalf returns the number that the bits of a float16 stand for.
func fromHalf(bits uint16) float32 {
	size := bits &^ halfSign
	exponent := int(size >> halfFractionBits)
	fraction := float64(size & (1<<halfFractionBits - 1))

	var number float64
	switch {
	case size > halfInfinity:
		number = math.NaN()
	case size == halfInfinity:
		number = math.Inf(1)
	case exponent == 0:
		number = math.Ldexp(fraction, halfStepExponent)
	default:
		number = math.Ldexp(1<<halfFractionBits+fraction, halfStepExponent+exponent-1)
	}

	if bits&halfSign != 0 {
		number = -number
	}
	return float32(number)
}

// toHalf returns the bits of the float16 that is nearest to a number.
func toHalf(number float32) uint16 {
	size := math.Abs(float64(number))
	var sign uint16
	if math.Signbit(float64(number)) {
		sign = halfSign
	}

	switch {
	case math.IsNaN(size):
		return halfNaN
	case math.IsInf(size, 0):
		return sign | halfInfinity
	case size == 0:
		return sign
	}

	// The gap between adjacent float16 values doubles with each exponent. If rounding overflows the fraction,
	// the addition below carries it into the exponent.
	doublings := max(math.Ilogb(size)-halfFractionBits-halfStepExponent, 0)
	steps := int(math.RoundToEven(math.Ldexp(size, -halfStepExponent-doublings)))
	return sign | uint16(min(doublings<<halfFractionBits+steps, halfInfinity))
}
