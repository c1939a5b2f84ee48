package shift

import (
	"context"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/a-h/templ"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/timeline"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

const (
	shiftLength = 12 * time.Hour
	// Notes are shown for long enough to outlast a weekend.
	noteDays    = 3
	recentNotes = 5
	allNotes    = "notes"
	longestView = 7 * 24
)

// periods are the lengths that the page offers, in hours.
var periods = []int{8, int(shiftLength / time.Hour), 24, 72, longestView}

// shownKinds are the page's filters for events. In a flood of alarms, "others" hides the alarms so that their
// causes can be seen.
var shownKinds = map[string][]timeline.Kind{
	"alarms": {timeline.Alarm},
	"others": slices.DeleteFunc(timeline.Kinds(), func(kind timeline.Kind) bool { return kind == timeline.Alarm }),
	allNotes: {timeline.Note},
}

// view is what the page's address asks for.
type view struct {
	location string
	hours    int
	show     string // a key of shownKinds, or "" for all
	before   string
}

func readView(values url.Values) view {
	v := view{location: auth.CleanLocation(values.Get("location")), show: values.Get("show"), before: values.Get("before")}
	v.hours, _ = strconv.Atoi(values.Get("hours"))
	if !slices.Contains(periods, v.hours) {
		v.hours = int(shiftLength / time.Hour)
	}
	if shownKinds[v.show] == nil {
		v.show = ""
	}
	return v
}

func (v view) values() url.Values {
	return url.Values{"location": {v.location}, "hours": {strconv.Itoa(v.hours)}, "show": {v.show}, "before": {v.before}}
}

func (v view) filter() timelineFilter {
	return timelineFilter{From: "-" + strconv.Itoa(v.hours) + "h", Location: v.location, Kinds: shownKinds[v.show], Before: v.before, Limit: eventsPerPage}
}

func periodWords(ctx context.Context, hours int) string {
	if hours > 24 {
		return i18n.N(ctx, "shift.days", hours/24)
	}
	return i18n.N(ctx, "shift.hours", hours)
}

func showChoices() []string { return slices.Sorted(maps.Keys(shownKinds)) }

func (s *server) showShift(w http.ResponseWriter, r *http.Request) error {
	v := readView(r.Form)
	if len(auth.From(r.Context()).Inside(v.location)) == 0 {
		return withStatus(timeline.ErrNotYourLocation)
	}
	return s.Render(w, r, core.Page{Title: i18n.T(r.Context(), "shift.title"), Section: "/shift", Body: s.shiftPage(v)})
}

func (s *server) submitNote(w http.ResponseWriter, r *http.Request) error {
	if _, err := s.addNote(r.Context(), r.PostFormValue("text"), r.PostFormValue("location")); err != nil {
		return err
	}
	return s.Redirect(w, r, r.PostFormValue("next"))
}

func (s *server) notesFragment(_ context.Context, location string) (core.Fragment, error) {
	return s.eventsFragment(func(ctx context.Context) (templ.Component, error) {
		q, err := s.queryOf(timelineFilter{From: "-" + strconv.Itoa(noteDays) + "d", Location: location, Kinds: shownKinds[allNotes], Limit: recentNotes})
		if err != nil {
			return nil, err
		}

		page, err := s.read(ctx, q)
		slices.Reverse(page.Events)
		return s.noteList(page, location), err
	}), nil
}

// noteLocations returns the locations within an area that the reader may leave a note for, the widest first.
// "" is the whole site.
func (s *server) noteLocations(ctx context.Context, area string) []string {
	reader := auth.From(ctx)
	locations := reader.Inside(area)
	if area == "" && reader.WholeSite() {
		for _, device := range s.Site.Devices {
			hall, _, _ := strings.Cut(device.Location, "/")
			if !slices.Contains(locations, hall) {
				locations = append(locations, hall)
			}
		}
	}
	return locations
}

func locationWords(ctx context.Context, location string) string {
	if location == "" {
		return i18n.T(ctx, "shift.whole_site")
	}
	return ui.LocationWords(location)
}
