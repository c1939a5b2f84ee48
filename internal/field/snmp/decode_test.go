package snmp_test

import (
	"cmp"
	"strings"
	"testing"

	"github.com/gosnmp/gosnmp"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
)

func pointWith(t *testing.T, keys string) *devicedefs.Point {
	t.Helper()
	loaded, err := site.Parse("site.yaml", []byte(`buses: [{id: b, driver: snmp, community: c}]
devices: [{id: d, address: 127.0.0.1, points: [{key: p, oid: 1.3.6, `+keys+`}]}]`))
	if err != nil {
		t.Fatal(err)
	}
	return loaded.Devices[0].Points[0]
}

// valueOf reads "TYPE DATA".
func valueOf(text string) snmp.Value {
	kind, data, _ := strings.Cut(text, " ")
	return snmp.Value{OID: "1.3.6", Type: snmp.Type(kind), Data: data}
}

func TestWhatAValueMeansForAPoint(t *testing.T) {
	cases := []struct{ name, keys, value, want string }{
		{"scaled integer", "scale: 0.1", "integer -234", "-23.4"},
		{"gauge", "", "gauge 4000000000", "4000000000"},
		{"ticks as minutes", "scale: 0.01", "timeticks 360050", "3600.5"},
		{"largest counter", "type: uint64", "counter64 18446744073709551615", "18446744073709551615"},
		{"counter beyond a float's digits", "type: int64", "counter64 9007199254740993", "9007199254740993"},
		{"the same without a type", "", "counter64 9007199254740993", "no_value"},
		{"opaque float", "", "float 23.4", "23.4"},
		{"float that is no number", "", "float NaN", "sensor_fault"},
		{"whole float in an integer", "type: int32", "double 1e+06", "1000000"},
		{"fraction in an integer", "type: int32", "string 23.5", "no_value"},
		{"too large for the type", "type: int16", "gauge 40000", "no_value"},
		{"negative in an unsigned", "type: uint32", "integer -1", "no_value"},
		{"outside the limits", "max: 100", "integer 101", "out_of_range"},

		{"NULL", "", "null", "no_value"},
		{"missing", "", "missing", "refused"},
		{"sentinel", "sentinels: {-1: no_value}", "integer -1", "no_value"},
		{"sentinel as text", "sentinels: {-999.9: sensor_fault}", "string -999.90", "sensor_fault"},
		{"sentinel of the other sign", "type: int32, sentinels: {-1: sensor_fault}", "gauge 4294967295", "sensor_fault"},
		{"INTEGER beyond its range", "", "integer 4294967295", "no_value"},

		{"padded text", "", "string   23.50 \x00\x00", "23.5"},
		{"text with a unit", "unit: °C", "string +23.5 deg C", "23.5"},
		{"degree sign in Latin-1", "unit: °C", "string 23.5\xB0C", "23.5"},
		{"decimal comma", "", "string 49,9Hz", "49.9"},
		{"hexadecimal", "", "string 0xFF", "255"},
		{"comma of either meaning", "", "string 1,234", "no_value"},
		{"Fahrenheit for Celsius", "unit: °C", "string 74 F", "no_value"},
		{"kilowatts for watts", "unit: W", "string 1.2 kW", "no_value"},
		{"kilowatts that are scaled", "unit: W, scale: 1000", "string 1.2 kW", "1200"},
		{"empty text", "", "string ", "no_value"},
		{"dashes", "", "string --.-", "no_value"},
		{"infinity as text", "", "string Inf", "no_value"},
		{"version", "", "string 1.2.3", "no_value"},
		{"duration", "", "string 5 min 30 s", "no_value"},
		{"sentence", "", "string 0 not available", "no_value"},
		{"an OID is no number", "", "oid 1.3", "no_value"},

		{"text", "type: string", "string Smart-UPS \x00", "Smart-UPS"},
		{"bytes", "type: string", "string \x00\xC0\xB7", "00 C0 B7"},
		{"text as a state", "texts: {On Line: 1, On Battery: 2}", "string ON BATTERY ", "2"},
		{"unknown text", "texts: {On Line: 1}", "string Bypass", "no_value"},
		{"text as a bit", "type: bool, texts: {Open: 1, Closed: 0}", "string open", "true"},

		{"TruthValue", "type: bool", "integer 2", "false"},
		{"neither true nor false", "type: bool", "integer 3", "no_value"},
		{"one of the true states", "true_if: [3, 5]", "integer 5", "true"},
		{"any other state", "true_if: [3, 5]", "integer 1", "false"},
		{"all but the false state", "false_if: 1", "integer 7", "true"},
		{"in neither list", "true_if: 3, false_if: 2", "integer 1", "no_value"},
		{"unknown state", "true_if: 3, sentinels: {1: no_value}", "integer 1", "no_value"},

		{"top bit of an INTEGER", "bit: 31", "integer -2147483648", "true"},
		{"bits of a number", "bits: 4-7", "gauge 171", "10"},
		{"flags of a negative INTEGER", "flags: {31: Top}", "integer -2147483648", "2147483648"},
		{"bit of a numeric string", "type: int32, bit: 4", "string 16", "true"},
		{"clear bit of a numeric string", "type: int32, bit: 3", "string 16", "false"},
		{"BITS", "bit: 9", "string \x00\x40", "true"},
		{"BITS that were left out", "bit: 100", "string \xFF", "false"},
		{"character", "type: bool, char: 2", "string 0010", "true"},
		{"character past the end", "type: bool, char: 4", "string 0010", "no_value"},
	}
	for _, c := range cases {
		point := pointWith(t, c.keys)
		value := point.Value(snmp.Decode(point, valueOf(c.value)))

		got := value.String()
		if value.Quality != devicedefs.Good {
			got = value.Quality.String()
		}
		if got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestAWriteHasTheObjectsOwnType(t *testing.T) {
	cases := []struct{ name, keys, current, written, want string }{
		{"integer", "scale: 0.1", "integer 240", "23.5", "integer 235"},
		{"gauge", "", "gauge 1", "4000000000", "gauge 4000000000"},
		{"numeric text", "", "string 24.0", "23.5", "string 23.5"},
		{"float", "", "float 1", "23.4", "float 23.4"},
		{"state as text", "texts: {Auto: 1, Manual: 2}", "string Auto", "2", "string Manual"},
		{"first false state", "true_if: 1, false_if: [2, 4]", "integer 1", "false", "integer 2"},
		{"one bit of a number", "bit: 31", "integer 1", "true", "integer -2147483647"},
		{"one of BITS", "bit: 9", "string \x80", "true", "string \x80\x40"},
		{"type from the point", "set_as: timeticks", "missing", "100", "timeticks 100"},
		{"between two steps", "scale: 0.1", "integer 240", "23.55", "cannot hold"},
		{"negative gauge", "", "gauge 1", "-1", "cannot hold"},
		{"beyond an INTEGER", "", "integer 1", "2147483648", "cannot hold"},
		{"bit of an unread object", "bit: 1, set_as: integer", "null", "true", "cannot hold"},
		{"unknown type", "", "null", "1", "set_as"},
	}
	for _, c := range cases {
		point := pointWith(t, cmp.Or(c.keys, "unit: x")+", writable: true")
		wanted, err := point.Parse(c.written)
		if err != nil {
			t.Fatalf("%s: %v", c.name, err)
		}

		got, err := snmp.Encode(point, wanted, valueOf(c.current))
		if (err == nil && got != valueOf(c.want)) || (err != nil && !strings.Contains(err.Error(), c.want)) {
			t.Errorf("%s: got %#v, %v, want %s", c.name, got, err, c.want)
		}
	}
}

func TestIntegersInAnOpaqueAreRead(t *testing.T) {
	for data, want := range map[string]string{"\x9F\x76\x05\x01\x00\x00\x00\x00": "4294967296", "\x9F\x7A\x02\xFF\x00": "-256"} {
		got := snmp.ValueOf(gosnmp.SnmpPDU{Type: gosnmp.Opaque, Value: []byte(data)})
		if !got.IsNumber() || got.Data != want {
			t.Errorf("% X is %#v, want %s", data, got, want)
		}
	}
}
