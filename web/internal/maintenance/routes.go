// Package maintenance lets operators put devices in maintenance from now, on the pages and through the API.
package maintenance

import (
	"net/http"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/rooms"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// Deps are the parts of the running site that this package uses.
type Deps struct {
	Alarms *alarm.Engine
	Rooms  *rooms.Monitor
}

type server struct {
	*core.Server
	Deps
}

// Add adds the routes to a server.
func Add(base *core.Server, deps Deps) {
	s := &server{Server: base, Deps: deps}
	s.Get("/maintenance/new", auth.Operator, s.showForm)
	s.Post("/maintenance", auth.Operator, s.submitForm)
	s.Post("/maintenance/{id}/end", auth.Operator, s.endFromPage)
	s.addOperations()
}

// withStatus gives the engine's refusals their HTTP statuses.
func withStatus(err error) error {
	return core.WithStatusOf(err, map[error]int{
		alarm.ErrUnknownMaintenance:   http.StatusNotFound,
		alarm.ErrMaintenanceForbidden: http.StatusForbidden,
		alarm.ErrScheduledMaintenance: http.StatusConflict,
		alarm.ErrTooManyWindows:       http.StatusConflict,
		alarm.ErrStopped:              http.StatusServiceUnavailable,
		alarm.ErrNoDisk:               http.StatusServiceUnavailable,
		alarm.ErrNotStored:            http.StatusInsufficientStorage,
	})
}
