package search

import (
	"fmt"
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
)

var viewer = auth.Rights{Role: auth.Viewer}

// hall returns the index of so many like units, the highest number first.
func hall(units, extraPoints int) *index {
	points := []*devicedefs.Point{
		{Key: "compressor2", Name: devicedefs.Text{En: "Compressor 2", Zh: "压缩机 2"}},
		{Key: "return_temp", Name: devicedefs.Text{En: "Return air temperature", Zh: "回风温度"}},
		{Key: "password", Secret: true},
	}
	for n := range extraPoints {
		points = append(points, &devicedefs.Point{Key: fmt.Sprint("probe", n), Name: devicedefs.Text{En: fmt.Sprint("Probe temperature ", n)}})
	}

	var devices []*devicedefs.Device
	for n := units; n > 0; n-- {
		name := devicedefs.Text{En: fmt.Sprint("CRAC ", n), Zh: fmt.Sprint("空调 ", n)}
		devices = append(devices, &devicedefs.Device{ID: fmt.Sprint("crac-", n), Name: name, Location: "Hall A/Row 2", Points: points})
	}
	return newIndex(devices)
}

func TestTheBestMatchComesFirst(t *testing.T) {
	ix := hall(25, 0)
	for typed, want := range map[string]string{
		"crac 2":             "crac-2",
		"CRAC2":              "crac-2",
		"ｃｒａｃ　２":             "crac-2",
		"空调12":               "crac-12",
		"temp crac 2":        "crac-2.return_temp",
		"crac-7.return_temp": "crac-7.return_temp",
		"空调3回风":              "crac-3.return_temp",
		"row 2 compr":        "crac-25.compressor2",
		"password":           "",
		"boiler":             "",
		"*%":                 "",
	} {
		devices, points := ix.find(parseQuery(typed), viewer, groupSize)

		got := ""
		if len(points.items) > 0 {
			got = points.items[0].ID()
		} else if len(devices.items) > 0 {
			got = devices.items[0].ID
		}
		if got != want {
			t.Errorf("%q finds %q, want %q", typed, got, want)
		}
	}
}

func TestAPatternFindsWhatItNamesWithinOnesLocations(t *testing.T) {
	ix := hall(25, 0)
	for name, c := range map[string]struct {
		pattern         string
		reader          auth.Rights
		devices, points int
	}{
		"points":           {"CRAC-2*.return_temp", viewer, 0, 7},
		"devices":          {"crac-1*", viewer, 11, 0},
		"never a secret":   {"crac-3.*", viewer, 0, 2},
		"a broken pattern": {"[*", viewer, 0, 0},
		"another location": {"*.*", auth.Rights{Role: auth.Viewer, Locations: []string{"Hall B"}}, 0, 0},
	} {
		if devices, points := ix.findPattern(c.pattern, c.reader, groupSize); devices.count != c.devices || points.count != c.points {
			t.Errorf("%s: got %d devices and %d points", name, devices.count, points.count)
		}
	}
}

// The search matches every one of the million points.
func BenchmarkSearchOf10000Devices(b *testing.B) {
	ix := hall(10_000, 97)
	for b.Loop() {
		ix.find(parseQuery("crac temp"), viewer, groupSize)
	}
}
