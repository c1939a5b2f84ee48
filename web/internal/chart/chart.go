// Package chart draws history as SVG: a panel for each unit and a lane for each bit or mode, over one
// axis of time. It stretches to any size, and needs no script.
package chart

import (
	"slices"
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

// Columns is the most buckets that a chart has room for.
const Columns = 1000

// The size of a panel's own coordinates. Paths use whole numbers, which keeps them short.
const (
	width  = 10 * Columns
	height = 1000
)

// Chart is what to draw.
type Chart struct {
	From, To time.Time // in the zone that the axis shows
	Subject  string    // what all series have in common, and their titles leave out
	Series   []Series
	Marks    []Mark // in order of time

	// Range is the range as it was asked for: "FROM/TO", without TO if it follows the present.
	Range string
	// GroupLink returns the address that a mark for several events opens. If it is nil, the mark opens the
	// most urgent one.
	GroupLink func([]Mark) string
	// NoLegend is for a caller that names the series itself, in the children of Figure.
	NoLegend bool
}

// Series is one point.
type Series struct {
	Title   string
	Unit    string // for the panel of a series that has no values
	Bit     bool   // whether such a series gets a lane
	States  bool   // its numbers name states, so it gets a lane like a bit
	Hidden  bool   // it is not drawn, but keeps its colour
	Buckets []history.Bucket
	Earlier []history.Bucket // to compare with, already moved into the chart's range
	Guides  []Guide

	// StateName names a value of a bit or a mode. If it is nil, lanes have no labels.
	StateName func(devicedefs.Value) string
}

// trace is the part of a series that is in one unit.
type trace struct {
	Series
	index int // in Chart.Series
}

// panel is the traces that share an axis, or one lane.
type panel struct {
	unit   string
	lane   bool
	traces []trace
}

// panels groups the series into panels, with numeric panels above the lanes of bits and modes. A point whose
// unit was changed appears in the panel of each unit.
func (c Chart) panels() []panel {
	var numbers, lanes []panel
	for index, series := range c.Series {
		if series.Hidden {
			continue
		}

		for _, part := range series.byUnit() {
			t := trace{part, index}
			if part.Bit || part.States {
				lanes = append(lanes, panel{lane: true, traces: []trace{t}})
				continue
			}

			i := slices.IndexFunc(numbers, func(p panel) bool { return p.unit == part.Unit })
			if i < 0 {
				i = len(numbers)
				numbers = append(numbers, panel{unit: part.Unit})
			}
			numbers[i].traces = append(numbers[i].traces, t)
		}
	}
	return append(numbers, lanes...)
}

// byUnit splits a series by the units in which it was recorded. Guides stay with its present unit.
func (s Series) byUnit() []Series {
	isOther := func(b history.Bucket) bool { return b.Unit != s.Unit || b.IsBit() != s.Bit }
	if !slices.ContainsFunc(s.Buckets, isOther) && !slices.ContainsFunc(s.Earlier, isOther) {
		return []Series{s}
	}

	var parts []Series
	partFor := func(b history.Bucket) *Series {
		i := slices.IndexFunc(parts, func(part Series) bool { return part.Unit == b.Unit && part.Bit == b.IsBit() })
		if i >= 0 {
			return &parts[i]
		}

		part := Series{Title: s.Title, Unit: b.Unit, Bit: b.IsBit(), States: s.States, StateName: s.StateName}
		if !isOther(b) {
			part.Guides = s.Guides
		}
		parts = append(parts, part)
		return &parts[len(parts)-1]
	}

	for _, b := range s.Buckets {
		part := partFor(b)
		part.Buckets = append(part.Buckets, b)
	}
	for _, b := range s.Earlier {
		part := partFor(b)
		part.Earlier = append(part.Earlier, b)
	}
	return parts
}

// x returns where a time is, from 0 to width.
func (c Chart) x(at time.Time) float64 {
	share := float64(at.UnixMilli()-c.From.UnixMilli()) / float64(max(1, c.To.UnixMilli()-c.From.UnixMilli()))
	return width * min(1, max(0, share))
}

func (c Chart) percent(at time.Time) string { return percent(c.x(at) / width) }

func percent(share float64) string { return strconv.FormatFloat(100*share, 'f', 2, 64) + "%" }

func milliseconds(at time.Time) string { return strconv.FormatInt(at.UnixMilli(), 10) }

// period is the chart's range in words.
func (c Chart) period() string {
	return c.From.Format(time.DateTime) + " – " + c.To.Format(time.DateTime)
}

func (t trace) id() string { return strconv.Itoa(t.index) }

func (t trace) hasValues() bool {
	return slices.ContainsFunc(t.Buckets, isKnown) || slices.ContainsFunc(t.Earlier, isKnown)
}

func (p panel) hasValues() bool { return slices.ContainsFunc(p.traces, trace.hasValues) }

// title names a lane, or a panel with a single line. The legend names the lines of other panels.
func (p panel) title() string {
	if len(p.traces) > 1 {
		return ""
	}
	return p.traces[0].Title
}

func isKnown(b history.Bucket) bool { return b.Last.Known() }

func isFaulty(b history.Bucket) bool { return b.Fault != devicedefs.Good }

func (c Chart) hasFaults() bool {
	return slices.ContainsFunc(c.Series, func(s Series) bool { return !s.Hidden && slices.ContainsFunc(s.Buckets, isFaulty) })
}

func (c Chart) hasEarlier() bool {
	return slices.ContainsFunc(c.Series, func(s Series) bool { return len(s.Earlier) > 0 })
}
