package writes

import (
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
)

func TestOnlyAJumpOfAQuantityIsALargeChange(t *testing.T) {
	percent := devicedefs.Point{Unit: "%", Min: new(devicedefs.WholeDecimal(0)), Max: new(devicedefs.WholeDecimal(100))}
	mode := devicedefs.Point{Labels: map[int64]devicedefs.Text{1: {En: "Cool"}, 5: {En: "Heat"}}}
	for name, c := range map[string]struct {
		point    devicedefs.Point
		from, to uint64
		want     bool
	}{
		"twelve degrees":       {devicedefs.Point{Unit: "°C"}, 24, 12, true},
		"two degrees":          {devicedefs.Point{Unit: "°C"}, 24, 22, false},
		"five degrees in °F":   {devicedefs.Point{Unit: "°F"}, 75, 70, false},
		"twenty degrees in °F": {devicedefs.Point{Unit: "°F"}, 75, 55, true},
		"a tenth of the range": {percent, 5, 15, false},
		"half the range":       {percent, 60, 6, true},
		"a digit too many":     {devicedefs.Point{Unit: "Pa"}, 20, 200, true},
		"a little more":        {devicedefs.Point{Unit: "Pa"}, 20, 30, false},
		"no change":            {devicedefs.Point{Unit: "Pa"}, 0, 0, false},
		"another mode":         {mode, 1, 5, false},
	} {
		c.point.Type = devicedefs.Uint16
		value := func(raw uint64) devicedefs.Value {
			return c.point.Value(devicedefs.Reading{Raw: raw, Quality: devicedefs.Good}, "")
		}
		if got := isLargeChange(&c.point, value(c.from), value(c.to)); got != c.want {
			t.Errorf("%s: got %t", name, got)
		}
	}
}
