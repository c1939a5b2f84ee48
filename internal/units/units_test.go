package units

import (
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
)

func tenths(t *testing.T) *devicedefs.Point {
	t.Helper()
	scale, err := devicedefs.ParseDecimal("0.1")
	if err != nil {
		t.Fatal(err)
	}
	return &devicedefs.Point{Type: devicedefs.Int16, Scale: scale, Unit: "°C"}
}

func TestText(t *testing.T) {
	ctx := WithFahrenheit(t.Context(), true)
	for given, want := range map[[2]string]string{
		{"23.4", "°C"}: "74.1 °F", {"24", "℃"}: "75.2 °F", {"-40.00", "°C"}: "-40.00 °F", {"-17.8", "°C"}: "0.0 °F",
		{"6.0", "K"}: "6.0 K", {"50.0", "%RH"}: "50.0 %RH", {"", "°C"}: " °C",
	} {
		if text, unit := Text(ctx, given[0], given[1]); text+" "+unit != want {
			t.Errorf("%v reads %s %s, want %s", given, text, unit, want)
		}
	}
	if text, unit := Text(t.Context(), "23.4", "°C"); text != "23.4" || unit != "°C" {
		t.Errorf("without the choice it reads %s %s", text, unit)
	}
}

// Typing back what a page shows must never move a setting.
func TestEveryStepSurvivesBeingShownAndTypedInFahrenheit(t *testing.T) {
	ctx, point := WithFahrenheit(t.Context(), true), tenths(t)
	for raw := int64(-400); raw <= 1000; raw++ {
		value := point.Value(devicedefs.Reading{Raw: uint64(raw), Quality: devicedefs.Good}, "")
		shown, _ := Text(ctx, value.String(), point.Unit)
		for _, typed := range []string{shown, Value(value).String()} {
			if got := Entered(ctx, typed, point); got != value.String() {
				t.Fatalf("%s °C, typed as %s °F, gives %s °C", value, typed, got)
			}
		}
	}
}

func TestWhatIsNotAPlainNumberInFahrenheitIsNeverTakenForCelsius(t *testing.T) {
	ctx, point := WithFahrenheit(t.Context(), true), tenths(t)
	for _, typed := range []string{"warm", "", " 23", "23.00000000000000000000001"} {
		if value, err := point.Parse(Entered(ctx, typed, point)); err == nil {
			t.Errorf("%q gives %s °C", typed, value)
		}
	}
}
