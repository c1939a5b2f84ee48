package shift

import (
	"cmp"
	"context"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"time"

	"github.com/a-h/templ"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/rooms"
	"github.com/coilwatch/coilwatch/internal/engine/timeline"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

const (
	// Look much further back than ahead, because a room warms slowly and the cause can come long before the
	// alarm.
	contextBefore = 2 * time.Hour
	contextAfter  = 15 * time.Minute

	// Alarms and other events have separate limits, so that a flood of alarms cannot crowd out the event that
	// caused it.
	nearestCauses = 8
	nearestAlarms = 5
)

// alarmContext is what happened around an alarm, in its room.
type alarmContext struct {
	at            time.Time
	own           line
	location      string
	title, lead   string
	before, after []line
}

// contextFragment takes an alarm's id and a time in Unix milliseconds, as "alarm=ID&at=TIME".
func (s *server) contextFragment(ctx context.Context, argument string) (core.Fragment, error) {
	values, _ := url.ParseQuery(argument) // a broken pair is left out, as in a URL
	milliseconds, _ := strconv.ParseInt(values.Get("at"), 10, 64)
	a, found := s.Alarms.Get(values.Get("alarm"))
	if !found || !a.At(auth.From(ctx).Locations) {
		return core.Fragment{}, core.WithStatus(alarm.ErrUnknown, http.StatusNotFound)
	}

	return s.eventsFragment(func(ctx context.Context) (templ.Component, error) {
		around, err := s.contextOf(ctx, a, time.UnixMilli(milliseconds))
		return s.contextList(around), err
	}), nil
}

func (s *server) contextOf(ctx context.Context, a alarm.Alarm, at time.Time) (alarmContext, error) {
	around := alarmContext{at: at, location: a.Location, title: i18n.T(ctx, "explain.title")}
	around.own = line{kind: timeline.Alarm, label: i18n.T(ctx, "explain.this_alarm"), words: joined(ui.Local(ctx, a.DeviceName), a.MessageFor(ctx))}

	name := ui.LocationWords(a.Location)
	if snapshot, found := s.Live.Device(a.Device); found {
		if room := rooms.Of(s.Site.Rooms, snapshot.Device); room != nil && auth.From(ctx).Sees(room.Location) {
			around.location = room.Location
			name = cmp.Or(ui.Local(ctx, room.Name), name)
		}
	}
	if name != "" {
		around.title = i18n.T(ctx, "explain.title_in", "name", name)
	}

	// Events with the same timestamp as the alarm count as before it.
	split := at.Add(time.Millisecond)
	before, whole, err := s.eventsNear(ctx, a.ID, timeline.Query{From: at.Add(-contextBefore), To: split, Location: around.location})
	if err != nil {
		return around, err
	}
	after, _, err := s.eventsNear(ctx, a.ID, timeline.Query{From: split, To: at.Add(contextAfter), Location: around.location})
	if err != nil {
		return around, err
	}

	around.lead = leadWords(ctx, before, whole)
	around.before = s.nearestLines(ctx, before, at)
	around.after = s.nearestLines(ctx, after, at)
	return around, nil
}

// eventsNear returns the events that may explain an alarm: other alarms being raised, and all events that are
// not alarms. The result whole is false if there were too many to read.
func (s *server) eventsNear(ctx context.Context, id string, q timeline.Query) (events []timeline.Event, whole bool, err error) {
	whole = true
	q.Limit = eventsPerPage
	for _, kinds := range [][]timeline.Kind{shownKinds["others"], shownKinds["alarms"]} {
		q.Kinds = kinds
		page, err := s.read(ctx, q)
		if err != nil {
			return nil, false, err
		}
		events = append(events, page.Events...)
		whole = whole && page.Earlier == timeline.Cursor{}
	}

	events = slices.DeleteFunc(events, func(event timeline.Event) bool {
		return event.Kind == timeline.Alarm && (event.Alarm.Kind != alarm.EventRaised || event.Alarm.Alarm == id)
	})
	slices.SortStableFunc(events, func(a, b timeline.Event) int { return a.Time.Compare(b.Time) })
	return events, whole, nil
}

func leadWords(ctx context.Context, before []timeline.Event, whole bool) string {
	span := ui.Duration(ctx, contextBefore)
	counted := summary(ctx, before)
	switch {
	case !whole:
		return i18n.T(ctx, "explain.busy", "time", span)
	case counted == "":
		return i18n.T(ctx, "explain.nothing", "time", span)
	}
	return i18n.T(ctx, "explain.summary", "time", span, "events", counted)
}

// windowChange is the start or the end of one period of maintenance.
type windowChange struct {
	window, outcome string
	milli           int64
}

func windowChangeOf(event timeline.Event) windowChange {
	return windowChange{event.Entry.Target, event.Entry.Outcome, event.Time.UnixMilli()}
}

// nearestLines formats the events that are nearest to a time, in order. The events must be all before that
// time or all after it.
func (s *server) nearestLines(ctx context.Context, events []timeline.Event, at time.Time) []line {
	backwards := len(events) > 0 && !events[0].Time.After(at)
	if backwards {
		slices.Reverse(events)
	}

	// Show one line for each start or end of maintenance. It has an event for each device, which would crowd
	// out the other events.
	devices := map[windowChange]int{}
	for _, event := range events {
		if event.Kind == timeline.Maintenance {
			devices[windowChangeOf(event)]++
		}
	}

	var lines []line
	alarms, causes := nearestAlarms, nearestCauses
	for _, event := range events {
		count := 1
		if event.Kind == timeline.Maintenance {
			count = devices[windowChangeOf(event)]
			delete(devices, windowChangeOf(event))
		}

		quota := &causes
		if event.Kind == timeline.Alarm {
			quota = &alarms
		}
		if *quota == 0 || count == 0 {
			continue
		}
		*quota--

		told := s.lineOf(ctx, event)
		if count > 1 {
			told.words = s.maintenanceWords(ctx, event.Entry, i18n.N(ctx, "overview.devices", count))
			told.path = ""
		}
		lines = append(lines, told)
	}

	if backwards {
		slices.Reverse(lines)
	}
	return lines
}

// distanceWords says how long before or after the alarm something happened.
func distanceWords(ctx context.Context, event, at time.Time) string {
	distance := event.Sub(at).Round(time.Second)
	if distance.Abs() > 2*time.Minute {
		distance = distance.Round(time.Minute)
	}

	switch {
	case distance < 0:
		return i18n.T(ctx, "explain.before", "time", ui.Duration(ctx, -distance))
	case distance > 0:
		return i18n.T(ctx, "explain.after", "time", ui.Duration(ctx, distance))
	}
	return i18n.T(ctx, "explain.same_time")
}
