package report_test

import (
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/findings"
	"github.com/coilwatch/coilwatch/internal/output/report"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

const oneUnit = `
site: {name: Test hall, timezone: Europe/Berlin}
buses: [{id: bus, address: "127.0.0.1:1"}]
devices:
  - id: unit
    location: Hall A/Row 1
    interval: 1m
    points:
      - {key: inlet, address: 0, type: int16, scale: 0.1, unit: °C}
      - {key: running, table: coil, address: 0, role: run_state}
      - {key: energy, address: 1, scale: 0.1, unit: kWh, role: energy}
reports:
  envelope: [{measure: temperature, points: [unit.inlet]}]
`

type rig struct {
	report.Sources
	t      testing.TB
	dir    string
	slowed map[string]*devicedefs.Device // as put records them
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newRig(t testing.TB, siteYAML string) *rig {
	t.Helper()
	loaded, err := site.Parse("site.yaml", []byte(siteYAML))
	must(t, err)
	r := &rig{t: t, dir: t.TempDir(), Sources: report.Sources{Config: loaded.Reports, Site: loaded.Name, Zone: loaded.Zone, Devices: loaded.Devices}}
	r.Rooms = loaded.Rooms
	r.slowed = map[string]*devicedefs.Device{}
	r.Store, err = records.Open(t.Context(), r.dir)
	must(t, err)
	t.Cleanup(func() { must(t, r.Store.Close()) })
	r.History, err = r.Store.OpenHistory(t.Context(), history.Options{})
	must(t, err)
	r.Alarms, err = alarm.New(t.Context(), r.Store, alarm.Config{Devices: r.Devices, Zone: r.Zone})
	must(t, err)
	r.Findings = findings.New(findings.Sources{
		Config: loaded.Findings, Devices: r.Devices, Rooms: r.Rooms, History: r.History, Maintenance: r.Alarms.MaintenanceBetween,
	})
	return r
}

// poll is what one scan of the unit finds: tenths of a degree, a bit, and tenths of a kWh.
type poll struct {
	at              time.Time
	inlet, energy   int
	running         bool
	faulty, offline bool // the inlet's sensor; the whole unit
}

func (r *rig) record(p poll) {
	readings := []devicedefs.Reading{
		{Raw: uint64(p.inlet), Quality: devicedefs.Good}, new(devicedefs.Point).DecodeBit(p.running), {Raw: uint64(p.energy), Quality: devicedefs.Good},
	}
	if p.faulty {
		readings[0] = devicedefs.Reading{Quality: devicedefs.SensorFault}
	}
	if down := (devicedefs.Reading{Quality: devicedefs.Offline}); p.offline {
		readings = []devicedefs.Reading{down, down, down}
	}
	r.History.Record(&devicedefs.Scan{Device: r.Devices[0], Time: p.at, Readings: readings, Offline: p.offline})
}

// settle seals and rolls up what was recorded.
func (r *rig) settle() {
	r.t.Helper()
	must(r.t, r.History.Flush(r.t.Context()))
	must(r.t, r.History.Maintain(r.t.Context()))
}

func (r *rig) report(from, to time.Time, locations ...string) *report.Report {
	r.t.Helper()
	made, err := report.NewMaker(r.Sources).Make(r.t.Context(), report.Request{From: from, To: to, Locations: locations, Language: devicedefs.English})
	must(r.t, err)
	return made
}
