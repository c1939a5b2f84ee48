package rename

import (
	"slices"
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
)

func device(id string, was ...string) *devicedefs.Device { return &devicedefs.Device{ID: id, Was: was} }

func sample() Map {
	north := device("north", "crac-1")
	north.Points = []*devicedefs.Point{{Key: "flood", Was: []string{"leak"}}, {Key: "air", Was: []string{"temp", "max"}}}
	north.Alarms = []devicedefs.AlarmRule{{ID: "flood"}, {ID: "temp"}}
	return Of([]*devicedefs.Device{north, device("crac-10"), device("big-crac-1")})
}

func TestEveryFormOfAnAlarmsIDFollows(t *testing.T) {
	for old, want := range map[string]string{
		"crac-1.leak":              "north.flood",
		"crac-1.temp":              "north.temp", // a rule that only shares its id with a point
		"crac-1.temp.hot":          "north.air.hot",
		"crac-1.temp~sensor_fault": "north.air~sensor_fault",
		"crac-1~offline":           "north~offline",
		"crac-10~offline":          "crac-10~offline",
		"crac-1~link":              "crac-1~link",
		"crac-1~system":            "crac-1~system",
		"crac-1":                   "crac-1",
		"":                         "",
	} {
		if got := sample().Alarm(old); got != want {
			t.Errorf("%q became %q, want %q", old, got, want)
		}
	}
}

func TestAnExpressionChangesOnlyInItsExactIDs(t *testing.T) {
	for old, want := range map[string]string{
		`crac-1.temp > 27.5 and crac-10.temp<1e3`:    `north.air > 27.5 and crac-10.temp<1e3`,
		`30-crac-1.temp + big-crac-1.temp`:           `30-north.air + big-crac-1.temp`,
		`max (temp, max) + temp_2 -temp-crac-1.leak`: `max (air, air) + temp_2 -air-north.flood`,
		`count("crac-*.temp") + avg('A/crac-1.t*')`:  `count("crac-*.temp") + avg('A/north.t*')`,
	} {
		if got := sample().Expression(old, "north"); got != want {
			t.Errorf("%s became %s, want %s", old, got, want)
		}
	}
}

func TestAnEditThatTakesARenameBackIsARename(t *testing.T) {
	elsewhere := device("a")
	elsewhere.Unit = 9

	for name, c := range map[string]struct {
		before, after []*devicedefs.Device
		want          []Change
	}{
		"the old id is back":          {[]*devicedefs.Device{device("b", "a")}, []*devicedefs.Device{device("a")}, []Change{{Old: "b", New: "a"}}},
		"other equipment has it":      {[]*devicedefs.Device{device("b", "a")}, []*devicedefs.Device{elsewhere}, nil},
		"was names a device that ran": {[]*devicedefs.Device{device("b"), elsewhere}, []*devicedefs.Device{device("b", "a")}, nil},
	} {
		if got := Between(c.before, c.after).Changes(); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestALogTellsTheRowsOfTwoDevicesThatSwappedIDs(t *testing.T) {
	log := NewLog([]Entry{
		{Change{Old: "a", New: "spare"}, 20},
		{Change{Old: "b", New: "a"}, 30},
		{Change{Old: "spare", New: "b"}, Open},
	})

	for _, row := range []struct {
		number       int64
		stored, want string
	}{{1, "a", "b"}, {2, "b", "a"}, {15, "spare", "b"}, {21, "a", "a"}, {31, "b", "b"}} {
		if got := log.ID(row.stored+".temp", row.number); got != row.want+".temp" {
			t.Errorf("row %d is of %s, want %s", row.number, got, row.want)
		}

		for _, id := range []string{"a", "b"} {
			stored, excluded := log.Find([]string{id}, false)
			found := slices.Contains(stored, row.stored) && !slices.ContainsFunc(excluded, func(s Span) bool {
				return s.ID == row.stored && s.First <= row.number && row.number <= s.Last
			})
			if found != (id == row.want) {
				t.Errorf("row %d is found for %s: %v", row.number, id, found)
			}
		}
	}
}
