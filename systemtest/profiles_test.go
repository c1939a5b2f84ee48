//go:build system

package systemtest

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/modbus"
)

// referenceRows reads a table of reference data, each row by the names in its header.
func referenceRows(t *testing.T, name string, separator rune) []map[string]string {
	t.Helper()
	text, err := os.ReadFile(sharedFile(t, name))
	check(t, err)
	reader := csv.NewReader(strings.NewReader(strings.TrimSpace(string(text))))
	reader.Comma, reader.FieldsPerRecord = separator, -1
	records, err := reader.ReadAll()
	check(t, err)
	var rows []map[string]string
	for _, record := range records[1:] {
		row := map[string]string{}
		for i, cell := range record {
			row[records[0][i]] = cell
		}
		rows = append(rows, row)
	}
	return rows
}

// asHaiwuRow spells a point as the reference table does.
func asHaiwuRow(point *devicedefs.Point, rules []devicedefs.AlarmRule) map[string]string {
	row := map[string]string{
		"table": point.Table.String(), "address": fmt.Sprint(point.Address), "name_en": point.Name.En, "name_zh": point.Name.Zh,
		"group": point.Group, "type": string(point.Type), "unit": point.Unit,
	}
	if point.Type != devicedefs.Bool {
		row["scale"] = cmp.Or(point.Scale, devicedefs.WholeDecimal(1)).String()
	}
	if point.Min != nil {
		row["min"] = point.Min.String()
	}
	if point.Max != nil {
		row["max"] = point.Max.String()
	}
	if point.Writable {
		row["writable"], row["default"] = "yes", point.Default.String()
	}
	if maps.Equal(point.Sentinels, map[uint64]devicedefs.Quality{0x8000: devicedefs.SensorFault, 0x8001: devicedefs.NoValue}) {
		row["sentinels"] = "yes"
	}
	for _, rule := range rules {
		if rule.Point == point.Key && rule.Equals != nil && rule.Equals.String() == "1" {
			row["alarm_priority"] = rule.Priority.String()
		}
	}
	return row
}

func TestTheHaiwuProfileEqualsItsReferenceTable(t *testing.T) {
	t.Parallel()
	haiwu, err := profile.Load("haiwu-crac")
	check(t, err)
	rows := referenceRows(t, "devices/haiwu-crac.csv", ',')
	if len(rows) != 137 || len(haiwu.Points) != 137 {
		t.Fatalf("%d rows and %d points, want 137 of each", len(rows), len(haiwu.Points))
	}
	for _, want := range rows {
		at := slices.IndexFunc(haiwu.Points, func(point *devicedefs.Point) bool { return point.Key == want["key"] })
		if at < 0 {
			t.Fatalf("%s is missing", want["key"])
		}
		point := haiwu.Points[at]
		got := asHaiwuRow(point, haiwu.Alarms)
		for column, cell := range want {
			if column != "key" && column != "manual_ref" && column != "note" && got[column] != cell {
				t.Errorf("%s has the %s %q, want %q", point.Key, column, got[column], cell)
			}
		}
		if point.Secret != (want["note"] == "secret") || point.Writable != slices.Contains(haiwu.Alignment, point.Key) {
			t.Errorf("%s is wrongly secret, or wrongly in the alignment check", point.Key)
		}
	}
}

func TestTheMeterProfileHasTheAddressesOfItsRegisterMap(t *testing.T) {
	t.Parallel()
	meter, err := profile.Load("eastron-sdm630")
	check(t, err)
	var got, want []int
	for _, row := range referenceRows(t, "maps/eastron-sdm630.tsv", '\t') {
		reference, err := strconv.Atoi(row["_address"])
		check(t, err)
		want = append(want, reference-30001)
	}
	for _, point := range meter.Points {
		if point.Table == modbus.InputRegisters && point.Type == devicedefs.Float32 {
			got = append(got, int(point.Address))
		}
	}
	if slices.Sort(got); len(want) != 85 || !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestCheckPrintsThePlanOrTheMistakes(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "site.yaml")
	const good = "buses: [{id: line, serial: /dev/absent, format: 8N2}]\ndevices:\n  - {id: a, profile: haiwu-crac}\n"
	check(t, os.WriteFile(path, []byte(good), 0o600))
	if plan := mustCoilwatch(t, "", "check", "--config", path); !strings.Contains(plan, "3500-3511") || !strings.Contains(plan, "144 points") {
		t.Errorf("got %s", plan)
	}
	check(t, os.WriteFile(path, []byte(good+"  - {id: b, profile: haiwu-crac}\n"), 0o600))
	result := runCoilwatch(t, "", "check", "--config", path)
	if result.code == 0 || result.stdout != "" || !strings.HasPrefix(result.stderr, path+":4: a and b both have unit 1") {
		t.Errorf("got %+v", result)
	}
}
