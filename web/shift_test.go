package web

import (
	"net/http"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/units"
)

func TestMaintenanceNotesAndTheTimelineKeepToTheCallersLocations(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms+`alarms: [{id: warm, point: crac-1.return_temp, above: 30, deadband: 0.5}]
rooms: [{id: hall-b, location: Hall B, cooling: {needed: 1}}]`)
	operator := r.as(auth.Operator)
	local := r.as(auth.Engineer, "Hall A")

	r.eventually("the form warns of the reserve", func() bool {
		return strings.Contains(operator.read("/maintenance/new?device=crac-2").body, "This leaves Hall B short of cooling.")
	})

	operator.read("/maintenance/new?device=crac-2").is(http.StatusOK, "Leak and smoke alarms are hidden too.")
	operator.read("/maintenance/new?location=Hall+B").is(http.StatusOK, "Leak and smoke alarms stay on.", "Its alarms")

	started := operator.send(http.MethodPost, "/api/v1/maintenance", `{"devices": ["crac-*"], "duration": "2h", "comment": "filters"}`)
	window := "/api/v1/maintenance/" + decoded[struct{ ID string }](started.is(http.StatusCreated)).ID
	operator.read("/api/v1/devices/crac-2").is(http.StatusOK, `"maintenance":true`)
	operator.read("/alarms/hall-b~cooling/detail").is(http.StatusOK, `data-point="hall-b.units_available"`)
	operator.read("/rooms/hall-b").is(http.StatusOK, "End for all", "does not count, even while it runs")
	operator.read("/?location=Hall+B").is(http.StatusOK, "End for all")
	operator.put("crac-2.return_temp_setpoint", `{"value": 25}`).is(http.StatusOK)
	operator.send(http.MethodPost, "/api/v1/notes", `{"text": "CRAC 2 drips", "location": "Hall B"}`).is(http.StatusCreated)
	local.send(http.MethodPost, "/api/v1/notes", `{"text": "all quiet"}`).is(http.StatusCreated, `"location":"Hall A"`)
	r.set("crac-1", "return_temp", "32")

	operator.read("/api/v1/timeline?kind=write&kind=note").is(http.StatusOK, `"new":"25`, "CRAC 2 drips", "all quiet").lacks("filters", "127.0.0.1")
	for _, path := range []string{"/api/v1/timeline", "/api/v1/maintenance", "/shift", "/devices/crac-1", "/rooms/hall-a", "/?location=Hall+A", "/alarms/crac-1.return_temp.warm/detail"} {
		local.read(path).is(http.StatusOK, "filters").lacks("crac-2", "CRAC 2")
	}

	operator.read("/api/v1/timeline?kind=alarm").is(http.StatusOK, `"message":"Raised · `)

	var page strings.Builder
	inFahrenheit := units.WithFahrenheit(auth.With(t.Context(), auth.CommandLine()), true)
	must(t, r.server.FragmentContent("alarm-value:crac-1.return_temp.warm").Render(inFahrenheit, &page))
	if !strings.Contains(page.String(), "3.6 Δ°F above the limit of 86 °F") || !strings.Contains(page.String(), "clears at 85.1 °F") {
		t.Errorf("in °F: %s", &page)
	}

	refusals := map[string]struct {
		method, path, body string
		status             int
	}{
		"ending more than one's own": {http.MethodDelete, window, "", http.StatusForbidden},
		"a device elsewhere":         {http.MethodPost, "/api/v1/maintenance", `{"devices": ["crac-2"], "duration": "1h"}`, http.StatusUnprocessableEntity},
		"no duration":                {http.MethodPost, "/api/v1/maintenance", `{"devices": ["crac-1"], "duration": "soon"}`, http.StatusUnprocessableEntity},
		"a note elsewhere":           {http.MethodPost, "/api/v1/notes", `{"text": "x", "location": "Hall B"}`, http.StatusForbidden},
		"a misspelt location":        {http.MethodPost, "/api/v1/notes", `{"text": "x", "location": "Hall A/Row 9"}`, http.StatusUnprocessableEntity},
		"a blank note":               {http.MethodPost, "/api/v1/notes", `{"text": " \n"}`, http.StatusUnprocessableEntity},
		"a long note":                {http.MethodPost, "/api/v1/notes", `{"text": "` + strings.Repeat("长", 2001) + `"}`, http.StatusUnprocessableEntity},
		"a timeline elsewhere":       {http.MethodGet, "/api/v1/timeline?location=Hall+B", "", http.StatusForbidden},
		"a reversed range":           {http.MethodGet, "/api/v1/timeline?from=-1h&to=-2h", "", http.StatusUnprocessableEntity},
		"a made-up cursor":           {http.MethodGet, "/api/v1/timeline?before=7", "", http.StatusUnprocessableEntity},
		"an unknown kind":            {http.MethodGet, "/api/v1/timeline?kind=login", "", http.StatusUnprocessableEntity},
	}
	for name, refusal := range refusals {
		if answer := local.send(refusal.method, refusal.path, refusal.body); answer.status != refusal.status {
			t.Errorf("%s: %d %s, want %d", name, answer.status, answer.body, refusal.status)
		}
	}

	operator.send(http.MethodDelete, window, "").is(http.StatusNoContent)
	operator.send(http.MethodDelete, window, "").is(http.StatusNotFound)
	operator.read("/api/v1/alarms/crac-1.return_temp.warm").is(http.StatusOK, `"state":"unacknowledged"`)
}
