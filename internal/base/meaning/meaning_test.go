package meaning

import (
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
)

func TestNumbersComeInTheUnitOfTheirMeaning(t *testing.T) {
	for name, c := range map[string]struct {
		means   devicedefs.Meaning
		unit    string
		raw     uint64
		quality devicedefs.Quality
		want    float64
		isKnown bool
	}{
		"Fahrenheit":       {InletTemperature, "°F", 77, devicedefs.Good, 25, true},
		"kelvin":           {InletTemperature, "K", 300, devicedefs.Good, 26.85, true},
		"watts":            {ActivePower, "W", 1500, devicedefs.Good, 1.5, true},
		"megawatt hours":   {Energy, "MWh", 2, devicedefs.Good, 2000, true},
		"seconds":          {BatteryRuntime, "s", 90, devicedefs.Good, 1.5, true},
		"humidity in %":    {InletHumidity, "%", 40, devicedefs.Good, 40, true},
		"another quantity": {ActivePower, "kVA", 1, devicedefs.Good, 0, false},
		"%RH is no charge": {BatteryCharge, "%RH", 1, devicedefs.Good, 0, false},
		"out of range":     {ActivePower, "kW", 1, devicedefs.OutOfRange, 0, false},
		"no meaning":       {"", "kW", 1, devicedefs.Good, 0, false},
	} {
		point := &devicedefs.Point{Type: devicedefs.Uint16, Unit: c.unit, Means: c.means}
		got, isKnown := Number(point, point.Value(devicedefs.Reading{Raw: c.raw, Quality: c.quality}, ""))
		if got != c.want || isKnown != c.isKnown {
			t.Errorf("%s: got %v, %v", name, got, isKnown)
		}
	}
}
