package web

import (
	"cmp"
	"context"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/audit"
	"github.com/coilwatch/coilwatch/internal/control"
	"github.com/coilwatch/coilwatch/internal/i18n"
	"github.com/coilwatch/coilwatch/internal/records"
)

// auditDetails are the sentences that entries have in English, other than those of writes and alarms.
var auditDetails = i18n.NewRecognizer("audit_detail.", "error.", "device.unknown", "alarm.error.")

func isAboutPoint(entry records.AuditEntry) bool {
	return entry.Action == audit.Write || entry.Action == audit.WriteIntent || entry.Action == audit.OutsideChange
}

// auditValue returns an entry's old or new value as the reader sees it.
func (s *server) auditValue(ctx context.Context, entry records.AuditEntry, value string) string {
	switch {
	case isAboutPoint(entry):
		return control.RecordedWords(ctx, s.definition(entry.Target), value)
	case entry.Action == audit.Alarm:
		if _, end, timed := strings.Cut(value, " until "); timed {
			return i18n.T(ctx, "audit.shelved_until", "time", s.storedTime(end))
		}
		return i18n.Or(ctx, "alarm_event."+value, value)
	}
	// Other entries hold someone's rights.
	role, locations, limited := strings.Cut(value, " in ")
	words := i18n.Or(ctx, "role."+role, "")
	if words != "" && limited {
		return i18n.T(ctx, "audit.role_in", "role", words, "locations", locations)
	}
	return cmp.Or(words, value)
}

// auditChange returns what an entry changed, from and to.
func (s *server) auditChange(ctx context.Context, entry records.AuditEntry) string {
	before, after := s.auditValue(ctx, entry, entry.Old), s.auditValue(ctx, entry, entry.New)
	if before == "" || after == "" {
		return before + after
	}
	return before + " → " + after
}

// auditDetail returns an entry's detail in the reader's language and units, if it is in our words.
func (s *server) auditDetail(ctx context.Context, entry records.AuditEntry) string {
	switch {
	case isAboutPoint(entry):
		return control.ExplainDetail(ctx, s.definition(entry.Target), entry.Detail)
	case entry.Action == audit.Acknowledge || entry.Action == audit.Alarm:
		return s.Alarms.LoggedMessage(ctx, entry.Target, devicedefs.Text{En: entry.Detail})
	}
	if id, arguments, found := auditDetails.Recognize(entry.Detail); found {
		if len(arguments) == 2 && arguments[0] == "time" {
			arguments[1] = s.storedTime(arguments[1])
		}
		return i18n.T(ctx, id, arguments...)
	}
	return entry.Detail
}

// storedTime shows a time that an entry holds as text on the site's clock.
func (s *server) storedTime(text string) string {
	if at, err := time.Parse(time.RFC3339, text); err == nil {
		return s.clock(at)
	}
	return text
}

func outcomeWords(ctx context.Context, entry records.AuditEntry) string {
	return i18n.Or(ctx, "outcome."+entry.Outcome, entry.Outcome)
}
