package rooms_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/engine/rooms"
)

// expectPoints compares the room's published points with a list such as "pue=1.5 it_power=no_value".
func expectPoints(t *testing.T, status rooms.Status, want string) {
	t.Helper()
	scan := status.Scan(time.Now())
	for pair := range strings.FieldsSeq(want) {
		key, wanted, _ := strings.Cut(pair, "=")
		index, found := scan.Device.PointIndex(key)
		if !found {
			t.Fatalf("the room has no point %s", key)
		}

		value := scan.Value(index)
		got := value.Quality.String()
		if value.Quality == devicedefs.Good {
			got = value.String()
		}
		if got != wanted {
			t.Errorf("%s is %s, want %s", key, got, wanted)
		}
	}
}

func TestFiguresEqualThoseWorkedOutOnPaper(t *testing.T) {
	loaded := load(t, hallA("needed: 2"))
	for name, c := range map[string]struct{ changes, want string }{
		// 24,500 W + 15.5 kW is 40 kW, with ups-1 listed twice. 0.06 MW is 60 kW, 78.8 °F is 26 °C, and 1,110 s is 18.5 min.
		"mixed units": {"", "it_power=40 facility_power=60 pue=1.5 warmest_inlet=26 highest_humidity=45 ups_runtime=18 " +
			"ups_on_battery=false any_leak=false"},
		"the other probe is warmer": {"racks.front=27.3", "warmest_inlet=27.3"},
		"a faulty probe":            {"racks.back=fault", "warmest_inlet=no_value pue=1.5"},
		"a probe out of range":      {"racks.front=out_of_range", "warmest_inlet=no_value"},
		"an offline UPS":            {"ups-2=offline", "it_power=no_value pue=no_value facility_power=60 ups_runtime=no_value ups_on_battery=no_value"},
		"a UPS not read yet":        {"ups-2=unread", "it_power=pending pue=pending ups_runtime=pending"},
		"one bad and one not read":  {"ups-1=unread ups-2=offline", "it_power=no_value"},
		"a refused meter":           {"main-meter.total_power=refused", "facility_power=no_value pue=no_value it_power=40"},
		"a reversed transformer":    {"ups-2.output_power=-15.5", "it_power=no_value pue=no_value"},
		"a PUE below 1":             {"main-meter.total_power=0.039", "facility_power=39 pue=no_value"},
		"no IT load":                {"ups-1.output_power=0 ups-2.output_power=0", "it_power=0 pue=no_value"},
		"a leak beside a bad cable": {"racks.leak1=fault racks.leak2=1", "any_leak=true"},
		"dry beside a bad cable":    {"racks.leak1=fault", "any_leak=no_value"},
		"on battery beside offline": {"ups-1=offline ups-2.on_battery=1", "ups_on_battery=true"},
	} {
		t.Run(name, func(t *testing.T) {
			h := newHall(t, loaded)
			h.scan(c.changes)
			expectPoints(t, h.status(""), c.want)
		})
	}
}

func TestAUnitsStateFollowsItsBits(t *testing.T) {
	loaded := load(t, equipment)
	for name, c := range map[string]struct {
		device, changes string
		want            rooms.UnitState
	}{
		"running":                  {"crac-1", "", rooms.Running},
		"standby":                  {"crac-1", "crac-1.running=0", rooms.Standby},
		"stopped":                  {"crac-1", "crac-1.running=0 crac-1.available=0", rooms.Stopped},
		"on, but tripped":          {"crac-1", "crac-1.available=0", rooms.Stopped},
		"on, and perhaps tripped":  {"crac-1", "crac-1.available=refused", rooms.Unknown},
		"only available is good":   {"crac-1", "crac-1.running=refused", rooms.Ready},
		"offline":                  {"crac-1", "crac-1=offline", rooms.Offline},
		"not read yet":             {"crac-1", "crac-1=unread", rooms.Pending},
		"running is all it has":    {"crac-4", "", rooms.Running},
		"that bit is off":          {"crac-4", "crac-4.mode=1", rooms.Stopped},
		"that bit's input is bad":  {"crac-4", "crac-4.mode=fault", rooms.Unknown},
		"a device without the two": {"racks", "", rooms.Unknown},
	} {
		t.Run(name, func(t *testing.T) {
			h := newHall(t, loaded)
			h.scan(c.changes)
			snapshot, _ := h.live.Device(c.device)
			if got := rooms.StateOf(snapshot, false); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}

func TestTheReserveInUnitsAndInKilowatts(t *testing.T) {
	sites := map[string]*site.Site{}
	for _, cooling := range []string{"needed: 2", "load: it_power", "load: 100"} {
		sites[cooling] = load(t, hallA(cooling))
	}

	const redundant, noSpare, short = "cooling_state=0 ", "cooling_state=1 ", "cooling_state=2 "
	for name, c := range map[string]struct{ cooling, changes, inMaintenance, want string }{
		"standby counts":          {"needed: 2", "crac-1.running=0", "", redundant + "units_running=3 units_available=4 units_spare=2"},
		"offline, in maintenance": {"needed: 2", "crac-1=offline", "crac-2", noSpare + "units_running=3 units_available=2 units_spare=0"},
		"stopped and unknown": {"needed: 2", "crac-1.available=0 crac-2.available=fault crac-4.mode=0", "",
			short + "units_running=no_value units_available=1 units_spare=-1"},
		"unread units may help":    {"needed: 2", "crac-1=unread crac-2=unread", "", "cooling_state=pending units_available=pending"},
		"unread units cannot help": {"needed: 2", "crac-1=unread crac-2=offline crac-3=offline crac-4=offline", "", short},

		// If the 60 kW unit fails, the other three (40 + 40 + 20 kW) carry exactly 100 kW.
		"the largest may fail":     {"load: 100", "", "", redundant + "cooling_available=160 units_needed=3 units_spare=1"},
		"the smallest is missed":   {"load: 100", "crac-4.mode=0", "", noSpare + "cooling_available=140"},
		"exactly enough":           {"load: 100", "crac-1=offline", "", noSpare + "cooling_available=100"},
		"too little":               {"load: 100", "crac-1=offline crac-4=offline", "", short + "units_spare=-1"},
		"a watt too much":          {"load: it_power", "ups-1.output_power=84501", "", noSpare},
		"an open load":             {"load: it_power", "ups-1=offline", "", "cooling_state=no_value units_needed=no_value units_available=4"},
		"its good part is too big": {"load: it_power", "ups-1=offline ups-2.output_power=161", "", short},
	} {
		t.Run(name, func(t *testing.T) {
			h := newHall(t, sites[c.cooling])
			h.scan(c.changes)
			expectPoints(t, h.status(c.inMaintenance), c.want)
		})
	}
}

func TestAStaleReadingIsNotUsed(t *testing.T) {
	h := newHall(t, load(t, hallA("needed: 2")))
	h.scan("")

	later := rooms.Live(h.live, func(string) bool { return false }, time.Now().Add(3*time.Minute))
	expectPoints(t, h.site.Rooms[0].Read(later), "cooling_state=2 units_available=0 pue=no_value warmest_inlet=no_value any_leak=no_value")
}

// For random rooms, the reserve must match a brute-force check that fails each unit in turn. Then one device
// gets a bad reading, which must not improve any figure.
func TestABadReadingNeverMakesARandomRoomLookBetter(t *testing.T) {
	loaded := load(t, hallA("load: it_power"))
	random := rand.New(rand.NewPCG(1, 2))
	capacities := map[string]int{"crac-1": 60, "crac-2": 40, "crac-3": 40}
	spoilers := []string{"crac-1=offline", "crac-2.available=fault", "crac-3=unread", "crac-4.mode=refused", "ups-1=offline", "ups-2=unread", "racks.back=fault"}

	for range 300 {
		watts := random.IntN(150_000)
		changes := fmt.Sprintf("ups-1.output_power=%d racks.front=%d ", watts, 20+random.IntN(10))
		working := []int{20}
		for _, id := range slices.Sorted(maps.Keys(capacities)) {
			if random.IntN(3) == 0 {
				changes += id + ".available=0 "
			} else {
				working = append(working, capacities[id])
			}
		}

		h := newHall(t, loaded)
		h.scan(changes)
		sound := h.status("")
		if want := reserveByTrial(working, watts+15_500); sound.Cooling.State != want {
			t.Fatalf("%s: got %s, want %s", changes, sound.Cooling.State, want)
		}

		changes += spoilers[random.IntN(len(spoilers))]
		h = newHall(t, loaded)
		h.scan(changes)
		for _, key := range []string{rooms.KeyReserve, rooms.KeyITPower, rooms.KeyWarmestInlet, rooms.KeyPUE} {
			if spoilt := h.status("").Figure(key); spoilt.Known() && spoilt.Value < sound.Figure(key).Value {
				t.Fatalf("%s: %s fell from %v to %v", changes, key, sound.Figure(key).Value, spoilt.Value)
			}
		}
	}
}

func reserveByTrial(kilowatts []int, loadWatts int) rooms.Reserve {
	total := 0
	for _, capacity := range kilowatts {
		total += capacity * 1000
	}
	if total < loadWatts {
		return rooms.Short
	}

	for _, failed := range kilowatts {
		if total-failed*1000 < loadWatts {
			return rooms.NoSpare
		}
	}
	return rooms.Redundant
}

func TestSmokeInEitherOfAUnitsPointsIsSmokeInTheRoom(t *testing.T) {
	h := newHall(t, load(t, `
buses: [{id: net, address: "127.0.0.1:1"}]
devices: [{id: crac, profile: haiwu-crac, unit: 1}]`))
	for changes, want := range map[string]bool{"": false, "crac.smoke_alarm=1": true, "crac.smoke_status=1": true} {
		h.scan(changes)
		if fire := h.status("").Fire; !fire.Known() || fire.On() != want {
			t.Errorf("after %q, smoke is %+v", changes, fire)
		}
	}
}
