package regmap

import (
	"bytes"
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

func mustImport(t *testing.T, file, settings string) *Profile {
	t.Helper()
	result, err := Import([]byte(file), options(settings))
	if err != nil || result.Profile == nil || len(result.Skipped) > 0 {
		t.Fatalf("got %+v, %v", result, err)
	}
	return result.Profile
}

// loadedForm parses a profile and returns its content as text, so that files can be compared regardless of
// formatting.
func loadedForm(t *testing.T, data []byte) string {
	t.Helper()
	definition, err := profile.Parse("profile", data)
	if err != nil {
		t.Fatalf("%v in\n%s", err, data)
	}
	var text strings.Builder
	dump(&text, reflect.ValueOf(definition))
	return text.String()
}

// dump writes a value recursively, following pointers and leaving out source positions.
func dump(to *strings.Builder, v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		if !v.IsNil() {
			dump(to, v.Elem())
		}
	case reflect.Struct:
		for i := 0; i < v.NumField() && !strings.HasSuffix(v.Type().PkgPath(), "yamlfile"); i++ {
			dump(to, v.Field(i))
		}
	case reflect.Slice:
		for i := range v.Len() {
			dump(to, v.Index(i))
		}
	case reflect.Map:
		keys := v.MapKeys()
		slices.SortFunc(keys, func(a, b reflect.Value) int { return strings.Compare(fmt.Sprint(a), fmt.Sprint(b)) })
		for _, key := range keys {
			dump(to, key)
			dump(to, v.MapIndex(key))
		}
	default:
		fmt.Fprint(to, v)
	}
	to.WriteString("|")
}

const awkwardProfile = `
id: awkward
points:
  - &base {key: a, name: "=1+1, \"x\"", ref: "00017"}
  - {key: twice, expr: 2 * b}
  - {key: b, name: {zh: 温度}, address: 0x10, bits: 4-7, unit: "-", min: -1.5, scale: 0.001}
  - {<<: *base, key: c, name: "two\nlines  and $${SPACES}"}
  - {key: "1", name: "null", address: 3, scale: 1.125}
`

func TestEveryProfileComesBackTheSame(t *testing.T) {
	files := map[string][]byte{"awkward": []byte(awkwardProfile)}
	catalogue := profile.NewCatalogue(new(yamlfile.Report))
	for _, id := range append(catalogue.IDsOf("modbus"), "ups-mib", "geist-watchdog", "apc-rack-pdu") {
		files[id], _ = Builtin(id)
	}
	for id, file := range files {
		var csv bytes.Buffer
		if err := Export(&csv, id, file); err != nil {
			t.Fatal(err)
		}
		back := mustImport(t, csv.String(), "")
		if loadedForm(t, back.YAML) != loadedForm(t, file) {
			t.Errorf("%s came back as\n%s", id, back.YAML)
		}
		merged, err := back.Merge(id, file)
		if bytes.Contains(file, []byte("\nextends:")) {
			if err == nil || !strings.Contains(err.Error(), "cannot be merged") {
				t.Errorf("%s, which extends another, merged with %v", id, err)
			}
			continue
		}
		if err != nil || len(merged.Added)+len(merged.Changed)+len(merged.Kept) > 0 || loadedForm(t, merged.YAML) != loadedForm(t, file) {
			t.Errorf("%s merged into itself: %+v, %v", id, merged, err)
		}
	}
}

func TestJSONLoadsAsTheSamePoints(t *testing.T) {
	imported := mustImport(t, "Name,Address,Type,Scale,Min,Max,Notes\nT,40001,int16,0.1,-3.5,9,0x8000 is a fault\nOn,40002.3,,,,,0: no; 1: yes\nP,40003,floatsw,,,,", "")
	var out bytes.Buffer
	if err := imported.WriteJSON(&out); err != nil || !json.Valid(out.Bytes()) {
		t.Fatalf("%s, %v", out.Bytes(), err)
	}
	loaded, err := profile.Parse("json", append([]byte(`{"id": "x", `), out.Bytes()[1:]...))
	if err != nil {
		t.Fatal(err)
	}
	for i, point := range loaded.Points {
		if got, want := strings.Replace(describe(point), " x1", "", 1), describe(imported.Points[i]); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestImportingAgainMerges(t *testing.T) {
	const edited = `id: pump
points:
  # The one that matters.
  - {key: pressure, name: Outlet pressure, table: holding, address: 0, type: uint16, scale: 0.1, max: 8, alarm: {above: 6}}
  - {key: speed, name: Speed, table: holding, address: 1, type: uint16, max: 3000}
  - {key: mine, address: 90}
`
	merged, err := mustImport(t, "Name,Address,Scale,Unit\nP out,40001,0.1,bar\nSpeed,40003,0.5,\nFlow,40002,,", "").Merge("pump", []byte(edited))
	if err != nil {
		t.Fatal(err)
	}
	const want = `id: pump
points:
  # The one that matters.
  - {key: pressure, name: Outlet pressure, table: holding, address: 0, type: uint16, scale: 0.1, max: 8, alarm: {above: 6}, unit: bar}
  - {key: speed, name: Speed, table: holding, address: 2, type: uint16, scale: 0.5}
  - {key: mine, address: 90}
  - {key: flow, name: Flow, table: holding, address: 1, type: uint16}
`
	if string(merged.YAML) != want || !slices.Equal(merged.Changed, []string{"pressure", "speed"}) || !slices.Equal(merged.Kept, []string{"mine"}) {
		t.Errorf("got %v, %v,\n%s", merged.Changed, merged.Kept, merged.YAML)
	}
}

func TestAnotherBaseMovesThePoints(t *testing.T) {
	const file = "名称,地址\n温度,1\n湿度,2"
	merged, err := mustImport(t, file, "base=1 table=input").Merge("first", mustImport(t, file, "base=0 table=input").YAML)
	if err != nil || len(merged.Points) != 2 || merged.Points[0].Name.En != "温度" || merged.Points[0].Address != 0 || merged.Points[1].Address != 1 {
		t.Errorf("got %+v, %v", merged, err)
	}
}

func TestAMergeKeepsTheUnitThatAMeaningNeeds(t *testing.T) {
	const existing = "id: m\npoints:\n  - {key: air, name: Air, table: holding, address: 0, type: int16, unit: °C, means: supply_air_temperature}\n"
	result, err := Import([]byte("Name,Address,Type,Unit\nAir,0,int16,Grad"), options(known))
	if err != nil {
		t.Fatal(err)
	}
	if merged, err := result.Profile.Merge("m.yaml", []byte(existing)); err != nil || merged.Points[0].Unit != "°C" {
		t.Errorf("got %+v, %v", merged, err)
	}
}
