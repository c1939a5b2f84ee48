// Package access has the pages and operations for logging in, accounts and tokens.
package access

import (
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// Deps are the parts of the running site that this package uses.
type Deps struct {
	Auth *auth.Service
}

type server struct {
	*core.Server
	Deps
	provider *auth.Provider // nil without single sign-on
}

// Add adds the routes to a server.
func Add(base *core.Server, deps Deps) {
	s := &server{Server: base, Deps: deps}
	if settings := s.Site.Access.Provider; settings != nil {
		s.provider = auth.NewProvider(*settings)
	}
	s.addLoginRoutes()
	s.addAccessRoutes()
}
