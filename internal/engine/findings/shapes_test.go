package findings_test

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/meaning"
)

// supplyControl holds the supply air at its setpoint, and lets the return air be what the load makes it.
func supplyControl(returned float64) story {
	return func(_ string, at time.Duration, r readings) {
		r[meaning.SupplyAirTemperature] = 18 + 0.3*wave(at, time.Hour)
		r[meaning.ReturnAirTemperature] = returned + 0.5*wave(at, day)
	}
}

// onOffControl starts the compressor three times an hour, and the return air follows it.
func onOffControl(swing float64) story {
	return func(_ string, at time.Duration, r readings) {
		r[meaning.CompressorRunning] = bit(wave(at+5*time.Minute, 20*time.Minute) < 0)
		r[meaning.ReturnAirTemperature] = 24 + swing/2*wave(at, 20*time.Minute)
	}
}

// turns runs crac-1, crac-2 and so on one at a time, each for a length of time.
func turns(units int, length time.Duration) story {
	return func(device string, at time.Duration, r readings) {
		r[meaning.Running] = bit(int(device[len(device)-1]-'1') == int(at/length)%units)
	}
}

// standing keeps probe-1 at one value, while the other probes change in steps of the given size.
func standing(value, step float64) story {
	return func(device string, at time.Duration, r readings) {
		r[meaning.InletTemperature] = 21 + step*math.Round(2*wave(at, 10*time.Hour))
		if device == "probe-1" {
			r[meaning.InletTemperature] = value
		}
	}
}

func both(one, other story) story {
	return func(device string, at time.Duration, r readings) {
		one(device, at, r)
		other(device, at, r)
	}
}

func TestRoomsOfOtherShapes(t *testing.T) {
	const minute, hour = time.Minute, time.Hour
	warmSupply := func(_ string, at time.Duration, r readings) {
		r[meaning.SupplyAirTemperature] = 22 + 0.3*wave(at, hour)
	}
	seldom := func(device string, at time.Duration, r readings) {
		r[meaning.Running] = bit(device == "crac-1" || device == "crac-2" && at%day < 2*hour)
	}

	for name, c := range map[string]struct {
		devices          string
		interval, length time.Duration
		story            story
		want             string // the start of the only finding, or "" for none
	}{
		"supply control with a warm return": {"dual-1", 5 * minute, 10 * hour, supplyControl(31), ""},
		"supply control with a cool return": {"dual-1", 5 * minute, 10 * hour, supplyControl(20), ""},
		"supply control that fails": {
			"dual-1", 5 * minute, 10 * hour, both(supplyControl(31), from(6*hour, warmSupply)), "setpoint-not-held.dual-1: dual-1 ran 4 K above",
		},
		"return control with a warm supply": {"dual-1", 5 * minute, 10 * hour, warmSupply, ""},
		"return control that fails with its supply at the setpoint": {
			"dual-1", 5 * minute, 10 * hour, from(6*hour, both(supplyControl(0), tooWarm)), "setpoint-not-held.dual-1: dual-1 ran 4 K above",
		},

		"an on/off compressor":            {"crac-1", minute, 8 * hour, onOffControl(3.5), ""},
		"an on/off compressor that hunts": {"crac-1", minute, 8 * hour, onOffControl(7), "hunting.crac-1"},

		"a permanent standby":              {"crac-1 crac-2", hour, 16 * day, turns(2, 100*day), ""},
		"a monthly rotation":               {"crac-1 crac-2", hour, 64 * day, turns(2, 30*day), ""},
		"one of four, for a week each":     {"crac-1 crac-2 crac-3 crac-4", hour, 36 * day, turns(4, 7*day), ""},
		"a seldom used unit and a standby": {"crac-1 crac-2 crac-3", hour, 16 * day, seldom, "uneven-duty.hall-1: crac-1 ran for 92 % more of the last 14 days than crac-2"},
		"a rotation that has stopped": {
			"crac-1 crac-2", hour, 36 * day, both(turns(2, 7*day), from(14*day, turns(2, 100*day))), "uneven-duty.hall-1: crac-1 ran",
		},

		"a steady probe among coarse ones":         {"probe-1 probe-2", 30 * minute, 9 * day, standing(22, 1), ""},
		"a lone probe on a round value":            {"probe-1", 30 * minute, 3 * day, standing(22.5, 0), ""},
		"a lone probe that stays there":            {"probe-1", 30 * minute, 9 * day, standing(22.5, 0), "flat-sensor.probe-1"},
		"a lone probe on an odd value":             {"probe-1", 30 * minute, day, standing(22.3, 0), "flat-sensor.probe-1"},
		"a probe that never moved among fine ones": {"probe-1 probe-2", 30 * minute, day, standing(22, 0.1), "flat-sensor.probe-1"},
	} {
		t.Run(name, func(t *testing.T) {
			h := newHall(t, c.interval, "", strings.Fields(c.devices)...)
			h.record(t, c.length, c.story)

			found := messages(h.between(t, 0, c.length))
			isWanted := func(message string) bool { return c.want != "" && strings.HasPrefix(message, c.want) }
			if len(found) != min(len(c.want), 1) || len(slices.DeleteFunc(slices.Clone(found), isWanted)) > 0 {
				t.Errorf("found %q", found)
			}
		})
	}
}
