// Package buses shows the state of each bus, and holds what the commissioning pages share.
package buses

import (
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/field/modbus/commission"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// Deps are the parts of the running site that this package uses.
type Deps struct {
	Commission *commission.Service
	Drivers    *driver.Set
}

// Server has the handlers, and the parts that other pages show too.
type Server struct {
	*core.Server
	Deps
}

// Add adds the routes to a server.
func Add(base *core.Server, deps Deps) *Server {
	s := &Server{Server: base, Deps: deps}
	s.addBusPages()
	s.addBusOperations()
	return s
}
