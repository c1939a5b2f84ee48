package shift

import (
	"context"
	"net/url"
	"slices"
	"time"

	"github.com/a-h/templ"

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

		told := story{view: v, days: s.byDay(ctx, page.Events), count: len(page.Events), earlier: page.Earlier}
		if v.before == "" && page.Earlier == (timeline.Cursor{}) {
			told.summary = summary(ctx, page.Events)
		}
		return s.storyList(told), nil
	}), nil
}

// byDay groups events by their dates in the site's zone, and folds the bursts.
func (s *server) byDay(ctx context.Context, events []timeline.Event) []day {
	var days []day
	for len(events) > 0 {
		length := 1
		for length < len(events) && s.continues(events[length-1], events[length]) {
			length++
		}

		date := s.dateOf(events[0].Time)
		if len(days) == 0 || days[len(days)-1].date != date {
			days = append(days, day{date: date})
		}
		today := &days[len(days)-1]

		var lines []line
		for _, event := range events[:length] {
			lines = append(lines, s.lineOf(ctx, event))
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

// continues reports whether an event is so like the one before it that it may be folded behind it.
func (s *server) continues(previous, next timeline.Event) bool {
	sameAlarmEvent := previous.Alarm.Kind == next.Alarm.Kind && previous.Alarm.Priority == next.Alarm.Priority
	sameAction := previous.Entry.Outcome == next.Entry.Outcome && previous.Entry.Actor == next.Entry.Actor
	near := next.Time.Sub(previous.Time) <= burstGap && s.dateOf(previous.Time) == s.dateOf(next.Time)
	return previous.Kind == next.Kind && next.Kind != timeline.Note && sameAlarmEvent && sameAction && near
}

func (s *server) dateOf(at time.Time) string { return at.In(s.Site.Zone).Format(time.DateOnly) }

func (s *server) timeOfDay(at time.Time) string { return at.In(s.Site.Zone).Format(time.TimeOnly) }
