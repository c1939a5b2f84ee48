// Package writes asks for, confirms and reports writes, and lists their schedules.
package writes

import (
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/engine/control"
	"github.com/coilwatch/coilwatch/internal/engine/rooms"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/devices"
)

// Deps are the parts of the running site that this package uses.
type Deps struct {
	Rooms  *rooms.Monitor
	Writer *control.Writer
}

type server struct {
	*core.Server
	Deps
	devices *devices.Server
	tickets core.Tickets[[]control.Request]
}

// Add adds the routes to a server.
func Add(base *core.Server, deps Deps, devicePages *devices.Server) {
	s := &server{Server: base, Deps: deps, devices: devicePages}
	s.Get("/devices/{id}/write/{key}", auth.Operator, s.showWriteForm)
	s.Post("/devices/{id}/write/{key}", auth.Operator, s.proposeWrite)
	s.Get("/devices/{id}/write/{key}/many", auth.Operator, s.showManyForm)
	s.Post("/devices/{id}/write/{key}/many", auth.Operator, s.proposeMany)
	s.Post("/writes", auth.Operator, s.confirmWrites)
	s.AddSettingsTab("/settings/schedules", "schedule.title", auth.Viewer, s.showSchedules)
	s.addWriteOperations()
}
