// Package timeline tells what happened, in order. It merges the alarm log, the audit log, and the starts
// and stops in the history. It stores nothing of its own: a note is an entry of the audit log.
package timeline

import (
	"context"
	"slices"
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// The limits on a query.
const (
	MaxLimit = 1000
	maxDays  = 93
)

// Config is what a timeline reads.
type Config struct {
	Devices []*devicedefs.Device
	Windows []alarm.Window // the site file's
	Alarms  *alarm.Engine
	History *history.History
	Store   *records.Store
}

// Timeline reads the events of one version of a site's configuration. It is safe for concurrent use.
type Timeline struct {
	config  Config
	devices map[string]*devicedefs.Device
	running []*runningPoint
}

// New returns a site's timeline.
func New(config Config) *Timeline {
	t := &Timeline{config: config, devices: map[string]*devicedefs.Device{}, running: runningPoints(config.Devices)}
	for _, device := range config.Devices {
		t.devices[device.ID] = device
	}
	return t
}

// Query selects events by time, location and kind.
type Query struct {
	From, To time.Time // To is exclusive
	Location string    // includes the locations inside it
	Kinds    []Kind    // all if empty
	Before   Cursor
	Limit    int // from 1 to MaxLimit
}

func (q Query) wants(kind Kind) bool { return len(q.Kinds) == 0 || slices.Contains(q.Kinds, kind) }

// covers reports whether a location is within the query's location, and the reader may see it.
func (q Query) covers(reader auth.Rights, location string) bool {
	return reader.Sees(location) && expression.Within(location, q.Location)
}

// Page is the latest events that a query picks, the oldest first.
type Page struct {
	Events  []Event
	Earlier Cursor // the Before of the page before this one; zero if there is none
}

// Read returns a page of the events that match the query and that the account in ctx may see. Its memory use
// depends on the page size, not on how many events match.
func (t *Timeline) Read(ctx context.Context, q Query) (Page, error) {
	if !q.To.After(q.From) || q.To.Sub(q.From) > maxDays*timespec.Day {
		return Page{}, i18n.NewError("timeline.error.range", "days", strconv.Itoa(maxDays))
	}
	q.Location = auth.CleanLocation(q.Location)
	if len(auth.From(ctx).Inside(q.Location)) == 0 {
		return Page{}, ErrNotYourLocation
	}

	// Each source returns up to one event more than the limit, so that a surplus shows that there is an
	// earlier page.
	var events []Event
	for _, read := range []func(context.Context, Query) ([]Event, error){t.audited, t.startsAndStops, t.alarms} {
		found, err := read(ctx, q)
		if err != nil {
			return Page{}, err
		}
		events = append(events, found...)
	}

	page := Page{Events: latest(events, q.Limit)}
	if len(events) > q.Limit {
		page.Earlier = page.Events[0].position
	}
	return page, nil
}

// latest sorts events by time, and returns the last count of them.
func latest(events []Event, count int) []Event {
	slices.SortFunc(events, func(a, b Event) int { return a.position.compare(b.position) })
	return events[max(0, len(events)-count):]
}

func (t *Timeline) alarms(ctx context.Context, q Query) ([]Event, error) {
	if !q.wants(Alarm) {
		return nil, nil
	}

	reader := auth.From(ctx)
	filter := records.AlarmEventFilter{From: q.From, Locations: reader.Locations}
	filter.To, filter.Before = q.Before.bounds(alarmSource, q.To)
	if q.Location != "" {
		filter.Locations = reader.Inside(q.Location)
	}

	var events []Event
	for logged, err := range t.config.Alarms.Events(ctx, filter) {
		if err != nil {
			return nil, err
		}
		events = append(events, Event{
			Time: logged.Time, Kind: Alarm, Device: logged.Device, Location: logged.Location, Alarm: logged,
			position: Cursor{logged.Time.UnixMilli(), alarmSource, logged.ID},
		})
		if len(events) > q.Limit {
			break
		}
	}
	return events, nil
}

// auditKinds maps the audit log actions that appear in the timeline to their kinds of event. Every role may
// read them.
var auditKinds = map[string]Kind{
	audit.Write: Write, audit.OutsideChange: Write, audit.Trap: Trap, audit.Maintenance: Maintenance, audit.Note: Note,
}

func (t *Timeline) audited(ctx context.Context, q Query) ([]Event, error) {
	query := records.AuditQuery{From: q.From, ByTime: true, Limit: max(q.Limit+1, 200)}
	query.To, query.Before = q.Before.bounds(auditSource, q.To)
	for action, kind := range auditKinds {
		if q.wants(kind) {
			query.Actions = append(query.Actions, action)
		}
	}
	if query.Actions == nil {
		return nil, nil
	}

	reader := auth.From(ctx).Rights
	var events []Event
	for len(events) <= q.Limit {
		entries, err := t.config.Store.Audit(ctx, query)
		if err != nil {
			return nil, err
		}

		for _, entry := range entries {
			if event, shown := t.auditEvent(entry, q, reader); shown {
				events = append(events, event)
			}
			query.Before = entry.ID
			query.To = entry.Time.Add(time.Millisecond)
		}
		if len(entries) < query.Limit {
			break
		}
	}
	return events, nil
}

// auditEvent converts an audit log entry to an event. It also reports whether the event matches the query's
// location and the reader may see it.
func (t *Timeline) auditEvent(entry records.AuditEntry, q Query, reader auth.Rights) (Event, bool) {
	entry.Address = "" // client addresses are shown only in the audit log
	event := Event{
		Time: entry.Time, Kind: auditKinds[entry.Action], Device: entry.Device, Entry: entry,
		position: Cursor{entry.Time.UnixMilli(), auditSource, entry.ID},
	}
	if device := t.devices[entry.Device]; device != nil {
		event.Location = device.Location
	}

	switch {
	case event.Kind == Note:
		// A note for a hall also matches a query for one of its rows. The reader must be allowed to see the
		// whole hall, since the note may mention other rows.
		event.Location = entry.Target
		related := expression.Within(event.Location, q.Location) || expression.Within(q.Location, event.Location)
		return event, related && reader.Sees(event.Location)
	case event.Kind == Maintenance && entry.Device == "" && t.windowTouches(entry.Target, q, reader):
		return event, true
	}
	// A device that was removed from the site has no location, so only readers of the whole site see its
	// events.
	return event, q.covers(reader, event.Location)
}

// windowTouches reports whether a maintenance window of the site file covers a device that is in the query's
// location and that the reader may see.
func (t *Timeline) windowTouches(id string, q Query, reader auth.Rights) bool {
	index := slices.IndexFunc(t.config.Windows, func(window alarm.Window) bool { return window.ID == id })
	return index >= 0 && slices.ContainsFunc(t.config.Devices, func(device *devicedefs.Device) bool {
		return q.covers(reader, device.Location) && t.config.Windows[index].Covers(device)
	})
}
