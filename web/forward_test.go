package web

import (
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/output/forward"
)

const meteredRooms = `
site: {name: 'Hall "A"\1'}
buses:
  - {id: row, mode: rtu, address: "GATEWAY", timeout: 3s}
devices:
  - id: rack-1
    name: "Rack\none"
    location: Hall A
    bus: row
    unit: 1
    interval: 100ms
    points:
      - {key: temp, table: holding, address: 0, type: int16, scale: 0.1, sentinels: {-32768: sensor_fault}}
      - {key: pin, table: holding, address: 1, secret: true}
      - {key: door, table: coil, address: 0}
  - {id: rack-2, location: Hall B, bus: row, unit: 2, interval: 100ms, points: [{key: temp, table: holding, address: 0}]}
alarms:
  - {id: warm, point: "rack-*.temp", above: 30, priority: high}
`

func TestMetricsGiveGoodReadingsWithinTheTokensLocations(t *testing.T) {
	const site = `{site="Hall \"A\"\\1"`
	r := newRig(t, meteredRooms)
	r.set("rack-1", "temp", "23.4")
	r.set("rack-1", "door", "true")
	r.set("rack-2", "temp", "31")
	r.eventually("rack-2 is warm", func() bool { return len(r.Alarms.List()) == 1 })
	all := r.as(auth.Viewer)
	all.read("/metrics").is(http.StatusOK,
		"# TYPE coilwatch_point gauge\n", "# TYPE coilwatch_device_requests_total counter\n",
		"coilwatch_point"+site+`,device="rack-1",key="temp"} 23.4`+"\n",
		"coilwatch_point"+site+`,device="rack-1",key="door"} 1`+"\n",
		"coilwatch_point_quality"+site+`,device="rack-1",key="temp",quality="good"} 1`,
		"coilwatch_device_info"+site+`,device="rack-1",name="Rack\none",location="Hall A",bus="row"} 1`,
		"coilwatch_alarms_active"+site+`,priority="high"} 1`, `device="rack-2",priority="high",state="unacknowledged"} 1`,
		"coilwatch_device_up"+site+`,device="rack-2"} 1`, "coilwatch_bus_up"+site+`,bus="row"} 1`, "coilwatch_store_up"+site+"} 1",
	).lacks("pin")
	r.as(auth.Operator, "Hall A").read("/metrics").is(http.StatusOK, "rack-1", "coilwatch_alarms_active"+site+`,priority="high"} 0`).lacks("rack-2")

	r.set("rack-1", "temp", "sensor_fault")
	all.read("/metrics").is(http.StatusOK, `device="rack-1",key="temp",quality="sensor_fault"} 1`).lacks(`device="rack-1",key="temp"}`)
}

func TestAStuckForwarderShowsWithoutItsAddressUntilItIsRemoved(t *testing.T) {
	receiver := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		http.Error(w, "no room at "+r.Host+r.URL.Path, http.StatusServiceUnavailable)
	}))
	defer receiver.Close()
	host := strings.TrimPrefix(receiver.URL, "http://")
	t.Setenv("CENTRAL_URL", "http://hall:opensesame@"+host+"/tenant-7f3a9c")
	const section = "forward:\n  - {id: central, stuck_after: 1s, remote_write: {url: \"${CENTRAL_URL}\", interval: 1s}}\n"
	r := newRig(t, meteredRooms+section)
	stuck := func() bool {
		found, _ := r.Current().Alarms.Get(alarm.SystemID(forward.StuckAlarm("central")))
		return found.Active
	}
	r.eventually("the forwarder is stuck", func() bool { return stuck() && r.Forwarders[0].Status().Problem.En != "" })
	viewer := r.as(auth.Viewer)
	viewer.read("/settings").is(http.StatusOK, "Stuck", "HTTP 503").lacks(host, "opensesame", "7f3a9c")
	viewer.read("/api/v1/forwarders").is(http.StatusOK, `"state":"stuck"`, "no room at").lacks(host, "opensesame", "7f3a9c")
	viewer.read("/metrics").is(http.StatusOK, `forwarder="central"} 1`)
	limited := r.as(auth.Operator, "Hall A")
	limited.read("/settings").is(http.StatusOK).lacks("forwarder-central")
	limited.read("/api/v1/forwarders").is(http.StatusForbidden)

	text, err := os.ReadFile(r.Site.Path)
	must(t, err)
	must(t, os.WriteFile(r.Site.Path, []byte(strings.TrimSuffix(string(text), section)), 0o600))
	must(t, r.Reload(t.Context(), auth.CommandLine()))
	if stuck() {
		t.Error("the alarm outlives its forwarder")
	}
}
