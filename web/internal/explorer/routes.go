// Package explorer reads any register of any unit, and runs the diagnostic functions.
package explorer

import (
	"github.com/coilwatch/coilwatch/internal/field/modbus/commission"
	"github.com/coilwatch/coilwatch/web/internal/buses"
	"github.com/coilwatch/coilwatch/web/internal/config"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

type server struct {
	*core.Server
	buses   *buses.Server
	config  *config.Server
	tickets core.Tickets[commission.Diagnosis]
}

// Add adds the routes to a server.
func Add(base *core.Server, busPages *buses.Server, configPages *config.Server) {
	s := &server{Server: base, buses: busPages, config: configPages}
	s.addExplorerRoutes()
	s.addExplorerOperations()
}
