// Package auditlog shows, searches and exports the audit log.
package auditlog

import (
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

type server struct {
	*core.Server
	auditTurn chan struct{} // held during a search
}

// Add adds the routes to a server.
func Add(base *core.Server) {
	s := &server{Server: base, auditTurn: make(chan struct{}, 1)}
	s.AddSettingsTab("/settings/audit", "audit.title", auth.Viewer, s.showAudit)
	s.addAuditOperation()
}
