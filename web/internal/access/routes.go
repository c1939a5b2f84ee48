// Package access has the pages and operations for logging in, accounts and tokens.
package access

import (
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

type server struct {
	*core.Server
	provider *auth.Provider // nil without single sign-on
}

// Add adds the routes to a server.
func Add(base *core.Server) {
	s := &server{Server: base}
	if settings := s.Site.Access.Provider; settings != nil {
		s.provider = auth.NewProvider(*settings)
	}
	s.addLoginRoutes()
	s.addAccessRoutes()
}
