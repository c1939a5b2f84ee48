package site

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/modbus"
)

const twoBuses = `buses:
  - {id: line, serial: /dev/ttyUSB0}
  - {id: gateway, address: "127.0.0.1:1502"}
`

func parseGood(t testing.TB, text string) *Site {
	t.Helper()
	site, err := Parse("site.yaml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return site
}

func writeFiles(t *testing.T, files map[string]string) string {
	t.Helper()
	folder := t.TempDir()
	for name, text := range files {
		path := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func pointOf(t *testing.T, device *devicedefs.Device, key string) *devicedefs.Point {
	t.Helper()
	index, ok := device.PointIndex(key)
	if !ok {
		t.Fatalf("%s has no point %s", device.ID, key)
	}
	return device.Points[index]
}

func TestDefaults(t *testing.T) {
	site := parseGood(t, "buses: [{id: b, serial: COM3}]\ndevices: [{id: d, points: [{key: k, address: 7}]}]")
	bus, device := site.Buses[0], site.Devices[0]
	if bus.Link.Mode != modbus.RTU || bus.Link.Baud != 9600 || bus.Link.Timeout != time.Second || bus.Retries != 1 {
		t.Errorf("the bus is %+v", bus)
	}
	if device.Bus != "b" || device.Unit != 1 || device.Writable || device.Name.En != "d" || device.Rounds[0].Interval != 2*time.Second {
		t.Errorf("the device is %+v", device)
	}
	if point := device.Points[0]; point.Table != modbus.HoldingRegisters || point.Type != devicedefs.Uint16 || point.Writable {
		t.Errorf("the point is %+v", point)
	}
}

func TestEverySettingOfABusAndADevice(t *testing.T) {
	site := parseGood(t, `
site: {name: Hall A, timezone: Asia/Shanghai}
buses:
  - {id: a, mode: ascii, serial: /dev/ttyS1, baud: 19200, format: 7E1, timeout: 2s, retries: 0, gap: 5ms,
     guard: 3s, turnaround: 50ms, ascii_delimiter: 0x0D}
  - {id: b, address: meter.example, connect_pause: 4s, ignore_transaction_id: true}
devices:
  - {id: crac-1, name: {en: CRAC 1, zh: 空调 1}, location: " Hall A / Row 1/", profile: haiwu-crac, bus: b, unit: 0,
     interval: 5s, writable: true, address_offset: -1, protocol: {max_read_registers: 16, write_with: multiple, gap: 20ms}}
`)
	a, b, device := site.Buses[0].Link, site.Buses[1].Link, site.Devices[0]
	for _, test := range [][2]string{
		{fmt.Sprintln(site.Name, site.Zone), "Hall A Asia/Shanghai"},
		{fmt.Sprintln(a.Mode, a.Baud, a.Format, a.Timeout, site.Buses[0].Retries, a.Gap, a.Guard, a.Turnaround, a.ASCIIDelimiter), "ascii 19200 7E1 2s 0 5ms 3s 50ms 13"},
		{fmt.Sprintln(b.Mode, b.Baud, b.ConnectPause, b.IgnoreTransactionID), "tcp 0 4s true"},
		{fmt.Sprintln(device.Name.Zh, device.Location, device.Unit, device.Rounds[0].Interval, device.Writable, device.AddressOffset), "空调 1 Hall A/Row 1 0 5s true -1"},
		{fmt.Sprintln(device.Protocol.MaxReadRegisters, device.Protocol.MaxWriteRegisters, fmt.Sprintf("%d", device.Protocol.Functions), device.Protocol.Gap), "16 120 [1 2 3 4 15 16] 20ms"},
	} {
		if test[0] != test[1]+"\n" {
			t.Errorf("got %q, want %q", test[0], test[1])
		}
	}
}

func TestOneDevicesChangesLeaveTheOthersAlone(t *testing.T) {
	site := parseGood(t, twoBuses+`devices:
  - id: changed
    profile: haiwu-crac
    bus: line
    without: [pump1, pump2]
    groups: [{key: settings, interval: 1m}, {key: indoor, interval: 1s}]
    points:
      - {key: return_temp_setpoint, name: {en: Target}, min: 20, max_step: 2}
      - {key: filter_clogged, alarm: high}
      - {key: return_temp, sentinels: {32767: no_value}}
      - {key: remote_comm_fault, alarm: none}
      - {key: inlet, address: 100, alarm: {above: 27}}
  - {id: plain, profile: haiwu-crac, bus: line, unit: 2}
`)
	changed, plain := site.Devices[0], site.Devices[1]
	if len(plain.Polled()) != 137 || len(plain.Alarms) != 102 || len(changed.Polled()) != 137-26+1 || len(changed.Alarms) != 102-24 {
		t.Errorf("%d and %d points, %d and %d alarms", len(plain.Points), len(changed.Points), len(plain.Alarms), len(changed.Alarms))
	}
	point := pointOf(t, changed, "return_temp_setpoint")
	if got := fmt.Sprintln(point.Name.En, point.Name.Zh, point.Address, point.Scale, point.Min, point.Max, point.MaxStep, point.Writable); got != "Target 回风温度设定值 3500 0.1 20 40 2 true\n" {
		t.Errorf("the changed point is %s", got)
	}
	if got := pointOf(t, plain, "return_temp_setpoint").Min.String(); got != "10" {
		t.Errorf("the other device's min is %s", got)
	}
	if mine, theirs := pointOf(t, changed, "return_temp").Sentinels, pointOf(t, plain, "return_temp").Sentinels; len(mine) != 3 || len(theirs) != 2 {
		t.Errorf("the sentinels are %v and %v", mine, theirs)
	}
	for device, want := range map[*devicedefs.Device]devicedefs.Priority{changed: devicedefs.High, plain: devicedefs.Low} {
		rule := device.Alarms[slices.IndexFunc(device.Alarms, func(rule devicedefs.AlarmRule) bool { return rule.ID == "filter_clogged" })]
		if rule.Priority != want || rule.Advice.Zh == "" || rule.Equals.String() != "1" {
			t.Errorf("%s has the rule %+v", device.ID, rule)
		}
	}
	rounds := changed.Rounds
	if len(rounds) != 3 || !rounds[2].Calculated || rounds[0].Interval != 2*time.Second || len(rounds[0].Points) != 100 || rounds[1].Interval != time.Minute || len(rounds[1].Points) != 12 {
		t.Errorf("the rounds are %v", rounds)
	}
}

func TestEveryFieldOfARule(t *testing.T) {
	rules := parseGood(t, twoBuses+`devices: [{id: c, profile: haiwu-crac, bus: line}]
alarms:
  - {id: hot, point: c.return_temp, above: 27, deadband: 0.5, on_delay: 30s, off_delay: 1m, latching: true,
     priority: high, message: {en: Hot, zh: 过热}, advice: Look, suppresses: [c.high_temp_alarm]}
  - {id: cold, point: c.return_temp, below: -1.5}
  - {id: off, point: c.running, equals: false}
  - {id: odd, point: c.mode, not_equals: 0x10}
  - {id: standby, point: c.mode, bit: 4}
  - {id: away, point: c.return_temp, deviation: {from: c.return_temp_setpoint, by: 3}}
  - {id: fast, point: c.return_temp, rate: {by: 2, per: 5m}}
  - {id: stuck, point: c.return_temp, stuck: 1d}
  - {id: both, when: c.return_temp > 1, message: Both}
`).Alarms
	hot := rules[0]
	got := fmt.Sprintln(hot.Point, hot.Above, hot.Deadband, hot.OnDelay, hot.OffDelay, hot.Latching, hot.Priority, hot.Message.Zh, hot.Advice, hot.Suppresses,
		rules[1].Below, rules[1].Priority, rules[2].Equals, rules[3].NotEquals, *rules[4].Bit, *rules[5].Deviation, *rules[6].Rate, rules[7].Stuck, rules[8].When)
	if want := "c.return_temp 27 0.5 30s 1m0s true high 过热 Look [c.high_temp_alarm] -1.5 medium 0 16 4 {c.return_temp_setpoint 3} {2 5m0s} 24h0m0s c.return_temp > 1\n"; got != want {
		t.Errorf("got  %swant %s", got, want)
	}
}

func TestASitesOwnProfiles(t *testing.T) {
	folder := writeFiles(t, map[string]string{
		"site.yaml":            "profiles: ./mine\n" + twoBuses + "devices: [{id: a, profile: probe, bus: line}, {id: b, profile: haiwu-crac, bus: gateway}]",
		"mine/any name.JSON":   `{"id": "probe", "name": "Probe", "points": [{"key": "t", "ref": 30002, "sentinels": {"65535": "no_value"}}]}`,
		"mine/newer.yml":       "id: haiwu-crac\npoints: [{key: only, address: 1}]",
		"mine/._any name.JSON": "\x00\x05\x16",
		"mine/notes.txt":       "not: [a profile",
	})
	site, err := Load(filepath.Join(folder, "site.yaml"))
	if err != nil {
		t.Fatal(err)
	}
	if point := site.Devices[0].Points[0]; point.Address != 1 || point.Sentinels[65535] != devicedefs.NoValue || len(site.Devices[1].Points) != 1 {
		t.Errorf("got %+v and %d points", point, len(site.Devices[1].Points))
	}
	if site.ProfilesDir != filepath.Join(folder, "mine") || !strings.Contains(site.Warnings.Error(), "newer.yml:1: this profile replaces the built-in") {
		t.Errorf("the folder is %s, with the warnings %v", site.ProfilesDir, site.Warnings)
	}
}

func TestProfilesMayLieBesideTheSiteFile(t *testing.T) {
	folder := writeFiles(t, map[string]string{
		"site.yaml":  "profiles: .\n" + twoBuses + "devices: [{id: a, profile: probe, bus: line}]",
		"probe.yaml": "id: probe\npoints: [{key: t, address: 1}]",
	})
	if _, err := Load(filepath.Join(folder, "site.yaml")); err != nil {
		t.Error(err)
	}
}

func largeSite(points func(device int) string) []byte {
	var text strings.Builder
	text.WriteString("buses:\n")
	for bus := range 100 {
		fmt.Fprintf(&text, "  - {id: b%d, address: \"127.0.0.1:%d\"}\n", bus, 2000+bus)
	}
	text.WriteString("devices:\n")
	for device := range 1000 {
		fmt.Fprintf(&text, "  - id: d%d\n    bus: b%d\n    unit: %d\n    %s\n", device, device/10, device%10, points(device))
	}
	return []byte(text.String())
}

// BenchmarkLoad reads 1,000 devices of 100 points or more, written in each of the three ways.
func BenchmarkLoad(b *testing.B) {
	var list strings.Builder
	for i := range 100 {
		fmt.Fprintf(&list, "\n      - {key: p%d, table: holding, address: %d, type: int16, scale: 0.1}", i, i)
	}
	for name, points := range map[string]func(int) string{
		"profile": func(int) string { return "profile: haiwu-crac" },
		"inline":  func(int) string { return "points:" + list.String() },
		"alias": func(device int) string {
			if device == 0 {
				return "points: &all" + list.String()
			}
			return "points: *all"
		},
	} {
		data := largeSite(points)
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Parse("site.yaml", data); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestALocationIsTidiedTheSameWayEverywhere(t *testing.T) {
	const location = `" Hall A// Row 1/"`
	site, err := Parse("site.yaml", []byte(twoBuses+`
devices: [{id: a, bus: line, location: `+location+`, points: [{key: k, address: 1}]}]
maintenance: [{id: w, location: `+location+`, every: Sat}]
notify: [{id: n, locations: [`+location+`], webhook: {url: "http://127.0.0.1/"}}]`))
	if err != nil {
		t.Fatal(err)
	}
	for _, got := range []string{site.Devices[0].Location, site.Alarming.Maintenance[0].Location, site.Notify.Channels[0].Route.Locations[0]} {
		if got != "Hall A/Row 1" {
			t.Errorf("got %q", got)
		}
	}
}
