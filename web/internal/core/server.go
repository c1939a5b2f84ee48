// Package core has what every page and API route needs: routing with roles, errors, the frame of a page, and
// live fragments. It imports none of the pages.
package core

import (
	"context"
	"net/http"

	"github.com/danielgtaylor/huma/v2"
	"github.com/go-chi/chi/v5"
	"github.com/go-chi/chi/v5/middleware"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/bounded"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/web/internal/push"
)

// Shared is what the handlers of every package may use. Each package names the rest in its own Deps.
type Shared struct {
	Site         *site.Site
	Live         *live.Table
	LastGood     func(live.Snapshot, live.Point) (live.Point, bool) // never waits
	AlarmVersion func() uint64                                      // grows whenever an alarm may have changed
	Version      string
	Demo         bool // marks every page as a demo
}

// Options are the dependencies of a Server: Shared, and those that only this package uses.
type Options struct {
	Shared
	Auth        *auth.Service
	Store       *records.Store // for preferences
	Alarms      *alarm.Engine  // for the text of logged alarms
	Readiness   Readiness
	Fingerprint string          // of the site's files
	Replaced    <-chan struct{} // closed when the files have changed and another Server takes over
}

// Server holds what the handlers share while one version of the site's files is running.
type Server struct {
	Shared
	Router   *chi.Mux // a route that is added here, and not with a role, is closed to all
	API      huma.API
	Stopping context.Context //nolint:containedctx // Websockets outlive http.Server.Shutdown, so they watch this.

	deps         Options
	rules        map[string]routeRule // by method and pattern
	assets       Assets
	edition      string // changes when pages that are open no longer fit the server
	settings     settingsLayout
	destinations []func(context.Context) []Destination
	fragments    map[string]fragmentKind
	storedParts  bounded.Gate
	hub          push.Hub
	sockets      chan struct{} // a place for each open websocket
}

// New returns a server with only the routes that every page needs. Its websockets close when ctx ends.
func New(ctx context.Context, options Options, assets Assets) *Server {
	s := &Server{
		Shared: options.Shared, deps: options, Router: chi.NewRouter(), Stopping: ctx, rules: map[string]routeRule{},
		assets: assets, edition: assets.version + "-" + options.Fingerprint,
		fragments: map[string]fragmentKind{}, sockets: make(chan struct{}, maxSockets),
	}
	s.Router.Use(middleware.GetHead)
	s.Router.NotFound(s.notFound)
	s.Router.MethodNotAllowed(s.methodNotAllowed)
	s.API = s.newAPI()

	s.getAnonymous("/healthz", serveLiveness)
	s.getAnonymous("/readyz", options.Readiness.serve)
	s.getAnonymous("/static/{version}/*", s.serveAsset)
	s.Get("/manifest.webmanifest", Public, s.serveManifest)
	s.Post("/preferences", Public, s.setPreferences)
	s.Get("/live", auth.Viewer, s.serveLive)
	s.Get(APIPrefix+"/openapi.json", auth.Viewer, s.serveOpenAPI)
	s.AddSettingsTab("/settings", "settings.general", auth.Viewer, s.showSettings)
	return s
}

// Handler returns the routes behind their guard.
func (s *Server) Handler() http.Handler {
	return chi.Chain(secureHeaders, s.seeThroughProxy, s.applyPreferences, s.guard, compress).Handler(s.Router)
}
