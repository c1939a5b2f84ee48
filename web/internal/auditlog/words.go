package auditlog

import (
	"context"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/control"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// auditDetails are the sentences that entries have in English, other than those of writes and alarms.
var auditDetails = i18n.ReleasedSentences("audit_detail.", "error.", "device.unknown", "alarm.error.")

// auditDetail returns an entry's detail in the reader's language and units, if it is in our words.
func (s *server) auditDetail(ctx context.Context, entry records.AuditEntry) string {
	switch {
	case core.IsAboutPoint(entry):
		return control.ExplainDetail(ctx, s.Definition(entry.Target), entry.Detail)
	case entry.Action == audit.Acknowledge || entry.Action == audit.Alarm:
		return s.Alarms.LoggedMessage(ctx, entry.Target, devicedefs.Text{En: entry.Detail}, entry.DetailData)
	}
	if id, arguments, found := auditDetails.Recognize(entry.Detail); found {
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
