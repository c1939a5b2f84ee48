// Package guide scans a line and adds the units that it finds to the site.
package guide

import (
	"github.com/coilwatch/coilwatch/web/internal/buses"
	"github.com/coilwatch/coilwatch/web/internal/config"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

type server struct {
	*core.Server
	buses  *buses.Server
	config *config.Server
}

// Add adds the routes to a server.
func Add(base *core.Server, busPages *buses.Server, configPages *config.Server) {
	s := &server{Server: base, buses: busPages, config: configPages}
	s.addGuideRoutes()
	s.addGuideOperations()
}
