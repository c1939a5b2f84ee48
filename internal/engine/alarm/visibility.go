package alarm

import (
	"context"
	"iter"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// scope says who may see an alarm that involves more than one device, and how much of it.
type scope struct {
	everywhere bool            // the alarm touches every location
	touches    []string        // the locations of the devices that it is about
	mentions   []string        // the locations that its message and detail may tell of; "" is the whole site
	summary    devicedefs.Text // the message for a reader who may not see all of those
}

// publicSystemAlarms lists the name prefixes of system alarms whose messages never name a device. Other system
// alarms may name one, so only accounts that see the whole site get their full message.
var publicSystemAlarms = []string{logAlarm, clockAlarm, "heartbeat", "notify.", "history_not_kept", "backup_", "database", "storage"}

// scopeOf returns the visibility scope of an alarm. It is nil if the alarm concerns only its own device, or
// does not exist.
func (e *Engine) scopeOf(id string) *scope {
	if s := e.scopes[id]; s != nil || !isSystemID(id) {
		return s
	}

	isPublic := slices.ContainsFunc(publicSystemAlarms, func(prefix string) bool { return strings.HasPrefix(id, prefix) })
	if isPublic {
		return &scope{everywhere: true}
	}
	return &scope{everywhere: true, mentions: []string{""}, summary: i18n.Text("alarm.says.system_summary")}
}

func (e *Engine) bindSystemScopes() {
	for name, devices := range e.config.SystemDevices {
		s := &scope{summary: i18n.Text("alarm.says.system_summary")}
		for _, d := range devices {
			s.touches = appendNew(s.touches, d.Location)
		}
		s.mentions = s.touches
		e.scopes[SystemID(name)] = s
	}
}

// bindRuleScope gives a watch a scope if it is about several devices, or if its message is generated
// from a condition that reads another location.
func (e *Engine) bindRuleScope(w *watch, inputs []expression.Point) {
	generated := w.rule.Message == devicedefs.Text{}
	readsElsewhere := w.device != nil && slices.ContainsFunc(inputs, func(input expression.Point) bool {
		return input.Device.Location != w.device.Location
	})
	if w.group == nil && (!generated || !readsElsewhere) {
		return
	}

	s := &scope{summary: orElse(w.rule.Message, w.rule.ID)}
	for _, d := range w.devices() {
		s.touches = appendNew(s.touches, d.Location)
	}
	s.mentions = slices.Clone(s.touches)
	for _, input := range inputs {
		s.mentions = appendNew(s.mentions, input.Device.Location)
	}
	e.scopes[w.id()] = s
}

func appendNew(locations []string, location string) []string {
	if slices.Contains(locations, location) {
		return locations
	}
	return append(locations, location)
}

// isAt reports whether an alarm with this scope and location concerns any of the areas. An empty list of areas
// means the whole site.
func (s *scope) isAt(location string, areas []string) bool {
	inAreas := func(location string) bool {
		return slices.ContainsFunc(areas, func(area string) bool { return expression.Within(location, area) })
	}
	if len(areas) == 0 || inAreas(location) {
		return true
	}
	return s != nil && (s.everywhere || slices.ContainsFunc(s.touches, inAreas))
}

// withholdsFrom reports whether the reader gets only the alarm's summary, because the full message may mention
// a location that they may not see.
func (s *scope) withholdsFrom(reader auth.Rights) bool {
	return s != nil && slices.ContainsFunc(s.mentions, func(location string) bool { return !reader.Sees(location) })
}

// At reports whether the alarm concerns any of the locations. It is true for an empty list. An alarm about
// several devices concerns the location of each, and most system alarms concern all locations.
func (d Description) At(locations []string) bool { return d.scope.isAt(d.Location, locations) }

// For returns the alarm without the texts that may tell of locations that the reader cannot see.
func (a Alarm) For(reader auth.Rights) Alarm {
	if a.scope.withholdsFrom(reader) {
		a.Message = a.scope.summary
		a.MessageData = i18n.Verbatim
		a.Detail = ""
		a.DetailData = ""
	}
	return a
}

// VisibleCause returns the id of the alarm or window that suppresses another alarm, or "" if the
// reader may not know of it.
func (e *Engine) VisibleCause(id string, reader auth.Rights) string {
	if id == "" || reader.WholeSite() {
		return id
	}
	if isManualID(id) || slices.ContainsFunc(e.config.Maintenance, func(w Window) bool { return w.ID == id }) {
		return id
	}

	cause, found := e.Get(id)
	if found && cause.At(reader.Locations) {
		return id
	}
	return ""
}

// Events yields the stored events that match the filter, the newest first, without what the reader in ctx may
// not see. Filter.Locations is matched against each alarm's locations in the present site file. A search
// matches only text that the reader may see.
func (e *Engine) Events(ctx context.Context, filter records.AlarmEventFilter) iter.Seq2[records.AlarmEvent, error] {
	reader := auth.From(ctx).Rights
	filter.Fahrenheit = units.WantsFahrenheit(ctx)
	for word := range strings.FieldsSeq(filter.Search) {
		if i18n.NeedsRendering(ctx, word) {
			filter.Rendered = append(slices.Clip(filter.Rendered), word)
		}
	}

	return func(yield func(records.AlarmEvent, error) bool) {
		// Filter the query's results again here, since the log does not record which devices a rule reads.
		for event, err := range e.store.AllAlarmEvents(ctx, filter) {
			if err != nil {
				yield(event, err)
				return
			}
			if !e.scopeOf(event.Alarm).isAt(event.Location, filter.Locations) {
				continue
			}

			shown := e.eventFor(event, reader)
			if (shown != event || len(filter.Rendered) > 0) && !e.matchesSearch(ctx, filter, shown) {
				continue
			}
			if !yield(shown, nil) {
				return
			}
		}
	}
}

func (e *Engine) matchesSearch(ctx context.Context, filter records.AlarmEventFilter, event records.AlarmEvent) bool {
	return filter.MatchesSearch(event) ||
		filter.MatchesSearch(event, e.LoggedMessage(ctx, event.Alarm, event.Message, event.MessageData), CommentFor(ctx, event))
}

// eventFor is [Alarm.For] for an event.
func (e *Engine) eventFor(event records.AlarmEvent, reader auth.Rights) records.AlarmEvent {
	if s := e.scopeOf(event.Alarm); s.withholdsFrom(reader) {
		event.Message = s.summary
		event.MessageData = i18n.Verbatim
		if event.Kind == EventRaised {
			event.Comment = "" // the alarm's detail
			event.CommentData = ""
		}
	}
	if event.Kind == EventSuppressed {
		event.Comment = e.VisibleCause(event.Comment, reader)
	}
	return event
}
