// Package explorer reads any register of any unit, and runs the diagnostic functions.
package explorer

import (
	"github.com/coilwatch/coilwatch/internal/field/modbus/commission"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/web/internal/buses"
	"github.com/coilwatch/coilwatch/web/internal/config"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// Deps are the parts of the running site that this package uses.
type Deps struct {
	Commission *commission.Service
	ReadOnly   bool
	Store      *records.Store
}

type server struct {
	*core.Server
	Deps
	buses   *buses.Server
	config  *config.Server
	tickets core.Tickets[commission.Diagnosis]
}

// Add adds the routes to a server.
func Add(base *core.Server, deps Deps, busPages *buses.Server, configPages *config.Server) {
	s := &server{Server: base, Deps: deps, buses: busPages, config: configPages}
	s.addExplorerRoutes()
	s.addExplorerOperations()
}
