package core

import (
	"cmp"
	"context"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/control"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// Definition returns the point that an id names, or nil if the site no longer has it.
func (s *Server) Definition(id string) *devicedefs.Point {
	device, key, _ := strings.Cut(id, ".")
	if snapshot, found := s.Live.Device(device); found {
		if index, found := snapshot.Device.PointIndex(key); found {
			return snapshot.Device.Points[index]
		}
	}
	return nil
}

// EventMessage returns a logged alarm's message in the reader's language and units.
func (s *Server) EventMessage(ctx context.Context, event records.AlarmEvent) string {
	return s.deps.Alarms.LoggedMessage(ctx, event.Alarm, event.Message, event.MessageData)
}

// IsAboutPoint reports whether an entry's target is a point, and its values that point's.
func IsAboutPoint(entry records.AuditEntry) bool {
	return entry.Action == audit.Write || entry.Action == audit.WriteIntent || entry.Action == audit.OutsideChange || entry.Action == audit.Keepalive
}

// AuditValue returns an entry's old or new value as the reader sees it.
func (s *Server) AuditValue(ctx context.Context, entry records.AuditEntry, value string) string {
	switch {
	case IsAboutPoint(entry):
		return control.RecordedWords(ctx, s.Definition(entry.Target), value)
	case entry.Action == audit.Maintenance && value != "":
		return i18n.T(ctx, "maintenance.audit_until", "time", s.StoredTime(value))
	case entry.Action == audit.Alarm:
		if _, end, timed := strings.Cut(value, " until "); timed {
			return i18n.T(ctx, "audit.shelved_until", "time", s.StoredTime(end))
		}
		return i18n.Or(ctx, "alarm_event."+value, value)
	}
	// In the remaining kinds of entry, the value is a role with optional locations.
	role, locations, limited := strings.Cut(value, " in ")
	words := i18n.Or(ctx, "role."+role, "")
	if words != "" && limited {
		return i18n.T(ctx, "audit.role_in", "role", words, "locations", locations)
	}
	return cmp.Or(words, value)
}

// AuditChange returns what an entry changed, from and to.
func (s *Server) AuditChange(ctx context.Context, entry records.AuditEntry) string {
	before, after := s.AuditValue(ctx, entry, entry.Old), s.AuditValue(ctx, entry, entry.New)
	if before == "" || after == "" {
		return before + after
	}
	return before + " → " + after
}

// StoredTime shows a time that an entry holds as text on the site's clock.
func (s *Server) StoredTime(text string) string {
	if at, err := time.Parse(time.RFC3339, text); err == nil {
		return s.Clock(at)
	}
	return text
}
