// Package forwarding serves the metrics and the forwarders' state.
package forwarding

import (
	"context"
	"net/http"
	"time"

	"github.com/a-h/templ"
	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/output/forward"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// Deps are the parts of the running site that this package uses.
type Deps struct {
	Alarms     *alarm.Engine
	Forwarders []*forward.Forwarder
	History    *history.History
	Drivers    *driver.Set
}

type server struct {
	*core.Server
	Deps
}

// Add adds the routes to a server.
func Add(base *core.Server, deps Deps) {
	s := &server{Server: base, Deps: deps}
	s.Get("/metrics", auth.Viewer, s.serveMetrics)
	s.AddSettingsCard(auth.Viewer, func(ctx context.Context) (templ.Component, error) {
		if !auth.From(ctx).WholeSite() {
			return templ.NopComponent, nil
		}
		return s.forwardCard(), nil
	})
	s.AddFragment("forwarders", func(ctx context.Context, _ string) (core.Fragment, error) {
		_, err := s.forwarderStatuses(ctx)
		return core.Fragment{Version: core.Every(2 * time.Second), Content: func(ctx context.Context) (templ.Component, error) {
			statuses, err := s.forwarderStatuses(ctx)
			return forwarderList(statuses), err
		}}, err
	})
	core.AddOperation(s.Server, auth.Viewer, huma.Operation{
		OperationID: "list-forwarders", Method: http.MethodGet, Path: "/forwarders", Tags: []string{"Forwarding"},
		Summary: "List the forwarders with their lag",
	}, s.listForwarders)
}
