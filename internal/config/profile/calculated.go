package profile

import (
	"strconv"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// readCalculated reads a point that has an expr. The points that it names are checked later, once
// the whole site is known.
func (b *builder) readCalculated(m spec.Map, point, original *devicedefs.Point) {
	misplaced := m.Given(b.base.Driver.polledKeys...)
	for _, n := range misplaced {
		n.Mistake("mistake.calculated_key", "point", point.Key)
	}
	if point.Writable || point.Secret {
		m.Get(pointWritable).Or(m.Get(pointSecret)).Or(m.Get(pointExpr)).Mistake("mistake.calculated_writable", "point", point.Key)
	}
	if original != nil && !original.Calculated() {
		m.Get(pointExpr).Mistake("mistake.polled_in_profile", "point", point.Key)
		return
	}

	if m.Has(pointExpr) {
		b.readExpr(m, point)
	}
	readCalculatedType(m, point)
	if len(misplaced) == 0 {
		readNumbers(m, point)
		readMeanings(m, point)
	}
}

func readCalculatedType(m spec.Map, point *devicedefs.Point) {
	switch pointType.Read(m) {
	case "":
	case devicedefs.Bool:
		point.Type, point.Scale = devicedefs.Bool, devicedefs.Decimal{}
	default:
		m.Get(pointType).Mistake("mistake.calculated_type")
	}

	switch {
	case !m.Has(pointDecimals):
	case point.Type == devicedefs.Bool:
		m.Get(pointDecimals).Mistake("mistake.bool_decimals", "point", point.Key)
	default:
		// A scaled integer takes far less room in the history than a float.
		point.Type = devicedefs.Int64
		point.Scale, _ = devicedefs.ParseDecimal("1e-" + strconv.Itoa(pointDecimals.Read(m))) // always a number
	}
}

func (b *builder) readExpr(m spec.Map, point *devicedefs.Point) {
	point.Expr = pointExpr.Read(m)
	isCondition, err := expression.GivesTruth(point.Expr)
	if err != nil {
		m.Get(pointExpr).Refuse(err)
		delete(b.formulas, point.Key)
		point.Expr = "?" // the point stays a calculated one, so that this is the only error
	} else {
		b.formulas[point.Key] = m.Get(pointExpr)
	}

	if isCondition {
		point.Type, point.Scale = devicedefs.Bool, devicedefs.Decimal{}
	} else if point.Type != devicedefs.Int64 {
		point.Type = devicedefs.Float64
	}
}

// split returns the points that are polled and those that are calculated.
func (b *builder) split() (polled, calculated []*devicedefs.Point) {
	for _, point := range b.points {
		if point.Calculated() {
			calculated = append(calculated, point)
		} else {
			polled = append(polled, point)
		}
	}
	return polled, calculated
}
