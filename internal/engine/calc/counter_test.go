package calc

import (
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

func TestCounter(t *testing.T) {
	const gap = -1 // an hour passes
	for name, c := range map[string]struct {
		modulus  float64
		readings []float64
		counted  float64
		resets   int
	}{
		"rises exactly":                     {0, []float64{20.1, 20.1, 23.4}, 3.3, 0},
		"wraps":                             {65536, []float64{65520, 65525, 65530, 65535, 4, 9}, 25, 0},
		"wraps to exactly 0":                {65536, []float64{65534, 65535, 0, 1}, 3, 0},
		"wraps from positive to negative":   {65536, []float64{32760, 32765, -32766}, 10, 0},
		"wraps during a gap":                {65536, []float64{64000, 64001, 64002, gap, 2066}, 3602, 0},
		"is reset near the top":             {65536, []float64{65400, 65405, 65410, 0, 5}, 15, 1},
		"is reset and has counted since":    {65536, []float64{30000, 30005, 30010, 3}, 13, 1},
		"is reset before its pace is known": {65536, []float64{65000, 2, 7}, 5, 1},
		"is reset during a gap":             {65536, []float64{30000, 30001, 30002, gap, 1800}, 1802, 1},
		"passes for wrapped after a gap":    {65536, []float64{60000, 60001, 60002, gap, 1800}, 7336, 0}, // or reset: nothing tells
		"is slow, and reset during a gap":   {65536, []float64{64000, 64001, gap, 64002, gap, 0}, 2, 1},
		"is a float, which cannot wrap":     {0, []float64{65530, 65535, 4}, 9, 1},
		"is set back a little":              {0, []float64{18452.1, 18452.3, 18452.1, 18452.2, 18452.4}, 0.5, 1},
		"wavers":                            {0, []float64{1000, 1000.5, 1000.25, 1000.5, 1000.25, 1000.5}, 0.5, 0},
		"is replaced by a used one":         {0, []float64{9000, 9001, 4000, 4001}, 2, 1},
		"reads 0 while it starts":           {0, []float64{9000, 9001, 0, 0, 9003, 9004}, 4, 0},
		"reads 0 close to its top":          {65536, []float64{65520, 65525, 65530, 0, 65531, 65535}, 20, 0},
		"reads 0 after a gap near its top":  {65536, []float64{60000, 60001, 60002, gap, 0, 60003, 60004}, 4, 0},
	} {
		var counter Counter
		var sum float64
		at := time.Unix(1e9, 0)
		for _, reading := range c.readings {
			if reading == gap {
				at = at.Add(time.Hour - time.Second)
				continue
			}
			at = at.Add(time.Second)
			sum += counter.Advance(reading, at, c.modulus)
		}
		if sum != c.counted || counter.Resets != c.resets {
			t.Errorf("a counter that %s: counted %v with %d resets, want %v with %d", name, sum, counter.Resets, c.counted, c.resets)
		}
	}
}

func TestModulus(t *testing.T) {
	tenth, _ := devicedefs.ParseDecimal("0.1")
	for point, want := range map[*devicedefs.Point]float64{
		{Type: devicedefs.Uint16, Scale: tenth}:                         6553.6,
		{Type: devicedefs.Int32}:                                        1 << 32,
		{Type: devicedefs.BCD16}:                                        10_000,
		{Type: devicedefs.Uint16, Bits: devicedefs.BitRange{Count: 12}}: 4096,
		{Type: devicedefs.Float32}:                                      0,
		{Type: devicedefs.Int64, Expr: "a"}:                             0,
	} {
		if got := Modulus(point); got != want {
			t.Errorf("%+v wraps at %v, want %v", point, got, want)
		}
	}
}

func TestAnotherUnitIsAnotherCounter(t *testing.T) {
	sourceAt := func(bus string, unit uint8) string {
		return sourceOf(expression.Point{Device: &devicedefs.Device{Bus: bus, Unit: unit, Points: []*devicedefs.Point{{}}}})
	}
	if first := sourceAt("a", 3); first == sourceAt("a", 4) || first == sourceAt("b", 3) {
		t.Error("a total would go on from another meter's reading")
	}
}
