package reports

import (
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/internal/output/report"
	"github.com/coilwatch/coilwatch/web/internal/chart"
)

// spreadPlot shows the lowest to the highest reading over time, and marks what lies outside the limits.
func (v reportView) spreadPlot(e report.EnvelopeResult, caption string) chart.Bars {
	plot := chart.Bars{From: v.From, To: v.To, Caption: caption}
	for _, limit := range []*float64{e.Min, e.Max} {
		if limit != nil {
			plot.Limits = append(plot.Limits, *limit)
		}
	}

	for i, column := range e.Spread {
		if !column.Known {
			continue
		}

		width := v.To.Sub(v.From) / time.Duration(len(e.Spread))
		start := v.From.Add(time.Duration(i) * width)
		add := func(class string, low, high float64) {
			plot.Bars = append(plot.Bars, chart.Bar{From: start, To: start.Add(width), Low: low, High: high, Class: class})
		}

		add("good", column.Lowest, column.Highest)
		if e.Max != nil && column.Highest > *e.Max {
			add("bad", max(*e.Max, column.Lowest), column.Highest)
		}
		if e.Min != nil && column.Lowest < *e.Min {
			add("bad", column.Lowest, min(*e.Min, column.Highest))
		}
	}
	return plot
}

// energyPlots returns the plots of the first meters that have readings.
func (v reportView) energyPlots() (plots []chart.Bars) {
	for _, meter := range v.Energy {
		if meter.Used != nil && len(plots) < maxPlots {
			plots = append(plots, v.energyPlot(meter))
		}
	}
	return plots
}

// energyPlot shows what a meter used in each hour, day or month.
func (v reportView) energyPlot(meter report.MeterEnergy) chart.Bars {
	plot := chart.Bars{From: v.From, To: v.To, Caption: meter.Name + " (" + meter.Unit + ")"}

	for _, part := range meter.Parts {
		if part.Used == nil {
			continue
		}

		margin := part.End.Sub(part.Start) / 10
		used := strconv.FormatFloat(*part.Used, 'f', -1, 64)
		plot.Bars = append(plot.Bars, chart.Bar{
			From: part.Start.Add(margin), To: part.End.Add(-margin), High: *part.Used, Class: "good",
			Tooltip: part.Start.Format("2006-01-02 15:04") + " · " + used + " " + meter.Unit,
		})
	}
	return plot
}
