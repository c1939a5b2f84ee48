package web

import (
	"io"
	"net/http"

	"github.com/coilwatch/coilwatch/internal/auth"
)

func (s *server) addRoutes() {
	s.get("/healthz", public, serveHealth)
	s.get("/static/{version}/*", public, s.serveAsset)
	s.post("/preferences", public, s.setPreferences)
	s.get("/live", auth.Viewer, s.serveLive)
	s.get(apiPrefix+"/openapi.json", auth.Viewer, s.serveOpenAPI)

	s.addLoginRoutes()
	s.addSettingsRoutes()
	s.addDeviceRoutes()
	s.addWriteRoutes()
	s.addBoardRoutes()
	s.addHistoryRoutes()
	s.addAlarmRoutes()
	s.addReportRoutes()
	s.addBusRoutes()
	s.addConfigRoutes()
	s.addImportRoutes()
	s.addForwardRoutes()
	s.addAccessRoutes()
	s.addStreamOperation()
	s.addSettingsTab("/settings/api", "reference.title", auth.Viewer, s.showReference)
}

func serveHealth(w http.ResponseWriter, _ *http.Request) error {
	w.Header().Set("Content-Type", "text/plain; charset=utf-8")
	_, err := io.WriteString(w, "ok\n")
	return err
}
