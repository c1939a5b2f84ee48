// Package devices has the overview, each device's page, and the present readings in the API.
package devices

import (
	"context"
	"net/url"
	"sync"
	"time"

	"github.com/a-h/templ"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/auth"
	"github.com/coilwatch/coilwatch/internal/expression"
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
	s.AddFragment("overview", func(_ context.Context, query string) (core.Fragment, error) {
		asked, _ := url.ParseQuery(query) // what is malformed is left out
		readings := s.Live.Version
		if location := asked.Get("location"); location != "" {
			// Scans elsewhere would use up its renders.
			readings = s.Live.VersionOf(func(device *devicedefs.Device) bool { return expression.Within(device.Location, location) })
		}
		return core.Fragment{
			Version: func() uint64 { return readings() + s.AlarmVersion() },
			Pause:   250 * time.Millisecond,
			Content: func(ctx context.Context) (templ.Component, error) { return s.overviewTiles(s.survey(ctx, asked)), nil },
		}, core.CheckSearch(asked)
	})
	s.addDevicePage()
	s.addDeviceOperations()
	return s
}
