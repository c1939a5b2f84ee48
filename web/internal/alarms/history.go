package alarms

import (
	"cmp"
	"context"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// maxSearchWords bounds the cost of a search, each word of which reads every row.
const maxSearchWords = 10

// alarmEventQuery picks events of the alarm log, for its page and for the API.
type alarmEventQuery struct {
	From        string `query:"from" doc:"RFC 3339, a date in the site's zone, or a distance such as -24h."`
	To          string `query:"to" doc:"Likewise; not included."`
	Alarm       string `query:"alarm"`
	Device      string `query:"device"`
	Location    string `query:"location" doc:"With all inside it."`
	Kind        string `query:"kind" doc:"One of an event's kinds."`
	MinPriority string `query:"min_priority" enum:"low,medium,high,critical"`
	Search      string `query:"q" doc:"Up to 10 words that are all in the id, location, message, person or comment."`
	Before      int64  `query:"before" doc:"Only events older than the one with this id: the last page's next."`
	Limit       int    `query:"limit" minimum:"1" maximum:"1000" default:"100" doc:"For JSON. A file has all the events."`
	Format      string `query:"format" enum:"json,csv,xlsx" default:"json"`
	BOM         string `query:"bom" enum:"true,false" doc:"Whether CSV starts with a byte-order mark; by default only for a browser."`
	Units       string `query:"units" enum:"fahrenheit" doc:"For a file: temperatures in °F. Without it they have the unit of the point, whatever the account has chosen."`
	Words       bool   `query:"words" doc:"For a file: headings and states are words of the caller's language, not the names that programs rely on."`
}

func (s *Server) alarmEventFilter(ctx context.Context, q alarmEventQuery) (filter records.AlarmEventFilter, err error) {
	least, known := devicedefs.ParsePriority(cmp.Or(q.MinPriority, "low"))
	if !known || q.Kind != "" && !slices.Contains(alarm.EventKinds, q.Kind) || len(strings.Fields(q.Search)) > maxSearchWords {
		return filter, i18n.NewError("alarms.bad_filter")
	}
	filter = records.AlarmEventFilter{
		Before: q.Before, Alarm: q.Alarm, Device: q.Device, Kind: q.Kind, MinPriority: least, Search: q.Search,
	}
	if filter.Locations, err = narrowedLocations(ctx, q.Location); err != nil {
		return filter, err
	}
	filter.From, filter.To, err = s.alarmRange(q.From, q.To)
	return filter, err
}

// narrowedLocations returns the parts of the caller's locations that lie in an area.
func narrowedLocations(ctx context.Context, area string) ([]string, error) {
	who := auth.From(ctx)
	if area = strings.TrimSuffix(area, "/"); area == "" {
		return who.Locations, nil
	}
	inside := who.Inside(area)
	if len(inside) == 0 {
		return nil, core.Refusal(http.StatusForbidden, "alarms.not_your_location")
	}
	return inside, nil
}

// alarmRange parses the two ends of a time range as users type them. An omitted end is the zero time.
func (s *Server) alarmRange(fromText, toText string) (from, to time.Time, err error) {
	now, times := clock.Now(), [2]time.Time{}
	for i, text := range []string{fromText, toText} {
		if text == "" {
			continue
		}
		if times[i], err = timespec.Parse(text, now, s.Site.Zone); err != nil {
			return from, to, i18n.NewError("alarms.bad_time", "text", strconv.Quote(text[:min(len(text), 64)]))
		}
	}
	if toText != "" && !times[1].After(times[0]) {
		return from, to, i18n.NewError("alarms.bad_range")
	}
	return times[0], times[1], nil
}

// alarmEventPage returns a page of events, and the "before" value that fetches the next page, or 0 if there is
// none.
func (s *Server) alarmEventPage(ctx context.Context, filter records.AlarmEventFilter, size int) ([]records.AlarmEvent, int64, error) {
	var events []records.AlarmEvent
	for event, err := range s.Alarms.Events(ctx, filter) {
		if err != nil {
			return nil, 0, err
		}
		if len(events) == size {
			return events, events[size-1].ID, nil
		}
		events = append(events, event)
	}
	return events, 0, nil
}

// alarmHistory is the page of the alarm log.
type alarmHistory struct {
	values  url.Values // the filter, as it was typed
	events  []records.AlarmEvent
	next    int64
	mistake string
}

func (s *Server) showAlarmHistory(w http.ResponseWriter, r *http.Request) error {
	view := alarmHistory{values: url.Values{}}
	get := func(name string) string {
		view.values.Set(name, r.FormValue(name))
		return r.FormValue(name)
	}
	query := alarmEventQuery{
		From: get("from"), To: get("to"), Alarm: get("alarm"), Device: get("device"), Location: get("location"),
		Kind: get("kind"), MinPriority: get("min_priority"), Search: get("q"),
	}
	query.Before, _ = strconv.ParseInt(r.FormValue("before"), 10, 64)
	filter, err := s.alarmEventFilter(r.Context(), query)
	if err != nil {
		_, view.mistake = core.Describe(r.Context(), err)
	} else if view.events, view.next, err = s.alarmEventPage(r.Context(), filter, alarmsPerPage); err != nil {
		return err
	}
	return s.renderAlarms(w, r, s.alarmHistoryPage(view))
}

// alarmDeviceName returns the name that a device has now, or its id if the site no longer has it.
func (s *Server) alarmDeviceName(ctx context.Context, id string) string {
	if snapshot, found := s.Live.Device(id); found {
		return cmp.Or(ui.Local(ctx, snapshot.Device.Name), id)
	}
	return id
}

// eventView is how the reader sees an event's value.
func (s *Server) eventView(ctx context.Context, event records.AlarmEvent) units.View {
	return units.OfStored(ctx, s.Definition(event.Point), event.Unit)
}
