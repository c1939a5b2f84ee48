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
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/web/internal/chart"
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

type readoutRow struct {
	series               int
	title, value, detail string
}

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
	width = min(max(width, 100), t.columns())

	column := t
	column.query.NoLimits = true
	column.from, column.to = history.PlotStep(t.from, t.to, width, s.Site.Zone).Bucket(at)
	all, err := s.readSeries(ctx, column, 1)
	if err != nil {
		return err
	}
	shown := s.newReadout(ctx, column, all)

	around := t
	reach := t.to.Sub(t.from) / time.Duration(width) * markReach
	around.from, around.to = at.Add(-reach), at.Add(reach)
	marks, _, err := s.marks(ctx, around, false)
	if err != nil {
		return err
	}
	shown.marks = marks[:min(len(marks), maxReadoutMarks)]

	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	return s.readoutBox(shown).Render(ctx, w)
}

// newReadout formats the values under the cursor, from a trend whose range is one column of the chart.
func (s *Server) newReadout(ctx context.Context, column trend, all []series) readout {
	var shown readout
	from, to := column.from, column.to
	_, titles := column.titles(ctx)
	for i, one := range all {
		if column.hides(one.point) {
			continue
		}

		if len(one.buckets) == 0 {
			shown.rows = append(shown.rows, readoutRow{series: i, title: titles[i], detail: i18n.T(ctx, "trend.no_reading")})
		}
		for _, b := range one.buckets {
			value, detail := one.bucketWords(ctx, b)
			shown.rows = append(shown.rows, readoutRow{i, titles[i], value, detail})
			if b.End.Sub(b.Start) > to.Sub(from) { // only rollups are left
				from, to = b.Start, b.End
			}
		}

		if len(one.earlier) > 0 && one.earlier[0].Last.Known() {
			value, _ := one.bucketWords(ctx, one.earlier[0])
			row := &shown.rows[len(shown.rows)-1]
			row.detail = strings.TrimPrefix(row.detail+" · "+i18n.T(ctx, "trend.compare_"+column.query.Compare)+" "+value, " · ")
		}
	}

	shown.when = s.spanWords(from, to)
	return shown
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
func (one series) bucketWords(ctx context.Context, b history.Bucket) (value, detail string) {
	var details []string
	switch {
	case !b.Last.Known():
	case b.Min == b.Max:
		value = one.readingWords(ctx, b.Last, b.Unit)
	case b.IsBit():
		value = one.shareWords(ctx, b)
	case one.point.namesStates():
		value = one.valueWords(ctx, b.First) + " → " + one.valueWords(ctx, b.Last)
	default:
		lowest, _, highest := b.Spread()
		value = withUnit(one.meanWords(b, 0), b.Unit)
		details = append(details, one.valueWords(ctx, lowest)+" – "+one.valueWords(ctx, highest))
	}

	if b.Fault != devicedefs.Good {
		details = append(details, i18n.T(ctx, "quality."+b.Fault.String()))
	}
	return value, strings.Join(details, ", ")
}
