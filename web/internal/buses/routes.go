// Package buses shows the state of each bus, and holds what the commissioning pages share.
package buses

import "github.com/coilwatch/coilwatch/web/internal/core"

// Server has the handlers, and the parts that other pages show too.
type Server struct{ *core.Server }

// Add adds the routes to a server.
func Add(base *core.Server) *Server {
	s := &Server{Server: base}
	s.addBusPages()
	s.addBusOperations()
	return s
}
