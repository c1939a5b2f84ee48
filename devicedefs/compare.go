package devicedefs

import (
	"cmp"
	"math"
)

// Compare returns -1, 0 or 1 as d is less than, equal to or greater than other.
func (d Decimal) Compare(other Decimal) int {
	unit, otherUnit := powersOfTen[d.places], powersOfTen[other.places]
	return cmp.Or(
		cmp.Compare(d.digits/unit, other.digits/otherUnit),
		cmp.Compare(d.digits%unit*powersOfTen[maxDecimalDigits-d.places],
			other.digits%otherUnit*powersOfTen[maxDecimalDigits-other.places]),
	)
}

// Compare returns -1, 0 or 1 as the value is exactly less than, equal to or greater than limit.
// The value must be a number or a bit (0 or 1) with a quality that has a value; it may be hidden.
func (v Value) Compare(limit Decimal) int {
	v.Hidden = false
	if v.Encoding.Kind == KindBool {
		return WholeDecimal(int32(min(v.Raw, 1))).Compare(limit)
	}
	if digits, places, ok := v.fixedPoint(); ok {
		return Decimal{digits: digits, places: uint8(places)}.Compare(limit)
	}
	// Fast path: most values are much further from the limit than a float32's rounding error of 2^-24.
	scaled, offset, bound := v.rawFloat()*v.Encoding.scale().Float(), v.Encoding.Offset.Float(), limit.Float()
	if distance := scaled + offset - bound; math.Abs(distance) > 1e-6*(math.Abs(scaled)+math.Abs(offset)+math.Abs(bound)) {
		return cmp.Compare(distance, 0)
	}
	if v.rawFloat() == 0 {
		return v.Encoding.Offset.Compare(limit)
	}
	// Comparing floats is exact here, because two different decimals of up to 15 digits never have the same
	// float64.
	if v.Encoding.unscaled() && limit.digits < 1e15 && limit.digits > -1e15 {
		number, _ := v.Float()
		return cmp.Compare(number, bound)
	}
	return v.exact().Cmp(limit.Rat())
}

func (v Value) rawFloat() float64 {
	switch v.Encoding.Kind {
	case KindFloat32:
		return float64(math.Float32frombits(uint32(v.Raw)))
	case KindFloat64:
		return math.Float64frombits(v.Raw)
	case KindSigned:
		return float64(int64(v.Raw))
	default:
		return float64(v.Raw)
	}
}
