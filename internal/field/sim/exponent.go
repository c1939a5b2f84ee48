package sim

import (
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// atPresentScale returns the point with a fixed scale. For a point with scale_from, the scale comes from the
// current value of its exponent; an exponent without a good value counts as 0.
func (m *image) atPresentScale(point *devicedefs.Point) *devicedefs.Point {
	if point.ScaleFrom == nil {
		return point
	}

	exponent, _ := m.load(point.ScaleFrom)
	if fixed, ok := point.AtExponent(exponent); ok {
		return fixed
	}
	fixed := *point
	fixed.ScaleFrom = nil
	return &fixed
}

// scaledBy returns the points whose exponent is the given point.
func (m *image) scaledBy(exponent *devicedefs.Point) []*devicedefs.Point {
	var scaled []*devicedefs.Point
	for _, point := range m.def.Polled() {
		if point.ScaleFrom != nil && point.ScaleFrom.Key == exponent.Key {
			scaled = append(scaled, point)
		}
	}
	return scaled
}

// shiftExponent moves an exponent by a step and its points' registers with it, as a device does that
// changes its range. It does nothing unless every value stays exactly what it was.
func (m *image) shiftExponent(exponent *devicedefs.Point, step int) {
	old := exponent.Value(m.load(exponent))
	next := old
	next.Raw += uint64(step)
	if _, err := exponent.Parse(next.String()); err != nil {
		return
	}

	scaled := m.scaledBy(exponent)
	var stores []func()
	for _, point := range scaled {
		fixed, ok := point.AtExponent(next.Reading)
		if !ok {
			return
		}
		value, err := fixed.Parse(point.Value(m.load(point)).String())
		if err != nil {
			return
		}
		stores = append(stores, func() { m.store(fixed, value) })
	}

	m.store(exponent, next)
	for _, store := range stores {
		store()
	}
}

// exponentsFirst sorts the points so that exponents come before the points that they scale.
func exponentsFirst(points []*devicedefs.Point) []*devicedefs.Point {
	dependent := func(point *devicedefs.Point) bool { return point.ScaleFrom != nil }
	independent := func(point *devicedefs.Point) bool { return !dependent(point) }
	return append(slices.DeleteFunc(slices.Clone(points), dependent), slices.DeleteFunc(slices.Clone(points), independent)...)
}
