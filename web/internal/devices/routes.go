// Package devices has the overview, each device's page, and the present readings in the API.
package devices

import (
	"sync"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/trends"
)

// Server has the handlers, and the parts that other pages show too.
type Server struct {
	*core.Server
	trends     *trends.Server
	sparklines sparklines
	pictures   sync.Map // parsed, by their text
}

// Add adds the routes to a server.
func Add(base *core.Server, trendPages *trends.Server) *Server {
	s := &Server{Server: base, trends: trendPages}
	s.Get("/", auth.Viewer, s.showOverview)
	s.AddFragment("overview", s.overviewFragment)
	s.addDevicePage()
	s.addDeviceOperations()
	return s
}
