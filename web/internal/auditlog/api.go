package auditlog

import (
	"context"
	"net/http"
	"strconv"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/internal/output/export/table"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

type auditJSON struct {
	ID         int64     `json:"id"`
	Time       time.Time `json:"time"`
	Actor      string    `json:"actor"`
	Address    string    `json:"address,omitempty"`
	Action     string    `json:"action"`
	Device     string    `json:"device,omitempty"`
	Target     string    `json:"target,omitempty"`
	Old        string    `json:"old,omitempty"`
	New        string    `json:"new,omitempty"`
	Outcome    string    `json:"outcome,omitempty"`
	Reason     string    `json:"reason,omitempty"`
	Detail     string    `json:"detail,omitempty" doc:"In English, as it was stored."`
	DetailText string    `json:"detail_text,omitempty" doc:"The detail in the caller's language, where that reads otherwise."`
	Intent     int64     `json:"intent,omitempty" doc:"For a write's outcome, the id of its intent."`
}

type auditEvents struct {
	Events []auditJSON `json:"events" nullable:"false"`
	Next   int64       `json:"next,omitempty" doc:"Give this as before, for the next page."`
}

func (s *server) addAuditOperation() {
	core.AddOperation(s.Server, auth.Viewer, huma.Operation{
		OperationID: "list-audit", Method: http.MethodGet, Path: "/audit", Tags: []string{"Audit"}, Summary: "Search the audit log, newest first",
		Description: "Configuration changes show to engineers, and logins, accounts and tokens to admins.",
		Responses:   core.JSONOrFile[auditEvents](s.Server),
	}, s.listAudit)
}

func (s *server) listAudit(ctx context.Context, filter *auditFilter) (*huma.StreamResponse, error) {
	ctx, err := core.InAskedUnits(ctx, filter.Format, filter.Units, filter.Words)
	if err != nil {
		return nil, err
	}
	query, err := s.auditQuery(ctx, *filter)
	if err != nil {
		return nil, err
	}
	if filter.Format != "json" {
		header := []string{"id", "time", "actor", "address", "action", "device", "target", "old", "new", "outcome", "reason", "detail"}
		return s.StreamTable("audit", table.Format(filter.Format), filter.BOM, core.TableHeader(ctx, filter.Words, header), func(file table.Writer) error {
			return s.writeAuditRows(ctx, file, query, filter.Words)
		}), nil
	}
	entries, next, err := s.auditPageOf(ctx, query)
	if err != nil {
		return nil, err
	}
	body := auditEvents{Events: []auditJSON{}, Next: next}
	for _, e := range entries {
		text := s.auditDetail(ctx, e)
		if text == e.Detail {
			text = ""
		}
		body.Events = append(body.Events, auditJSON{
			ID: e.ID, Time: s.Stamp(e.Time), Actor: e.Actor, Address: e.Address, Action: e.Action, Device: e.Device, Target: e.Target,
			Old: e.Old, New: e.New, Outcome: e.Outcome, Reason: e.Reason, Detail: e.Detail, DetailText: text, Intent: e.Intent,
		})
	}
	return core.StreamJSON(body), nil
}

// writeAuditRows reads a page at a time, so that a slow download holds neither memory nor a reader.
func (s *server) writeAuditRows(ctx context.Context, file table.Writer, query records.AuditQuery, words bool) error {
	query.Limit = 1000
	for {
		entries, next, err := s.auditPageOf(ctx, query)
		if err != nil {
			return err
		}
		for _, e := range entries {
			if words || units.WantsFahrenheit(ctx) {
				e.Old, e.New, e.Detail = s.AuditValue(ctx, e, e.Old), s.AuditValue(ctx, e, e.New), s.auditDetail(ctx, e)
			}
			if words {
				e.Action, e.Outcome = i18n.T(ctx, "audit_action."+e.Action), outcomeWords(ctx, e)
			}
			file.Number(strconv.AppendInt(nil, e.ID, 10))
			file.Time(e.Time)
			for _, text := range []string{e.Actor, e.Address, e.Action, e.Device, e.Target, e.Old, e.New, e.Outcome, e.Reason, e.Detail} {
				file.Text(text)
			}
			if err := file.EndRow(); err != nil {
				return err
			}
		}
		if query.Before = next; next == 0 {
			return nil
		}
	}
}
