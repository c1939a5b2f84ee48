package trends

import (
	"cmp"
	"context"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/rename"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// MaxPoints is the most points that one chart shows.
const MaxPoints = 16

// Query says what a chart shows, as the trends page's address does.
type Query struct {
	Points   []string // ids or patterns
	Like     string   // the id of a point, to show it on all like units too
	From, To string   // as typed; without to, the chart follows the present
	Compare  string   // "day" or "week", to add the period that much earlier
	Only     []string // if any of these ids are shown, the other series are hidden
	NoLimits bool     // leave out limits and setpoints
	Fit      bool     // shorten the range if a shorter one holds all the data
}

func readTrendQuery(values url.Values) Query {
	return Query{
		Points: values["point"], Like: values.Get("like"), From: values.Get("from"), To: values.Get("to"),
		Compare: values.Get("compare"), Only: values["only"], NoLimits: values.Get("limits") == "off", Fit: values.Has("fit"),
	}
}

func (q Query) values() url.Values {
	values := url.Values{"point": q.Points, "only": q.Only}
	for name, text := range map[string]string{"like": q.Like, "from": q.From, "to": q.To, "compare": q.Compare} {
		if text != "" {
			values.Set(name, text)
		}
	}

	if q.NoLimits {
		values.Set("limits", "off")
	}
	if q.Fit {
		values.Set("fit", "1")
	}
	return values
}

// Path returns the address of the trends page that shows a query, for s.Href.
func Path(q Query) string {
	q.Fit = false
	return pathWith("/trends", q.values())
}

func pathWith(path string, values url.Values) string {
	// Leave colons unescaped. That is valid, and makes a shared URL easier to read.
	return strings.TrimSuffix(path+"?"+strings.ReplaceAll(values.Encode(), "%3A", ":"), "?")
}

func (q Query) follows() bool {
	to := strings.TrimSpace(q.To)
	return to == "" || strings.EqualFold(to, "now")
}

func (q Query) withRange(from, to string) Query {
	q.From, q.To = from, to
	return q
}

// withPoints returns the query for exactly these points. An empty list is kept in the address, because an
// address without one opens on suggested points.
func (q Query) withPoints(ids []string) Query {
	q.Points, q.Like, q.Only = ids, "", nil
	if len(ids) == 0 {
		q.Points = []string{""}
	}
	return q
}

func (q Query) withPresentIDs(renames rename.Map) Query {
	present := func(given []string) []string {
		names := splitNames(given)
		for i, name := range names {
			names[i] = renames.ID(name)
		}
		return names
	}

	q.Points, q.Only, q.Like = present(q.Points), present(q.Only), renames.ID(q.Like)
	return q
}

// trend is a Query resolved for one viewer at one moment.
type trend struct {
	query    Query
	points   []pastPoint
	matched  int // how many points were asked for, which may be more than fit
	from, to time.Time
	daysBack int // to the period that is compared, or 0
}

// resolveTrend returns as much of the trend as is valid, even with an error.
func (s *Server) resolveTrend(ctx context.Context, q Query) (trend, error) {
	ids, pointsErr := s.queryPoints(ctx, q)
	if pointsErr != nil {
		// Retry with renamed ids, since the address may be from before a rename. If that fails too, keep the
		// first error, so that the new id of a hidden device is not revealed.
		renamed := q.withPresentIDs(rename.Of(s.Site.Devices))
		if found, err := s.queryPoints(ctx, renamed); err == nil {
			q, ids, pointsErr = renamed, found, nil
		}
	}

	t := trend{query: q, matched: len(ids)}
	for _, id := range ids[:min(len(ids), MaxPoints)] {
		t.points = append(t.points, s.foundPoint(ctx, id))
	}

	var rangeErr, compareErr error
	t.from, t.to, rangeErr = s.timeRange(q.From, q.To)
	if rangeErr == nil && t.to.Sub(t.from) > maxRange {
		rangeErr = i18n.NewError("history.too_long")
	}
	t.daysBack, compareErr = daysBack(q.Compare)
	return t, cmp.Or(pointsErr, rangeErr, compareErr)
}

func (s *Server) queryPoints(ctx context.Context, q Query) ([]string, error) {
	ids, err := s.findPoints(ctx, q.Points)
	if q.Like == "" || err != nil {
		return ids, err
	}
	return s.addLikePoints(ctx, ids, q.Like)
}

func (t trend) ids() (ids []string) {
	for _, point := range t.points {
		ids = append(ids, point.ID())
	}
	return ids
}

// without returns the trend's query with one point removed.
func (t trend) without(point pastPoint) Query {
	return t.query.withPoints(slices.DeleteFunc(t.ids(), func(id string) bool { return id == point.ID() }))
}

// hides reports whether a point's series is hidden because the reader chose to show only others.
func (t trend) hides(point pastPoint) bool {
	isIsolated := func(p pastPoint) bool { return slices.Contains(t.query.Only, p.ID()) }
	return !isIsolated(point) && slices.ContainsFunc(t.points, isIsolated)
}

// leavesOutText reports whether a point is text, which cannot be drawn, and another point fills the chart.
func (t trend) leavesOutText(point pastPoint) bool {
	isDrawn := func(p pastPoint) bool { return p.Kind != devicedefs.KindText && !t.hides(p) }
	return point.Kind == devicedefs.KindText && slices.ContainsFunc(t.points, isDrawn)
}

// titles returns a title for each series. If all series share their device or their point name, that part is
// returned once as the subject and left out of the titles.
func (t trend) titles(ctx context.Context) (subject string, titles []string) {
	var devices, names []string
	for _, point := range t.points {
		devices = append(devices, point.deviceName(ctx))
		names = append(names, point.name(ctx))
		titles = append(titles, point.Title(i18n.Language(ctx)))
	}

	allSame := func(texts []string) bool { return len(slices.Compact(slices.Clone(texts))) == 1 }
	switch {
	case len(t.points) == 1:
		return "", titles
	case allSame(names):
		return names[0], devices
	case allSame(devices):
		return devices[0], names
	}
	return "", titles
}

func (p pastPoint) name(ctx context.Context) string { return cmp.Or(ui.Local(ctx, p.Name), p.Key) }

func (p pastPoint) deviceName(ctx context.Context) string {
	return cmp.Or(ui.Local(ctx, p.DeviceName), p.Device)
}
