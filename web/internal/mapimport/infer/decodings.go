package infer

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// Decoding is another way to read a point's registers, which gives a plausible value.
type Decoding struct {
	Point   *devicedefs.Point // a copy with another order, type or scale
	Value   devicedefs.Value
	Verdict Verdict
}

// otherTypes lists the types of the same width that a type is mistaken for.
var otherTypes = map[devicedefs.Type][]devicedefs.Type{
	devicedefs.Uint16:  {devicedefs.Int16},
	devicedefs.Int16:   {devicedefs.Uint16},
	devicedefs.Uint32:  {devicedefs.Int32, devicedefs.Float32},
	devicedefs.Int32:   {devicedefs.Float32},
	devicedefs.Float32: {devicedefs.Int32},
	devicedefs.Uint48:  {devicedefs.Int48},
	devicedefs.Uint64:  {devicedefs.Int64, devicedefs.Float64},
	devicedefs.Int64:   {devicedefs.Float64},
	devicedefs.Float64: {devicedefs.Int64},
}

// Decodings decodes a point's registers in other ways, and returns those that give a plausible value, the
// likeliest first.
func (r Range) Decodings(point *devicedefs.Point, registers []byte) []Decoding {
	const mostDecodings = 3

	unlimited := *point
	unlimited.Min, unlimited.Max = nil, nil
	try := func(variants []devicedefs.Point) (found []Decoding) {
		for _, variant := range variants {
			value := variant.Value(variant.Decode(registers))
			if verdict := r.Judge(&variant, value); verdict > Implausible {
				found = append(found, Decoding{&variant, value, verdict})
			}
		}
		return found
	}

	// If a single register is plausible as another type, typically a small negative number read as unsigned,
	// try nothing else.
	retyped := try(typeVariants(unlimited))
	if len(retyped) > 0 && point.Width() == 1 {
		return retyped
	}

	// Try other scales and byte orders last: almost any number is plausible at some scale, and swapped bytes
	// within one register are rare.
	found := slices.Concat(retyped, try(scaleVariants(unlimited)), try(orderVariants(unlimited)))
	if point.Width() > 1 {
		found = slices.Concat(try(orderVariants(unlimited)), retyped)
	}
	if len(found) == 0 {
		found = try(scaleVariants(unlimited))
	}

	// Try another type and another scale together, since both the sign and the scale may be wrong.
	if len(found) == 0 || (point.Width() == 1 && registers[0] >= 0xF0) {
		for _, variant := range typeVariants(unlimited) {
			if both := try(scaleVariants(variant)); len(both) > 0 {
				found = both
			}
		}
	}

	slices.SortStableFunc(found, func(a, b Decoding) int { return cmp.Compare(b.Verdict, a.Verdict) })
	if len(found) > 0 {
		best := found[0].Verdict
		found = slices.DeleteFunc(found, func(d Decoding) bool { return d.Verdict < best && d.Point.Order == point.Order })
	}
	return found[:min(len(found), mostDecodings)]
}

func typeVariants(point devicedefs.Point) (variants []devicedefs.Point) {
	if point.Bits.Count > 0 || point.SignMagnitude {
		return nil
	}
	for _, other := range otherTypes[point.Type] {
		point.Type = other
		variants = append(variants, point)
	}
	return variants
}

func orderVariants(point devicedefs.Point) (variants []devicedefs.Point) {
	orders := []devicedefs.Order{devicedefs.ABCD, devicedefs.CDAB, devicedefs.BADC, devicedefs.DCBA}
	if point.Width() == 1 {
		orders = []devicedefs.Order{devicedefs.ABCD, devicedefs.BADC}
	}

	own := cmp.Or(point.Order, devicedefs.ABCD)
	for _, order := range orders {
		if order != own {
			point.Order = order
			variants = append(variants, point)
		}
	}
	return variants
}

// scaleVariants returns the point with smaller scales. One of them undoes a divisor that was taken for a
// multiplier.
func scaleVariants(point devicedefs.Point) (variants []devicedefs.Point) {
	own := cmp.Or(point.Scale, devicedefs.WholeDecimal(1)).Rat()
	divisors := []int64{10, 100, 1000}
	if own.IsInt() && own.Num().Int64() >= 100 {
		divisors = append(divisors, 1e4, 1e6)
	}

	for _, divisor := range divisors {
		smaller := new(big.Rat).Quo(own, big.NewRat(divisor, 1))
		places, _ := smaller.FloatPrec()
		if scale, err := devicedefs.ParseDecimal(smaller.FloatString(places)); err == nil {
			point.Scale = scale
			variants = append(variants, point)
		}
	}
	return variants
}
