package shift

import (
	"context"
	"net/url"
	"slices"
	"time"

	"github.com/a-h/templ"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/timeline"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

const (
	eventsPerPage = 200
	// A burst is at least minBurst like events in a row, each within burstGap of the one before.
	minBurst = 5
	burstGap = time.Minute
)

// story is a page of the shift's events.
type story struct {
	view    view
	summary string // "" if the page does not have all events of the period
	days    []day
	count   int
	earlier timeline.Cursor
}

type day struct {
	date   string
	groups [][]line // each is one event, or a burst that is folded behind its first
}

func (s *server) storyFragment(_ context.Context, argument string) (core.Fragment, error) {
	values, _ := url.ParseQuery(argument) // a broken pair is left out, as in a URL
	v := readView(values)

	return s.eventsFragment(func(ctx context.Context) (templ.Component, error) {
		q, err := s.queryOf(v.filter())
		if err != nil {
			return nil, err
		}
		page, err := s.read(ctx, q)
		if err != nil {
			return nil, err
		}

		told := story{view: v, days: s.byDay(ctx, foldFollowUps(page.Events)), count: len(page.Events), earlier: page.Earlier}
		if v.before == "" && page.Earlier == (timeline.Cursor{}) {
			told.summary = summary(ctx, page.Events)
		}
		return s.storyList(told), nil
	}), nil
}

// toldEvent is an event, with the acknowledgement that has been folded into it.
type toldEvent struct {
	timeline.Event
	acknowledgedBy string
	acknowledgedAt time.Time
}

// foldFollowUps shortens a list of events by merging two kinds into the line of their alarm's raise: the alarm
// being hidden from the start, and its acknowledgement. An acknowledgement with a comment keeps its own line.
func foldFollowUps(events []timeline.Event) []toldEvent {
	var told []toldEvent
	raises := map[string]int{} // by alarm id, the index of its last raise
	for _, event := range events {
		logged := event.Alarm
		index, raised := raises[logged.Alarm]

		switch {
		case raised && logged.Kind == alarm.EventAcknowledged && logged.Comment == "":
			told[index].acknowledgedBy = logged.By
			told[index].acknowledgedAt = event.Time
			delete(raises, logged.Alarm)
			continue
		case raised && logged.Kind == alarm.EventSuppressed && event.Time.Equal(told[index].Time):
			continue
		case logged.Kind == alarm.EventRaised || logged.Annunciated:
			raises[logged.Alarm] = len(told)
		}
		told = append(told, toldEvent{Event: event})
	}
	return told
}

// byDay groups events by their dates in the site's zone, and folds the bursts.
func (s *server) byDay(ctx context.Context, events []toldEvent) []day {
	var days []day
	for len(events) > 0 {
		length := 1
		for length < len(events) && s.continues(events[length-1].Event, events[length].Event) {
			length++
		}

		date := s.dateOf(events[0].Time)
		if len(days) == 0 || days[len(days)-1].date != date {
			days = append(days, day{date: date})
		}
		today := &days[len(days)-1]

		var lines []line
		for _, event := range events[:length] {
			l := s.lineOf(ctx, event.Event)
			if event.acknowledgedBy != "" {
				l.details = append(l.details, i18n.T(ctx, "timeline.acknowledged", "name", event.acknowledgedBy, "time", s.timeOfDay(event.acknowledgedAt)))
			}
			lines = append(lines, l)
		}
		if length >= minBurst {
			today.groups = append(today.groups, lines)
		} else {
			today.groups = slices.AppendSeq(today.groups, slices.Chunk(lines, 1))
		}
		events = events[length:]
	}
	return days
}

// continues reports whether an event is similar enough to the previous one to be collapsed into the same
// group.
func (s *server) continues(previous, next timeline.Event) bool {
	// Group alarms only if they have the same priority, so that a Critical one is not hidden behind a Low one.
	// Events that call for no attention, such as clearing, may mix priorities.
	samePriority := previous.Alarm.Priority == next.Alarm.Priority || next.Alarm.Kind != alarm.EventRaised && !next.Alarm.Annunciated
	sameAlarmEvent := previous.Alarm.Kind == next.Alarm.Kind && samePriority
	sameAction := previous.Entry.Outcome == next.Entry.Outcome && previous.Entry.Actor == next.Entry.Actor
	near := next.Time.Sub(previous.Time) <= burstGap && s.dateOf(previous.Time) == s.dateOf(next.Time)
	return previous.Kind == next.Kind && next.Kind != timeline.Note && sameAlarmEvent && sameAction && near
}

func (s *server) dateOf(at time.Time) string { return at.In(s.Site.Zone).Format(time.DateOnly) }

func (s *server) timeOfDay(at time.Time) string { return at.In(s.Site.Zone).Format(time.TimeOnly) }
