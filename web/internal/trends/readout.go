package trends

import (
	"context"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/web/internal/chart"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

const (
	markReach       = 6 // pixels to either side of the cursor
	maxReadoutMarks = 5
)

// readout is what lies under a chart's cursor.
type readout struct {
	when  string
	rows  []readoutRow
	marks []chart.Mark
}

type readoutRow struct{ class, title, value, detail string }

func (s *Server) showReadout(w http.ResponseWriter, r *http.Request) error {
	ctx := r.Context()
	t, err := s.resolveTrend(ctx, readTrendQuery(r.Form))
	if err != nil {
		return err
	}
	at, err := timespec.Parse(r.FormValue("at"), time.Now(), s.Site.Zone)
	if err != nil {
		return i18n.NewError("history.bad_time", "name", "at", "cause", err.Error())
	}
	width, _ := strconv.Atoi(r.FormValue("width"))
	width = min(max(width, 100), chart.Columns)

	column, around := t, t
	column.from, column.to = history.PlotStep(t.from, t.to, width, s.Site.Zone).Bucket(at)
	reach := t.to.Sub(t.from) / time.Duration(width) * markReach
	around.from, around.to = at.Add(-reach), at.Add(reach)
	c, err := s.plot(ctx, column, 1)
	if err != nil {
		return err
	}
	var shown readout
	if shown.marks, _, err = s.marks(ctx, around); err != nil {
		return err
	}
	shown.marks = shown.marks[:min(len(shown.marks), maxReadoutMarks)]
	for i, series := range c.Series {
		if len(series.Buckets) == 0 {
			shown.rows = append(shown.rows, readoutRow{class: chart.Class(i), title: series.Title, detail: i18n.T(ctx, "trend.no_reading")})
		}
		for _, b := range series.Buckets {
			value, detail := bucketWords(ctx, t.points[i], b)
			shown.rows = append(shown.rows, readoutRow{chart.Class(i), series.Title, value, detail})
			if b.End.Sub(b.Start) > column.to.Sub(column.from) { // only rollups are left
				column.from, column.to = b.Start, b.End
			}
		}
	}
	shown.when = s.spanWords(column.from, column.to)
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	return s.readoutBox(shown).Render(ctx, w)
}

func (s *Server) spanWords(from, to time.Time) string {
	start, end := s.Clock(from), s.Clock(to)
	if to.Sub(from) <= time.Second {
		return start
	}
	day, _, _ := strings.Cut(start, " ")
	return start + " – " + strings.TrimPrefix(end, day+" ")
}

// bucketWords gives a bucket's one value, or else its mean and its range.
func bucketWords(ctx context.Context, point pastPoint, b history.Bucket) (value, detail string) {
	var details []string
	if b.Fault != devicedefs.Good {
		details = append(details, i18n.T(ctx, "quality."+b.Fault.String()))
	}
	if !b.Last.Known() {
		return "", strings.Join(details, "")
	}
	words := func(v devicedefs.Value) string {
		// Use the point's present labels only for values that were stored with its present encoding.
		then := &devicedefs.Point{Scale: v.Encoding.Scale, Offset: v.Encoding.Offset}
		if point.present != nil && point.present.Encoding() == v.Encoding {
			then = point.present
		}
		text, _ := ui.ValueWords(units.WithFahrenheit(ctx, false), then, v) // the bucket is converted already
		return text
	}
	switch encoding := b.Last.Encoding; {
	case b.Min == b.Max:
		value = words(b.Last)
	case b.IsBit():
		value = i18n.T(ctx, "trend.share_on", "percent", strconv.Itoa(min(99, max(1, int(100*b.Mean()+0.5)))))
	case point.namesStates():
		value = words(b.First) + " → " + words(b.Last)
	default:
		value = strconv.FormatFloat(b.Mean(), 'f', max(encoding.Scale.Places(), encoding.Offset.Places()), 64)
		if encoding.Kind == devicedefs.KindFloat32 || encoding.Kind == devicedefs.KindFloat64 {
			value = b.Avg().String()
		}
		lowest, _, highest := b.Spread()
		details = append([]string{words(lowest) + " – " + words(highest)}, details...)
	}
	return strings.TrimSpace(value + " " + b.Unit), strings.Join(details, ", ")
}
