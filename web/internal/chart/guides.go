package chart

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

// Guide is a limit or a setpoint of a series, in the series' unit.
type Guide struct {
	Label    string // with its value
	Value    float64
	Buckets  []history.Bucket    // if it has a history; Value is then the latest
	Priority devicedefs.Priority // of the alarm whose limit it is, or 0
	Setpoint bool
}

// The least share of a panel's height that the readings must keep when the axis is widened to show the nearest
// limit, and to show further limits.
const (
	shareWithNearest = 0.25
	shareWithFurther = 0.6
)

// noiseSteps is how far steady readings may wander, in steps of their resolution.
const noiseSteps = 8

// widen extends a panel's value range to include its setpoints, and each limit that would not squeeze the
// readings flat. Steady readings are flat anyway, so their nearest limit is always included.
func (p panel) widen(low, high, resolution float64) (wideLow, wideHigh float64) {
	var limits []float64
	for _, t := range p.traces {
		for _, guide := range t.Guides {
			if !guide.Setpoint {
				limits = append(limits, guide.Value)
				continue
			}

			low, high = min(low, guide.Value), max(high, guide.Value)
			for i := range guide.Buckets {
				if value, known := guide.Buckets[i].Last.Float(); known {
					low, high = min(low, value), max(high, value)
				}
			}
		}
	}

	distance := func(limit float64) float64 { return max(low-limit, limit-high) }
	slices.SortFunc(limits, func(a, b float64) int { return cmp.Compare(distance(a), distance(b)) })

	wideLow, wideHigh = low, high
	isSteady := high-low <= noiseSteps*resolution
	for i, limit := range limits {
		span := max(wideHigh, limit) - min(wideLow, limit)
		fitsAsNearest := i == 0 && (isSteady || high-low >= shareWithNearest*span)
		if fitsAsNearest || high-low >= shareWithFurther*span {
			wideLow, wideHigh = min(wideLow, limit), max(wideHigh, limit)
		}
	}
	return wideLow, wideHigh
}

// ownedLabel returns a guide's label, and names the series that it applies to unless it applies to the whole
// panel. Otherwise one point's limit could be mistaken for another's.
func (p panel) ownedLabel(guide Guide) string {
	const maxNames = 2

	var owners []string
	for _, t := range p.traces {
		if slices.ContainsFunc(t.Guides, func(own Guide) bool { return own.Label == guide.Label }) {
			owners = append(owners, t.Title)
		}
	}

	switch {
	case len(owners) == len(p.traces):
		return guide.Label
	case len(owners) > maxNames:
		return guide.Label + " (" + owners[0] + ", …)"
	}
	return guide.Label + " (" + strings.Join(owners, ", ") + ")"
}

// guideLine is a guide as it is drawn.
type guideLine struct {
	Guide
	path     string
	series   int // -1 if several series share it
	y        float64
	labelled bool
}

func (g guideLine) class() string {
	switch {
	case g.Priority != 0:
		return "guide " + g.Priority.String()
	case g.Setpoint && g.series >= 0:
		return "guide setpoint " + Class(g.series)
	case g.Setpoint:
		return "guide setpoint shared"
	}
	return "guide shared"
}

// labelShift puts a label above its line, or below one at the top of the panel.
func (g guideLine) labelShift() string {
	if g.y < labelHeight {
		return "0.8em"
	}
	return "-0.7em"
}

// labelHeight is the room that a guide's label needs in a panel of ordinary height.
const labelHeight = height / 12.0

// guideLines returns a panel's guides, with those that look the same drawn once. A label that would overlap
// an earlier one is left out.
func (c Chart) guideLines(p panel, a axis) []guideLine {
	var lines []guideLine
	for _, t := range p.traces {
		for _, guide := range t.Guides {
			line := guideLine{Guide: guide, path: c.guidePath(guide, a), series: t.index, y: a.y(guide.Value)}
			if line.path == "" {
				continue
			}

			same := slices.IndexFunc(lines, func(other guideLine) bool { return other.path == line.path && other.Setpoint == line.Setpoint })
			if same >= 0 {
				lines[same].series = -1
				lines[same].Priority = max(lines[same].Priority, line.Priority)
				continue
			}

			overlaps := func(other guideLine) bool { return other.labelled && math.Abs(other.y-line.y) < labelHeight }
			line.labelled = a.holds(guide.Value) && !slices.ContainsFunc(lines, overlaps)
			lines = append(lines, line)
		}
	}
	return lines
}

// guidePath draws a guide in steps, wherever it is on the axis.
func (c Chart) guidePath(guide Guide, a axis) string {
	var p path
	if guide.Buckets == nil && a.holds(guide.Value) {
		p.move(0, a.y(guide.Value))
		p.line(width, a.y(guide.Value))
	}

	joined := false
	for i := range guide.Buckets {
		b := &guide.Buckets[i]
		value, known := b.Last.Float()
		if !known || !a.holds(value) {
			joined = false
			continue
		}

		if !joined || !guide.Buckets[i-1].End.Equal(b.Start) {
			p.move(c.x(b.Start), a.y(value))
		}
		p.across(c.x(b.Start), c.x(b.End), a.y(value))
		joined = true
	}
	return p.String()
}

// offAxis names the nearest limit above a panel's axis and the nearest below it.
func (p panel) offAxis(a axis) []string {
	if !p.hasValues() {
		return nil
	}

	above, below := Guide{Value: math.Inf(1)}, Guide{Value: math.Inf(-1)}
	for _, t := range p.traces {
		for _, guide := range t.Guides {
			switch {
			case a.holds(guide.Value):
			case guide.Value > a.high && guide.Value < above.Value:
				above = guide
			case guide.Value < a.low && guide.Value > below.Value:
				below = guide
			}
		}
	}

	var labels []string
	if above.Label != "" {
		labels = append(labels, "↑ "+p.ownedLabel(above))
	}
	if below.Label != "" {
		labels = append(labels, "↓ "+p.ownedLabel(below))
	}
	return labels
}
