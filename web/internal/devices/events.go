package devices

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/a-h/templ"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

const (
	recentEvents = 8
	recentDays   = 30
)

// deviceEvent is one line of what has lately happened to a device.
type deviceEvent struct {
	time           time.Time
	kind, what, by string
}

func (s *Server) deviceEventsFragment(ctx context.Context, id string) (core.Fragment, error) {
	snapshot, err := s.VisibleDevice(ctx, id)
	// Nothing signals a new audit entry, so this fragment is redrawn on a timer.
	clock := core.Every(5 * time.Second)
	return core.Fragment{
		Version: func() uint64 { return clock() + s.AlarmVersion() },
		Pause:   time.Second,
		Stored:  true,
		Content: func(ctx context.Context) (templ.Component, error) {
			events, err := s.recentEventsOf(ctx, snapshot.Device)
			return s.deviceEvents(events), err
		},
	}, err
}

func (s *Server) recentEventsOf(ctx context.Context, device *devicedefs.Device) ([]deviceEvent, error) {
	from := time.Now().AddDate(0, 0, -recentDays)
	alarms, err := s.Store.AlarmEvents(ctx, records.AlarmEventFilter{Device: device.ID, From: from}, recentEvents)
	if err != nil {
		return nil, err
	}
	var events []deviceEvent
	for _, e := range alarms {
		events = append(events, deviceEvent{e.Time, i18n.T(ctx, "alarm_event."+e.Kind), s.EventMessage(ctx, e), e.By})
	}
	changes, err := s.Store.Audit(ctx, records.AuditQuery{
		Actions: []string{audit.Write, audit.OutsideChange, audit.Keepalive, audit.Trap, audit.Rows, audit.Maintenance}, Devices: []string{device.ID}, From: from, Limit: recentEvents,
	})
	for _, e := range changes {
		events = append(events, deviceEvent{e.Time, i18n.Or(ctx, "outcome."+e.Outcome, i18n.T(ctx, "audit_action."+e.Action)), s.changeWords(ctx, e), e.Actor})
	}
	slices.SortStableFunc(events, func(a, b deviceEvent) int { return b.time.Compare(a.time) })
	return events[:min(len(events), recentEvents)], err
}

func (s *Server) changeWords(ctx context.Context, change records.AuditEntry) string {
	if change.Action == audit.Trap || change.Action == audit.Rows {
		return change.New
	}

	if change.Action == audit.Maintenance {
		return strings.TrimSpace(i18n.T(ctx, "audit_action.maintenance") + " " + s.AuditChange(ctx, change))
	}

	name := change.Target
	if point := s.Definition(change.Target); point != nil {
		name = ui.Local(ctx, point.Name)
	}
	return name + ": " + s.AuditChange(ctx, change)
}
