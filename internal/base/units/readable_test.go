package units

import (
	"strings"
	"testing"
)

func TestANumberIsShownAsPeopleReadIt(t *testing.T) {
	for name, c := range map[string]struct{ number, unit, want string }{
		"watts":                   {"18603", "W", "18.6 kW"},
		"few watts":               {"999", "W", "999 W"},
		"rounds up to a kilowatt": {"999.7", "W", "1.00 kW"},
		"rounds up to ten":        {"9996", "W", "10.0 kW"},
		"two steps":               {"999600", "W", "1.00 MW"},
		"exported power":          {"-18650", "W", "-18.7 kW"},
		"apparent power":          {"120400", "VA", "120 kVA"},
		"kilowatts keep places":   {"18.603", "kW", "18.603 kW"},
		"energy stops at kWh":     {"12345678", "Wh", "12,346 kWh"},
		"a meter's register":      {"-1234567.8", "kWh", "-1,234,567.8 kWh"},
		"four digits":             {"1450", "rpm", "1450 rpm"},
		"a code":                  {"20240131", "", "20240131 "},
		"not a number":            {"NaN", "W", "NaN W"},
	} {
		if text, unit := Readable(c.number, c.unit); text+" "+unit != c.want {
			t.Errorf("%s: got %s %s, want %s", name, text, unit, c.want)
		}
	}
}

func TestANumberOfUnknownPrecisionKeepsFourDigits(t *testing.T) {
	for number, want := range map[string]string{
		"231.45679": "231.5", "49.98123": "49.98", "24": "24", "0": "0", "123456.78": "123457", "0.00123456": "0.001235", "1e+30": "1e+30",
	} {
		if got := Measured(number); got != want {
			t.Errorf("%s: got %s, want %s", number, got, want)
		}
	}
}

func TestAMeasureIsRoundedOnlyOnce(t *testing.T) {
	for number, want := range map[string]string{"18649.6": "18.6 kW", "999.46": "999.5 W", "999.96": "1.00 kW", "-0.000123456": "-0.0001235 W"} {
		if text, unit := ReadableMeasure(number, "W"); text+" "+unit != want {
			t.Errorf("%s: got %s %s, want %s", number, text, unit, want)
		}
	}
}

func TestLimitsChangeTheirUnitAndKeepEveryDigit(t *testing.T) {
	for name, c := range map[string]struct{ unit, numbers, want string }{
		"a round limit":           {"W", "20000", "20 kW"},
		"a value just above it":   {"W", "20000.5", "20.0005 kW"},
		"just under a kilowatt":   {"W", "999.96", "999.96 W"},
		"a range has one unit":    {"VA", "-1500 500", "-1.5 0.5 kVA"},
		"an open end":             {"W", "-Inf 2500000", "-Inf 2.5 MW"},
		"a unit without a prefix": {"rpm", "14500.0", "14500.0 rpm"},
	} {
		if texts, unit := Rescaled(c.unit, strings.Fields(c.numbers)...); strings.Join(append(texts, unit), " ") != c.want {
			t.Errorf("%s: got %s %s, want %s", name, texts, unit, c.want)
		}
	}
}
