package findings_test

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/findings"
)

// tooWarm keeps the return air 4 K above its setpoint.
func tooWarm(_ string, at time.Duration, r readings) {
	r[meaning.ReturnAirTemperature] = 28 + 0.1*wave(at, time.Hour)
}

// from returns a story that applies another one only from the time begin onwards.
func from(begin time.Duration, tell story) story {
	return func(device string, at time.Duration, r readings) {
		if at >= begin {
			tell(device, at, r)
		}
	}
}

// opposing turns one bit on in crac-1, and another in crac-2.
func opposing(one, other devicedefs.Meaning) story {
	return func(device string, _ time.Duration, r readings) {
		r[meaning.Cooling], r[meaning.CompressorRunning] = 0, 0
		r[one], r[other] = bit(device == "crac-1"), bit(device == "crac-2")
	}
}

func TestEachRuleFires(t *testing.T) {
	const hour = time.Hour
	fired := map[string]bool{}

	for name, c := range map[string]struct {
		devices          string
		interval, length time.Duration
		begin            time.Duration // of the fault
		fault            story
		since            time.Duration
		want             string
	}{
		"a setpoint not held": {
			"crac-1", 5 * time.Minute, 8 * hour, 4 * hour, tooWarm, 4 * hour,
			"setpoint-not-held.crac-1: crac-1 ran 4 K above its setpoint.",
		},
		"a setpoint in whole °F": {
			"fahrenheit-1", 5 * time.Minute, 8 * hour, 4 * hour, func(_ string, _ time.Duration, r readings) { r[meaning.ReturnAirTemperature] = 30 }, 4 * hour,
			"setpoint-not-held.fahrenheit-1: fahrenheit-1 ran 6.1 K above its setpoint.",
		},
		"short cycling": {
			"crac-1", time.Minute, 8 * hour, 4 * hour,
			func(_ string, at time.Duration, r readings) {
				r[meaning.CompressorRunning] = bit(at%(5*time.Minute) < 2*time.Minute)
				r[meaning.Cooling] = r[meaning.CompressorRunning]
			}, 4*hour + 45*time.Minute, // the first stop of cooling is a change of mode
			"short-cycling.crac-1.compressor_running: crac-1 · compressor_running came on 12 times an hour.",
		},
		"a whole unit that cycles": {
			"crac-1", time.Minute, 8 * hour, 4 * hour,
			func(_ string, at time.Duration, r readings) {
				r[meaning.Running] = bit(at%(5*time.Minute) < 2*time.Minute)
			}, 4 * hour,
			"short-cycling.crac-1.running: crac-1 · running came on 12 times an hour.",
		},
		"a fight over humidity": {
			"crac-1 crac-2 crac-3", 5 * time.Minute, 8 * hour, 4 * hour, opposing(meaning.Humidifying, meaning.Dehumidifying), 4*hour + 45*time.Minute,
			"fighting-humidity.hall-1: crac-1 humidified while crac-2 dehumidified, for 100 % of 2 hours.",
		},
		"a fight over temperature": {
			"crac-1 crac-2", 5 * time.Minute, 8 * hour, 4 * hour, opposing(meaning.Heating, meaning.Cooling), 4*hour + 45*time.Minute,
			"fighting-temperature.hall-1: crac-1 heated while crac-2 cooled, for 100 % of 2 hours.",
		},
		"hunting": {
			"crac-1", time.Minute, 10 * hour, 4 * hour,
			func(_ string, at time.Duration, r readings) {
				r[meaning.ReturnAirTemperature] = 24 + 1.6*wave(at, 12*time.Minute)
			}, 4 * hour,
			"hunting.crac-1.return_air_temperature: crac-1 · return_air_temperature swung up and down by more than 2.5 K, 5 times an hour.",
		},
		"a flat sensor": {
			"probe-1 probe-2", 5 * time.Minute, 20 * hour, 4 * hour,
			func(device string, _ time.Duration, r readings) {
				if device == "probe-2" {
					r[meaning.InletTemperature] = 23
				}
			}, 4 * hour,
			"flat-sensor.probe-2.inlet_temperature: probe-2 · inlet_temperature has hardly moved for 12 hours or more.",
		},
		"a cold room": {
			"probe-1 probe-2", 5 * time.Minute, 12 * hour, 4 * hour,
			func(device string, _ time.Duration, r readings) {
				r[meaning.InletTemperature] = 14 + bit(device == "probe-2")
			}, 4 * hour,
			"overcooling.hall-1: Even the warmest inlet in Hall 1 was only 15 °C.",
		},
		"a unit that overcools": {
			"crac-1", 5 * time.Minute, 10 * hour, 4 * hour, func(_ string, _ time.Duration, r readings) { r[meaning.ReturnAirTemperature] = 19 }, 4 * hour,
			"overcooling-unit.crac-1: crac-1 kept cooling with its return air 5 K below the setpoint.",
		},
		"uneven duty": {
			"plain-1 plain-2", 30 * time.Minute, 16 * day, 0,
			func(device string, _ time.Duration, r readings) {
				r[meaning.Running] = bit(device == "plain-2")
			}, 0,
			"uneven-duty.hall-1: plain-2 ran for 100 % more of the last 14 days than plain-1.",
		},
		"a falling runtime": {
			"ups-1", 30 * time.Minute, 12 * day, 9 * day,
			func(_ string, _ time.Duration, r readings) { r[meaning.BatteryRuntime] = 720 / r[meaning.OutputLoad] }, 9 * day,
			"falling-runtime.ups-1.battery_runtime: ups-1 · battery_runtime is 40 % lower than it used to be at a like load.",
		},
	} {
		t.Run(name, func(t *testing.T) {
			h := newHall(t, c.interval, "", strings.Fields(c.devices)...)
			h.record(t, c.length, from(c.begin, c.fault))

			found := h.between(t, 0, c.length)
			if !slices.Equal(messages(found), []string{c.want}) {
				t.Fatalf("found %q", messages(found))
			}

			f := found[0]
			fired[f.Rule] = true
			if since := f.Since.Sub(start); !f.Standing || len(f.Evidence.Points) == 0 || since != c.since {
				t.Errorf("since %v, standing %v, evidence %v", since, f.Standing, f.Evidence.Points)
			}
			for _, text := range []i18n.Message{f.Title, f.Message, f.Check} {
				if chinese := text.In(devicedefs.Chinese); chinese == text.En || strings.Contains(chinese, "{{") {
					t.Errorf("%q is %q in Chinese", text.En, chinese)
				}
			}
		})
	}

	for _, rule := range newHall(t, time.Minute, "", "probe-1").site.Findings.Rules {
		if !fired[rule.ID] {
			t.Errorf("no case makes %s fire", rule.ID)
		}
	}
}

// healthyMonth simulates the normal events of a month in a healthy room, none of which should cause a finding.
func healthyMonth(device string, at time.Duration, r readings) {
	const week = 7 * day
	timeOfDay := at % day

	// The units take weekly turns on standby, when their air is warm, and need 25 minutes to pull it down again.
	order := []string{"crac-1", "crac-2", "fahrenheit-1"}
	switch turn := int(at / week); {
	case device == order[turn%3]:
		r[meaning.Running], r[meaning.Cooling], r[meaning.CompressorRunning] = 0, 0, 0
		r[meaning.ReturnAirTemperature] += 5
	case turn > 0 && device == order[(turn-1)%3] && at%week < 25*time.Minute:
		r[meaning.ReturnAirTemperature] += 5
	}

	// All units humidify at night and dehumidify by day, when one reheats its air. The setpoint is raised for a week.
	r[meaning.Humidifying] = bit(timeOfDay < 6*time.Hour)
	r[meaning.Dehumidifying] = bit(timeOfDay > 6*time.Hour && timeOfDay < 12*time.Hour)
	r[meaning.Heating] = r[meaning.Dehumidifying] * bit(device == "crac-2")
	if at/week == 2 {
		r[meaning.ReturnAirTemperatureSetpoint] += 3
		r[meaning.ReturnAirTemperature] += 3
	}

	// One probe has a coarse scale, and one a fine scale but coarse readings. Both stand still for days.
	if device == "coarse-1" || device == "probe-2" {
		r[meaning.InletTemperature] = math.Round(21 + 0.7*wave(at, 4*day))
	}

	// The load grows by half, which shortens the runtime, and an outage empties the battery for half a day.
	if at > 20*day {
		r[meaning.OutputLoad] *= 1.5
		r[meaning.BatteryRuntime] /= 1.5
	}
	if at > 10*day && at < 10*day+12*time.Hour {
		r[meaning.BatteryCharge] = 50
		r[meaning.BatteryRuntime] /= 2
	}

	// There is a wild reading each day, a sensor fault for a day, and two gaps.
	switch {
	case timeOfDay == 15*time.Hour && strings.HasPrefix(device, "crac"):
		r[meaning.ReturnAirTemperature] = 60
	case at/day == 4:
		r[meaning.ReturnAirTemperature] = math.NaN()
	case at/day == 12 || at/time.Hour == 500:
		clear(r)
	}
}

func TestNoRuleFiresInAHealthyMonth(t *testing.T) {
	h := newHall(t, 5*time.Minute, "", "crac-1", "crac-2", "fahrenheit-1", "probe-1", "probe-2", "coarse-1", "ups-1")
	h.record(t, 30*day, healthyMonth)

	if found := h.between(t, 0, 30*day); len(found) > 0 {
		t.Errorf("found %q", messages(found))
	}
	for _, covered := range h.engine().Coverage(func(*devicedefs.Device) bool { return true }) {
		if covered.Subjects == 0 {
			t.Errorf("%s had nothing to judge", covered.Rule.ID)
		}
	}
}

func TestAWarmUnitIsNotJudged(t *testing.T) {
	for name, c := range map[string]struct {
		but         story
		site        string
		maintenance []alarm.MaintenanceSpan
	}{
		"on standby":           {but: func(_ string, _ time.Duration, r readings) { r[meaning.Running] = 0 }},
		"stopped by a fault":   {but: func(_ string, _ time.Duration, r readings) { r[meaning.Available] = 0 }},
		"in an unknown state":  {but: func(_ string, _ time.Duration, r readings) { r[meaning.Running] = math.NaN() }},
		"within sensor error":  {but: func(_ string, _ time.Duration, r readings) { r[meaning.ReturnAirTemperature] = 26 }},
		"in maintenance":       {maintenance: []alarm.MaintenanceSpan{{From: start.Add(-day), To: start.Add(5 * time.Hour)}}},
		"if the rule is off":   {site: "findings: {rules: [{id: setpoint-not-held, enabled: false}]}"},
		"if it is excepted":    {site: "findings: {rules: [{id: setpoint-not-held, except: crac-*}]}"},
		"under a higher limit": {site: "findings: {rules: [{id: setpoint-not-held, above: 4.5}]}"},
		"on half of its readings": {but: func(_ string, at time.Duration, r readings) {
			if at%time.Hour < 30*time.Minute {
				r[meaning.ReturnAirTemperature] = math.NaN()
			}
		}},
		"while it settles after each start": {but: func(_ string, at time.Duration, r readings) {
			r[meaning.Running] = bit(at%(2*time.Hour) >= 15*time.Minute)
		}},
		"while it follows each new setpoint": {but: func(_ string, at time.Duration, r readings) {
			r[meaning.ReturnAirTemperatureSetpoint] = 24 - float64(at/(75*time.Minute))
		}},
	} {
		t.Run(name, func(t *testing.T) {
			h := newHall(t, 5*time.Minute, c.site, "crac-1")
			h.maintenance = findings.MaintenanceSpans{"crac-1": c.maintenance}
			h.record(t, 6*time.Hour, func(device string, at time.Duration, r readings) {
				tooWarm(device, at, r)
				if c.but != nil {
					c.but(device, at, r)
				}
			})

			if found := h.between(t, 0, 6*time.Hour); len(found) > 0 {
				t.Errorf("found %q", messages(found))
			}
		})
	}
}

func TestASiteAddsARuleOfItsOwn(t *testing.T) {
	h := newHall(t, 5*time.Minute, `
findings:
  rules:
    - id: weak-coil
      name: {en: Weak coil, zh: 盘管换热不足}
      check: Clean the coil.
      value: return_air_temperature - supply_air_temperature
      unit: K
      while: cooling
      below: 6
`, "crac-1", "crac-2", "ups-1")
	h.record(t, 4*time.Hour, func(device string, _ time.Duration, r readings) {
		r[meaning.ReturnAirTemperature], r[meaning.SupplyAirTemperature] = 24, 19
		r[meaning.Cooling] = bit(device == "crac-1")
	})

	found := h.between(t, 0, 4*time.Hour)
	if len(found) != 1 || found[0].ID != "weak-coil.crac-1" || found[0].Check.En != "Clean the coil." {
		t.Fatalf("found %q", messages(found))
	}

	const want = "crac-1 was at 9 Δ°F, below 10.8 Δ°F, for most of 2 hours."
	if got := found[0].Message.For(units.WithFahrenheit(t.Context(), true)); got != want {
		t.Errorf("got %q", got)
	}
}
