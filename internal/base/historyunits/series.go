// Package historyunits converts stored readings to the units that a reader has chosen.
package historyunits

import (
	"context"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

// Series converts the history of one point to the reader's units. It reuses one conversion for consecutive
// readings that were stored in the same format. It is not safe for concurrent use.
type Series struct {
	view   func(unit string) units.View
	stored storedAs
	shown  storedAs
}

type storedAs struct {
	unit     string
	encoding devicedefs.Encoding
}

// NewSeries returns a converter for a point's history. The argument present is the point as it is configured
// now, or nil if it has been removed.
func NewSeries(ctx context.Context, present *devicedefs.Point) *Series {
	return &Series{view: func(unit string) units.View { return units.OfStored(ctx, present, unit) }}
}

// Unit returns the unit that the reader sees for readings stored in the given unit.
func (s *Series) Unit(stored string) string { return s.view(stored).Unit() }

// Sample converts a reading exactly.
func (s *Series) Sample(sample history.Sample) history.Sample {
	shown := s.show(storedAs{sample.Unit, sample.Value.Encoding})
	sample.Unit, sample.Value.Encoding = shown.unit, shown.encoding
	return sample
}

// Bucket converts a bucket's readings exactly, and its mean.
func (s *Series) Bucket(b history.Bucket) history.Bucket {
	view := s.view(b.Unit)
	if !view.Converts() || s.show(storedAs{b.Unit, b.Last.Encoding}).unit == b.Unit {
		return b
	}
	return b.Converted(view.Unit(), func(value devicedefs.Value) devicedefs.Value {
		value.Encoding = s.show(storedAs{b.Unit, value.Encoding}).encoding
		return value
	}, view.Number)
}

func (s *Series) show(stored storedAs) storedAs {
	if stored != s.stored {
		s.stored, s.shown = stored, stored
		view := s.view(stored.unit)
		if encoding, fits := view.Encoding(stored.encoding); fits {
			s.shown = storedAs{view.Unit(), encoding}
		}
	}
	return s.shown
}
