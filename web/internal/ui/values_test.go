package ui

import (
	"math"
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/units"
)

func TestAFloatIsShownWithItsPointsDecimals(t *testing.T) {
	for _, c := range []struct {
		reading              float32
		decimals             *int
		writable, fahrenheit bool
		want                 string
	}{
		{reading: 231.45678, want: "231.45679"},
		{reading: 231.45678, decimals: new(1), want: "231.5"},
		{reading: 230, decimals: new(1), want: "230.0"},
		{reading: 17341.5, decimals: new(0), want: "17342"},
		{reading: -0.004, decimals: new(2), want: "0.00"},
		{reading: 23.45, decimals: new(1), writable: true, want: "23.45"},
		{reading: 23, decimals: new(1), writable: true, want: "23.0"},
		{reading: 23.44, decimals: new(1), fahrenheit: true, want: "74.2"},
	} {
		point := &devicedefs.Point{Type: devicedefs.Float32, Unit: "°C", Decimals: c.decimals, Writable: c.writable}
		value := devicedefs.Value{Encoding: point.Encoding()}
		value.Raw, value.Quality = uint64(math.Float32bits(c.reading)), devicedefs.Good
		if got, _ := ValueWords(units.WithFahrenheit(t.Context(), c.fahrenheit), point, value); got != c.want {
			t.Errorf("%+v is shown as %s", c, got)
		}
	}
}
