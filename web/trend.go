package web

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
)

const (
	maxTrendPoints = 16
	maxMarks       = 100 // of each kind, for each device
)

// trendQuery says what a chart shows, as the trends page's address does.
type trendQuery struct {
	points   []string // ids or patterns
	from, to string   // as typed; without to, the chart follows the present
	fit      bool     // a shorter range is shown while that holds all there is
}

func readTrendQuery(values url.Values) trendQuery {
	return trendQuery{points: values["point"], from: values.Get("from"), to: values.Get("to"), fit: values.Has("fit")}
}

func (q trendQuery) values() url.Values {
	values := url.Values{"point": q.points}
	for name, text := range map[string]string{"from": q.from, "to": q.to} {
		if text != "" {
			values.Set(name, text)
		}
	}
	if q.fit {
		values.Set("fit", "1")
	}
	return values
}

func (q trendQuery) follows() bool {
	to := strings.TrimSpace(q.to)
	return to == "" || strings.EqualFold(to, "now")
}

// trend is a trendQuery resolved for one viewer at one moment.
type trend struct {
	points   []pastPoint
	cut      bool // more were asked for
	from, to time.Time
}

func (s *server) resolveTrend(ctx context.Context, q trendQuery) (t trend, err error) {
	ids, err := s.findPoints(ctx, q.points)
	t.cut = len(ids) > maxTrendPoints
	for _, id := range ids[:min(len(ids), maxTrendPoints)] {
		t.points = append(t.points, s.foundPoint(ctx, id))
	}
	var rangeErr error
	if t.from, t.to, rangeErr = s.timeRange(q.from, q.to); rangeErr == nil && t.to.Sub(t.from) > maxRange {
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
		return cmp.Or(local(ctx, point.Name), point.Key)
	}
	return point.Title(i18n.Language(ctx))
}

func (p pastPoint) namesStates() bool {
	return p.present != nil && len(p.present.Labels)+len(p.present.Flags) > 0
}

// deviceTrend is the trend card of a device's page.
func (s *server) deviceTrend(device *devicedefs.Device) templ.Component {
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
	return s.trendCard(trendQuery{points: ids, from: "-1h", fit: true})
}

// trendFragment is redrawn about once for each column by which it moves.
func (h *historian) trendFragment(ctx context.Context, argument string) (fragment, error) {
	values, _ := url.ParseQuery(argument) // what is malformed is left out
	q := readTrendQuery(values)
	t, err := h.resolveTrend(ctx, q)
	return fragment{
		version: every(min(max(t.to.Sub(t.from)/chart.Columns, 2*time.Second), time.Minute)),
		content: func(ctx context.Context) (templ.Component, error) {
			t, err := h.resolveTrend(ctx, q)
			if err != nil {
				return nil, err
			}
			return h.drawTrend(ctx, t, q.fit)
		},
	}, err
}

func (h *historian) drawTrend(ctx context.Context, t trend, fit bool) (templ.Component, error) {
	c, err := h.plot(ctx, t, chart.Columns)
	if shorter := fittingRange(c); err == nil && fit && shorter < t.to.Sub(t.from) {
		t.from = t.to.Add(-shorter)
		c, err = h.plot(ctx, t, chart.Columns)
	}
	if err != nil {
		return nil, err
	}
	var notes []string
	var marksCut bool
	if c.Marks, marksCut, err = h.marks(ctx, t); marksCut {
		notes = append(notes, i18n.T(ctx, "trend.marks_cut"))
	}
	if t.cut {
		notes = append(notes, i18n.T(ctx, "trend.too_many", "limit", strconv.Itoa(maxTrendPoints)))
	}
	for _, point := range t.points {
		if point.Kind == devicedefs.KindText {
			notes = append(notes, i18n.T(ctx, "trend.text_point", "name", t.title(ctx, point)))
		}
	}
	return trendFigure(c, trendQuery{points: t.ids()}.values().Encode(), notes), err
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

func (h *historian) plot(ctx context.Context, t trend, columns int) (c chart.Chart, err error) {
	c = chart.Chart{From: t.from, To: t.to}
	select {
	case h.charts <- struct{}{}:
		defer func() { <-h.charts }()
	case <-ctx.Done():
		return c, ctx.Err()
	}
	for _, point := range t.points {
		shown := units.NewSeries(ctx, point.present)
		series := chart.Series{Title: t.title(ctx, point), Unit: shown.Unit(point.Unit), Bit: point.Kind == devicedefs.KindBool, States: point.namesStates()}
		if series.Buckets, err = h.History.Plot(ctx, point.ID(), t.from, t.to, columns, h.Site.Zone); err != nil {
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
func (s *server) marks(ctx context.Context, t trend) (marks []chart.Mark, cut bool, err error) {
	for _, device := range t.devices() {
		alarms, err := s.Store.AlarmEvents(ctx, records.AlarmEventFilter{Device: device, Kind: "raised", From: t.from, To: t.to}, maxMarks)
		if err != nil {
			return nil, false, err
		}
		for _, event := range alarms {
			marks = append(marks, chart.Mark{Time: event.Time, Kind: chart.Alarm, Words: s.eventMessage(ctx, event)})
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

func (s *server) writeWords(ctx context.Context, entry records.AuditEntry) string {
	name := entry.Target
	if point, err := s.pastPoint(ctx, entry.Target); err == nil {
		name = point.Title(i18n.Language(ctx))
	}
	return name + ": " + s.auditChange(ctx, entry) + " (" + i18n.T(ctx, "outcome."+entry.Outcome) + ", " + entry.Actor + ")"
}
