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

// rehearsal runs the model on a clock of its own.
type rehearsal struct {
	*model
	now time.Time
}

func rehearse(t *testing.T, hour int) *rehearsal {
	t.Helper()
	described, err := describe()
	if err != nil {
		t.Fatal(err)
	}
	now := time.Date(2026, time.June, 1, hour, 0, 0, 0, time.UTC)
	m, err := newModel(described, now)
	must(t, err)
	return &rehearsal{model: m, now: now}
}

func (r *rehearsal) run(length time.Duration) {
	for range length / stepLength {
		r.now = r.now.Add(stepLength)
		r.step(r.now)
	}
}

func TestTemperatureMovesAndFollowsItsSetpoint(t *testing.T) {
	r := rehearse(t, 9)
	unit := r.devices["crac-1"]
	seen := map[string]bool{}
	for range 5 {
		r.run(time.Second)
		seen[unit.Get("return_temp").String()] = true
	}
	unit.SetNumber("return_temp_setpoint", 20)
	r.run(time.Minute)
	if got := number(unit, "return_temp"); len(seen) < 2 || math.Abs(got-20) > 1 {
		t.Fatalf("saw %v in five seconds, and %v a minute after a setpoint of 20", seen, got)
	}
}

func TestAUnitThatIsOffWarmsUpAlarmsAndDrawsLess(t *testing.T) {
	r := rehearse(t, 9)
	unit, meter := r.devices["crac-1"], r.devices["meter-1"]
	before := number(meter, "total_power")
	unit.SetNumber("power", 0)
	r.run(2 * time.Minute)
	if number(unit, "high_temp_alarm") != 1 || number(unit, "mode") != modeStoppedByHand || number(unit, "fan_speed") != 0 {
		t.Errorf("at %s °C the mode is %s and the alarm %s", unit.Get("return_temp"), unit.Get("mode"), unit.Get("high_temp_alarm"))
	}
	if after := number(meter, "total_power"); after > 0.9*before {
		t.Errorf("the meter went from %v W to %v W", before, after)
	}
	unit.SetNumber("power", 1)
	r.run(time.Minute)
	if number(unit, "high_temp_alarm") != 0 {
		t.Error("the alarm stays after the unit has cooled the air again")
	}
}

func TestAfternoonIsBusierThanNight(t *testing.T) {
	night, afternoon := number(rehearse(t, 3).devices["meter-1"], "total_power"), number(rehearse(t, 15).devices["meter-1"], "total_power")
	if afternoon < 1.5*night {
		t.Fatalf("%v W in the afternoon, %v W at night", afternoon, night)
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
	value := func(device, key string) float64 {
		number, _ := r.read(device, key).Float()
		return number
	}

	rack, phase := value("pdu-1", "inlet_1_power"), value("ups-1", "output_l1_power")
	if rack < 1000 || phase <= rack || value("ups-1", "input_l1_power") == 0 || value("ups-1", "battery_charge") != 100 {
		t.Errorf("on mains, the rack draws %v W of its phase's %v W", rack, phase)
	}

	r.power.suffer(powerCut, true)
	r.run(5 * time.Minute)
	charge := value("ups-1", "battery_charge")
	if value("ups-1", powerCut) != 1 || value("ups-1", "input_l1_voltage") != 0 || charge < 70 || charge > 95 {
		t.Errorf("after five minutes without mains, the state is %s and the charge %v%%", r.read("ups-1", "state"), charge)
	}

	r.power.suffer(powerCut, false)
	r.run(5 * time.Minute)
	if value("ups-1", powerCut) != 0 || value("ups-1", "battery_charge") <= charge {
		t.Errorf("with the mains back, the charge stays at %s", r.read("ups-1", "battery_charge"))
	}
}
