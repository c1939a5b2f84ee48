package findings_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/engine/findings"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/internal/testkit/historytest"
)

const day = timespec.Day

// start is when every test history begins. It is earlier than the initial time of synctest's fake clock.
var start = time.Date(1999, 10, 1, 0, 0, 0, 0, time.UTC)

// points lists each model's points as "meaning unit scale", or a meaning alone for a bit. The keys are the meanings.
var points = map[string][]string{
	"crac": append([]string{
		"return_air_temperature °C 0.1", "supply_air_temperature °C 0.1", "return_air_temperature_setpoint °C 0.1",
	}, bits...),
	"fahrenheit": append([]string{
		"return_air_temperature °F 1", "supply_air_temperature °F 1", "return_air_temperature_setpoint °F 1",
	}, bits...),
	"dual": append([]string{
		"return_air_temperature °C 0.1", "supply_air_temperature °C 0.1", "return_air_temperature_setpoint °C 0.1", "supply_air_temperature_setpoint °C 0.1",
	}, bits...),
	"plain":  {"running"},
	"probe":  {"inlet_temperature °C 0.1"},
	"coarse": {"inlet_temperature °C 1"},
	"ups":    {"battery_runtime s 1", "output_load % 1", "battery_charge % 1", "on_battery", "active_power W 10"},
}

var bits = []string{"running", "available", "cooling", "heating", "humidifying", "dehumidifying", "compressor_running"}

var kinds = map[string]string{
	"crac": "cooling", "dual": "cooling", "plain": "cooling", "fahrenheit": "cooling", "probe": "sensor", "coarse": "sensor", "ups": "ups",
}

// readings are one device's values at one time, by meaning and in standard units. NaN is a bad reading.
type readings map[devicedefs.Meaning]float64

// story changes the healthy readings of a device, at some time after start.
type story func(device string, at time.Duration, r readings)

// hall is a room with a real history.
type hall struct {
	site        *site.Site
	history     *history.History
	interval    time.Duration
	maintenance findings.MaintenanceSpans
}

// newHall makes a room of devices whose ids begin with their model, such as crac-1. The text in more is added
// to the site file.
func newHall(t testing.TB, interval time.Duration, more string, ids ...string) *hall {
	t.Helper()

	var file strings.Builder
	file.WriteString("buses:\n")
	for bus := range len(ids)/200 + 1 {
		fmt.Fprintf(&file, "  - {id: bus-%d, address: \"127.0.0.1:%d\"}\n", bus, 1502+bus)
	}

	file.WriteString("devices:\n")
	for i, id := range ids {
		model, _, _ := strings.Cut(id, "-")
		fmt.Fprintf(&file, "  - {id: %s, name: %[1]s, kind: %s, location: Hall %d, bus: bus-%d, unit: %d, interval: %s, points: [",
			id, kinds[model], i/20+1, i/200, i%200+1, interval)
		for address, point := range points[model] {
			fields := strings.Fields(point)
			format := "table: coil"
			if len(fields) > 1 {
				format = fmt.Sprintf("type: uint16, unit: %q, scale: %s", fields[1], fields[2])
			}
			fmt.Fprintf(&file, "{key: %s, name: %[1]s, means: %[1]s, address: %d, %s}, ", fields[0], address, format)
		}
		file.WriteString("]}\n")
	}

	loaded, err := site.Parse("site.yaml", []byte(file.String()+more))
	if err != nil {
		t.Fatal(err)
	}
	return &hall{site: loaded, history: historytest.Open(t, t.TempDir()), interval: interval}
}

// wave is a sine with an amplitude of 1.
func wave(at, period time.Duration) float64 {
	return math.Sin(2 * math.Pi * float64(at) / float64(period))
}

func bit(on bool) float64 {
	if on {
		return 1
	}
	return 0
}

// setHealthy gives every meaning a healthy value, with noise and a daily swing.
func (r readings) setHealthy(at time.Duration, random *rand.Rand) {
	daily := wave(at, day)
	load := 40 + 8*daily

	r[meaning.ReturnAirTemperatureSetpoint] = 24
	r[meaning.SupplyAirTemperatureSetpoint] = 18
	r[meaning.ReturnAirTemperature] = 24.5 + 0.7*daily + 0.25*random.NormFloat64()
	r[meaning.SupplyAirTemperature] = 14 + 0.25*random.NormFloat64()
	r[meaning.InletTemperature] = 21 + daily + 0.1*random.NormFloat64()
	r[meaning.Running], r[meaning.Available], r[meaning.Cooling] = 1, 1, 1
	r[meaning.Heating], r[meaning.Humidifying], r[meaning.Dehumidifying] = 0, 0, 0
	r[meaning.CompressorRunning] = bit(at%(20*time.Minute) < 15*time.Minute)

	r[meaning.OutputLoad], r[meaning.ActivePower] = load, load/2
	r[meaning.BatteryRuntime] = 1200/load + random.NormFloat64()
	r[meaning.BatteryCharge], r[meaning.OnBattery] = 100, 0
}

// record fills the history for a length of time from start. A device whose readings the story clears has a gap.
func (h *hall) record(t testing.TB, length time.Duration, tell story) {
	t.Helper()
	h.recordFrom(t, 0, length, tell)
}

func (h *hall) recordFrom(t testing.TB, begin, length time.Duration, tell story) {
	t.Helper()

	random := rand.New(rand.NewPCG(1, 2))
	r := readings{}
	for at := begin; at <= begin+length; at += h.interval {
		for _, device := range h.site.Devices {
			r.setHealthy(at, random)
			tell(device.ID, at, r)
			if len(r) > 0 {
				h.history.Record(scanOf(device, start.Add(at), r))
			}
		}
	}
}

func scanOf(device *devicedefs.Device, at time.Time, r readings) *devicedefs.Scan {
	scan := historytest.Scan(device, at, make([]uint64, len(device.Points))...)
	for i, point := range device.Points {
		number := r[point.Means]
		if point.Unit != "" {
			number, _ = meaning.Convert(number, meaning.Unit(point.Means), point.Unit)
		}
		if scale := point.Scale.Float(); scale != 0 {
			number /= scale
		}

		if math.IsNaN(number) {
			scan.Readings[i].Quality = devicedefs.SensorFault
		} else {
			scan.Readings[i].Raw = uint64(math.Round(number))
		}
	}
	return scan
}

// engine returns a new engine, as after a restart.
func (h *hall) engine() *findings.Engine {
	return findings.New(findings.Sources{
		Config: h.site.Findings, Devices: h.site.Devices, Rooms: h.site.Rooms, History: h.history,
		Maintenance: func(context.Context, time.Time, time.Time) (findings.MaintenanceSpans, error) {
			return h.maintenance, nil
		},
	})
}

// between returns the findings between two times after start.
func (h *hall) between(t testing.TB, from, to time.Duration) []findings.Finding {
	t.Helper()
	found, err := h.engine().Period(t.Context(), start.Add(from), start.Add(to), nil)
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func messages(found []findings.Finding) []string {
	var texts []string
	for _, f := range found {
		texts = append(texts, f.ID+": "+f.Message.En)
	}
	return texts
}
