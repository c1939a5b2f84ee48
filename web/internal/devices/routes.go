// Package devices has the overview, each device's page, and the present readings in the API.
package devices

import (
	"sync"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/control"
	"github.com/coilwatch/coilwatch/internal/field/snmp/rowwatch"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/equipment"
	"github.com/coilwatch/coilwatch/web/internal/trends"
)

// Deps are the parts of the running site that this package uses.
type Deps struct {
	Alarms  *alarm.Engine
	History *history.History
	Rows    *rowwatch.Watcher
	Store   *records.Store
	Writer  *control.Writer
}

// Server has the handlers, and the parts that other pages show too.
type Server struct {
	*core.Server
	Deps
	trends     *trends.Server
	states     *equipment.Index
	sparklines sparklines
	pictures   sync.Map // parsed, by their text
}

// Add adds the routes to a server.
func Add(base *core.Server, deps Deps, trendPages *trends.Server) *Server {
	s := &Server{Server: base, Deps: deps, trends: trendPages, states: equipment.NewIndex(deps.Alarms)}
	s.sparklines.turn = make(chan struct{}, 1)
	s.Get("/", auth.Viewer, s.showOverview)
	s.AddFragment("overview", s.overviewFragment)
	s.addDevicePage()
	s.addDeviceOperations()
	return s
}
