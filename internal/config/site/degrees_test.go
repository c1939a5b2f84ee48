package site

import (
	"fmt"
	"testing"

	"github.com/coilwatch/coilwatch/internal/base/units"
)

func TestACalculatedPointIsConvertedAsWhatItsExpressionMakesIt(t *testing.T) {
	const temperature, difference = "50 °F", "18 Δ°F"
	for _, test := range []struct{ expr, unit, want string }{
		{"return_temp - supply_temp", "°C", difference},
		{"return_temp - supply_temp", "K", difference},
		{"abs(-supply_temp + crac-1.return_temp)", "℃", difference},
		{`max("crac-*.return_temp") - min("crac-*.return_temp")`, "°C", difference},
		{"max(0, air_temp_difference) / 2", "°C", difference},
		{"return_temp - dew_point", "°C", difference},
		{"return_temp", "°C", temperature},
		{"(return_temp + supply_temp + room_temp) / 3", "°C", temperature},
		{"0.7 * return_temp + supply_temp * 0.3", "°C", temperature},
		{`mean("crac-*.return_temp", room_temp)`, "°C", temperature},
		{`sum("crac-*.return_temp") / 2`, "°C", temperature},
		{"supply_temp + air_temp_difference / 2", "°C", temperature},
		{"dewpoint(room_temp, 50)", "°C", temperature},
		{"return_temp - 24", "°C", "10 °C"},
		{"27 - return_temp", "°C", "10 °C"},
		{"return_temp + supply_temp", "°C", "10 °C"},
		{"return_temp / 0", "°C", "10 °C"},
		{"abs(return_temp)", "°C", "10 °C"},
		{"max(return_temp, air_temp_difference)", "°C", "10 °C"},
		{"air_temp_difference * fan_speed", "°C", "10 °C"},
		{"return_temp + 273.15", "K", "10 K"},
		{"return_temp", "K", "10 K"},
		{"(return_temp - supply_temp) * 1.2", "kW", "10 kW"},
	} {
		loaded, err := Parse("site.yaml", fmt.Appendf(nil, `
buses: [{id: row, address: "127.0.0.1:502"}]
devices:
  - {id: crac-1, profile: haiwu-crac, unit: 1, points: [{key: result, expr: '%s', unit: %s}]}
  - {id: crac-2, profile: haiwu-crac, unit: 2}`, test.expr, test.unit))
		if err != nil {
			t.Fatal(err)
		}
		index, _ := loaded.Devices[0].PointIndex("result")
		point := loaded.Devices[0].Points[index]
		if got := units.Of(units.WithFahrenheit(t.Context(), true), point).Words("10"); got != test.want || point.Unit != test.unit {
			t.Errorf("10 %s of %s reads %s, want %s", point.Unit, test.expr, got, test.want)
		}
	}
}
