package ui

import (
	"math"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
)

func TestAReadingIsShownAsPeopleReadIt(t *testing.T) {
	wet := map[int64]devicedefs.Text{1: {En: "Wet"}}
	for name, c := range map[string]struct {
		point devicedefs.Point
		raw   uint64
		want  string
	}{
		"power":              {devicedefs.Point{Type: devicedefs.Uint32, Unit: "W"}, 18603, "18.6 kW"},
		"a setting":          {devicedefs.Point{Type: devicedefs.Uint32, Unit: "W", Writable: true}, 18603, "18603 W"},
		"uptime":             {devicedefs.Point{Type: devicedefs.Uint32, Unit: "s"}, 1918604, "22 d 5 h"},
		"battery runtime":    {devicedefs.Point{Type: devicedefs.Uint32, Unit: "min"}, 47, "47 min"},
		"run hours":          {devicedefs.Point{Type: devicedefs.Uint32, Unit: "h"}, 12345, "12,345 h"},
		"a float":            {devicedefs.Point{Type: devicedefs.Float32, Unit: "V"}, uint64(math.Float32bits(231.45678)), "231.5 V"},
		"no leak":            {devicedefs.Point{Type: devicedefs.Bool, Means: meaning.Leak}, 0, "Dry"},
		"a leak":             {devicedefs.Point{Type: devicedefs.Bool, Means: meaning.Leak}, 1, "Leak"},
		"a label of its own": {devicedefs.Point{Type: devicedefs.Bool, Means: meaning.Leak, Labels: wet}, 1, "Wet"},
		"a plain bit":        {devicedefs.Point{Type: devicedefs.Bool}, 1, "On"},
	} {
		value := devicedefs.Value{Encoding: c.point.Encoding()}
		value.Raw, value.Quality = c.raw, devicedefs.Good
		if got := ReadingWords(t.Context(), &c.point, value); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestADurationHasItsTwoLargestUnits(t *testing.T) {
	for length, want := range map[string]string{
		"532h56m44s": "22 d 5 h", "23h59m40s": "1 d", "23h45m": "23 h 45 min", "2h": "2 h", "59m59.7s": "1 h",
		"59m40s": "59 min 40 s", "45s": "45 s", "0s": "0 s", "-90s": "-1 min 30 s",
	} {
		parsed, _ := time.ParseDuration(length)
		if got := Duration(t.Context(), parsed); got != want {
			t.Errorf("%s: got %q, want %q", length, got, want)
		}
	}

	if got := i18n.Duration(devicedefs.Chinese, 533*time.Hour); got != "22 天 5 小时" {
		t.Errorf("in Chinese: got %q", got)
	}
}
