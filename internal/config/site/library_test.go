package site

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
)

const stripFamily = `
id: strips
kind: pdu
summary: [power, outlet_2_power, humidity]
point_defaults:
  - {key: humidity, unit: "%RH"}
  - {key: power, unit: W}
  - {key: outlet_<row>_power, name: Outlet <index>, unit: W, means: outlet_power, alarm: {above: 900}}
`

const strip = `
id: strip
extends: strips
driver: snmp
points:
  - {key: voltage, oid: 1.3.9.1.0, unit: V, means: voltage}
  - {key: power, expr: 'sum("outlet_*_power")', unit: W, means: active_power}
tables:
  - key: outlets
    points:
      - {key: outlet_<row>_power, oid: 1.3.9.2.<index>}
      - {key: outlet_<row>_switch, oid: 1.3.9.3.<index>, true_if: 1, false_if: 2, opt_in: true}
`

// loadWithProfiles loads a site with one SNMP device, to which the given keys are added.
func loadWithProfiles(t *testing.T, keys string, profiles ...string) (*Site, error) {
	t.Helper()
	folder := t.TempDir()
	files := map[string]string{
		"site.yaml": "profiles: .\nbuses: [{id: net, driver: snmp, community: public}]\ndevices:\n  - {id: a, address: 192.0.2.1, " + keys + "}",
	}
	for i, text := range append([]string{strip, stripFamily}, profiles...) {
		files[string(rune('a'+i))+".yaml"] = text
	}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return Load(filepath.Join(folder, "site.yaml"))
}

func TestADeviceHasTheRowsThatItLists(t *testing.T) {
	for name, c := range map[string]struct{ keys, points, alarms, summary string }{
		"no rows, so no total": {"", "voltage", "", ""},
		"a range": {
			"rows: {outlets: 2-3}", "voltage outlet_2_power outlet_2_switch outlet_3_power outlet_3_switch power",
			"outlet_2_power outlet_3_power", "power outlet_2_power",
		},
		"an index of two numbers": {"rows: {outlets: [1.10]}, without: outlet_*_switch", "voltage outlet_1_10_power power", "outlet_1_10_power", "power"},
		"a column that it lacks":  {"rows: {outlets: 1}, without: [outlet_*_power, voltage]", "outlet_1_switch", "", ""},
	} {
		loaded, err := loadWithProfiles(t, "profile: strip, "+c.keys)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}

		device := loaded.Devices[0]
		var points, alarms []string
		for _, point := range device.Points {
			points = append(points, point.Key)
		}
		for _, rule := range device.Alarms {
			alarms = append(alarms, rule.ID)
		}
		got := [3]string{strings.Join(points, " "), strings.Join(alarms, " "), strings.Join(device.Profile.Summary, " ")}
		if got != [3]string{c.points, c.alarms, c.summary} {
			t.Errorf("%s: got %q", name, got)
		}
	}
}

func pointByKey(device *devicedefs.Device, key string) *devicedefs.Point {
	return device.Points[slices.IndexFunc(device.Points, func(point *devicedefs.Point) bool { return point.Key == key })]
}

func TestAProfileChangesTheOneThatItExtends(t *testing.T) {
	loaded, err := loadWithProfiles(t, "profile: big, rows: {outlets: 4.1-2}, points: [{key: outlet_4_2_switch, writable: true}]",
		"{id: big, extends: strip, tables: [{key: outlets, points: [{key: outlet_<row>_power, unit: kW}]}]}")
	if err != nil {
		t.Fatal(err)
	}

	device := loaded.Devices[0]
	power := pointByKey(device, "outlet_4_2_power")
	if device.Kind != "pdu" || power.Source != "1.3.9.2.4.2" || power.Unit != "kW" || power.Name.En != "Outlet 4.2" || power.Means != "outlet_power" {
		t.Errorf("a %s has %+v", device.Kind, power)
	}

	chosen, other := pointByKey(device, "outlet_4_2_switch"), pointByKey(device, "outlet_4_1_switch")
	if !chosen.Writable || !chosen.Critical || other.Writable {
		t.Errorf("opting in for one outlet gives %+v and %+v", chosen, other)
	}
}

func TestErrorsInMeaningsRowsAndExtendsAreExplained(t *testing.T) {
	for name, c := range map[string]struct{ keys, profile, want string }{
		"another quantity":    {keys: "points: [{key: p, oid: 1.3.9.0, unit: kVA, means: active_power}]", want: "one of these units: W, mW, kW"},
		"no unit":             {keys: "points: [{key: p, oid: 1.3.9.0, means: battery_charge}]", want: "one of these units: %"},
		"a number as a bit":   {keys: "points: [{key: p, oid: 1.3.9.0, means: leak}]", want: "leak is true or false"},
		"an unknown meaning":  {keys: "points: [{key: p, oid: 1.3.9.0, means: runninng}]", want: "running"},
		"an unknown kind":     {keys: "profile: strip, kind: toaster", want: "toaster"},
		"an unknown table":    {keys: "profile: strip, rows: {outlet: 1}", want: "outlets"},
		"a falling range":     {keys: "profile: strip, rows: {outlets: 3-1}", want: "is not a row"},
		"a huge range":        {keys: "profile: strip, rows: {outlets: 1-4000000000}", want: "at most 256 rows"},
		"a row twice":         {keys: "profile: strip, rows: {outlets: [1-3, 2]}", want: "listed twice"},
		"an unknown parent":   {keys: "profile: p", profile: "{id: p, extends: strop}", want: "strip"},
		"a key without a row": {keys: "profile: p", profile: "{id: p, extends: strip, tables: [{key: t, points: [{key: x, oid: 1.3.9.0}]}]}", want: "every row"},
		"a unit without its row": {
			keys:    "profile: p",
			profile: "{id: p, extends: strip, tables: [{key: units, device_per_row: true, points: [{key: x, oid: 1.3.9.<index>}]}]}",
			want:    "list exactly one",
		},
		"a profile that opts in": {
			keys:    "profile: p",
			profile: "{id: p, extends: strip, tables: [{key: outlets, points: [{key: outlet_<row>_switch, opt_in: false, writable: true}]}]}",
			want:    "no profile may allow it",
		},
	} {
		_, err := loadWithProfiles(t, c.keys, cmp.Or(c.profile, "id: unused"))
		if err == nil || !strings.Contains(err.Error(), c.want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("%s: got %v", name, err)
		}
	}

	_, err := loadWithProfiles(t, "profile: p", "{id: p, extends: q}", "{id: q, extends: p}")
	if err == nil || !strings.Contains(err.Error(), "already extends") {
		t.Errorf("a loop gives %v", err)
	}
}

// This must not be an error, because earlier releases let a site give a profile's point any unit.
func TestAUnitThatLosesAnInheritedMeaningIsAWarning(t *testing.T) {
	loaded, err := loadWithProfiles(t, "profile: strip, points: [{key: voltage, unit: volts}]")
	if err != nil {
		t.Fatal(err)
	}
	if len(loaded.Warnings) != 1 || loaded.Devices[0].Points[0].Means != "" {
		t.Errorf("it means %q, with %v", loaded.Devices[0].Points[0].Means, loaded.Warnings)
	}
}
