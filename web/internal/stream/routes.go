// Package stream sends changed readings and alarms to programs over a websocket.
package stream

import (
	"github.com/coilwatch/coilwatch/web/internal/alarms"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

type server struct {
	*core.Server
	alarms *alarms.Server
}

// Add adds the routes to a server.
func Add(base *core.Server, alarmPages *alarms.Server) {
	s := &server{Server: base, alarms: alarmPages}
	s.addStreamOperation()
}
