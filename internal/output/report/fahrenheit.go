package report

import (
	"context"
	"slices"

	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// convert changes an excursion of a point to °F for a reader who wants that.
func (w *WorstExcursion) convert(ctx context.Context, point expression.Point) {
	view := units.Of(ctx, point.Definition())
	w.Peak = view.Number(w.Peak)
	w.Limit = view.Number(w.Limit)
	w.Unit = view.Unit()
}

// convert changes a result to °F for a reader who wants that. The points share their limits, so it
// does nothing unless all of them convert in the same way.
func (e *EnvelopeResult) convert(ctx context.Context, points []expression.Point) {
	view := units.Of(ctx, points[0].Definition())
	if !view.Converts() || slices.ContainsFunc(points, func(point expression.Point) bool { return units.Of(ctx, point.Definition()) != view }) {
		return
	}
	convert := func(numbers ...*float64) {
		for _, number := range numbers {
			if number != nil {
				*number = view.Number(*number)
			}
		}
	}
	e.Unit = view.Unit()
	convert(e.Min, e.Max)
	for i := range e.Spread {
		convert(&e.Spread[i].Lowest, &e.Spread[i].Highest)
	}
	for _, point := range e.Points {
		convert(point.Lowest, point.Highest)
		for i := range point.Excursions {
			convert(&point.Excursions[i].Peak)
		}
	}
}
