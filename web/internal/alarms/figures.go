package alarms

import (
	"context"
	"net/http"
	"net/url"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

const (
	maxFigureRange = 366 * 24 * time.Hour
	maxRateBars    = 168
	// The alarm rates that ISA-18.2 considers manageable for one operator.
	manageableRate = 2
	tolerableFlood = 0.01
)

type alarmFigureQuery struct {
	From     string `query:"from" doc:"RFC 3339, a date in the site's zone, or a distance. By default 24 hours before to; at most 366 days."`
	To       string `query:"to" doc:"By default, and at the latest, now."`
	Location string `query:"location" doc:"With all inside it."`
}

func (s *Server) alarmFigures(ctx context.Context, q alarmFigureQuery) (alarm.Figures, error) {
	locations, err := narrowedLocations(ctx, q.Location)
	if err != nil {
		return alarm.Figures{}, err
	}
	from, to, err := s.alarmRange(q.From, q.To)
	if err != nil {
		return alarm.Figures{}, err
	}
	// End the range now, since future time would lower the rates. The log's times are whole milliseconds.
	if now := time.Now().Add(time.Millisecond); to.IsZero() || to.After(now) {
		to = now
	}
	if from.IsZero() {
		from = to.Add(-24 * time.Hour)
	}
	if !to.After(from) || to.Sub(from) > maxFigureRange {
		return alarm.Figures{}, i18n.NewError("figures.bad_range")
	}
	return s.Alarms.Figures(ctx, from, to, locations)
}

func (s *Server) showAlarmFigures(w http.ResponseWriter, r *http.Request) error {
	q := alarmFigureQuery{From: r.FormValue("from"), To: r.FormValue("to"), Location: r.FormValue("location")}
	figures, err := s.alarmFigures(r.Context(), q)
	mistake, isMistake := i18n.Explain(r.Context(), err)
	if err != nil && !isMistake {
		return err
	}
	values := url.Values{"from": {q.From}, "to": {q.To}, "location": {q.Location}}
	return s.renderAlarms(w, r, s.alarmFiguresPage(values, figures, mistake))
}

// rateChart has a bar for each period or, over a long range, for the worst of several.
type rateChart struct {
	bars  []int
	start time.Time
	each  time.Duration
	top   int // of the axis
}

func newRateChart(f alarm.Figures) rateChart {
	chart := rateChart{start: f.From.Truncate(alarm.Period), top: max(f.PeakRate, alarm.FloodRate*3/2)}
	periods := int((f.To.Sub(chart.start) + alarm.Period - 1) / alarm.Period)
	perBar := (periods + maxRateBars - 1) / maxRateBars
	chart.each, chart.bars = time.Duration(perBar)*alarm.Period, make([]int, (periods+perBar-1)/perBar)
	for start, count := range f.Periods {
		bar := &chart.bars[min(max(0, int(start.Sub(chart.start)/chart.each)), len(chart.bars)-1)]
		*bar = max(*bar, count)
	}
	return chart
}

// across and height give a bar's place and size, as percentages of the plot.
func (c rateChart) across(bars float64) string { return ui.Percent(bars, float64(len(c.bars)), 2) }
func (c rateChart) height(count int) string    { return ui.Percent(float64(count), float64(c.top), 2) }

func floodShare(f alarm.Figures) float64 { return float64(f.Flood) / float64(f.To.Sub(f.From)) }

// spelt formats one of a summary's durations, or returns a dash if nothing was measured.
func spelt(ctx context.Context, times alarm.Times, duration time.Duration) string {
	if times.Count == 0 {
		return "–"
	}
	return ui.Local(ctx, alarm.Spell(duration.Round(time.Second)))
}
