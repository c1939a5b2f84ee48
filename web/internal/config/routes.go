// Package config edits the site file, through forms and the API.
package config

import (
	"context"
	"net/http"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// Deps are the parts of the running site that this package uses.
type Deps struct {
	Accounts       func(context.Context) ([]auth.Account, error)
	DataDir        string
	FilesUnchanged func() bool
	Reload         func(context.Context, auth.Principal) error
	Rejected       func() error
}

// Server has the handlers, and the parts that other pages show too.
type Server struct {
	*core.Server
	Deps
	parsed parsedSite
}

// Add adds the routes to a server.
func Add(base *core.Server, deps Deps) *Server {
	s := &Server{Server: base, Deps: deps}
	s.AddSettingsTab(configPath, "config.title", auth.Engineer, forWholeSite(s.showConfig))
	s.AddDestinations(destinations)
	get := func(pattern string, handler core.PageHandler) { s.Get(pattern, auth.Engineer, forWholeSite(handler)) }
	getAndPost := func(pattern string, handler core.PageHandler) {
		get(pattern, handler)
		s.Post(pattern, auth.Engineer, func(w http.ResponseWriter, r *http.Request) error {
			if err := core.MayConfigure(r.Context()); err != nil {
				s.Deny(w, r, err)
				return nil
			}
			return handler(w, r)
		})
	}

	// A section is a form.Part by its name. The site's name and a device's points have paths of their own.
	getAndPost(configPath+"/site", s.editSection)
	getAndPost(configPath+"/{section}", s.editSection)
	getAndPost(configPath+"/{section}/remove", s.removeSection)
	for _, list := range []string{configPath + "/{section}", configPath + "/devices/{device}/points"} {
		getAndPost(list+"/new", s.editItem)
		getAndPost(list+"/edit/{id}", s.editItem)
		getAndPost(list+"/remove/{id}", s.removeItem)
	}
	getAndPost(configPath+"/{section}/like/{id}", s.copyDevice)
	get(configPath+"/devices/{device}/points", s.showList)
	get(pickPath, s.showPicks)

	get(versionsPath, s.showVersions)
	getAndPost(versionsPath+"/{number}", s.restoreVersion)
	s.addConfigOperations()
	s.addVersionOperations()
	s.addSchemaOperations()
	return s
}

const (
	configPath   = "/settings/config"
	versionsPath = configPath + "/versions"
)

func forWholeSite(handler core.PageHandler) core.PageHandler {
	return func(w http.ResponseWriter, r *http.Request) error {
		if err := core.MayConfigure(r.Context()); err != nil {
			return err
		}
		return handler(w, r)
	}
}
