package trends

import (
	"cmp"
	"context"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/a-h/templ"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/audit"
	"github.com/coilwatch/coilwatch/internal/control"
	"github.com/coilwatch/coilwatch/internal/i18n"
	"github.com/coilwatch/coilwatch/internal/records"
	"github.com/coilwatch/coilwatch/internal/units"
	"github.com/coilwatch/coilwatch/web/internal/chart"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

const (
	MaxPoints = 16
	maxMarks  = 100 // of each kind, for each device
)

// Query says what a chart shows, as the trends page's address does.
type Query struct {
	Points   []string // ids or patterns
	From, To string   // as typed; without to, the chart follows the present
	Fit      bool     // a shorter range is shown while that holds all there is
}

func readTrendQuery(values url.Values) Query {
	return Query{Points: values["point"], From: values.Get("from"), To: values.Get("to"), Fit: values.Has("fit")}
}

func (q Query) values() url.Values {
	values := url.Values{"point": q.Points}
	for name, text := range map[string]string{"from": q.From, "to": q.To} {
		if text != "" {
			values.Set(name, text)
		}
	}
	if q.Fit {
		values.Set("fit", "1")
	}
	return values
}

func (q Query) follows() bool {
	to := strings.TrimSpace(q.To)
	return to == "" || strings.EqualFold(to, "now")
}

// trend is a trendQuery resolved for one viewer at one moment.
type trend struct {
	points   []pastPoint
	cut      bool // more were asked for
	from, to time.Time
}

func (s *Server) resolveTrend(ctx context.Context, q Query) (t trend, err error) {
	ids, err := s.findPoints(ctx, q.Points)
	t.cut = len(ids) > MaxPoints
	for _, id := range ids[:min(len(ids), MaxPoints)] {
		t.points = append(t.points, s.foundPoint(ctx, id))
	}
	var rangeErr error
	if t.from, t.to, rangeErr = s.timeRange(q.From, q.To); rangeErr == nil && t.to.Sub(t.from) > maxRange {
		rangeErr = i18n.NewError("history.too_long")
	}
	return t, cmp.Or(err, rangeErr)
}

func (t trend) ids() (ids []string) {
	for _, point := range t.points {
		ids = append(ids, point.ID())
	}
	return ids
}

func (t trend) devices() (ids []string) {
	for _, point := range t.points {
		if !slices.Contains(ids, point.Device) {
			ids = append(ids, point.Device)
		}
	}
	return ids
}

// title leaves out the device's name where all points share it.
func (t trend) title(ctx context.Context, point pastPoint) string {
	if len(t.devices()) == 1 {
		return cmp.Or(ui.Local(ctx, point.Name), point.Key)
	}
	return point.Title(i18n.Language(ctx))
}

func (p pastPoint) namesStates() bool {
	return p.present != nil && len(p.present.Labels)+len(p.present.Flags) > 0
}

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

// trendFragment is redrawn about once for each column by which it moves.
func (s *Server) trendFragment(ctx context.Context, argument string) (core.Fragment, error) {
	values, _ := url.ParseQuery(argument) // what is malformed is left out
	q := readTrendQuery(values)
	t, err := s.resolveTrend(ctx, q)
	return core.Fragment{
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
		shown := units.NewSeries(ctx, point.present)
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

// marks returns the alarms and writes of a trend's devices, and whether some were left out.
func (s *Server) marks(ctx context.Context, t trend) (marks []chart.Mark, cut bool, err error) {
	for _, device := range t.devices() {
		alarms, err := s.Store.AlarmEvents(ctx, records.AlarmEventFilter{Device: device, Kind: "raised", From: t.from, To: t.to}, maxMarks)
		if err != nil {
			return nil, false, err
		}
		for _, event := range alarms {
			marks = append(marks, chart.Mark{Time: event.Time, Kind: chart.Alarm, Words: s.EventMessage(ctx, event)})
		}
		writes, err := s.Store.Audit(ctx, records.AuditQuery{Actions: []string{audit.Write}, Devices: []string{device}, From: t.from, To: t.to, Limit: maxMarks})
		if err != nil {
			return nil, false, err
		}
		for _, entry := range writes {
			if outcome := control.Outcome(entry.Outcome); outcome == control.Confirmed || outcome == control.Different || outcome == control.Unknown {
				marks = append(marks, chart.Mark{Time: entry.Time, Kind: chart.Write, Words: s.writeWords(ctx, entry)})
			}
		}
		cut = cut || len(alarms) == maxMarks || len(writes) == maxMarks
	}
	slices.SortFunc(marks, func(a, b chart.Mark) int { return a.Time.Compare(b.Time) })
	return marks, cut, nil
}

func (s *Server) writeWords(ctx context.Context, entry records.AuditEntry) string {
	name := entry.Target
	if point, err := s.pastPoint(ctx, entry.Target); err == nil {
		name = point.Title(i18n.Language(ctx))
	}
	return name + ": " + s.AuditChange(ctx, entry) + " (" + i18n.T(ctx, "outcome."+entry.Outcome) + ", " + entry.Actor + ")"
}
