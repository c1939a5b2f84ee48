package control

import (
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/units"
)

func TestAStoredDetailIsToldInTheReadersLanguageAndUnits(t *testing.T) {
	point := &devicedefs.Point{Type: devicedefs.Int16, Unit: "°C"}
	ctx := units.WithFahrenheit(i18n.WithLanguage(t.Context(), devicedefs.Chinese), true)
	different := i18n.Text("write.different")
	for stored, want := range map[string]string{
		"": "",
		overriddenNote + " " + readBackNote + "22.5. " + different.En:               "已跳过地址对齐检查。 回读值：72.5 °F。 " + different.Zh,
		i18n.Text("write.changed", "now", "25 °C", "expected", "24 °C").En:          i18n.Text("write.changed", "now", "77 °F", "expected", "75.2 °F").Zh,
		i18n.Text("write.interlock", "rule", "20 °C").En:                            i18n.Text("write.interlock", "rule", "20 °C").Zh,
		i18n.Text("write.reason_length", "max", "500").En:                           i18n.Text("write.reason_length", "max", "500").Zh,
		i18n.Text("value.between_steps", "step", "1 °C", "nearest", " (23, 24)").En: i18n.Text("value.between_steps", "step", "1.8 Δ°F", "nearest", " (73.4 °F, 75.2 °F)").Zh,
		"Words of another release, at 20 °C.":                                       "Words of another release, at 20 °C.",
	} {
		if got := ExplainDetail(ctx, point, stored); got != want {
			t.Errorf("%q is told as %q, want %q", stored, got, want)
		}
	}
	for recorded, want := range map[string]string{"-5": "23 °F", "warm °F": "warm °F", "(sensor_fault)": "(传感器故障)", secretMark: "(保密)", "(odd": "(odd"} {
		if got := RecordedWords(ctx, point, recorded); got != want {
			t.Errorf("%q reads %q, want %q", recorded, got, want)
		}
	}
}
