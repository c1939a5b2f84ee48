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

func TestRoundedAndExact(t *testing.T) {
	ctx := WithFahrenheit(t.Context(), true)
	for given, want := range map[[2]string][2]string{
		{"23.4", "°C"}: {"74.1 °F", "74.12 °F"}, {"24", "℃"}: {"75.2 °F", "75.2 °F"}, {"-40.00", "°C"}: {"-40.00 °F", "-40 °F"},
		{"-17.8", "°C"}: {"0.0 °F", "-0.04 °F"}, {"6.0", "K"}: {"6.0 K", "6.0 K"}, {"2", "°C/min"}: {"2 °C/min", "2 °C/min"},
		{"warm", "°C"}: {"warm °C", "warm °C"},
	} {
		view := Of(ctx, &devicedefs.Point{Type: devicedefs.Int16, Unit: given[1]})
		if text, unit := view.Rounded(given[0]); text+" "+unit != want[0] || view.Words(given[0]) != want[1] {
			t.Errorf("%v reads %s %s and %s, want %s", given, text, unit, view.Words(given[0]), want)
		}
	}
	if got := Of(t.Context(), tenths(t)).Words("23.4"); got != "23.4 °C" {
		t.Errorf("without the choice it reads %s", got)
	}
	if view := Of(ctx, tenths(t)); view.Differences().Words("0.5") != "0.9 Δ°F" || view.Number(23.3) != 73.94 {
		t.Errorf("half a degree is %s, and 23.3 °C is %v", view.Differences().Words("0.5"), view.Number(23.3))
	}
}

// Entering the value that a page shows must never change the setting.
func TestEveryStepSurvivesBeingShownAndTypedInFahrenheit(t *testing.T) {
	ctx, point := WithFahrenheit(t.Context(), true), tenths(t)
	for raw := int64(-400); raw <= 1000; raw++ {
		value := point.Value(devicedefs.Reading{Raw: uint64(raw), Quality: devicedefs.Good}, "")
		shown, _ := Of(ctx, point).Rounded(value.String())
		exact, _ := Of(ctx, point).Exact(value.String())
		for _, typed := range []string{shown, exact} {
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
