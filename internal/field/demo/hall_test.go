package demo

import (
	"context"
	"math"
	"sync"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/field/drivers"
)

func TestItsSiteFilePollsEveryDeviceOverLoopback(t *testing.T) {
	hall, err := Start(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	defer hall.Close()
	loaded, err := site.Parse("site.yaml", hall.SiteYAML())
	if err != nil || len(loaded.Warnings) > 0 || loaded.Name != "Demo hall" {
		t.Fatalf("site %+v, error %v", loaded, err)
	}

	ctx, stop := context.WithTimeout(t.Context(), time.Minute)
	scans := make(chan *devicedefs.Scan, 1000)
	p := driver.NewSet(drivers.All(), func(scan *devicedefs.Scan) { scans <- scan })
	must(t, p.Apply(loaded.AllBuses(), loaded.Devices))
	var running sync.WaitGroup
	defer running.Wait()
	defer stop()
	running.Go(func() { p.Run(ctx) })

	values, points := map[string]devicedefs.Value{}, 0
	for _, device := range loaded.Devices {
		points += len(device.Polled())
	}
	for len(values) < points {
		select {
		case scan := <-scans:
			for place := range scan.Readings {
				values[scan.Device.PointID(scan.Point(place))] = scan.Value(place)
			}
		case <-ctx.Done():
			t.Fatalf("%d of %d points were read", len(values), points)
		}
	}
	for id, value := range values {
		want := devicedefs.Good
		if id == "crac-4.supply_temp" {
			want = devicedefs.SensorFault
		}
		if value.Quality != want {
			t.Errorf("%s is %s, want %s", id, value.Quality, want)
		}
	}
	if values["crac-2.filter_clogged"].String() != "true" || values["crac-1.filter_clogged"].String() != "false" {
		t.Error("want a clogged filter on crac-2 and none on crac-1")
	}
}

var describedOnce = sync.OnceValues(describe)

// rehearsal runs the model on a clock of its own.
type rehearsal struct {
	*model
	now time.Time
}

func rehearse(t *testing.T, hour int) *rehearsal {
	t.Helper()
	described, err := describedOnce()
	if err != nil {
		t.Fatal(err)
	}
	now := time.Date(2026, time.June, 1, hour, 0, 0, 0, time.UTC)
	m, err := newModel(described, now)
	must(t, err)
	m.skipStory()
	return &rehearsal{model: m, now: now}
}

func (r *rehearsal) run(length time.Duration) {
	r.now = r.now.Add(length)
	r.step(r.now)
}

func (r *rehearsal) value(device, key string) float64 {
	number, _ := r.read(device, key).Float()
	return number
}

func (r *rehearsal) warmestInlet() (warmest float64) {
	for i := range racks {
		warmest = max(warmest, r.value("inlets", rackKey(i)))
	}
	return warmest
}

func (r *rehearsal) switchUnits(power float64, ids ...string) {
	for _, id := range ids {
		r.devices[id].SetNumber("power", power)
	}
}

func TestTheUnitsRemoveTheServersHeatAndOnlyTheCloggedOneMissesItsSetpoint(t *testing.T) {
	for _, hour := range []int{3, 15} {
		r := rehearse(t, hour)

		var removed float64
		for _, unit := range r.cracs {
			removed += unit.cooling
			excess := unit.returnTemp - unit.returnSetpoint
			if isWeak := unit.id() == "crac-2"; unit.running && (isWeak && excess < 2.5 || !isWeak && math.Abs(excess) > 1) {
				t.Errorf("at %d:00, %s is %.1f K over its setpoint", hour, unit.id(), excess)
			}
		}

		it := r.moment().itPower
		pue := r.value("meter-1", "total_power") / 1000 / it
		if math.Abs(removed-it) > 1 || pue < 1.35 || pue > 1.65 || r.warmestInlet() > 26 {
			t.Errorf("at %d:00, %.1f kW of %.1f kW are removed, at a PUE of %.2f and with inlets up to %v °C", hour, removed, it, pue, r.warmestInlet())
		}
	}
}

func TestTheAirFollowsItsSetpoint(t *testing.T) {
	r := rehearse(t, 3)
	r.devices["crac-4"].SetNumber("return_temp_setpoint", 22)
	r.run(3 * time.Minute)

	if got := r.value("crac-4", "return_temp"); math.Abs(got-22) > 1 {
		t.Errorf("the return air is at %v °C", got)
	}
}

func TestTheStandbyUnitTakesOverAndHandsBack(t *testing.T) {
	r := rehearse(t, 15)
	if mode := r.value("crac-6", "mode"); mode != modeStandby {
		t.Fatalf("its mode is %v", mode)
	}

	r.switchUnits(0, "crac-1")
	r.run(5 * time.Minute)
	if r.value("crac-6", "running") != 1 || r.value("crac-1", "mode") != modeStoppedByHand || r.warmestInlet() > 27 {
		t.Errorf("with one unit off, the standby's mode is %v and the warmest inlet %v °C", r.value("crac-6", "mode"), r.warmestInlet())
	}

	r.switchUnits(1, "crac-1")
	r.run(time.Second)
	if r.value("crac-6", "running") != 0 {
		t.Error("the standby unit keeps running")
	}
}

func TestSwitchingOffHalfOfTheUnitsWarmsTheHallWithinMinutes(t *testing.T) {
	for name, ids := range map[string][]string{
		"the first row":  {"crac-1", "crac-2", "crac-3"},
		"the second row": {"crac-4", "crac-5", "crac-6"},
		"across rows":    {"crac-1", "crac-2", "crac-4"},
	} {
		r := rehearse(t, 3)
		r.switchUnits(0, ids...)
		r.run(3 * time.Minute)
		if r.warmestInlet() < 27.5 {
			t.Errorf("%s: the warmest inlet is only %v °C", name, r.warmestInlet())
		}

		r.switchUnits(1, ids...)
		r.run(10 * time.Minute)
		if r.warmestInlet() > 26 {
			t.Errorf("%s: the warmest inlet stays at %v °C", name, r.warmestInlet())
		}
	}
}

func TestEachIncidentComesAndGoesAndNothingLeavesItsRange(t *testing.T) {
	r := rehearse(t, 15)
	for turn, key := range incidents {
		unit := r.cracs[turn].device
		r.run(incidentEvery - time.Second)
		during := unit.Get(key).String()
		r.run(time.Second)
		if after := unit.Get(key).String(); during != "true" || after != "false" {
			t.Errorf("%s was %s and then %s", key, during, after)
		}
		for id, device := range r.devices {
			for _, point := range device.Definition().Polled() {
				if value := device.Get(point.Key); value.Quality == devicedefs.OutOfRange {
					t.Errorf("%s.%s is out of range at %s", id, point.Key, value)
				}
			}
		}
	}
}

func TestTheUPSCarriesTheRacksThroughAPowerCut(t *testing.T) {
	r := rehearse(t, 15)
	value := r.value

	rack, phase := value("pdu-1", "inlet_1_power"), value("ups-1", "output_l1_power")
	if rack < 1000 || phase <= rack || value("ups-1", "input_l1_power") == 0 || value("ups-1", "battery_charge") != 100 {
		t.Errorf("on mains, the rack draws %v W of its phase's %v W", rack, phase)
	}

	r.power.setFault(powerCut, true)
	r.run(5 * time.Minute)
	charge := value("ups-1", "battery_charge")
	if value("ups-1", powerCut) != 1 || value("ups-1", "input_l1_voltage") != 0 || charge < 55 || charge > 95 {
		t.Errorf("after five minutes without mains, the state is %s and the charge %v%%", r.read("ups-1", "state"), charge)
	}

	r.power.setFault(powerCut, false)
	r.run(5 * time.Minute)
	if value("ups-1", powerCut) != 0 || value("ups-1", "battery_charge") <= charge {
		t.Errorf("with the mains back, the charge stays at %s", r.read("ups-1", "battery_charge"))
	}
}
