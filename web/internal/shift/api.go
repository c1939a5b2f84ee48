package shift

import (
	"cmp"
	"context"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/timeline"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

type timelineEventJSON struct {
	Time     time.Time     `json:"time"`
	Kind     timeline.Kind `json:"kind" enum:"alarm,write,start,stop,trap,maintenance,note"`
	Message  string        `json:"message" doc:"The event in words, in the caller's language."`
	Device   string        `json:"device,omitempty"`
	Location string        `json:"location,omitempty"`
	Point    string        `json:"point,omitempty" doc:"The full id."`
	By       string        `json:"by,omitempty"`
	Comment  string        `json:"comment,omitempty" doc:"What that person gave as a comment or a reason."`
	Event    string        `json:"event,omitempty" doc:"For an alarm, the kind of its event, such as raised. For maintenance: started, ended or elapsed. For a write: write or outside_change."`

	Alarm       string    `json:"alarm,omitempty"`
	Priority    string    `json:"priority,omitempty" enum:"critical,high,medium,low"`
	State       string    `json:"state,omitempty" doc:"The alarm's state after the event."`
	Old         string    `json:"old,omitempty" doc:"For a write, as the audit log has it."`
	New         string    `json:"new,omitempty"`
	Outcome     string    `json:"outcome,omitempty" doc:"Of a write."`
	Earliest    time.Time `json:"earliest,omitzero" doc:"For a start or a stop in a gap of the readings: it happened between this and time."`
	Maintenance string    `json:"maintenance,omitempty" doc:"The window's id."`
	Text        string    `json:"text,omitempty" doc:"Of a note."`
}

type timelinePage struct {
	Events []timelineEventJSON `json:"events" nullable:"false" doc:"The oldest first. If there are more than limit, these are the latest."`
	Next   string              `json:"next,omitempty" doc:"Give this as before, for the events before these."`
}

type timelineFilter struct {
	From     string          `query:"from" doc:"RFC 3339, a date in the site's zone, or a distance such as -24h. By default, 12 hours before to."`
	To       string          `query:"to" doc:"Likewise; not included. By default, now."`
	Location string          `query:"location" doc:"With all inside it."`
	Kinds    []timeline.Kind `query:"kind,explode" enum:"alarm,write,start,stop,trap,maintenance,note" doc:"May be repeated. By default, all."`
	Before   string          `query:"before" doc:"The next of an earlier answer."`
	Limit    int             `query:"limit" minimum:"1" maximum:"1000" default:"1000"`
}

type newNote struct {
	Text     string `json:"text" doc:"At most 2,000 characters."`
	Location string `json:"location,omitempty" doc:"By default the whole site, or the caller's only location."`
}

func (s *server) addOperations() {
	tags := []string{"Shift"}
	core.AddOperation(s.Server, auth.Viewer, huma.Operation{
		OperationID: "get-timeline", Method: http.MethodGet, Path: "/timeline", Tags: tags, Summary: "List what happened, in order",
		Description: "Alarms, writes, starts and stops, traps, maintenance and notes, over at most 93 days.",
	}, s.getTimeline)

	core.AddOperation(s.Server, auth.Operator, huma.Operation{
		OperationID: "add-note", Method: http.MethodPost, Path: "/notes", Tags: tags, Summary: "Leave a note for the next shift",
		DefaultStatus: http.StatusCreated,
	}, func(ctx context.Context, request *core.Answer[newNote]) (*core.Answer[timelineEventJSON], error) {
		note, err := s.addNote(ctx, request.Body.Text, request.Body.Location)
		if err != nil {
			return nil, err
		}
		return &core.Answer[timelineEventJSON]{Body: s.describe(ctx, note)}, nil
	})
}

func (s *server) getTimeline(ctx context.Context, filter *timelineFilter) (*core.Answer[timelinePage], error) {
	q, err := s.queryOf(*filter)
	if err != nil {
		return nil, err
	}
	page, err := s.read(ctx, q)
	if err != nil {
		return nil, err
	}

	body := timelinePage{Events: []timelineEventJSON{}, Next: page.Earlier.String()}
	for _, event := range page.Events {
		body.Events = append(body.Events, s.describe(ctx, event))
	}
	return &core.Answer[timelinePage]{Body: body}, nil
}

func (s *server) queryOf(filter timelineFilter) (q timeline.Query, err error) {
	q = timeline.Query{Location: filter.Location, Kinds: filter.Kinds, Limit: filter.Limit}
	if q.Before, err = timeline.ParseCursor(filter.Before); err != nil {
		return q, err
	}

	// Add a millisecond so that events of this very millisecond are included, since a range excludes its end.
	now := clock.Now().Add(time.Millisecond)
	if q.To, err = s.parseTime(filter.To, now, now); err != nil {
		return q, err
	}
	q.From, err = s.parseTime(filter.From, now, q.To.Add(-shiftLength))
	return q, err
}

func (s *server) parseTime(text string, now, fallback time.Time) (time.Time, error) {
	if strings.TrimSpace(text) == "" {
		return fallback, nil
	}

	at, err := timespec.Parse(text, now, s.Site.Zone)
	if err != nil {
		return at, i18n.NewError("alarms.bad_time", "text", strconv.Quote(audit.Shorten(text)))
	}
	return at, nil
}

func (s *server) describe(ctx context.Context, event timeline.Event) timelineEventJSON {
	entry := event.Entry
	told := s.lineOf(ctx, event)
	described := timelineEventJSON{
		Time: s.Stamp(event.Time), Kind: event.Kind, Message: told.words, Device: event.Device, Location: event.Location,
		Point: cmp.Or(event.Point, event.Alarm.Point), By: cmp.Or(entry.Actor, event.Alarm.By), Comment: entry.Reason,
		Earliest: s.Stamp(event.Earliest),
	}

	switch event.Kind {
	case timeline.Alarm:
		described.Message = joined(told.label, told.words) // or a clearing would read like a raise
		described.Event = event.Alarm.Kind
		described.Alarm = event.Alarm.Alarm
		described.State = event.Alarm.State
		if event.Alarm.Priority != 0 {
			described.Priority = event.Alarm.Priority.String()
		}
		if event.Alarm.By != "" {
			described.Comment = event.Alarm.Comment
		}
	case timeline.Write:
		described.Event = entry.Action
		described.Point = entry.Target
		described.Old = entry.Old
		described.New = entry.New
		described.Outcome = entry.Outcome
	case timeline.Maintenance:
		described.Event = entry.Outcome
		described.Maintenance = entry.Target
	case timeline.Note:
		described.Text = entry.Reason
		described.Comment = ""
	default:
	}
	return described
}
