package web

import (
	"net/http"
	"path/filepath"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/access/auth"
)

func TestAScriptsOrdinarySlipsAreForgivenOrExplained(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	const form = "application/x-www-form-urlencoded"
	session := r.loggedIn(auth.Operator).with("Content-Type", "text/plain").with("Sec-Fetch-Site", "cross-site")
	session.send(http.MethodPost, "/api/v1/writes", `{"points": ["crac-1.start_delay"], "value": 5}`).is(http.StatusForbidden)
	operator := r.as(auth.Operator)
	operator.with("Content-Type", form).put("crac-1.start_delay", "value=5").is(http.StatusBadRequest)
	operator.put("crac-1.start_delay", `{"value": null}`).is(http.StatusUnprocessableEntity, `"detail":"body.value: expected a number`)
	r.as(auth.Viewer).put("crac-1.start_delay/", `{"value": 5}`).is(http.StatusForbidden)
	r.nothingWritten()

	operator.with("Content-Type", form).put("crac-1.start_delay", `{"value": 5}`).is(http.StatusOK, `"value":5,`)
	operator.with("Content-Type", "text/plain;charset=UTF-8").put("crac-1.start_delay", `{"value": "6"}`).is(http.StatusOK, `"value":6,`)
	operator.put("crac-1.start_delay/", "\uFEFF"+`{"value": 7}`).is(http.StatusOK, `"value":7,`)
	operator.read("/api/v1/devices/").is(http.StatusOK, `"crac-2"`)
	operator.read("/api/v1/stream").is(http.StatusUpgradeRequired, `"detail":"This address is a websocket`)
	r.stranger().read("/metrics").is(http.StatusUnauthorized, `"status":401`)
}

func TestALinkFromTheEnvironmentIsNotShownWhenItFails(t *testing.T) {
	port := filepath.Join(t.TempDir(), "private-port")
	t.Setenv("TEST_ADDRESS", "127.0.0.1:1")
	t.Setenv("TEST_PORT", port)
	r := newRig(t, `
buses:
  - {id: network, address: "${TEST_ADDRESS}"}
  - {id: line, serial: "${TEST_PORT}"}
devices:
  - {id: far, profile: haiwu-crac, bus: network, unit: 1, writable: true}
  - {id: near, profile: haiwu-crac, bus: line, unit: 2, writable: true}
`)
	admin := r.as(auth.Admin)
	r.eventually("both links are alarms", func() bool { return strings.Count(admin.read("/api/v1/alarms").body, `"active":true`) >= 2 })
	admin.put("far.start_delay", `{"value": 5}`).is(http.StatusGatewayTimeout, "${TEST_ADDRESS}: ")
	admin.put("near.start_delay", `{"value": 5}`).is(http.StatusGatewayTimeout, "${TEST_PORT}")
	for _, path := range []string{"/", "/devices/far", "/devices/near", "/alarms", "/buses", "/api/v1/devices", "/api/v1/alarms", "/api/v1/audit"} {
		admin.read(path).is(http.StatusOK).lacks("127.0.0.1:1:", "private-port")
	}
}
