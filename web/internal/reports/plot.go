package reports

import (
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/output/report"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// reportPlot is a chart of columns over a report's period. Places are percentages.
type reportPlot struct {
	columns         []plotColumn
	limits          []string
	values, times   []plotTick
	lowest, highest float64 // of the axis
}

type plotColumn struct{ class, x, y, width, height, title string }

type plotTick struct{ at, label string }

func (v reportView) newPlot(lowest, highest float64) *reportPlot {
	if highest <= lowest {
		highest = lowest + 1
	}
	step := math.Pow10(int(math.Floor(math.Log10((highest - lowest) / 5))))
	places := max(0, -int(math.Round(math.Log10(step))))
	for _, factor := range []float64{1, 2, 5, 10} {
		if (highest-lowest)/(step*factor) <= 5 {
			step *= factor
			break
		}
	}
	p := &reportPlot{lowest: math.Floor(lowest/step) * step, highest: math.Ceil(highest/step) * step, times: v.timeTicks()}
	for i := range min(8, int(math.Round((p.highest-p.lowest)/step))+1) {
		value := p.lowest + float64(i)*step
		label := strconv.FormatFloat(value, 'f', places, 64)
		if places > 0 {
			label = strings.TrimSuffix(strings.TrimRight(label, "0"), ".")
		}
		p.values = append(p.values, plotTick{p.y(value), label})
	}
	return p
}

func (v reportView) timeTicks() (ticks []plotTick) {
	const mostTicks = 8
	length, zone := v.To.Sub(v.From), v.From.Location()
	step, layout := timespec.Months(int(length/(mostTicks*30*timespec.Day))+1, zone), "2006-01"
	for _, minutes := range []int{1, 5, 15, 60, 180, 360, 1440, 2 * 1440, 7 * 1440, 14 * 1440} {
		if each := time.Duration(minutes) * time.Minute; length <= mostTicks*each {
			if step, layout = timespec.Every(each, zone), "15:04"; each >= timespec.Day {
				layout = "01-02"
			}
			break
		}
	}
	for at, end := step.Bucket(v.From); at.Before(v.To) && end.After(at); at, end = step.Bucket(end) {
		if !at.Before(v.From) && v.across(at) < 0.97 {
			ticks = append(ticks, plotTick{ui.Percent(v.across(at), 1, 2), at.Format(layout)})
		}
	}
	return ticks
}

func (v reportView) across(at time.Time) float64 { return at.Sub(v.From).Seconds() / v.Seconds }

func (p *reportPlot) y(value float64) string {
	return ui.Percent(p.highest-value, p.highest-p.lowest, 2)
}

// add draws a column from left to right, which are shares of the width, and from low to high.
func (p *reportPlot) add(class string, left, right, low, high float64, title string) {
	whole := p.highest - p.lowest
	padding := max(0, whole/60-(high-low)) / 2 // a steady reading must show too
	p.columns = append(p.columns, plotColumn{
		class: class, x: ui.Percent(left, 1, 2), width: ui.Percent(right-left, 1, 2), title: title,
		y: p.y(high + padding), height: ui.Percent(high-low+2*padding, whole, 2),
	})
}

func (v reportView) spreadPlot(e report.EnvelopeResult) *reportPlot {
	lowest, highest := math.Inf(1), math.Inf(-1)
	var limits []float64
	for _, limit := range []*float64{e.Min, e.Max} {
		if limit != nil {
			limits, lowest, highest = append(limits, *limit), min(lowest, *limit), max(highest, *limit)
		}
	}
	for _, column := range e.Spread {
		if column.Known {
			lowest, highest = min(lowest, column.Lowest), max(highest, column.Highest)
		}
	}
	margin := (highest - lowest) / 50
	p := v.newPlot(lowest-margin, highest+margin)
	for _, limit := range limits {
		p.limits = append(p.limits, p.y(limit))
	}
	for i, column := range e.Spread {
		left, right := float64(i)/float64(len(e.Spread)), float64(i+1)/float64(len(e.Spread))
		if !column.Known {
			continue
		}
		p.add("good", left, right, column.Lowest, column.Highest, "")
		if e.Max != nil && column.Highest > *e.Max {
			p.add("bad", left, right, max(*e.Max, column.Lowest), column.Highest, "")
		}
		if e.Min != nil && column.Lowest < *e.Min {
			p.add("bad", left, right, column.Lowest, min(*e.Min, column.Highest), "")
		}
	}
	return p
}

func (v reportView) energyPlot(meter report.MeterEnergy) *reportPlot {
	var highest float64
	for _, part := range meter.Parts {
		if part.Used != nil {
			highest = max(highest, *part.Used)
		}
	}
	p := v.newPlot(0, highest)
	for _, part := range meter.Parts {
		if left, right := v.across(part.Start), v.across(part.End); part.Used != nil {
			title := part.Start.Format("2006-01-02 15:04") + " · " + strconv.FormatFloat(*part.Used, 'f', -1, 64) + " " + meter.Unit
			p.add("good", left+(right-left)/10, right-(right-left)/10, 0, *part.Used, title)
		}
	}
	return p
}
