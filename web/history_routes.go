package web

import (
	"net/http"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/internal/auth"
)

// Together these leave some of the store's readers to logins and alarms.
const (
	maxExports = 4
	maxCharts  = 2
)

// historian serves what needs the history, a few requests at a time.
type historian struct {
	*server
	exports, charts chan struct{}
}

func (s *server) addHistoryRoutes() {
	h := &historian{server: s, exports: make(chan struct{}, maxExports), charts: make(chan struct{}, maxCharts)}
	addOperation(s, auth.Viewer, huma.Operation{
		OperationID: "get-history", Method: http.MethodGet, Path: "/history", Tags: []string{"History"},
		Summary:     "Read or export history",
		Description: "Every reading, or with `step` a summary of each bucket. The answer is streamed; if it fails midway, the connection is broken off.",
		Responses:   jsonOrFile[historyAnswer](s),
	}, h.getHistory)

	s.get("/trends", auth.Viewer, s.showTrends)
	s.get("/trends/readout", auth.Viewer, h.showReadout)
	s.get("/trends/export", auth.Viewer, h.exportTrend)
	s.addFragment("trend", h.trendFragment)

	s.addSettingsCard(auth.Viewer, s.storageCard)
	s.addSettingsTab(backupsPath, "backup.title", auth.Admin, s.showBackups)
	s.post(backupsPath, auth.Admin, s.makeBackup)
	s.get(backupsPath+"/{name}", auth.Admin, s.downloadBackup)
	s.addStorageOperations()
}
