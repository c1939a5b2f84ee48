// Package totals shows the running totals of counters, and lets an engineer correct one.
package totals

import (
	"context"
	"net/http"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/engine/calc"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

const pagePath = "/settings/totals"

// Deps are the parts of the running site that this package uses.
type Deps struct {
	Totals *calc.Totals
}

type server struct {
	*core.Server
	Deps
	terms []*calc.Term
}

// Add adds the routes to a server.
func Add(base *core.Server, deps Deps) {
	s := &server{Server: base, Deps: deps, terms: calc.Terms(base.Site.Devices)}
	s.AddSettingsTab(pagePath, "total.title", auth.Viewer, s.showTotals)
	s.Post(pagePath, auth.Engineer, s.postCorrection)

	tags := []string{"Reports"}
	core.AddOperation(s.Server, auth.Viewer, huma.Operation{
		OperationID: "list-totals", Method: http.MethodGet, Path: "/totals", Tags: tags,
		Summary: "List the running totals of counters, with their latest breaks",
	}, s.listTotals)
	core.AddOperation(s.Server, auth.Engineer, huma.Operation{
		OperationID: "correct-total", Method: http.MethodPut, Path: "/totals/{point}", Tags: tags,
		Summary:     "Correct a total",
		Description: "The total changes only once the audit log has the correction. If it cannot be recorded, the answer is 503.",
	}, s.putTotal)
}

// visibleTerms returns the terms whose point and counter are both within the caller's locations.
func (s *server) visibleTerms(ctx context.Context) []*calc.Term {
	who := auth.From(ctx)

	var terms []*calc.Term
	for _, term := range s.terms {
		if who.Sees(term.Point.Device.Location) && who.Sees(term.Counter.Device.Location) {
			terms = append(terms, term)
		}
	}
	return terms
}
