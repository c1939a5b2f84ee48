package devicedefs

import (
	"encoding/hex"
	"math"
	"strings"
	"testing"
)

func TestEveryFloat16SurvivesTheWayThereAndBack(t *testing.T) {
	for bits := range 1 << 16 {
		number := fromHalf(uint16(bits))
		if got := toHalf(number); got != uint16(bits) && !math.IsNaN(float64(number)) {
			t.Fatalf("%04X is %v, which gives %04X", bits, number, got)
		}
	}
}

func TestRareLayouts(t *testing.T) {
	for name, c := range map[string]struct {
		point Point
		wire  string
		value string
	}{
		"float16":               {Point{Type: Float16}, "3e00", "1.5"},
		"float16, swapped":      {Point{Type: Float16, Order: BADC}, "00c1", "-2.5"},
		"the largest float16":   {Point{Type: Float16}, "7bff", "65504"},
		"a subnormal float16":   {Point{Type: Float16}, "0200", "0.000030517578"},
		"uint48":                {Point{Type: Uint48}, "ffffffffffff", "281474976710655"},
		"uint48, CDAB":          {Point{Type: Uint48, Order: CDAB}, "050603040102", "1108152157446"},
		"uint48, BADC":          {Point{Type: Uint48, Order: BADC}, "020104030605", "1108152157446"},
		"int48, DCBA":           {Point{Type: Int48, Order: DCBA}, "feffffffffff", "-2"},
		"magnitude":             {Point{Type: Int16, SignMagnitude: true}, "8005", "-5"},
		"magnitude, positive":   {Point{Type: Int16, SignMagnitude: true}, "7fff", "32767"},
		"magnitude, two words":  {Point{Type: Int32, Order: CDAB, SignMagnitude: true}, "00018001", "-65537"},
		"magnitude in one byte": {Point{Type: Int16, Bits: BitRange{8, 8}, SignMagnitude: true}, "8300", "-3"},
	} {
		t.Run(name, func(t *testing.T) {
			data, _ := hex.DecodeString(c.wire)
			if got := c.point.Value(c.point.Decode(data)).String(); got != c.value {
				t.Errorf("read %s, want %s", got, c.value)
			}

			value, err := c.point.Parse(c.value)
			if got := hex.EncodeToString(wireBytes(c.point.Encode(value, nil))); err != nil || got != c.wire {
				t.Errorf("wrote %s (%v), want %s", got, err, c.wire)
			}
		})
	}
}

func TestRareLayoutsAtTheirEdges(t *testing.T) {
	half, magnitude := Point{Type: Float16}, Point{Type: Int16, SignMagnitude: true}
	if reading, _ := half.Decode([]byte{0x7C, 0}); reading.Quality != SensorFault {
		t.Errorf("an infinite float16 is %s", reading.Quality)
	}
	if got := magnitude.Value(magnitude.Decode([]byte{0x80, 0})).String(); got != "0" {
		t.Errorf("minus zero is %q", got)
	}

	for _, c := range []struct {
		point      Point
		text, want string
	}{
		{half, "23.4", "use 23.40625"},
		{half, "65505", "from -65504 to 65504"},
		{magnitude, "-32768", "from -32767 to 32767"},
	} {
		if _, err := c.point.Parse(c.text); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s as %s: got %v, want %q", c.text, c.point.Type, err, c.want)
		}
	}
}
