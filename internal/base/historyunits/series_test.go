package historyunits

import (
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

func TestStoredReadingsAreConvertedOnlyWhileTheSiteSaysWhatTheyAre(t *testing.T) {
	ctx := units.WithFahrenheit(t.Context(), true)
	point := &devicedefs.Point{Type: devicedefs.Int16, Unit: "°C"}
	sample := history.Sample{Unit: "°C", Value: point.Value(devicedefs.Reading{Raw: 6, Quality: devicedefs.Good}, "")}
	difference := &devicedefs.Point{Type: devicedefs.Int64, Expr: "a - b", Unit: "°C", Degrees: devicedefs.TemperatureDifference}
	corrected := &devicedefs.Point{Type: devicedefs.Int16, Unit: "K"}
	for present, want := range map[*devicedefs.Point]string{point: "42.8 °F", difference: "10.8 Δ°F", corrected: "6 °C", nil: "6 °C"} {
		if shown := NewSeries(ctx, present).Sample(sample); shown.Value.String()+" "+shown.Unit != want {
			t.Errorf("for %+v it reads %s %s, want %s", present, shown.Value, shown.Unit, want)
		}
	}
}
