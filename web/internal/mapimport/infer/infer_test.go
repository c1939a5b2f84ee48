package infer

import (
	"encoding/hex"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/profile"
)

// load returns points that are given by the fields that a profile would have for each.
func load(t *testing.T, points ...string) []*devicedefs.Point {
	t.Helper()
	text := "id: test\npoints:\n"
	for i, fields := range points {
		text += fmt.Sprintf("  - {key: p%d, address: %d, %s}\n", i, 4*i, fields)
	}
	definition, err := profile.Parse("test", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return definition.Points
}

func TestImplausibleValuesGetTheDecodingThatFits(t *testing.T) {
	const plausible, nothingFits = "plausible", "nothing fits"
	for name, c := range map[string]struct{ point, registers, want string }{
		"volts in tenths":           {"unit: V", "0898", "220"},
		"a maker's spelling":        {"unit: Vac", "0898", "220"},
		"hertz in hundredths":       {"unit: Hz", "1388", "50"},
		"humidity in tenths":        {`unit: "%RH"`, "01e0", "48"},
		"below zero":                {"unit: °C, scale: 0.1", "ffff", "-0.1"},
		"below zero, and in tenths": {"unit: °C", "ff9c", "-10"},
		"a negative current":        {"unit: A, scale: 0.01", "ff9c", "-1"},
		"a divisor that multiplied": {"unit: Hz, scale: 100", "1388", "50"},
		"swapped words":             {"type: float32, unit: V", "00004366", "230"},
		"swapped words, no unit":    {"type: float32", "00004366", "230"},
		"a swapped counter":         {"type: uint32, unit: kWh", "30390000", "12345"},
		"a float read as whole":     {"type: uint32, unit: V", "43660000", "230"},
		"German degrees":            {"name: Raumtemperatur, unit: Grad", "00ea", "23.4"},
		"a power factor":            {"name: 功率因数", "03d4", "0.98"},
		"an angle":                  {"name: Phasenwinkel, unit: Grad", "00f0", plausible},
		"Fahrenheit":                {"name: Room, unit: °F", "0068", plausible},
		"medium voltage":            {"name: PV string, unit: V", "04b0", plausible},
		"switched off":              {"type: float32, unit: Hz", "00000000", plausible},
		"a counter near its top":    {"unit: kWh", "fff0", plausible},
		"a code":                    {"name: Status", "ffff", plausible},
		"not a number":              {"type: float32, unit: V", "ffffffff", "-1"},
		"garbage":                   {"type: float32, unit: V", "7e7e7e7e", nothingFits},
	} {
		point := load(t, c.point)[0]
		registers, _ := hex.DecodeString(c.registers)
		expected := RangeOf(point)

		got := plausible
		if expected.Judge(point, point.Value(point.Decode(registers))) == Implausible {
			got = nothingFits
			if others := expected.Decodings(point, registers); len(others) > 0 {
				got = others[0].Value.String()
			}
		}
		if got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestMeaningsAndAlarmsComeFromNamesAndUnits(t *testing.T) {
	for fields, want := range map[string]string{
		"name: Water leak alarm, type: bool":                       "leak equals 1 critical",
		"name: 漏水报警, bit: 3":                                       "leak equals 1 critical",
		"name: Leckage, type: bool":                                "leak equals 1 critical",
		"name: Water leak alarm":                                   "not_equals 0 critical",
		"name: Water leak, type: bool, labels: {0: Alarm, 1: OK}":  "equals 0 critical",
		"name: Leak sensor fault, type: bool":                      "equals 1 high",
		"name: Leak alarm enable, type: bool":                      "",
		"name: Leakage current, unit: mA":                          "",
		"name: No alarm, type: bool":                               "",
		"name: Alarm count":                                        "",
		"name: Rauchmelder, type: bool":                            "smoke equals 1 critical",
		"name: Sammelstörung, type: bool":                          "equals 1 high",
		"name: Filter warning, type: bool":                         "equals 1 low",
		"name: 压缩机运行, type: bool":                                  "compressor_running",
		"name: Compressor alarm status, type: bool":                "equals 1 medium",
		"name: ReturnAirTemp, unit: °F":                            "return_air_temperature above 95 high",
		"name: Rückluft, unit: Grad":                               "return_air_temperature °C above 35 high",
		"name: 回风温度设定, unit: ℃":                                    "return_air_temperature_setpoint",
		"name: Return air high limit, unit: °C":                    "",
		"name: Return air temperature":                             "",
		"name: Vorlauftemperatur, unit: °C":                        "supply_water_temperature",
		`name: 回风湿度, unit: "%"`:                                    "return_air_humidity above 80 medium",
		`name: Battery capacity, unit: "%"`:                        "battery_charge below 30 high",
		"name: Spannung L1, unit: V":                               "voltage",
		"name: Voltage L1-L2, unit: V":                             "",
		"name: High temperature alarm threshold, writable: true":   "",
		"name: Alarm password, writable: true, secret: true":       "",
		"name: Verbrauch aktiv, type: bool":                        "",
		"name: Fault code, labels: {1: Normal, 2: Fan, 3: Sensor}": "not_equals 1 high",
	} {
		points := load(t, fields)
		means := Meanings(points)[0]
		got := string(means.Means) + " " + means.Unit
		if alarm, found := AlarmFor(points[0], means); found {
			got += fmt.Sprint(" ", alarm.Condition, " ", alarm.Limit, " ", alarm.Priority)
		}
		if got = strings.Join(strings.Fields(got), " "); got != want {
			t.Errorf("%s: got %q, want %q", fields, got, want)
		}
	}
}

func TestOnlyATotalMeansTheDevicesPower(t *testing.T) {
	got := Meanings(load(t, "name: Power L1, unit: W", "name: Fan power, unit: W", "name: Total power, unit: kW", "name: Total export energy, unit: kWh"))
	if want := []Meaning{{}, {}, {Means: "active_power"}, {}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestKind(t *testing.T) {
	for name, c := range map[string]struct {
		title  string
		points []string
		want   devicedefs.DeviceKind
	}{
		"by its points":      {"", []string{"name: 回风温度", "name: 压缩机运行"}, "cooling"},
		"by its file":        {"Acme_USV.csv", []string{"name: Status"}, "ups"},
		"a UPS that meters":  {"", []string{"name: Rectifier", "name: On battery", "name: Energy", "name: Reactive power", "name: Power factor"}, "ups"},
		"a meter":            {"", []string{"name: Wirkenergie", "name: Blindleistung"}, "meter"},
		"a sensor":           {"", []string{"name: Temperature, unit: °C", "name: Version"}, "sensor"},
		"one clue is no use": {"groups.csv", []string{"name: Fuel"}, ""},
	} {
		if got := Kind(c.title, load(t, c.points...)); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}
