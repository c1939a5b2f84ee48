package web

import (
	"net/http"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/field/sim"
)

const twoHalls = `
buses: [{id: row, mode: rtu, address: "GATEWAY", timeout: 3s}]
devices:
  - {id: crac-1, profile: haiwu-crac, unit: 1, interval: 200ms, writable: true, location: Hall A, protocol: {settle: 100ms}}
  - {id: crac-2, profile: haiwu-crac, unit: 2, interval: 200ms, writable: true, location: LOCATION}
writes:
  interlocks:
    - {id: last-unit, point: crac-*.power, value: 0, require: 'count("crac-*.power", # == 1) >= 1'}
`

func withAWriteInDoubt(t *testing.T, secondLocation string) *rig {
	t.Helper()
	r := newRig(t, strings.Replace(twoHalls, "LOCATION", secondLocation, 1))
	r.sims["crac-1"].SetFaults(sim.Faults{ForgetWrites: true})
	r.as(auth.Operator).put("crac-1.power", `{"value": 0, "reason": "service"}`).is(http.StatusConflict, `"outcome":"different"`)
	return r
}

func TestPeopleSeeThatAWriteIsInDoubtAndWhy(t *testing.T) {
	t.Parallel()
	const why = "may still carry out the write"
	r := withAWriteInDoubt(t, "Hall A")
	operator := r.as(auth.Operator)

	operator.read("/api/v1/devices/crac-1/points/power").is(http.StatusOK, `"value":1,`, `"doubt":{"written":0,`, why)
	operator.read("/api/v1/devices/crac-2/points/power").is(http.StatusOK).lacks("doubt")
	operator.read("/devices/crac-1").is(http.StatusOK, `data-doubt="crac-1.power"`, why)
	operator.read("/devices/crac-1/write/power").is(http.StatusOK, why)
	operator.read("/").is(http.StatusOK, "Write in doubt")
	operator.put("crac-2.power", `{"value": 0, "reason": "service"}`).is(http.StatusConflict, "a write to crac-1.power may still take effect")

	r.set("crac-1", "power", "0")
	r.eventually("the doubt has gone", func() bool { return !strings.Contains(operator.read("/devices/crac-1").body, "data-doubt") })
}

func TestARefusalDoesNotNameAPointInDoubtAtAnotherLocation(t *testing.T) {
	t.Parallel()
	r := withAWriteInDoubt(t, "Hall B")
	r.as(auth.Operator, "Hall B").put("crac-2.power", `{"value": 0, "reason": "service"}`).
		is(http.StatusConflict, "an earlier write may still take effect").lacks("crac-1")
}
