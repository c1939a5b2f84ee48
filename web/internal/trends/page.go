package trends

import (
	"cmp"
	"context"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

const (
	defaultTrendFrom = "-1h"
	maxFoundPoints   = 300
	maxListedDevices = 100
)

var rangePresets = []string{"15m", "1h", "8h", "24h", "7d", "30d", "1y"}

// trendsView is the trends page.
type trendsView struct {
	trend
	query   Query
	search  string
	mistake string        // in the points or the range
	found   [][]pastPoint // by device; without a search, one point of each
	more    bool          // than found holds
	path    string
}

func trendsPath(q Query, search string) string {
	values := q.values()
	if search != "" {
		values.Set("q", search)
	}
	// Leave colons unescaped. That is valid, and makes a shared URL easier to read.
	return "/trends?" + strings.ReplaceAll(values.Encode(), "%3A", ":")
}

func (s *Server) showTrends(w http.ResponseWriter, r *http.Request) error {
	ctx := r.Context()
	v := trendsView{query: readTrendQuery(r.Form), search: r.FormValue("q"), path: r.URL.RequestURI()}
	if v.query.From == "" && v.query.follows() {
		v.query.From = defaultTrendFrom
	}
	var status int
	var err error
	if v.trend, err = s.resolveTrend(ctx, v.query); err != nil {
		status, v.mistake = core.Describe(ctx, err)
		v.query.Points = v.ids() // so that every link leads away from an unknown point
	}
	v.found, v.more = s.searchPoints(ctx, v.search)
	return s.Render(w, r, core.Page{
		Title: i18n.T(ctx, "frame.trends"), Section: "/trends", Status: status,
		Scripts: []string{"chart.js", "trends.js"}, Body: s.trendsPage(v),
	})
}

// searchPoints finds the points that have every word in their id, names or unit. A word that
// ends in a dot is a device's id.
func (s *Server) searchPoints(ctx context.Context, search string) (found [][]pastPoint, more bool) {
	words := strings.Fields(strings.ToLower(search))
	places, count := map[string]int{}, 0
	for point := range s.pastPoints(ctx) {
		place, known := places[point.Device]
		if (known && len(words) == 0) || !point.matches(words) {
			continue
		}
		if count++; count > maxFoundPoints || len(found) > maxListedDevices {
			return found, true
		}
		if !known {
			place, places[point.Device], found = len(found), len(found), append(found, nil)
		}
		found[place] = append(found[place], point)
	}
	return found, false
}

func (p pastPoint) matches(words []string) bool {
	text := strings.ToLower(strings.Join([]string{p.ID(), p.Name.En, p.Name.Zh, p.DeviceName.En, p.DeviceName.Zh, p.Unit}, "\n"))
	return !slices.ContainsFunc(words, func(word string) bool {
		if strings.HasSuffix(word, ".") {
			return !strings.HasPrefix(text, word)
		}
		return !strings.Contains(text, word)
	})
}

func (p pastPoint) deviceName(ctx context.Context) string {
	return cmp.Or(ui.Local(ctx, p.DeviceName), p.Device)
}

func (v trendsView) shows(point pastPoint) bool {
	return slices.ContainsFunc(v.points, func(shown pastPoint) bool { return shown.Device == point.Device && shown.Key == point.Key })
}

// toggled returns the page's address with a point added or removed.
func (v trendsView) toggled(point pastPoint) string {
	v.query.Points = append(v.ids(), point.ID())
	if v.shows(point) {
		v.query.Points = slices.DeleteFunc(v.query.Points, func(id string) bool { return id == point.ID() })
	}
	return trendsPath(v.query, v.search)
}

func (v trendsView) ranged(from, to string) string {
	return trendsPath(Query{Points: v.query.Points, From: from, To: to}, v.search)
}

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
	if v.query.follows() {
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
