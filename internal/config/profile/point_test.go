package profile

import (
	"fmt"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

func mustLoad(t *testing.T, id string) *Definition {
	t.Helper()
	definition, err := Load(id)
	if err != nil {
		t.Fatal(err)
	}
	return definition
}

func readOnePoint(t *testing.T, base *Definition, fields string) *devicedefs.Point {
	t.Helper()
	var report yamlfile.Report
	fitted := base.FitAlone(report.Parse("device", []byte("points: [{key: k, "+fields+"}]")))
	if err := report.Err(); err != nil {
		t.Fatalf("%s: %v", fields, err)
	}
	return fitted.Points[len(fitted.Points)-1]
}

func TestWhereAPointLies(t *testing.T) {
	liyan := mustLoad(t, "liyan-ex")
	for fields, want := range map[string]string{
		"address: 0107":                              "holding 006B uint16",
		"ref: 40108":                                 "holding 006B uint16",
		"ref: 465536":                                "holding FFFF uint16",
		"ref: 00017":                                 "coil 0010 bool",
		"ref: 100001":                                "discrete 0000 bool",
		"ref: 30001, table: input":                   "input 0000 uint16",
		"address: X10":                               "coil 3408 bool",
		"address: x017":                              "coil 340F bool",
		"address: Y177":                              "coil 337F bool",
		"address: M3071":                             "coil 0BFF bool",
		"address: M8255":                             "coil 1EFF bool",
		"address: S999":                              "coil 23E7 bool",
		"address: TS255":                             "coil 30FF bool",
		"address: CS0":                               "coil 3200 bool",
		"address: X160, type: uint16":                "holding A7BF uint16",
		"address: M8016, table: holding":             "holding A659 uint16",
		"address: CS240, type: uint16":               "holding A7A7 uint16",
		"address: D7999":                             "holding 1F3F int16",
		"address: D8255":                             "holding 203F int16",
		"address: D5, bit: 3":                        "holding 0005 bool",
		"address: D5, bits: 0-7":                     "holding 0005 uint16",
		"address: TN255":                             "holding A23F int16",
		"address: CN199":                             "holding A407 int16",
		"address: CN200":                             "holding A408 int32 CDAB",
		"address: CN255":                             "holding A476 int32 CDAB",
		"address: D10, type: float32":                "holding 000A float32 CDAB",
		"address: D10, type: uint32, order: abcd":    "holding 000A uint32 ABCD",
		"address: D10, type: string, length: 4":      "holding 000A string",
		"address: 1, table: coil, scale: 1, max: 1 ": "coil 0001 bool",
	} {
		point := readOnePoint(t, liyan, fields)
		if got := strings.TrimSpace(fmt.Sprintf("%s %04X %s %s", point.Table, point.Address, point.Type, point.Order)); got != want {
			t.Errorf("%s is %s, want %s", fields, got, want)
		}
	}
}

func TestSentinelsMatchTheWireHoweverTheyAreWritten(t *testing.T) {
	for fields, wire := range map[string]string{
		"type: int16, scale: 0.1, sentinels: {-32768: no_value}": "\x80\x00",
		`type: int16, sentinels: {"32768": no_value}`:            "\x80\x00",
		"type: int16, sentinels: {0x8000: no_value}":             "\x80\x00",
		"type: uint16, sentinels: {-1: no_value}":                "\xFF\xFF",
		"type: int32, order: CDAB, sentinels: {-2: no_value}":    "\xFF\xFE\xFF\xFF",
		"type: uint64, sentinels: {-1: no_value}":                "\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF",
		"type: float32, sentinels: {-999.9: no_value}":           "\xC4\x79\xF9\x9A",
		"type: float32, sentinels: {2147483647: no_value}":       "\x4F\x00\x00\x00",
		"type: float32, sentinels: {0xFFFFFFFF: no_value}":       "\xFF\xFF\xFF\xFF",
		"type: bcd16, sentinels: {9999: no_value}":               "\x99\x99",
		"bit: 3, sentinels: {65535: no_value}":                   "\xFF\xFF",
	} {
		if reading, _ := readOnePoint(t, None(), "address: 1, "+fields).Decode([]byte(wire)); reading.Quality != devicedefs.NoValue {
			t.Errorf("%s: %X is %v", fields, wire, reading.Quality)
		}
	}
}

func TestAStoppedModiconSaysWhy(t *testing.T) {
	answer := []byte{9, 0x00, 4, 2, 1, 0x04, 0xD0, 0x80, 0x04}
	var got []string
	for _, point := range mustLoad(t, "modicon-984").Points {
		value := point.Value(point.Decode(answer))
		got = append(got, strings.TrimSpace(fmt.Sprintf("%s=%s %s", point.Key, value, point.Label(value, devicedefs.English))))
	}
	want := "controller_type=9 984; running=false Stopped; stop_code=32772 Logic checksum error, Stopped from a peripheral port; " +
		"battery_low=true; memory_unprotected=false; single_sweep=false; constant_sweep=true"
	if strings.Join(got, "; ") != want {
		t.Errorf("got %q", got)
	}
}

func TestMistakesThatOnlyAProfileCanHave(t *testing.T) {
	for text, want := range map[string]string{
		"alarms: [{id: x, point: tmp, above: 1}]":                            `did you mean "temp"?`,
		"alarms: [{id: temp, point: temp, below: 1}]":                        "takes this id",
		"alarms: [{id: x, point: temp, deviation: {from: set, by: 1}}]":      `unknown point "set"`,
		"ascending: [[temp]]":                                                "a pair of keys",
		"protocol: {ranges: {holding: [10-5]}}":                              "FIRST-LAST",
		"addresses: [{prefix: X, last: 18, base: 8, table: coil, at: 0}]":    "in base 8",
		"addresses: [{prefix: D, last: 9, table: holding, at: 65530}]":       "D0-D9 run past address 65535",
		"addresses: [{prefix: D, last: 9, table: coil, at: 0, type: int16}]": "cannot have the type int16",
	} {
		var report yamlfile.Report
		NewCatalogue(&report).read(source{Node: report.Parse("p.yaml", []byte("id: p\npoints: [{key: temp, address: 1, alarm: {above: 9}}]\n"+text))})
		if err := report.Err(); err == nil || !strings.HasPrefix(err.Error(), "p.yaml:3: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}
