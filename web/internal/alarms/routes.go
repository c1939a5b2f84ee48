// Package alarms has the alarm list, banner, history and figures, and the actions on an alarm.
package alarms

import (
	"net/url"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/trends"
)

// Deps are the parts of the running site that this package uses.
type Deps struct {
	Alarms *alarm.Engine
	Store  *records.Store
}

// Server has the handlers, and the parts that other pages show too.
type Server struct {
	*core.Server
	Deps
	trends *trends.Server
}

// Add adds the routes to a server.
func Add(base *core.Server, deps Deps, trendPages *trends.Server) *Server {
	s := &Server{Server: base, Deps: deps, trends: trendPages}
	s.addAlarmBanner()
	s.addAlarmList()
	s.addAlarmDetail()
	s.Get("/alarms/history", auth.Viewer, s.showAlarmHistory)
	s.Get("/alarms/figures", auth.Viewer, s.showAlarmFigures)
	s.addAlarmOperations()
	s.addAlarmLogOperations()
	return s
}

// alarmPause is the least time between two renders of anything about alarms. Without it, a flood would keep
// the server rendering.
const alarmPause = 200 * time.Millisecond

// Path returns the path of an alarm's page or of an action on it.
func Path(id, action string) string { return "/alarms/" + url.PathEscape(id) + "/" + action }
