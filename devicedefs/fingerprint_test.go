package devicedefs

import "testing"

// The texts from RareLayout are stored with totals and history. If they changed, every point that has one
// would lose its baseline.
func TestRareLayoutKeepsItsStoredForm(t *testing.T) {
	for want, point := range map[string]Point{
		"":                                 {Type: Uint32, Order: CDAB, WriteAddress: new(uint16(7))},
		" magnitude":                       {Type: Int16, SignMagnitude: true},
		" wide":                            {Type: Float32, Wide: true},
		" exponent(40 int16 ABCD 0+0 1 0)": {Type: Int16, ScaleFrom: &Point{Key: "any", Address: 40, Type: Int16}},
	} {
		if got := point.RareLayout(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
