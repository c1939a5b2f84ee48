package trends

import (
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

const defaultTrendFrom = "-1h"

// RangePresets are the lengths that a chart offers. Each has its words in trend.range_LENGTH.
var RangePresets = []string{"15m", "1h", "8h", "24h", "7d", "30d", "1y"}

// trendsView is the trends page.
type trendsView struct {
	trend
	// asked is the query from which the page's links are built. It has no points while the chart shows only
	// suggested ones.
	asked   Query
	problem string // what is wrong with the points or the range
	path    string

	search string
	found  [][]pastPoint // by device; without a search, one point of each
	more   bool          // there are more matches than found holds

	month, anchor string // the state of the calendar
}

func (s *Server) showTrends(w http.ResponseWriter, r *http.Request) error {
	ctx := r.Context()
	v := trendsView{
		asked: readTrendQuery(r.Form), path: r.URL.RequestURI(),
		search: r.FormValue("q"), month: r.FormValue("month"), anchor: r.FormValue("day"),
	}

	shown := v.asked
	if v.isSuggested() {
		shown = s.suggest(ctx, shown)
	}
	if shown.From == "" && shown.follows() {
		shown.From = defaultTrendFrom
		if v.isSuggested() || shown.Like != "" {
			shown.From = s.openingRange(ctx, shown)
		}
		v.asked.From = shown.From
	}

	var status int
	var err error
	v.trend, err = s.resolveTrend(ctx, shown)
	if err != nil {
		status, v.problem = core.Describe(ctx, err)

		// Drop unknown points and comparisons from the query, so that the page's links do not repeat the
		// error.
		v.asked = v.asked.withPoints(v.ids())
		if v.daysBack == 0 {
			v.asked.Compare = ""
		}
	}

	v.found, v.more = s.searchPoints(ctx, v.search)
	return s.Render(w, r, core.Page{
		Title: i18n.T(ctx, "frame.trends"), Section: "/trends", Status: status,
		Scripts: []string{"chart.js", "trends.js"}, Body: s.trendsPage(v),
	})
}

func (v trendsView) isSuggested() bool { return v.asked.Points == nil && v.asked.Like == "" }

func (v trendsView) hasChart() bool { return len(v.points) > 0 && v.problem == "" }

// values returns the parameters of a link to a query, which keeps the search.
func (v trendsView) values(q Query) url.Values {
	values := q.values()
	if v.search != "" {
		values.Set("q", v.search)
	}
	return values
}

func (v trendsView) link(q Query) string { return pathWith("/trends", v.values(q)) }

func (v trendsView) searching(search string) string {
	v.search = search
	return v.link(v.asked)
}

// chosen returns the ids of the points that the reader has picked. The first pick replaces suggested ones.
func (v trendsView) chosen() []string {
	if v.isSuggested() {
		return nil
	}
	return v.ids()
}

// toggled returns the page's address with a point added or removed.
func (v trendsView) toggled(point pastPoint) string {
	if slices.Contains(v.chosen(), point.ID()) {
		return v.link(v.without(point))
	}
	return v.link(v.asked.withPoints(append(v.chosen(), point.ID())))
}

// addable returns the ids of the points that were found and are not chosen yet.
func (v trendsView) addable() []string {
	chosen := v.chosen()

	var ids []string
	for _, point := range slices.Concat(v.found...) {
		if !slices.Contains(chosen, point.ID()) {
			ids = append(ids, point.ID())
		}
	}
	return ids
}

func (v trendsView) comparing(compare string) string {
	v.asked.Compare = compare
	return v.link(v.asked)
}

func (v trendsView) limitsToggled() string {
	v.asked.NoLimits = !v.asked.NoLimits
	return v.link(v.asked)
}

// saving returns the address of the form that puts the trend on a dashboard.
func (v trendsView) saving() string {
	q := Query{Points: v.ids(), Compare: v.query.Compare}
	if v.query.follows() {
		q.From = v.query.From
	}

	values := q.values()
	values.Set("kind", "trend")
	return pathWith("/boards/pin", values)
}

func (v trendsView) ranged(from, to string) string { return v.link(v.asked.withRange(from, to)) }

// moved returns the page's address with the range's ends moved by fractions of its length, but not into the
// future.
func (v trendsView) moved(fromBy, toBy float64) string {
	length := float64(v.to.Sub(v.from))
	from, to := v.from.Add(time.Duration(fromBy*length)), v.to.Add(time.Duration(toBy*length))
	if to.After(time.Now()) {
		return v.following(min(to.Sub(from), maxRange))
	}
	return v.ranged(from.Format(time.RFC3339), to.Format(time.RFC3339))
}

// zoomedIn returns the address of half the range: its latest half while the chart is live, or else its middle.
func (v trendsView) zoomedIn() string {
	const shortest = 5 * time.Second

	switch length := v.to.Sub(v.from); {
	case v.asked.follows():
		return v.following(max(length/2, shortest))
	case length < 2*shortest:
		return v.link(v.asked)
	}
	return v.moved(0.25, -0.25)
}

func (v trendsView) following(length time.Duration) string {
	length = max(time.Second, length.Round(time.Second))
	switch {
	case length == 365*timespec.Day:
		return v.ranged("-1y", "")
	case length%timespec.Day == 0 && length > timespec.Day:
		return v.ranged("-"+strconv.Itoa(int(length/timespec.Day))+"d", "")
	case length%time.Hour == 0:
		return v.ranged("-"+strconv.Itoa(int(length/time.Hour))+"h", "")
	case length%time.Minute == 0:
		return v.ranged("-"+strconv.Itoa(int(length/time.Minute))+"m", "")
	}
	return v.ranged("-"+length.String(), "")
}

// liveToggled returns the address that pauses a live chart, or makes a paused one live.
func (v trendsView) liveToggled() string {
	if v.asked.follows() {
		return v.moved(0, 0)
	}
	return v.following(v.to.Sub(v.from))
}

// typedTime turns an RFC 3339 time from a link into the short form that people type. It keeps RFC 3339 in the
// hour that daylight saving repeats, where the short form is ambiguous.
func (s *Server) typedTime(text string) string {
	at, err := time.Parse(time.RFC3339, text)
	if again, _ := timespec.Parse(s.Clock(at), at, s.Site.Zone); err == nil && again.Equal(at) {
		return s.Clock(at)
	}
	return text
}

// exportStep is the finest step that suits a spreadsheet for the range shown.
func (v trendsView) exportStep() string {
	switch length := v.to.Sub(v.from); {
	case length <= 8*time.Hour:
		return ""
	case length <= 7*timespec.Day:
		return "1m"
	case length <= 90*timespec.Day:
		return "15m"
	default:
		return "1h"
	}
}
