package snmp

import (
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
)

func TestNeighboursSayWhatANumberMeans(t *testing.T) {
	const own, neighbour = "1.3.9.1", "1.3.9.2"
	codes := map[string]string{"1": "°C", "2": "°F"}
	tenth, _ := devicedefs.ParseDecimal("0.1")

	for name, c := range map[string]struct {
		mapping    devicedefs.Mapping
		scale      devicedefs.Decimal
		sent, says string // "" for a missing neighbour
		want       string // "" for no value
	}{
		"decimals":          {mapping: devicedefs.Mapping{DecimalsFrom: neighbour}, sent: "3497", says: "3", want: "3.497"},
		"missing decimals":  {mapping: devicedefs.Mapping{DecimalsFrom: neighbour}, sent: "3497"},
		"a divisor":         {mapping: devicedefs.Mapping{DivisorFrom: neighbour}, sent: "209", says: "10", want: "20.9"},
		"a divisor of 0":    {mapping: devicedefs.Mapping{DivisorFrom: neighbour}, sent: "209", says: "0"},
		"a code for °F":     {mapping: devicedefs.Mapping{UnitFrom: neighbour, Units: codes}, scale: tenth, sent: "715", says: "2", want: "21.94"},
		"a code for °C":     {mapping: devicedefs.Mapping{UnitFrom: neighbour, Units: codes}, scale: tenth, sent: "233", says: "1", want: "23.3"},
		"an unknown code":   {mapping: devicedefs.Mapping{UnitFrom: neighbour, Units: codes}, sent: "233", says: "3"},
		"a unit as text":    {mapping: devicedefs.Mapping{UnitFrom: neighbour}, sent: "77", says: "F", want: "25"},
		"another quantity":  {mapping: devicedefs.Mapping{UnitFrom: neighbour}, sent: "77", says: "kW"},
		"a valid reading":   {mapping: devicedefs.Mapping{ValidIf: &devicedefs.Condition{Source: neighbour, Is: []string{"supply*"}}}, sent: "7", says: "Supply A/B", want: "7"},
		"an unplugged lead": {mapping: devicedefs.Mapping{ValidIf: &devicedefs.Condition{Source: neighbour, IsNot: []string{"0"}}}, sent: "7", says: "0"},
	} {
		values := map[string]Value{own: {Type: Integer, Data: c.sent}, neighbour: {Type: OctetString, Data: c.says}}
		if c.says == "" {
			values[neighbour] = Value{Type: Missing}
		}

		point := &devicedefs.Point{Source: own, Type: devicedefs.Float64, Unit: "°C", Scale: c.scale, Mapping: c.mapping}
		got := point.Value(DecodeAmong(point, func(oid string) Value { return values[oid] }))
		if got.String() != c.want {
			t.Errorf("%s: got %q", name, got)
		}
	}
}
