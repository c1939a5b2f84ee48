package web

import (
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/go-chi/chi/v5"

	"github.com/coilwatch/coilwatch/internal/access/auth"
)

// intendedRoles reads testdata/roles, where each route's role is written down apart from the code.
func intendedRoles(t *testing.T) map[string]string {
	t.Helper()
	files, err := filepath.Glob("testdata/roles/*.txt")
	must(t, err)
	roles := map[string]string{}
	for _, file := range files {
		content, err := os.ReadFile(file)
		must(t, err)
		for line := range strings.Lines(string(content)) {
			if words := strings.Fields(line); len(words) == 3 {
				roles[words[0]+" "+words[1]] = words[2]
			}
		}
	}
	return roles
}

func TestEveryRouteAdmitsItsRoleAndNoLowerOne(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	callers := map[auth.Role]*caller{auth.Nobody: r.stranger()}
	for _, role := range auth.Roles() {
		callers[role] = r.as(role)
	}
	intended := intendedRoles(t)
	must(t, chi.Walk(r.server.Router, func(method, pattern string, _ http.Handler, _ ...func(http.Handler) http.Handler) error {
		route := method + " " + pattern
		name, listed := intended[route]
		if !listed {
			t.Errorf("%s is not in testdata/roles", route)
			return nil
		}
		delete(intended, route)
		needed, _ := auth.ParseRole(name)
		path := regexp.MustCompile(`\{\w+\}|\*`).ReplaceAllString(pattern, "0")
		for role := auth.Nobody; role <= needed; role++ {
			answer := callers[role].with("X-Coilwatch-Dialog", "1").send(method, path, "")
			if turnedAway := answer.status == http.StatusUnauthorized || answer.status == http.StatusForbidden; turnedAway != (role < needed) {
				t.Errorf("%s needs %s, and answers %s with %d", route, needed, role, answer.status)
			}
		}
		return nil
	}))
	for route := range intended {
		t.Errorf("%s is in testdata/roles but not in the router", route)
	}
	r.nothingWritten()
}

func TestARouteWithNoRoleIsClosedToAll(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	r.server.Router.Get("/forgotten", func(http.ResponseWriter, *http.Request) { t.Error("the handler ran") })
	r.as(auth.Admin).read("/forgotten").is(http.StatusForbidden)
	r.as(auth.Admin).send(http.MethodHead, "/forgotten", "").is(http.StatusForbidden)
	r.stranger().read("/forgotten").is(http.StatusSeeOther)
}

func TestStrangersLearnNothingOfTheRoutes(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	r.stranger().read("/api/v1/nothing").is(http.StatusUnauthorized)
	r.stranger().with("Authorization", "Bearer wrong").read("/").is(http.StatusUnauthorized).lacks("Test hall")
	if to := r.stranger().read("/devices/crac-1?a=b").is(http.StatusSeeOther).header.Get("Location"); to != "/login?next=%2Fdevices%2Fcrac-1%3Fa%3Db" {
		t.Errorf("sent to %s", to)
	}
	viewer := r.as(auth.Viewer)
	if kind := viewer.read("/api/v1/nothing").is(http.StatusNotFound, `"status":404`).header.Get("Content-Type"); kind != "application/problem+json" {
		t.Errorf("a problem is sent as %s", kind)
	}
	viewer.send(http.MethodDelete, "/api/v1/devices", "").is(http.StatusMethodNotAllowed)
}

func TestAnAccountLimitedToALocationFindsNothingElse(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	r.as(auth.Operator).put("crac-2.return_temp_setpoint", `{"value": 25}`).is(http.StatusOK)
	local := r.as(auth.Engineer, "Hall A")
	for _, path := range []string{"/", "/api/v1/devices", "/api/v1/audit", "/api/v1/audit?device=crac-2", "/devices/crac-1/write/power/many"} {
		local.read(path).is(http.StatusOK).lacks("crac-2", "CRAC 2")
	}
	for _, path := range []string{"/devices/crac-2", "/devices/crac-2/write/power", "/api/v1/devices/crac-2/points", "/api/v1/devices/crac-2/points/power"} {
		local.read(path).is(http.StatusNotFound)
	}
	local.put("crac-2.return_temp_setpoint", `{"value": 26}`).is(http.StatusNotFound)
	local.send(http.MethodPost, "/api/v1/writes", `{"points": ["crac-2.start_delay"], "value": 5}`).is(http.StatusUnprocessableEntity)
	if writes := r.sims["crac-2"].Writes(); len(writes) != 1 {
		t.Errorf("crac-2 received %v", writes)
	}
	local.put("crac-1.return_temp_setpoint", `{"value": 26}`).is(http.StatusOK)

	// Locations match by whole levels, so "Hall" does not include "Hall A".
	r.as(auth.Viewer, "Hall").read("/api/v1/devices").is(http.StatusOK, `"devices":[]`)
}
