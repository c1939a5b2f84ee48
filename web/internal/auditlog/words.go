package auditlog

import (
	"context"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/control"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// releasedDetails are the sentences that version 0.1 stored, other than those of writes and alarms.
var releasedDetails = i18n.ReleasedSentences("audit_detail.", "error.", "device.unknown", "alarm.error.")

// auditDetail returns an entry's detail. If Coilwatch generated the text, it is given in the reader's language
// and units.
func (s *server) auditDetail(ctx context.Context, entry records.AuditEntry) string {
	switch {
	case entry.Detail == "":
		return ""
	case entry.Action == audit.Acknowledge || entry.Action == audit.Alarm:
		return s.Alarms.LoggedMessage(ctx, entry.Target, devicedefs.Text{En: entry.Detail}, entry.DetailData)
	case entry.DetailData != "":
		return i18n.Message{En: entry.Detail, Data: entry.DetailData}.For(i18n.WithClock(ctx, s.Clock))
	}
	return s.releasedDetail(ctx, entry)
}

// shownText returns an entry's translated action, change, detail and outcome, as the page shows them.
func (s *server) shownText(ctx context.Context, entry records.AuditEntry) string {
	return strings.Join([]string{
		i18n.T(ctx, "audit_action."+entry.Action), s.AuditChange(ctx, entry), s.auditDetail(ctx, entry), outcomeWords(ctx, entry),
	}, "\n")
}

// releasedDetail is auditDetail for an entry of version 0.1, which has only the English.
func (s *server) releasedDetail(ctx context.Context, entry records.AuditEntry) string {
	if core.IsAboutPoint(entry) {
		return control.ReleasedDetail(ctx, s.Definition(entry.Target), entry.Detail)
	}
	if id, arguments, found := releasedDetails.Recognize(entry.Detail); found {
		if len(arguments) == 2 && arguments[0] == "time" {
			arguments[1] = s.StoredTime(arguments[1])
		}
		return i18n.T(ctx, id, arguments...)
	}
	return entry.Detail
}

func outcomeWords(ctx context.Context, entry records.AuditEntry) string {
	return i18n.Or(ctx, "outcome."+entry.Outcome, entry.Outcome)
}
