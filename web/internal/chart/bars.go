package chart

import (
	"slices"
	"time"
)

// Bars is a chart of amounts or ranges over periods of time. It has the axes of a Chart, but no cursor.
type Bars struct {
	From, To time.Time // in the zone that the axis shows
	Caption  string
	Bars     []Bar
	Limits   []float64 // drawn as dashed lines
}

// Bar is a rectangle that covers a period and a range of values.
type Bar struct {
	From, To  time.Time
	Low, High float64
	Class     string
	Tooltip   string
}

// rectangle is where a bar is drawn, in percentages.
type rectangle struct{ x, y, width, height string }

func (b Bars) timeAxis() Chart { return Chart{From: b.From, To: b.To} }

func (b Bars) axis() axis {
	values := slices.Clone(b.Limits)
	for _, bar := range b.Bars {
		values = append(values, bar.Low, bar.High)
	}

	if !slices.ContainsFunc(values, func(value float64) bool { return value != 0 }) {
		return newAxis(0, 1, 1)
	}
	return newAxis(finite(slices.Min(values)), finite(slices.Max(values)), 0)
}

func (b Bars) rectangleOf(bar Bar, a axis) rectangle {
	const leastHeight = height / 60.0 // a steady reading must show too

	left, right := b.timeAxis().x(bar.From), b.timeAxis().x(bar.To)
	top, bottom := a.y(bar.High), a.y(bar.Low)
	padding := max(0, leastHeight-(bottom-top)) / 2

	return rectangle{
		x:      percent(left / width),
		y:      percent((top - padding) / height),
		width:  percent((right - left) / width),
		height: percent((bottom - top + 2*padding) / height),
	}
}
