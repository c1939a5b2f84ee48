package web

import (
	"context"
	"encoding/json"
	"io"
	"net/http"
	"reflect"
	"strconv"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/internal/auth"
	"github.com/coilwatch/coilwatch/internal/export/table"
	"github.com/coilwatch/coilwatch/store"
)

type auditJSON struct {
	ID      int64     `json:"id"`
	Time    time.Time `json:"time"`
	Actor   string    `json:"actor"`
	Address string    `json:"address,omitempty"`
	Action  string    `json:"action"`
	Device  string    `json:"device,omitempty"`
	Target  string    `json:"target,omitempty"`
	Old     string    `json:"old,omitempty"`
	New     string    `json:"new,omitempty"`
	Outcome string    `json:"outcome,omitempty"`
	Reason  string    `json:"reason,omitempty"`
	Detail  string    `json:"detail,omitempty"`
	Intent  int64     `json:"intent,omitempty" doc:"For a write's outcome, the id of its intent."`
}

type auditEvents struct {
	Events []auditJSON `json:"events" nullable:"false"`
	Next   int64       `json:"next,omitempty" doc:"Give this as before, for the next page."`
}

func (s *server) addAuditOperation() {
	addOperation(s, auth.Viewer, huma.Operation{
		OperationID: "list-audit", Method: http.MethodGet, Path: "/audit", Tags: []string{"Audit"}, Summary: "Search the audit log, newest first",
		Description: "Configuration changes show to engineers, and logins, accounts and tokens to admins.",
		Responses:   listResponses[auditEvents](s),
	}, s.listAudit)
}

// listResponses describes an answer that is JSON or, by its format, a file.
func listResponses[Body any](s *server) map[string]*huma.Response {
	file := &huma.MediaType{Schema: &huma.Schema{Type: huma.TypeString}}
	return map[string]*huma.Response{"200": {Description: "OK", Content: map[string]*huma.MediaType{
		"application/json": {Schema: s.api.OpenAPI().Components.Schemas.Schema(reflect.TypeFor[Body](), true, "")},
		"text/csv":         file, table.XLSX.ContentType(): file,
	}}}
}

func (s *server) listAudit(ctx context.Context, filter *auditFilter) (*huma.StreamResponse, error) {
	query, err := s.auditQuery(ctx, *filter)
	if err != nil {
		return nil, err
	}
	entries, next, err := s.auditPageOf(ctx, query)
	if err != nil {
		return nil, err
	}
	return &huma.StreamResponse{Body: func(response huma.Context) {
		if filter.Format == "json" {
			response.SetHeader("Content-Type", "application/json")
			err = s.writeAuditJSON(response.BodyWriter(), entries, next)
		} else {
			format := table.Format(filter.Format)
			response.SetHeader("Content-Type", format.ContentType())
			response.SetHeader("Content-Disposition", `attachment; filename="audit.`+filter.Format+`"`)
			err = s.writeAuditFile(ctx, response.BodyWriter(), format, filter.BOM, query)
		}
		if err != nil {
			describe(ctx, err)
			// Hanging up is the only way left to say that the file is not whole.
			panic(http.ErrAbortHandler)
		}
	}}, nil
}

func (s *server) writeAuditJSON(w io.Writer, entries []store.AuditEntry, next int64) error {
	body := auditEvents{Events: []auditJSON{}, Next: next}
	for _, entry := range entries {
		entry.Time = s.stamp(entry.Time)
		body.Events = append(body.Events, auditJSON(entry))
	}
	return json.NewEncoder(w).Encode(body)
}

// writeAuditFile reads a page at a time, so that a slow download holds neither memory nor a reader.
func (s *server) writeAuditFile(ctx context.Context, w io.Writer, format table.Format, bom bool, query store.AuditQuery) error {
	file := table.New(w, format, table.Options{
		Header: []string{"id", "time", "actor", "address", "action", "device", "target", "old", "new", "outcome", "reason", "detail"},
		Zone:   s.Site.Zone, Milliseconds: true, BOM: bom,
	})
	query.Limit = 1000
	for {
		entries, next, err := s.auditPageOf(ctx, query)
		if err != nil {
			return err
		}
		for _, e := range entries {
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
			return file.Close()
		}
	}
}
