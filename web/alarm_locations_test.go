package web

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// threeHalls has a rule over Halls B and C, one over A and B, one of A that reads B, and a dead link to B and C.
// The rule "muted" reads the same units as the rule that suppresses it, so that it cannot be raised first.
const threeHalls = `
site: {name: Test hall}
buses:
  - {id: row, mode: rtu, address: "GATEWAY", timeout: 3s}
  - {id: far-bus, address: "UNPLUGGED"}
devices:
  - {id: own, location: Hall A, profile: haiwu-crac, bus: row, unit: 1, interval: 200ms}
  - {id: far-b, location: Hall B, profile: haiwu-crac, bus: row, unit: 2, interval: 200ms, writable: true}
  - {id: far-c, location: Hall C, profile: haiwu-crac, bus: row, unit: 3, interval: 200ms}
  - {id: far-d, location: Hall B, profile: haiwu-crac, bus: far-bus, unit: 4, interval: 200ms}
  - {id: far-e, location: Hall C, profile: haiwu-crac, bus: far-bus, unit: 5, interval: 200ms}
alarms:
  - {id: far-halls, when: far-b.return_temp + far-c.return_temp > 0, suppresses: [muted]}
  - {id: both-halls, when: own.return_temp + far-b.return_temp > 0}
  - {id: compared, point: own.return_temp, when: return_temp + far-b.return_temp > 0}
  - {id: muted, point: own.return_temp, when: return_temp + far-b.return_temp + far-c.return_temp > 0, on_delay: 500ms}
writes:
  schedules:
    - {id: far-night, point: far-b.return_temp_setpoint, value: 24, at: "03:00"}
`

func TestALimitedAccountLearnsNothingOfOtherLocations(t *testing.T) {
	t.Parallel()
	unplugged := httptest.NewServer(nil)
	r := newRig(t, strings.Replace(threeHalls, "UNPLUGGED", unplugged.Listener.Addr().String(), 1))
	unplugged.Close()

	r.Alarms.SetSystem("schedule_far-night", true, devicedefs.Medium, i18n.Literal("far-b was not written"))
	r.Alarms.SetSystem("site_file_rejected", true, devicedefs.Medium, i18n.Literal("far-c has no unit"))
	r.Alarms.SetSystem("notify.duty", true, devicedefs.High, i18n.Literal("Messages are failing"))
	r.eventually("all is logged", func() bool {
		raised, _ := r.Store.CountAlarmEvents(t.Context(), records.AlarmEventFilter{Kind: "raised"})
		return raised == 8
	})
	guest, everywhere := r.as(auth.Viewer, "Hall A"), r.as(auth.Viewer)

	for _, path := range []string{
		"/alarms", "/alarms/history", "/alarms/figures", "/alarms/both-halls/detail", "/api/v1/alarms", "/api/v1/alarms/both-halls",
		"/api/v1/alarm-events", "/api/v1/alarm-events?format=csv", "/api/v1/alarm-figures",
	} {
		guest.read(path).is(http.StatusOK, "both-halls").lacks("far-")
		everywhere.read(path).is(http.StatusOK, "far-b")
	}
	for _, path := range []string{"/", "/devices/own", "/alarms?state=hidden", "/alarms/site_file_rejected~system/detail", "/metrics"} {
		guest.read(path).is(http.StatusOK).lacks("far-")
	}
	for _, id := range []string{"far-halls", "far-bus~link", "schedule_far-night~system"} {
		guest.read("/api/v1/alarms/" + id).is(http.StatusNotFound)
		r.as(auth.Viewer, "Hall B").read("/api/v1/alarms/" + id).is(http.StatusOK)
	}

	guest.read("/alarms").is(http.StatusOK, "4 alarms", "Messages are failing")
	guest.read("/api/v1/alarm-figures").is(http.StatusOK, `"total":4`)
	reply{t: t, body: guest.watch("en", "alarms:").sees("both-halls")}.lacks("far-")

	r.as(auth.Operator).send(http.MethodPost, "/api/v1/alarms/own.return_temp.compared/ack", "").is(http.StatusOK)
	r.as(auth.Engineer, "Hall A").read("/api/v1/audit").is(http.StatusOK, "compared").lacks("far-")

	// Searches and filters must not reveal that an alarm exists outside the caller's locations.
	guest.listsAlarms("?q=far-")
	guest.listsAlarms("?location=Hall+B")
	guest.read("/api/v1/alarm-events?q=far-").is(http.StatusOK, `"events":[]`)
	guest.read("/api/v1/alarm-events?alarm=far-halls").is(http.StatusOK, `"events":[]`)
	everywhere.read("/api/v1/alarm-events?q=far-halls&kind=suppressed").is(http.StatusOK, "own.return_temp.muted")
}
