package trends

import (
	"context"
	"net/url"
	"slices"
	"strconv"
	"time"

	"github.com/a-h/templ"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/web/internal/chart"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// layout is where a chart is shown, which decides what comes with it.
type layout string

const (
	widgetLayout layout = ""     // a short legend
	cardLayout   layout = "card" // the table, and marks for all writes to the points' devices
	pageLayout   layout = "page" // the table, whose links change the trends page
)

// topic is the argument of a chart's fragment.
func topic(q Query, in layout) string {
	values := q.values()
	if in != widgetLayout {
		values.Set("layout", string(in))
	}
	return values.Encode()
}

// DeviceTrend is the trend card of a device's page.
func (s *Server) DeviceTrend(device *devicedefs.Device) templ.Component {
	ids := usualPoints(device)
	if len(ids) == 0 {
		return templ.NopComponent
	}
	return s.Card(Query{Points: ids, From: "-1h", Fit: true})
}

// usualPoints returns the ids of the points in a device's own trend: its profile's choice, or its first few.
func usualPoints(device *devicedefs.Device) []string {
	const fallbackCount = 4
	drawable := func(point *devicedefs.Point) bool { return !point.Secret && point.Type != devicedefs.String }

	var ids []string
	for _, key := range device.Profile.Trend {
		if index, found := device.PointIndex(key); found && drawable(device.Points[index]) {
			ids = append(ids, device.PointID(device.Points[index]))
		}
	}
	if len(ids) > 0 {
		return ids
	}

	for _, point := range device.Points {
		if drawable(point) && len(ids) < fallbackCount {
			ids = append(ids, device.PointID(point))
		}
	}
	return ids
}

// trendFragment returns a live chart, which is redrawn about each time it has moved by one column.
func (s *Server) trendFragment(ctx context.Context, argument string) (core.Fragment, error) {
	values, _ := url.ParseQuery(argument) // what is malformed is left out
	q := readTrendQuery(values)
	t, err := s.resolveTrend(ctx, q)

	period := min(max(t.to.Sub(t.from)/chart.Columns, 2*time.Second), time.Minute)
	if time.Since(t.to) > time.Minute {
		period = time.Minute
	}

	return core.Fragment{
		Stored:  true,
		Version: core.Every(period),
		Content: func(ctx context.Context) (templ.Component, error) {
			t, err := s.resolveTrend(ctx, q)
			if err != nil {
				return nil, err
			}

			d, err := s.draw(ctx, t, layout(values.Get("layout")))
			return s.trendFigure(d), err
		},
	}, err
}

// drawing is a trend that has been read, ready to be rendered.
type drawing struct {
	trend
	layout layout
	chart  chart.Chart
	rows   []tableRow
	notes  []string
}

func (s *Server) draw(ctx context.Context, t trend, in layout) (drawing, error) {
	all, err := s.readSeries(ctx, t, t.columns())
	if shorter := t.fittingRange(all); err == nil && t.query.Fit && shorter < t.to.Sub(t.from) {
		t.from = t.to.Add(-shorter)
		all, err = s.readSeries(ctx, t, t.columns())
	}
	if err != nil {
		return drawing{}, err
	}

	marks, marksCut, err := s.marks(ctx, t, in == cardLayout)
	subject, titles := t.titles(ctx)
	d := drawing{trend: t, layout: in, notes: t.notes(ctx, all, marksCut)}
	d.chart = chart.Chart{
		From: t.from, To: t.to, Subject: subject, Marks: marks, Range: t.query.From + "/" + t.query.To, NoLegend: in != widgetLayout,
		GroupLink: func(marks []chart.Mark) string { return s.groupLink(t.query, marks) },
	}

	for i, one := range all {
		d.chart.Series = append(d.chart.Series, one.drawn(ctx, t, titles[i]))
	}
	if in != widgetLayout {
		d.rows = t.tableRows(ctx, all, titles)
	}
	return d, err
}

// notes say what a chart leaves out.
func (t trend) notes(ctx context.Context, all []series, marksCut bool) []string {
	var notes []string
	if marksCut {
		notes = append(notes, i18n.T(ctx, "trend.marks_cut"))
	}
	if t.matched > MaxPoints {
		notes = append(notes, i18n.T(ctx, "trend.too_many", "limit", strconv.Itoa(MaxPoints), "count", strconv.Itoa(t.matched)))
	}
	if slices.ContainsFunc(all, t.isCoarse) {
		notes = append(notes, i18n.T(ctx, "trend.coarse"))
	}

	for _, point := range t.points {
		if point.Kind == devicedefs.KindText {
			notes = append(notes, i18n.T(ctx, "trend.text_point", "name", point.Title(i18n.Language(ctx))))
		}
	}
	return notes
}

// fittingRange returns the shortest usual range that holds all of a trend's data.
func (t trend) fittingRange(all []series) time.Duration {
	var age time.Duration
	for _, one := range all {
		if len(one.buckets) > 0 {
			age = max(age, t.to.Sub(one.buckets[0].Start))
		}
	}

	for _, length := range []time.Duration{2 * time.Minute, 5 * time.Minute, 15 * time.Minute, time.Hour, 8 * time.Hour} {
		if age > 0 && age <= length {
			return length
		}
	}
	return t.to.Sub(t.from)
}

// scriptQuery is what the chart's script needs, apart from the range, to ask for a read-out or to open the
// trends page.
func (d drawing) scriptQuery() string {
	return topic(Query{Points: d.ids(), Compare: d.query.Compare, Only: d.query.Only}, widgetLayout)
}

// isolating returns the address that shows only a point or, if it is alone already, all points again.
func (d drawing) isolating(point pastPoint) string {
	q := d.query
	q.Only = []string{point.ID()}
	if slices.Equal(d.query.Only, q.Only) {
		q.Only = nil
	}
	return Path(q)
}

// onLikeUnits returns the address that shows a point with its equivalents on all similar devices, over the
// same range.
func (d drawing) onLikeUnits(point pastPoint) string {
	q := d.query
	q.Points, q.Only, q.Like = nil, nil, point.ID()
	return Path(q)
}
