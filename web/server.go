// Package web serves a site: its pages, its REST API and their websockets.
package web

import (
	"context"
	"net/http"
	"sync"

	"github.com/danielgtaylor/huma/v2"
	"github.com/go-chi/chi/v5"
	"github.com/go-chi/chi/v5/middleware"

	"github.com/coilwatch/coilwatch/internal/auth"
	"github.com/coilwatch/coilwatch/internal/plant"
	"github.com/coilwatch/coilwatch/web/internal/push"
)

// Options say what a server shows. Only cmd/server can fill them in: a plant is internal.
type Options struct {
	*plant.Plant
	Version string
	Demo    bool // marks every page as a demo
}

// server holds what the handlers of one plant share.
type server struct {
	Options
	router   *chi.Mux
	api      huma.API
	rules    map[string]routeRule // by method and pattern
	assets   assets
	edition  string // changes when pages that are open no longer fit the server
	settings settingsLayout

	confirmations confirmations
	sparklines    sparklines
	pictures      sync.Map       // parsed, by their text
	auditTurn     chan struct{}  // held during a search of the audit log
	provider      *auth.Provider // nil without single sign-on

	fragments map[string]fragmentKind
	hub       push.Hub
	sockets   chan struct{}   // a place for each open websocket
	stopping  context.Context //nolint:containedctx // Websockets outlive http.Server.Shutdown, so they watch this.
}

// New returns the handler of a site, which follows its host from one plant to the next.
// Its websockets close when ctx ends.
func New(ctx context.Context, options Options) (http.Handler, error) {
	assets, err := loadAssets()
	if err != nil {
		return nil, err
	}
	var mu sync.Mutex
	handler := newServer(ctx, options, assets).handler()
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		mu.Lock()
		if now := options.Current(); now != options.Plant {
			options.Plant = now
			handler = newServer(ctx, options, assets).handler()
		}
		current := handler
		mu.Unlock()
		current.ServeHTTP(w, r)
	}), nil
}

func newServer(ctx context.Context, options Options, assets assets) *server {
	s := &server{
		Options: options, router: chi.NewRouter(), rules: map[string]routeRule{},
		assets: assets, edition: assets.version + "-" + options.Fingerprint,
		fragments: map[string]fragmentKind{}, sockets: make(chan struct{}, maxSockets), stopping: ctx,
		auditTurn: make(chan struct{}, 1),
	}
	if settings := options.Site.Access.Provider; settings != nil {
		s.provider = auth.NewProvider(*settings)
	}
	s.router.Use(middleware.GetHead)
	s.router.NotFound(s.notFound)
	s.router.MethodNotAllowed(s.methodNotAllowed)
	s.api = s.newAPI()
	s.addRoutes()
	return s
}

func (s *server) handler() http.Handler {
	return chi.Chain(secureHeaders, s.seeThroughProxy, applyPreferences, s.guard, compress).Handler(s.router)
}
