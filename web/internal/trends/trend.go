package trends

import (
	"cmp"
	"context"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// MaxPoints is the most points that one chart shows.
const MaxPoints = 16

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

// trend is a Query resolved for one viewer at one moment.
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
