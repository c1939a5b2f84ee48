// Package auditlog shows, searches and exports the audit log.
package auditlog

import (
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/bounded"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// Deps are the parts of the running site that this package uses.
type Deps struct {
	Alarms *alarm.Engine
	Store  *records.Store
}

type server struct {
	*core.Server
	Deps
	auditTurn bounded.Mutex // held during a search
}

// Add adds the routes to a server.
func Add(base *core.Server, deps Deps) {
	s := &server{Server: base, Deps: deps}
	s.AddSettingsTab("/settings/audit", "audit.title", auth.Viewer, s.showAudit)
	s.addAuditOperation()
}
