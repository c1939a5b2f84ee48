// Package reports shows the report of a period.
package reports

import (
	"context"
	"net/http"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/output/export/table"
	"github.com/coilwatch/coilwatch/internal/output/report"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// Deps are the parts of the running site that this package uses.
type Deps struct {
	Reports *report.Maker
}

type server struct {
	*core.Server
	Deps
}

// Add adds the routes to a server.
func Add(base *core.Server, deps Deps) {
	s := &server{Server: base, Deps: deps}
	s.Get(reportsPath, auth.Viewer, s.showReport)
	responses := core.JSONOrFile[report.Report](s.Server)
	delete(responses["200"].Content, "text/csv")
	core.AddOperation(s.Server, auth.Viewer, huma.Operation{
		OperationID: "get-report", Method: http.MethodGet, Path: reportsPath, Tags: []string{"Reports"},
		Summary:     "Make the report of a period",
		Description: "Time without good data is stated, and never counts as inside, online or running.",
		Responses:   responses,
	}, s.getReport)
}

const (
	reportsPath = "/reports"
	anyRange    = "range"
	// maxReportRows is how many excursions, breaks and changes the pages list. The workbook has the rest.
	maxReportRows = 3000
)

func (s *server) getReport(ctx context.Context, q *reportQuery) (*huma.StreamResponse, error) {
	ctx, err := core.InAskedUnits(ctx, q.Format, q.Units, false)
	if err != nil {
		return nil, err
	}
	made, err := s.makeReport(ctx, *q, false)
	if err != nil {
		return nil, err
	}
	if q.Format == "json" {
		return core.StreamJSON(made), nil
	}
	workbook, err := made.Workbook(i18n.Language(ctx))
	if err != nil {
		return nil, err
	}
	return &huma.StreamResponse{Body: func(answer huma.Context) {
		answer.SetHeader("Content-Type", table.XLSX.ContentType())
		answer.SetHeader("Content-Disposition", `attachment; filename="`+made.FileName()+`"`)
		_, _ = answer.BodyWriter().Write(workbook) // fails only if the client has gone
	}}, nil
}

func (s *server) showReport(w http.ResponseWriter, r *http.Request) error {
	ctx, given := r.Context(), r.URL.Query()
	view := reportView{list: given.Get("list"), page: given.Get("page"), query: reportQuery{
		Period: given.Get("period"), Date: given.Get("date"), From: given.Get("from"), To: given.Get("to"), Location: given.Get("location"),
	}}
	shown := core.Page{Title: i18n.T(ctx, "report.title"), Section: reportsPath, Scripts: []string{"print.js"}}

	var err error
	view.Report, err = s.makeReport(ctx, view.query, view.list != "")
	if err == nil {
		view.mailings, err = s.visibleMailings(ctx)
	}

	if err != nil {
		view.Report = nil
		shown.Status, view.errorText = core.Describe(ctx, err)
	} else {
		view.document = view.Document(i18n.Language(ctx), maxReportRows)
		shown.Title = view.document.Heading // browsers name a PDF after it
	}

	shown.Body = s.reportPage(view)
	return s.Render(w, r, shown)
}
