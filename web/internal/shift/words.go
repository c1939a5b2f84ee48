package shift

import (
	"cmp"
	"context"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/control"
	"github.com/coilwatch/coilwatch/internal/engine/timeline"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// line is an event as the reader sees it.
type line struct {
	time     time.Time
	kind     timeline.Kind
	label    string              // what kind of event it is, such as "Cleared"
	priority devicedefs.Priority // only where an alarm called for attention
	words    string
	details  []string // who did it, why, and the like
	path     string   // of the page that says more, or ""
	minor    bool     // it only follows up an earlier event
}

// aside joins the details that are not empty.
func (l line) aside() string {
	return strings.Join(slices.DeleteFunc(slices.Clone(l.details), func(detail string) bool { return detail == "" }), " · ")
}

func (s *server) lineOf(ctx context.Context, event timeline.Event) line {
	l := line{time: event.Time, kind: event.Kind, label: i18n.T(ctx, "timeline_kind."+string(event.Kind))}
	name := event.Device
	if snapshot, found := s.Live.Device(event.Device); found {
		name = cmp.Or(ui.Local(ctx, snapshot.Device.Name), name)
		l.path = "/devices/" + event.Device
		if event.Point != "" && len(meaning.Points(snapshot.Device, meaning.Running)) > 1 {
			name = joined(name, s.pointName(ctx, event.Point))
		}
	}

	entry := event.Entry
	l.details = []string{entry.Actor, entry.Reason}
	switch event.Kind {
	case timeline.Alarm:
		s.describeAlarm(ctx, &l, event, name)
	case timeline.Write:
		s.describeWrite(ctx, &l, event, name)
	case timeline.Start, timeline.Stop:
		l.words = i18n.T(ctx, "timeline."+string(event.Kind), "name", name)
		if !event.Earliest.IsZero() {
			l.details = []string{i18n.T(ctx, "timeline.in_gap", "time", s.Clock(event.Earliest))}
		}
	case timeline.Trap:
		l.words = joined(name, entry.New)
		l.details = []string{entry.Detail}
	case timeline.Maintenance:
		l.words = s.maintenanceWords(ctx, entry, name)
		if entry.Device == "" {
			l.words = i18n.T(ctx, "timeline.window_"+entry.Outcome, "name", entry.Target)
		}
	case timeline.Note:
		l.words = entry.Reason
		l.details = []string{entry.Actor, ui.LocationWords(event.Location)}
	}
	return l
}

func (s *server) maintenanceWords(ctx context.Context, entry records.AuditEntry, subject string) string {
	return i18n.T(ctx, "timeline.maintenance_"+entry.Outcome, "name", subject, "until", s.AuditChange(ctx, entry))
}

func (s *server) describeAlarm(ctx context.Context, l *line, event timeline.Event, deviceName string) {
	logged := event.Alarm
	l.label = i18n.T(ctx, "alarm_event."+logged.Kind)
	l.words = joined(deviceName, s.EventMessage(ctx, logged))
	l.path = alarmPath(logged.Alarm) + "?at=" + strconv.FormatInt(event.Time.UnixMilli(), 10)
	l.details = []string{logged.By, alarm.CommentFor(ctx, logged)}
	l.minor = logged.Kind != alarm.EventRaised && !logged.Annunciated

	switch {
	case logged.Annunciated:
		l.priority = logged.Priority
	case logged.Kind == alarm.EventRaised:
		l.details = append(l.details, i18n.T(ctx, "timeline.while_hidden"))
	case logged.Kind == alarm.EventSuppressed:
		l.details = nil // the comment is only an id
	case logged.Kind == alarm.EventCleared && logged.Elapsed > 0:
		l.details = append(l.details, i18n.T(ctx, "timeline.lasted", "time", ui.Duration(ctx, logged.Elapsed)))
	}
}

func (s *server) describeWrite(ctx context.Context, l *line, event timeline.Event, deviceName string) {
	entry := event.Entry
	l.words = joined(deviceName, s.pointName(ctx, entry.Target))
	if change := s.AuditChange(ctx, entry); change != "" {
		l.words += ": " + change
	}

	if entry.Action == audit.OutsideChange {
		l.details = []string{i18n.T(ctx, "timeline.outside_change")}
	} else if !control.Outcome(entry.Outcome).Succeeded() {
		// Put the outcome in the main text, so that the line does not report a change that may not have
		// happened.
		l.words += " (" + i18n.Or(ctx, "outcome."+entry.Outcome, entry.Outcome) + ")"
	}
}

func (s *server) pointName(ctx context.Context, id string) string {
	if point := s.Definition(id); point != nil {
		return cmp.Or(ui.Local(ctx, point.Name), point.Key)
	}
	return id
}

func joined(subject, rest string) string {
	if subject == "" {
		return rest
	}
	return subject + " · " + rest
}

func alarmPath(id string) string { return "/alarms/" + url.PathEscape(id) + "/detail" }

// summary counts events in words, such as "2 alarms, 1 stop". An alarm counts only when it is raised, and a
// maintenance window once at its start, however many devices it has.
func summary(ctx context.Context, events []timeline.Event) string {
	counts := map[timeline.Kind]int{}
	windows := map[string]bool{}
	for _, event := range events {
		switch {
		case event.Kind == timeline.Maintenance && event.Entry.Outcome == alarm.MaintenanceStarted:
			windows[event.Entry.Target] = true
		case event.Kind != timeline.Alarm || event.Alarm.Kind == alarm.EventRaised:
			counts[event.Kind]++
		}
	}
	counts[timeline.Maintenance] = len(windows)

	var parts []string
	for _, kind := range timeline.Kinds() {
		if counts[kind] > 0 {
			parts = append(parts, i18n.N(ctx, "timeline_count."+string(kind), counts[kind]))
		}
	}
	return strings.Join(parts, i18n.T(ctx, "timeline.separator"))
}
