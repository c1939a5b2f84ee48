package rooms_test

import (
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/engine/calc"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/internal/engine/rooms"
)

// equipment has cooling units of 60, 40, 40 and 20 kW, UPSs in W and in kW, and inlet probes in °C and in °F.
const equipment = `
buses: [{id: net, address: "127.0.0.1:1"}]
devices:
  - id: crac-1
    unit: 1
    kind: cooling
    location: Hall A/Row 1
    capacity: 60
    points: &unit
      - {key: running, table: coil, address: 0, means: running, default: 1}
      - {key: available, table: coil, address: 1, means: available, default: 1}
      - {key: power, address: 0, means: switched_on, default: 1, min: 0, max: 1, writable: true}
      - {key: lock, table: coil, address: 2}
      - {key: setpoint, address: 1, unit: °C, default: 22}
  - {id: crac-2, unit: 2, kind: cooling, location: Hall A/Row 1, capacity: 40, points: *unit}
  - {id: crac-3, unit: 3, kind: cooling, location: Hall A/Row 2, capacity: 40, points: *unit}
  - id: crac-4
    unit: 4
    kind: cooling
    location: Hall A/Row 2
    capacity: 20
    points:
      - {key: mode, address: 0, default: 2}
      - {key: setpoint, address: 1, unit: °C, default: 22}
      - {key: running, expr: "mode >= 2", means: running}
  - id: ups-1
    unit: 5
    kind: ups
    location: Hall A
    points:
      - {key: output_power, address: 0, type: int32, unit: W, means: active_power, default: 24500}
      - {key: runtime, address: 2, unit: s, means: battery_runtime, default: 1110}
      - {key: on_battery, table: coil, address: 0, means: on_battery}
  - id: ups-2
    unit: 6
    kind: ups
    location: Hall A
    points:
      - {key: output_power, address: 0, type: int16, scale: 0.1, unit: kW, means: active_power, default: 15.5}
      - {key: runtime, address: 2, unit: min, means: battery_runtime, default: 25}
      - {key: on_battery, table: coil, address: 0, means: on_battery}
  - id: pdu
    unit: 7
    kind: pdu
    location: Hall A
    points:
      - {key: total_power, address: 0, unit: W, means: active_power, default: 3000}
      - {key: outlet_power, address: 1, unit: W, means: outlet_power}
      - {key: apparent, address: 2, unit: kVA}
  - id: racks
    unit: 8
    kind: sensor
    location: Hall A
    points:
      - {key: front, address: 0, scale: 0.1, unit: °C, max: 60, means: inlet_temperature, default: 24.5}
      - {key: back, address: 1, scale: 0.1, unit: °F, means: inlet_temperature, default: 78.8}
      - {key: aisle, address: 2, unit: °C, means: temperature, default: 38}
      - {key: humidity, address: 3, unit: "%", means: inlet_humidity, default: 45}
      - {key: leak1, table: coil, address: 0, means: leak}
      - {key: leak2, table: coil, address: 1, means: leak}
  - id: main-meter
    unit: 9
    kind: meter
    location: Basement
    points: [{key: total_power, address: 0, scale: 0.001, unit: MW, means: active_power, default: 0.06}]
`

// hallA lists Hall A, with the given keys for its cooling.
func hallA(cooling string) string {
	return equipment + `
rooms:
  - {id: hall-a, location: Hall A, cooling: {` + cooling + `}, it_power: ["ups-*.output_power", ups-1.output_power], facility_power: main-meter.total_power}`
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func load(t *testing.T, siteYAML string) *site.Site {
	t.Helper()
	loaded, err := site.Parse("site.yaml", []byte(siteYAML))
	must(t, err)
	return loaded
}

// hall is a site whose readings a test sets.
type hall struct {
	t          *testing.T
	site       *site.Site
	live       *live.Table
	calculator *calc.Engine
}

func newHall(t *testing.T, loaded *site.Site) *hall {
	t.Helper()
	table := live.NewTable(loaded.Devices)
	calculator, err := calc.NewWith(table, nil)
	must(t, err)
	return &hall{t: t, site: loaded, live: table, calculator: calculator}
}

var badQualities = map[string]devicedefs.Quality{
	"fault": devicedefs.SensorFault, "refused": devicedefs.Refused, "out_of_range": devicedefs.OutOfRange,
}

// scan reads each point's default, but for changes such as "racks.front=fault ups-1=offline crac-1=unread".
func (h *hall) scan(changes string) {
	h.t.Helper()
	changed := map[string]string{}
	for change := range strings.FieldsSeq(changes) {
		id, value, _ := strings.Cut(change, "=")
		changed[id] = value
	}

	for _, device := range h.site.Devices {
		if len(device.Polled()) == 0 || changed[device.ID] == "unread" {
			continue
		}

		scan := &devicedefs.Scan{Device: device, Time: time.Now(), Offline: changed[device.ID] == "offline"}
		for _, point := range device.Polled() {
			reading := h.readingOf(point, changed[device.PointID(point)])
			if scan.Offline {
				reading = devicedefs.Reading{Quality: devicedefs.Offline}
			}
			scan.Readings = append(scan.Readings, reading)
		}

		h.live.Observe(scan)
		if calculated := h.calculator.After(scan); calculated != nil {
			h.live.Observe(calculated)
		}
	}
}

func (h *hall) readingOf(point *devicedefs.Point, text string) devicedefs.Reading {
	h.t.Helper()
	if quality, isBad := badQualities[text]; isBad {
		return devicedefs.Reading{Quality: quality}
	}

	switch {
	case text != "":
	case point.Default != nil:
		text = point.Default.String()
	default:
		text = "0"
	}
	value, err := point.Parse(text)
	must(h.t, err)
	return value.Reading
}

func (h *hall) point(id string) expression.Point {
	h.t.Helper()
	point, err := expression.NewScope(h.site.Devices).Find(id, nil)
	must(h.t, err)
	return point
}

// status returns the figures of the first room.
func (h *hall) status(inMaintenance string) rooms.Status {
	return h.site.Rooms[0].Read(rooms.Live(h.live, func(id string) bool { return id == inMaintenance }, time.Now()))
}
