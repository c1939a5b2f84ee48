package web

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/engine/plant"
	"github.com/coilwatch/coilwatch/internal/testkit/faultydisk"
	"github.com/coilwatch/coilwatch/internal/testkit/simtest"
	"github.com/coilwatch/coilwatch/modbus"
)

const smallHall = `
buses: [{id: row, mode: rtu, address: "GATEWAY", timeout: 3s}]
devices:
  - {id: crac-1, unit: 1, kind: cooling, location: Hall A/Row 1, interval: 200ms, writable: true,
     points: &unit [{key: running, table: coil, address: 0, means: running, default: 1, writable: true}]}
  - {id: crac-2, unit: 2, kind: cooling, location: Hall A/Row 1, interval: 200ms, writable: true, points: *unit}
  - {id: crac-3, unit: 3, kind: cooling, location: Hall A/Row 2, interval: 200ms, writable: true, points: *unit}
  - {id: ups, unit: 4, kind: ups, location: Hall A, interval: 200ms,
     points: [{key: power, address: 0, unit: W, means: active_power, default: 40000}]}
  - {id: meter, unit: 5, kind: meter, location: Basement, interval: 200ms,
     points: [{key: power, address: 0, unit: kW, means: active_power, default: 60, sentinels: {65535: sensor_fault}}]}
  - {id: rack, unit: 6, location: Hall A, interval: 200ms,
     points: [{key: inlet, address: 0, scale: 0.1, unit: °C, means: inlet_temperature, default: 26.1}]}
`

func TestARoomAppearsByItselfAndItsFormAddsTheRest(t *testing.T) {
	t.Parallel()
	r := newRig(t, smallHall)
	engineer := r.as(auth.Engineer)
	engineer.read("/api/v1/rooms").is(http.StatusOK, `"id":"hall-a"`, `"listed":false`, `"state":null,"running":3,"available":3,"needed":null`,
		`"warmest_inlet":{"point":"rack.inlet","value":26.1,"unit":"°C"}`, `"it_power_kw":40,"facility_power_kw":null,"pue":null`)
	engineer.read("/").is(http.StatusOK, `id="room-hall-a"`, "3 of 3 available")
	engineer.read("/rooms/hall-a").is(http.StatusOK, `id="room-setup"`, `value="meter.power"`)
	r.as(auth.Viewer).read("/rooms/hall-a").is(http.StatusOK).lacks(`id="room-setup"`)
	engineer.read("/api/v1/devices/hall-a").is(http.StatusNotFound)

	fields := url.Values{"needed": {"2"}, "facility_power": {"meter.power"}, "unit": {"°F"}, "inlet_limit": {"25"}}
	engineer.form("/rooms/hall-a/setup", fields).is(http.StatusUnprocessableEntity, "from 10 to 50 °C", `value="meter.power" checked`)
	fields.Set("inlet_limit", "77")
	engineer.form("/rooms/hall-a/setup", fields).is(http.StatusSeeOther)
	engineer.form("/rooms/hall-a/setup", fields).is(http.StatusConflict)

	engineer.read("/api/v1/rooms/hall-a").is(http.StatusOK, `"state":"redundant","running":3,"available":3,"needed":2,"spare":1`,
		`"inlet_limit":25,"inlet_too_warm":true`, `"it_power_kw":40,"facility_power_kw":60,"pue":1.5`)
	r.eventually("the PUE is a point", func() bool {
		return strings.Contains(engineer.read("/api/v1/devices/hall-a/points/pue").body, `"value":1.5`)
	})
	engineer.read("/").is(http.StatusOK, "6 devices").lacks(`id="device-hall-a"`)

	r.set("meter", "power", "sensor_fault")
	engineer.read("/api/v1/rooms/hall-a").is(http.StatusOK, `"facility_power_kw":null,"pue":null`, `"unread":["meter.power"]`)
	engineer.read("/rooms/hall-a").is(http.StatusOK, "1 of 2 unread", "Sensor fault")
	r.as(auth.Operator, "Hall A").read("/api/v1/rooms/hall-a").is(http.StatusOK, `"pue":null`).lacks("meter.power")
}

func TestLosingTheReserveIsWarnedOfAndNotifiedWithoutTheDisk(t *testing.T) {
	t.Parallel()
	var told atomic.Bool
	receiver := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		if strings.Contains(string(body), "hall-a~cooling") && strings.Contains(string(body), "Not enough cooling") {
			told.Store(true)
		}
	}))
	defer receiver.Close()

	r := newRig(t, smallHall+fmt.Sprintf("rooms: [{id: hall-a, location: Hall A, cooling: {needed: 2}}]\nnotify: [{id: hook, webhook: {url: %q}}]", receiver.URL))
	operator, inOneRow := r.as(auth.Operator), r.as(auth.Engineer, "Hall A/Row 1")
	off := url.Values{"value": {"0"}, "device": {"crac-1", "crac-2"}}
	operator.form("/devices/crac-1/write/running", off).is(http.StatusOK, "This leaves Hall A with no spare cooling unit.", "Units available: 2 of 3")
	operator.form("/devices/crac-1/write/running/many", off).is(http.StatusOK, "This leaves Hall A short of cooling.")
	operator.send(http.MethodPost, "/api/v1/writes", `{"points": ["crac-*.running"], "value": false, "preview": true}`).
		is(http.StatusOK, `"warning":"This leaves Hall A short of cooling. Units available: 0 of 3. Needed: 2."`)

	inOneRow.form("/devices/crac-1/write/running", off).is(http.StatusOK, "This leaves the room with no spare").lacks("Units available")
	inOneRow.read("/api/v1/rooms").is(http.StatusOK, `"rooms":[]`)
	inOneRow.read("/rooms/hall-a").is(http.StatusNotFound)

	operator.put("crac-1.running", `{"value": false}`).is(http.StatusOK, `"warning":"This leaves Hall A with no spare cooling unit.`)
	r.eventually("the hall's card headlines the room's alarm", func() bool {
		_, areas, _ := strings.Cut(operator.read("/").body, `id="areas"`)
		return strings.Contains(areas, "No spare cooling unit")
	})
	operator.read("/rooms/hall-a").is(http.StatusOK, `id="compare-units"`).lacks(`id="room-ups"`)

	operator.send(http.MethodPost, "/api/v1/maintenance", `{"devices": ["ups", "rack"], "duration": "1h"}`).is(http.StatusCreated)
	operator.read("/alarms/hall-a~cooling/detail").is(http.StatusOK, "2 devices in maintenance until", "crac-1 · running")

	r.disk.Hang(faultydisk.All)
	r.set("crac-2", "running", "false")
	r.eventually("the channel is told that the room is short", told.Load)
}

// BenchmarkRoomPage serves the page of a room of 1,000 devices from the library, while they are being polled.
func BenchmarkRoomPage(b *testing.B) {
	const buses, devicesPerBus = 5, 200
	check := func(err error) {
		if err != nil {
			b.Fatal(err)
		}
	}

	path := filepath.Join(b.TempDir(), "site.yaml")
	load := func(addresses []string) *site.Site {
		var text strings.Builder
		text.WriteString("rooms: [{id: hall, location: Hall, cooling: {needed: 90}, it_power: meter-*.total_power, facility_power: meter-*.total_power}]\nbuses:\n")
		for bus, address := range addresses {
			fmt.Fprintf(&text, "  - {id: bus-%d, address: %q}\n", bus, address)
		}

		text.WriteString("devices:\n")
		for number := range buses * devicesPerBus {
			kind, keys := "probe", "profile: xy-md02, points: [{key: temperature, means: inlet_temperature}]"
			switch number % 10 {
			case 0:
				kind, keys = "crac", "profile: haiwu-crac"
			case 1, 2:
				kind, keys = "meter", "profile: eastron-sdm630"
			}
			fmt.Fprintf(&text, "  - {id: %s-%d, bus: bus-%d, unit: %d, location: Hall/Row %[3]d, interval: 30s, %[5]s}\n",
				kind, number, number/devicesPerBus, number%devicesPerBus+1, keys)
		}
		check(os.WriteFile(path, []byte(text.String()), 0o600))

		loaded, err := site.Load(path)
		check(err)
		return loaded
	}

	addresses := []string{"127.0.0.1:1", "127.0.0.1:2", "127.0.0.1:3", "127.0.0.1:4", "127.0.0.1:5"}
	devices := load(addresses).Devices
	for bus := range addresses {
		link, _ := simtest.Serve(b, modbus.TCP, devices[bus*devicesPerBus:(bus+1)*devicesPerBus]...)
		addresses[bus] = link.Address
	}
	running, err := plant.Start(b.Context(), plant.Options{Site: load(addresses), DataDir: b.TempDir()})
	check(err)
	defer func() { check(running.Stop()) }()

	handler, err := New(b.Context(), Options{Plant: running})
	check(err)
	token, err := running.Auth.CreateToken(b.Context(), auth.CommandLine(), "viewer", auth.Rights{Role: auth.Viewer}, 1)
	check(err)

	for deadline := time.Now().Add(2 * time.Minute); ; time.Sleep(100 * time.Millisecond) {
		status := running.Rooms.Status(running.Site.Rooms[0])
		if status.Warmest.Known() && status.PUE.Known() && !status.Cooling.Pending {
			break
		}
		if time.Now().After(deadline) {
			b.Fatal("the devices were not all read")
		}
	}

	for b.Loop() {
		request := httptest.NewRequestWithContext(b.Context(), http.MethodGet, "http://127.0.0.1/rooms/hall", http.NoBody)
		request.Header.Set("Authorization", "Bearer "+token)
		answer := httptest.NewRecorder()
		handler.ServeHTTP(answer, request)
		if answer.Code != http.StatusOK {
			b.Fatalf("status %d", answer.Code)
		}
		b.ReportMetric(float64(answer.Body.Len())/1000, "kB")
	}
}
