package calc

import (
	"fmt"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/counter"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// Term is one counter that a calculated point's formula passes to total(). Each Term has its own running
// total.
type Term struct {
	Point   expression.Point
	Counter expression.Point

	id     string // of its stored total
	source string
	meter  counter.Meter
}

// Terms returns the terms of all calculated points of a site.
func Terms(devices []*devicedefs.Device) []*Term {
	var terms []*Term
	for _, f := range compile(devices).ordered {
		terms = append(terms, f.terms...)
	}
	return terms
}

func newTerm(point, of expression.Point) *Term {
	return &Term{
		Point: point, Counter: of,
		id: point.ID() + " " + of.ID(), source: sourceOf(of), meter: counter.MeterOf(of.Definition()),
	}
}

// sourceOf says where and how a counter is read. It is stored, so its form must not change.
func sourceOf(of expression.Point) string {
	p := of.Definition()
	source := fmt.Sprintln(of.Device.Bus, of.Device.Unit, p.Table, int(p.Address)+of.Device.AddressOffset, p.Type, p.Order, p.Bits, p.Scale, p.Offset, p.Expr)
	if p.Source != "" {
		source += fmt.Sprintln(of.Device.Address, p.Source)
	}
	return source + p.RareLayout()
}

// sourceAndUnit identifies how the counter is read, and in which unit. Two readings are comparable only if
// this is the same for both.
func (t *Term) sourceAndUnit() string { return t.source + t.Counter.Definition().Unit }
