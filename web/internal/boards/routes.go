// Package boards has the dashboards, floor plans and wall display.
package boards

import (
	"sync"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/rename"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/control"
	"github.com/coilwatch/coilwatch/internal/storage/board"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/devices"
	"github.com/coilwatch/coilwatch/web/internal/trends"
)

// Deps are the parts of the running site that this package uses.
type Deps struct {
	Alarms  *alarm.Engine
	Boards  *board.Shelf
	History *history.History
	Writer  *control.Writer
}

// Server has the handlers, and the plan that a room's page shows.
type Server struct {
	*core.Server
	Deps
	devices *devices.Server
	trends  *trends.Server
	// renames returns the site's renamed ids. Drafts and imported files need them, because a rename updates
	// only stored boards.
	renames func() rename.Map
}

// Add adds the routes to a server.
func Add(base *core.Server, deps Deps, devicePages *devices.Server, trendPages *trends.Server) *Server {
	s := &Server{Server: base, Deps: deps, devices: devicePages, trends: trendPages}
	s.renames = sync.OnceValue(func() rename.Map { return rename.Of(s.Site.Devices) })

	s.Get(boardsPath, auth.Viewer, s.showBoards)
	s.Post(boardsPath, auth.Viewer, s.createBoard)
	s.Get(boardsPath+"/pin", auth.Viewer, s.showPinForm)
	s.Post(boardsPath+"/pin", auth.Viewer, s.pin)
	s.Get(boardsPath+"/palette", auth.Viewer, s.showPalette)
	s.PostUpload(boardsPath+"/import", auth.Viewer, board.MaxFileBytes, s.importBoard)
	s.Get(boardsPath+"/{id}/export", auth.Viewer, s.exportBoard)
	s.Get(boardsPath+"/{id}", auth.Viewer, s.showBoard)
	s.Get(boardsPath+"/{id}/edit", auth.Viewer, s.showBoardEditor)
	s.Post(boardsPath+"/{id}/edit", auth.Viewer, s.editBoard)
	s.Post(boardsPath+"/{id}/remove", auth.Viewer, s.removeBoard)
	s.Get(boardsPath+"/{id}/image", auth.Viewer, s.servePlanImage)
	s.PostUpload(boardsPath+"/{id}/image", auth.Operator, board.MaxImageBytes+core.MaxBodyBytes, s.uploadPlanImage)
	s.Get("/wall", auth.Viewer, s.showWall)
	s.AddFragment("widget", s.widgetFragment)
	s.AddFragment("plan", s.planFragment)
	s.AddFragment("heat", s.heatFragment)
	s.AddFragment("clock", s.clockFragment)
	s.addBoardOperations()
	return s
}

const boardsPath = "/boards"
