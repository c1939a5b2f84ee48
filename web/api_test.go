package web

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/coder/websocket"
	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

func TestTheDescriptionHasEveryAPIRouteAndFitsTheAnswers(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms+`writes: {schedules: [{id: night, point: "*.start_delay", value: 5, days: Fri-Mon, at: "22:00"}]}`)
	r.set("crac-1", "supply_temp", "sensor_fault")
	admin, description := r.loggedIn(auth.Admin), r.server.API.OpenAPI()
	admin.put("crac-1.start_delay", `{"value": 9}`).is(http.StatusOK)
	published := decoded[struct {
		Paths map[string]map[string]struct{}
	}](admin.read("/api/v1/openapi.json"))
	reference := admin.read("/settings/api").is(http.StatusOK, "devices[].status", "online | offline | pending")
	for route := range intendedRoles(t) {
		method, path, _ := strings.Cut(route, " ")
		if !strings.HasPrefix(path, core.APIPrefix) || strings.HasSuffix(path, "/openapi.json") {
			continue
		}
		if _, described := published.Paths[path][strings.ToLower(method)]; !described {
			t.Errorf("%s is not described", route)
		}
		reference.is(http.StatusOK, method+"</strong> "+path+"<")
	}

	checked := 0
	for _, path := range slices.Sorted(maps.Keys(description.Paths)) {
		operation := description.Paths[path].Get
		if operation == nil || operation.Responses["200"] == nil || operation.Responses["200"].Content["application/json"] == nil {
			continue
		}
		got := admin.read(strings.NewReplacer("{id}", "crac-1", "{key}", "supply_temp").Replace(path))
		if got.status != http.StatusOK {
			continue // it needs parameters, and has tests of its own
		}
		checked++
		var result huma.ValidateResult
		schema := operation.Responses["200"].Content["application/json"].Schema
		huma.Validate(description.Components.Schemas, schema, huma.NewPathBuffer(nil, 0), huma.ModeReadFromServer, decoded[any](got), &result)
		if len(result.Errors) > 0 {
			t.Errorf("%s does not fit its description: %v", path, result.Errors[0])
		}
	}
	if checked < 12 {
		t.Errorf("only %d answers were checked", checked)
	}
	admin.read("/api/v1/schedules").is(http.StatusOK, `"days":["Friday","Saturday","Sunday","Monday"],"at":"22:00"`, `T22:00:00+08:00"`)
	admin.read("/settings/schedules").is(http.StatusOK, "Fri Sat Sun Mon 22:00")
}

func TestListsAreFilteredAndPaged(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	r.set("crac-2", "return_temp", "sensor_fault")
	viewer := r.as(auth.Viewer)
	viewer.read("/api/v1/devices?location=Hall+A").is(http.StatusOK, "crac-1", `"total":1`).lacks("crac-2")
	viewer.read("/api/v1/devices?offset=1&limit=1").is(http.StatusOK, "crac-2", `"total":2`).lacks("crac-1")
	viewer.read("/api/v1/devices?status=offline&offset=9").is(http.StatusOK, `"devices":[]`)
	viewer.read("/api/v1/devices?locaton=Hall+A").is(http.StatusUnprocessableEntity)
	viewer.read("/api/v1/points?point=*.return_temp&point=crac-1.return_temp").is(http.StatusOK, `"total":2`)
	viewer.read("/api/v1/points?point=Hall+B/*.return_temp").is(http.StatusOK, "crac-2", `"total":1`)
	viewer.read("/api/v1/points?point=*.return_temp&quality=good").is(http.StatusOK, "crac-1", `"total":1`)
	viewer.read("/api/v1/points?point=*.return_temp&point=crac-9.*").is(http.StatusUnprocessableEntity, "crac-9.* names no point")
	r.as(auth.Viewer, "Hall A").read("/api/v1/points").is(http.StatusOK, "crac-1").lacks("crac-2")
}

func TestAccessIsManagedThroughTheAPI(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	admin := r.as(auth.Admin)
	admin.send(http.MethodPost, "/api/v1/accounts", `{"name": "night shift", "password": "`+testPassword+`", "role": "viewer", "locations": ["Hall A"]}`).is(http.StatusNoContent)
	const night = "/api/v1/accounts/night%20shift"
	admin.send(http.MethodPatch, night, `{"role": "operator"}`).is(http.StatusUnprocessableEntity, "together")
	admin.send(http.MethodPatch, night, `{"role": "operator", "locations": ["Hall B"]}`).is(http.StatusNoContent)
	session := r.stranger().keeping(r.stranger().login("night shift", testPassword))
	session.read("/api/v1/me").is(http.StatusOK, `"role":"operator","locations":["Hall B"]`)
	admin.send(http.MethodDelete, fmt.Sprint("/api/v1/sessions/", decoded[credentialLists](admin.read("/api/v1/sessions")).Sessions[0].ID), "").is(http.StatusNoContent)
	session.read("/api/v1/me").is(http.StatusUnauthorized)
	admin.send(http.MethodDelete, night, "").is(http.StatusNoContent)
	admin.send(http.MethodDelete, night, "").is(http.StatusNotFound)

	token := decoded[struct{ Token string }](admin.send(http.MethodPost, "/api/v1/tokens", `{"name": "export", "role": "viewer"}`).is(http.StatusCreated)).Token
	program := r.stranger().with("Authorization", "Bearer "+token)
	program.read("/api/v1/me").is(http.StatusOK, "token:export")
	admin.send(http.MethodDelete, fmt.Sprint("/api/v1/tokens/", decoded[credentialLists](admin.read("/api/v1/tokens").lacks(token)).Tokens[0].ID), "").is(http.StatusNoContent)
	program.read("/api/v1/me").is(http.StatusUnauthorized)
}

// nextMessage returns a stream's next message that is no heartbeat.
func nextMessage(t *testing.T, conn *websocket.Conn) string {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 30*time.Second)
	defer cancel()
	for {
		_, message, err := conn.Read(ctx)
		if err != nil {
			return websocket.CloseStatus(err).String()
		}
		if !json.Valid(message) || !strings.Contains(string(message), "heartbeat") {
			return string(message)
		}
	}
}

func TestTheStreamSendsTheChosenPointsAndThenTheirChanges(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	viewer := r.as(auth.Viewer, "Hall A")
	if _, status := viewer.dial("/api/v1/stream?point=crac-2.*"); status != http.StatusUnprocessableEntity {
		t.Errorf("a stream of another location got %d", status)
	}
	conn, _ := viewer.dial("/api/v1/stream?point=*.return_temp&point=*.start_delay&alarms=true")
	expect := func(parts ...string) reply {
		return reply{t: t, asked: "the stream", body: nextMessage(t, conn)}.is(0, parts...)
	}
	expect(`"id":"crac-1.return_temp"`, `"id":"crac-1.start_delay","value":2,`).lacks("crac-2")
	expect(`{"type":"alarms","alarms":[]}`)

	r.set("crac-1", "room_temp", "30")
	r.set("crac-2", "water_leak", "true")
	r.set("crac-1", "return_temp", "23.7")
	expect(`"value":23.7,"quality":"good"`).lacks("start_delay", "room_temp")
	r.set("crac-1", "smoke_alarm", "true")
	expect(`"point":"crac-1.smoke_alarm"`).lacks("water_leak")

	must(t, conn.Write(t.Context(), websocket.MessageText, []byte(`{"subscribe": ["typo.*"]}`)))
	expect(`"type":"error"`, "typo")
	must(t, conn.Write(t.Context(), websocket.MessageText, []byte(`{"subscribe": ["*.room_temp"]}`)))
	expect(`"id":"crac-1.room_temp","value":30,`)

	text, err := os.ReadFile(r.Site.Path)
	must(t, err)
	must(t, os.WriteFile(r.Site.Path, []byte(strings.Replace(string(text), "CRAC 1", "Renamed", 1)), 0o600))
	must(t, r.Reload(t.Context(), auth.CommandLine()))
	expect(websocket.StatusServiceRestart.String())
	viewer.read("/").is(http.StatusOK, "Renamed")
}

func TestABackupIsMadeListedAndFetchedThroughTheAPI(t *testing.T) {
	t.Parallel()
	admin := newRig(t, twoRooms).as(auth.Admin)
	name := decoded[struct{ Name string }](admin.send(http.MethodPost, "/api/v1/backups", "").is(http.StatusCreated)).Name
	admin.read("/api/v1/backups").is(http.StatusOK, name)
	admin.read("/api/v1/backups/"+name).is(http.StatusOK, "PK")
	admin.read("/api/v1/backups/coilwatch.db").is(http.StatusNotFound)
	admin.read("/api/v1/audit?action=backup").is(http.StatusOK, "made", "downloaded")
}
