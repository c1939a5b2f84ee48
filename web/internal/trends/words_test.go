package trends

import "testing"

func TestNumbersOfAnySizeStayShortAndTrue(t *testing.T) {
	for _, test := range []struct {
		name   string
		number float64
		places int
		want   string
	}{
		{"a float32's noise", float64(float32(23.4)), -1, "23.4"},
		{"a meter's whole digits", 123456789, -1, "123456789"},
		{"a huge float", float64(float32(3e30)), -1, "3e+30"},
		{"a mean beyond exact integers", 1 << 63, 1, "9.223372e+18"},
		{"a tiny float", -1.5e-20, -1, "-1.5e-20"},
		{"a tiny float with set decimals", -1.5e-20, 2, "0.00"},
		{"zero", 0, -1, "0"},
	} {
		if got := numberWords(test.number, test.places); got != test.want {
			t.Errorf("%s: got %s, want %s", test.name, got, test.want)
		}
	}
}
