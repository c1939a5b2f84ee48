// Package calc evaluates calculated points from the newest readings, and returns the results as separate
// scans.
package calc

import (
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// PointError is what is wrong with one calculated point.
type PointError struct {
	Point expression.Point
	Err   error
}

// Check returns the unknown names, the cycles and the other problems of a site's calculated points.
func Check(devices []*devicedefs.Device) []PointError { return compile(devices).problems }

// formula is a calculated point, ready to be worked out.
type formula struct {
	*expression.Formula
	point expression.Point
	terms []*Term // one for each of its Counters
}

type compilation struct {
	scope    *expression.Scope
	ordered  []*formula // each after those that it reads
	problems []PointError
	seen     map[expression.Point]bool
	path     []expression.Point // the points being compiled, each of which reads the next
}

func compile(devices []*devicedefs.Device) *compilation {
	c := &compilation{scope: expression.NewScope(devices), seen: map[expression.Point]bool{}}
	for _, device := range devices {
		for index := len(device.Polled()); index < len(device.Points); index++ {
			c.visit(expression.Point{Device: device, Index: index})
		}
	}
	return c
}

func (c *compilation) visit(point expression.Point) {
	if point.Device.Kind == meaning.Room { // package rooms works these out
		return
	}
	if c.seen[point] {
		if start := slices.Index(c.path, point); start >= 0 {
			c.problems = append(c.problems, PointError{point, cycleError(c.path[start:])})
		}
		return
	}
	c.seen[point] = true
	compiled, err := c.scope.Formula(point)
	if err != nil {
		c.problems = append(c.problems, PointError{point, err})
		return
	}
	c.path = append(c.path, point)
	for _, input := range compiled.Inputs() {
		if input.Definition().Calculated() {
			c.visit(input)
		}
	}
	c.path = c.path[:len(c.path)-1]

	f := &formula{Formula: compiled, point: point}
	for _, counter := range compiled.Counters() {
		f.terms = append(f.terms, newTerm(point, counter))
	}
	c.ordered = append(c.ordered, f)
}

func cycleError(cycle []expression.Point) error {
	var ids []string
	for _, point := range cycle {
		ids = append(ids, point.ID())
	}
	return i18n.NewError("mistake.cycle", "cycle", strings.Join(append(ids, ids[0]), " → "))
}
