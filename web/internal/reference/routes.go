// Package reference shows the API's description as a page.
package reference

import (
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

type server struct{ *core.Server }

// Add adds the routes to a server.
func Add(base *core.Server) {
	s := &server{Server: base}
	s.AddSettingsTab("/settings/api", "reference.title", auth.Viewer, s.showReference)
}
