// Package trends draws and exports the history.
package trends

import (
	"net/http"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// Deps are the parts of the running site that this package uses.
type Deps struct {
	Alarms  *alarm.Engine
	History *history.History
	Store   *records.Store
}

// Server has the handlers, and the parts that other pages show too.
type Server struct {
	*core.Server
	Deps
	exports, chartReads chan struct{} // semaphores
}

// Add adds the routes to a server.
func Add(base *core.Server, deps Deps) *Server {
	s := &Server{Server: base, Deps: deps, exports: make(chan struct{}, maxExports), chartReads: make(chan struct{}, maxChartReaders)}
	core.AddOperation(s.Server, auth.Viewer, huma.Operation{
		OperationID: "get-history", Method: http.MethodGet, Path: "/history", Tags: []string{"History"},
		Summary:     "Read or export history",
		Description: "Every reading, or with `step` a summary of each bucket. The answer is streamed; if it fails midway, the connection is broken off.",
		Responses:   core.JSONOrFile[historyAnswer](s.Server),
	}, s.getHistory)

	s.Get("/trends", auth.Viewer, s.showTrends)
	s.Get("/trends/readout", auth.Viewer, s.showReadout)
	s.Get("/trends/export", auth.Viewer, s.exportTrend)
	s.Get("/trends/picture", auth.Viewer, s.downloadPicture)
	s.AddFragment("trend", s.trendFragment)
	return s
}

// These limits add up to fewer than the store's read connections, so that logins and alarms always get one.
const (
	maxExports      = 4
	maxChartReaders = 2
)
