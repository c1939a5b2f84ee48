package control

import (
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/units"
)

func TestAReleasedDetailIsToldInTheReadersLanguageAndUnits(t *testing.T) {
	point := &devicedefs.Point{Type: devicedefs.Int16, Unit: "°C"}
	ctx := units.WithFahrenheit(i18n.WithLanguage(t.Context(), devicedefs.Chinese), true)
	different := i18n.Text(i18n.Released + "write.different")
	for stored, want := range map[string]string{
		"": "",
		overriddenNote + " " + readBackStart + "22.5. " + different.En:                            "已跳过地址对齐检查。 回读值：72.5 °F。 " + different.Zh,
		i18n.Text(i18n.Released+"write.changed", "now", "25 °C", "expected", "24 °C").En:          i18n.Text(i18n.Released+"write.changed", "now", "77 °F", "expected", "75.2 °F").Zh,
		i18n.Text(i18n.Released+"write.interlock", "rule", "20 °C").En:                            i18n.Text(i18n.Released+"write.interlock", "rule", "20 °C").Zh,
		i18n.Text(i18n.Released+"write.reason_length", "max", "500").En:                           i18n.Text(i18n.Released+"write.reason_length", "max", "500").Zh,
		i18n.Text(i18n.Released+"value.between_steps", "step", "1 °C", "nearest", " (23, 24)").En: i18n.Text(i18n.Released+"value.between_steps", "step", "1.8 Δ°F", "nearest", " (73.4 °F, 75.2 °F)").Zh,
		"Words of another release, at 20 °C.":                                                     "Words of another release, at 20 °C.",
	} {
		if got := ReleasedDetail(ctx, point, stored); got != want {
			t.Errorf("%q is told as %q, want %q", stored, got, want)
		}
	}
	for recorded, want := range map[string]string{"-5": "23 °F", "warm °F": "warm °F", "(sensor_fault)": "(传感器故障)", secretMark: "(保密)", "(odd": "(odd"} {
		if got := RecordedWords(ctx, point, recorded); got != want {
			t.Errorf("%q reads %q, want %q", recorded, got, want)
		}
	}
}

func TestAnEntryReadsInTheReadersLanguageAndUnits(t *testing.T) {
	thermometer := &devicedefs.Point{Type: devicedefs.Int16, Unit: "°C"}
	mode := &devicedefs.Point{Type: devicedefs.Int16, Labels: map[int64]devicedefs.Text{2: {En: "Cooling", Zh: "制冷"}}}
	between := &devicedefs.ValueError{Kind: devicedefs.BetweenSteps, Step: "1", Nearest: []string{"23", "24"}}
	outside := &devicedefs.ValueError{Kind: devicedefs.OutsideLimits, Min: "16", Max: "30"}
	rule := Interlock{ID: "cold", Message: devicedefs.Text{En: "Not below 20 °C", Zh: "不得低于 20 °C"}}

	cases := []struct {
		name             string
		message          i18n.Message
		english, chinese string
	}{
		{"a number read back", readBackNote(thermometer, "22.5"), "Read back: 22.5.", "回读值：72.5 °F。"},
		{"a label read back", readBackNote(mode, "2"), "Read back: 2.", "回读值：制冷。"},
		{"a secret read back", readBackNote(thermometer, secretMark), "Read back: (secret).", "回读值：(保密)。"},
		{"a step", explainValue(between, thermometer).why, "1 °C. Use a value on a step (23, 24).", "1.8 Δ°F"},
		{"the nearest steps", explainValue(between, thermometer).why, "(23, 24)", "(73.4 °F, 75.2 °F)"},
		{"limits", explainValue(outside, thermometer).why, "from 16 to 30 °C", "86 °F"},
		{"a user's text", rejectBy(rule, "write.interlock").why, "Not below 20 °C", "不得低于 20 °C"},
	}
	ctx := units.WithFahrenheit(i18n.WithLanguage(t.Context(), devicedefs.Chinese), true)
	for _, c := range cases {
		if got := c.message.For(ctx); !strings.Contains(c.message.En, c.english) || !strings.Contains(got, c.chinese) {
			t.Errorf("%s is stored as %q and reads %q", c.name, c.message.En, got)
		}
	}
}
