package trends

import (
	"context"
	"net/url"
	"strconv"
	"time"

	"github.com/a-h/templ"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/historyunits"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/web/internal/chart"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// DeviceTrend is the trend card of a device's page.
func (s *Server) DeviceTrend(device *devicedefs.Device) templ.Component {
	drawable := func(point *devicedefs.Point) bool { return !point.Secret && point.Type != devicedefs.String }
	var ids []string
	for _, key := range device.Profile.Trend {
		if index, found := device.PointIndex(key); found && drawable(device.Points[index]) {
			ids = append(ids, device.PointID(device.Points[index]))
		}
	}
	if len(ids) == 0 {
		for _, point := range device.Points {
			if drawable(point) && len(ids) < 4 {
				ids = append(ids, device.PointID(point))
			}
		}
	}
	if len(ids) == 0 {
		return templ.NopComponent
	}
	return s.Card(Query{Points: ids, From: "-1h", Fit: true})
}

// trendFragment returns a live chart, which is redrawn about each time it has moved by one column.
func (s *Server) trendFragment(ctx context.Context, argument string) (core.Fragment, error) {
	values, _ := url.ParseQuery(argument) // what is malformed is left out
	q := readTrendQuery(values)
	t, err := s.resolveTrend(ctx, q)
	return core.Fragment{
		Stored:  true,
		Version: core.Every(min(max(t.to.Sub(t.from)/chart.Columns, 2*time.Second), time.Minute)),
		Content: func(ctx context.Context) (templ.Component, error) {
			t, err := s.resolveTrend(ctx, q)
			if err != nil {
				return nil, err
			}
			return s.drawTrend(ctx, t, q.Fit)
		},
	}, err
}

func (s *Server) drawTrend(ctx context.Context, t trend, fit bool) (templ.Component, error) {
	c, err := s.plot(ctx, t, chart.Columns)
	if shorter := fittingRange(c); err == nil && fit && shorter < t.to.Sub(t.from) {
		t.from = t.to.Add(-shorter)
		c, err = s.plot(ctx, t, chart.Columns)
	}
	if err != nil {
		return nil, err
	}
	var notes []string
	var marksCut bool
	if c.Marks, marksCut, err = s.marks(ctx, t); marksCut {
		notes = append(notes, i18n.T(ctx, "trend.marks_cut"))
	}
	if t.cut {
		notes = append(notes, i18n.T(ctx, "trend.too_many", "limit", strconv.Itoa(MaxPoints)))
	}
	for _, point := range t.points {
		if point.Kind == devicedefs.KindText {
			notes = append(notes, i18n.T(ctx, "trend.text_point", "name", t.title(ctx, point)))
		}
	}
	return trendFigure(c, Query{Points: t.ids()}.values().Encode(), notes), err
}

// fittingRange returns the shortest usual range that holds all of a chart's data.
func fittingRange(c chart.Chart) time.Duration {
	var age time.Duration
	for _, series := range c.Series {
		if len(series.Buckets) > 0 {
			age = max(age, c.To.Sub(series.Buckets[0].Start))
		}
	}
	for _, length := range []time.Duration{2 * time.Minute, 5 * time.Minute, 15 * time.Minute} {
		if age > 0 && age <= length {
			return length
		}
	}
	return c.To.Sub(c.From)
}

func (s *Server) plot(ctx context.Context, t trend, columns int) (c chart.Chart, err error) {
	c = chart.Chart{From: t.from, To: t.to}
	select {
	case s.charts <- struct{}{}:
		defer func() { <-s.charts }()
	case <-ctx.Done():
		return c, ctx.Err()
	}
	for _, point := range t.points {
		shown := historyunits.NewSeries(ctx, point.present)
		series := chart.Series{Title: t.title(ctx, point), Unit: shown.Unit(point.Unit), Bit: point.Kind == devicedefs.KindBool, States: point.namesStates()}
		if series.Buckets, err = s.History.Plot(ctx, point.ID(), t.from, t.to, columns, s.Site.Zone); err != nil {
			return c, err
		}
		for i, b := range series.Buckets {
			series.Buckets[i] = shown.Bucket(b)
		}
		c.Series = append(c.Series, series)
	}
	return c, nil
}
