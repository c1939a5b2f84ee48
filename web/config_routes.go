package web

import (
	"net/http"

	"github.com/coilwatch/coilwatch/internal/auth"
)

const (
	configPath   = "/settings/config"
	versionsPath = configPath + "/versions"
)

func (s *server) addConfigRoutes() {
	s.addSettingsTab(configPath, "config.title", auth.Engineer, forWholeSite(s.showConfig))
	get := func(pattern string, handler pageHandler) { s.get(pattern, auth.Engineer, forWholeSite(handler)) }
	getAndPost := func(pattern string, handler pageHandler) {
		get(pattern, handler)
		s.post(pattern, auth.Engineer, func(w http.ResponseWriter, r *http.Request) error {
			if err := mayConfigure(r.Context()); err != nil {
				s.deny(w, r, err)
				return nil
			}
			return handler(w, r)
		})
	}
	getAndPost(configPath+"/site", s.editItem)
	for _, list := range []string{configPath + "/{section}", configPath + "/devices/{device}/points"} {
		getAndPost(list+"/new", s.editItem)
		getAndPost(list+"/edit/{id}", s.editItem)
		getAndPost(list+"/remove/{id}", s.removeItem)
	}
	getAndPost(configPath+"/{section}/like/{id}", s.copyDevice)
	get(configPath+"/devices/{device}/points", s.showConfigPoints)
	get(versionsPath, s.showVersions)
	getAndPost(versionsPath+"/{number}", s.restoreVersion)
	s.addConfigOperations()
	s.addVersionOperations()
	s.addSchemaOperations()
}

func forWholeSite(handler pageHandler) pageHandler {
	return func(w http.ResponseWriter, r *http.Request) error {
		if err := mayConfigure(r.Context()); err != nil {
			return err
		}
		return handler(w, r)
	}
}
