// Package guide scans a line and adds the units that it finds to the site.
package guide

import (
	"github.com/coilwatch/coilwatch/internal/field/modbus/commission"
	"github.com/coilwatch/coilwatch/web/internal/agents"
	"github.com/coilwatch/coilwatch/web/internal/buses"
	"github.com/coilwatch/coilwatch/web/internal/config"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// Deps are the parts of the running site that this package uses.
type Deps struct {
	Commission *commission.Service
}

type server struct {
	*core.Server
	Deps
	buses  *buses.Server
	config *config.Server
	agents *agents.Server
}

// Add adds the routes to a server.
func Add(base *core.Server, deps Deps, busPages *buses.Server, configPages *config.Server, agentPages *agents.Server) {
	s := &server{Server: base, Deps: deps, buses: busPages, config: configPages, agents: agentPages}
	s.addGuideRoutes()
	s.addGuideOperations()
}
