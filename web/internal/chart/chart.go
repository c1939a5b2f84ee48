// Package chart draws history as SVG: a panel for each unit and a lane for each bit, over one
// axis of time. It stretches to any width, and needs no script.
package chart

import (
	"slices"
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

// Columns is how many buckets a chart has room for, and the width of its coordinates.
const Columns = 1000

// Chart is what to draw.
type Chart struct {
	From, To time.Time // in the zone that the axis shows
	Series   []Series
	Marks    []Mark
}

// Series is one point.
type Series struct {
	Title   string
	Unit    string // for the panel of a series that has no values
	Bit     bool   // whether such a series gets a lane
	States  bool   // its numbers name states, so that a mean of them is nonsense
	Buckets []history.Bucket
}

// Mark is an event.
type Mark struct {
	Time  time.Time
	Kind  MarkKind
	Words string
}

// MarkKind chooses a mark's shape. It is also its class.
type MarkKind string

// The kinds of mark.
const (
	Alarm MarkKind = "alarm"
	Write MarkKind = "write"
)

// Glyph returns the shape as text.
func (k MarkKind) Glyph() string {
	if k == Alarm {
		return "▲"
	}
	return "◆"
}

// colours is the number of series colours in the style sheet. Further series reuse them with dashed lines.
const colours = 8

// Class returns the classes that give the series at an index its look.
func Class(index int) string {
	class := "series-" + strconv.Itoa(index%colours)
	if index >= colours {
		class += " dashed"
	}
	return class
}

// trace is the part of a series that is in one unit.
type trace struct {
	Series
	class string
}

// panel is the traces that share an axis, or one bit.
type panel struct {
	unit   string
	bit    bool
	states bool
	traces []trace
}

// panels puts numbers above bits. A point whose unit was changed is in the panel of each.
func (c Chart) panels() []panel {
	var numbers, bits []panel
	for index, series := range c.Series {
		for _, part := range series.byUnit() {
			t := trace{part, Class(index)}
			if part.Bit {
				bits = append(bits, panel{bit: true, traces: []trace{t}})
				continue
			}

			i := slices.IndexFunc(numbers, func(p panel) bool { return p.unit == part.Unit && p.states == part.States })
			if i < 0 {
				i = len(numbers)
				numbers = append(numbers, panel{unit: part.Unit, states: part.States})
			}
			numbers[i].traces = append(numbers[i].traces, t)
		}
	}
	return append(numbers, bits...)
}

func (s Series) byUnit() []Series {
	var parts []Series
	for _, b := range s.Buckets {
		i := slices.IndexFunc(parts, func(part Series) bool { return part.Unit == b.Unit && part.Bit == b.IsBit() })
		if i < 0 {
			i = len(parts)
			parts = append(parts, Series{Title: s.Title, Unit: b.Unit, Bit: b.IsBit(), States: s.States})
		}
		parts[i].Buckets = append(parts[i].Buckets, b)
	}
	if parts == nil {
		return []Series{s}
	}
	return parts
}

// x returns where a time is, from 0 to Columns.
func (c Chart) x(at time.Time) float64 {
	share := float64(at.UnixMilli()-c.From.UnixMilli()) / float64(max(1, c.To.UnixMilli()-c.From.UnixMilli()))
	return Columns * min(1, max(0, share))
}

func (c Chart) percent(at time.Time) string { return percent(c.x(at) / Columns) }

func percent(share float64) string { return strconv.FormatFloat(100*share, 'f', 2, 64) + "%" }

func (t trace) hasValues() bool {
	return slices.ContainsFunc(t.Buckets, func(b history.Bucket) bool { return b.Last.Known() })
}

func (p panel) hasValues() bool { return slices.ContainsFunc(p.traces, trace.hasValues) }

func isFaulty(b history.Bucket) bool { return b.Fault != devicedefs.Good }

func (c Chart) hasFaults() bool {
	return slices.ContainsFunc(c.Series, func(s Series) bool { return slices.ContainsFunc(s.Buckets, isFaulty) })
}

func (c Chart) hasMarks(kind MarkKind) bool {
	return slices.ContainsFunc(c.Marks, func(m Mark) bool { return m.Kind == kind })
}
