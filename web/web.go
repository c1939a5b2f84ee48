// Package web serves a site: its pages, its REST API and their websockets.
package web

import (
	"context"
	"net/http"
	"sync"

	"github.com/coilwatch/coilwatch/internal/engine/plant"
	"github.com/coilwatch/coilwatch/internal/storage/board"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// Options say what a server shows. Only cmd/server can fill them in: a plant is internal.
type Options struct {
	*plant.Plant
	Version string
	Demo    bool // marks every page as a demo
}

// New returns the HTTP handler of a site. It switches to the host's new plant whenever the site is reloaded.
// Its websockets close when ctx ends.
func New(ctx context.Context, options Options) (http.Handler, error) {
	assets, err := core.LoadAssets()
	if err != nil {
		return nil, err
	}
	shelf := board.NewShelf(ctx, options.Store) // outlives a reload, with what it has read

	var mu sync.Mutex
	handler := newServer(ctx, options, assets, shelf).Handler()
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		mu.Lock()
		if now := options.Current(); now != options.Plant {
			options.Plant = now
			handler = newServer(ctx, options, assets, shelf).Handler()
		}
		current := handler
		mu.Unlock()
		current.ServeHTTP(w, r)
	}), nil
}

func newServer(ctx context.Context, options Options, assets core.Assets, shelf *board.Shelf) *core.Server {
	s := core.New(ctx, coreOptions(options), assets)
	addRoutes(s, options.Plant, shelf)
	return s
}
