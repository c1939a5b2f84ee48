package findings_test

import (
	"context"
	"fmt"
	"math"
	"testing"
	"time"

	"testing/synctest"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/engine/findings"
)

func TestSinceDoesNotDependOnWhenItIsAsked(t *testing.T) {
	const began = 2*day + 3*time.Hour
	h := newHall(t, 15*time.Minute, "", "crac-1")
	h.record(t, 20*day, func(device string, at time.Duration, r readings) {
		// The unit is too warm twice: briefly at the start, and then for days. The second time includes ten
		// hours without readings and one healthy half hour.
		if at < 6*time.Hour || at >= began && at < 18*day && at/(30*time.Minute) != 300 {
			tooWarm(device, at, r)
		}
		if at > 9*day && at < 9*day+10*time.Hour {
			clear(r)
		}
	})

	for at := began + 2*time.Hour; at < 18*day; at += 23*time.Hour + 7*time.Minute {
		found := h.between(t, at, at)
		if len(found) != 1 || found[0].Since.Sub(start) != began || !found[0].Standing {
			t.Fatalf("at %v: found %+v", at, found)
		}
	}

	if found := h.between(t, 18*day+3*time.Hour, 20*day); len(found) > 0 {
		t.Errorf("after its end: found %q", messages(found))
	}
	if found := h.between(t, 0, 20*day); len(found) != 1 || found[0].Times != 2 || found[0].Standing {
		t.Errorf("over the whole time: found %+v", found)
	}
}

func TestOnlyAFindingThatTheSiteAsksForIsAnAlarm(t *testing.T) {
	for name, c := range map[string]struct{ site, want string }{
		"by default":   {"", ""},
		"for the rule": {"findings: {rules: [{id: setpoint-not-held, alarm: low}]}", "low from 3h31m0s to 6h16m0s"},
		"for all":      {"findings: {alarm: high}", "high from 3h31m0s to 6h16m0s"},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				// Shift the history so that synctest's fake clock starts three hours into it.
				shift := time.Since(start) - 3*time.Hour
				h := newHall(t, 5*time.Minute, c.site, "crac-1")
				h.recordFrom(t, shift, 8*time.Hour, func(device string, at time.Duration, r readings) {
					if at >= shift+105*time.Minute && at < shift+4*time.Hour {
						tooWarm(device, at, r)
					}
				})

				ctx, cancel := context.WithTimeout(t.Context(), 5*time.Hour)
				defer cancel()

				var got string
				var wasActive bool
				h.engine().Run(ctx, func(name string, active bool, priority devicedefs.Priority, _ i18n.Message) {
					if name != "finding_setpoint-not-held_crac-1" || active == wasActive {
						return
					}

					wasActive = active
					if now := time.Since(start) - shift; active {
						got += fmt.Sprint(priority, " from ", now)
					} else {
						got += fmt.Sprint(" to ", now)
					}
				})

				if got != c.want {
					t.Errorf("got %q", got)
				}
			})
		})
	}
}

func TestFiguresOverAPeriod(t *testing.T) {
	h := newHall(t, 5*time.Minute, "", "crac-1", "crac-2", "crac-3", "crac-4", "ups-1")
	h.record(t, 10*time.Hour, func(device string, at time.Duration, r readings) {
		r[meaning.ReturnAirTemperature], r[meaning.SupplyAirTemperature], r[meaning.ActivePower] = 25, 15, 18.6
		switch {
		case device == "crac-1" && at >= 6*time.Hour, device == "crac-2":
			r[meaning.Running], r[meaning.CompressorRunning], r[meaning.SupplyAirTemperature] = 0, 0, 25
		case device == "crac-3":
			clear(r)
		case device == "crac-4" && at < 5*time.Hour:
			r[meaning.Running] = math.NaN()
		}
	})

	columns := findings.Columns(h.site.Devices)
	rows, err := h.engine().Figures(t.Context(), h.site.Devices, columns, start, start.Add(10*time.Hour))
	if err != nil {
		t.Fatal(err)
	}

	got := map[string]findings.Cell{}
	for i, device := range h.site.Devices {
		for j, column := range columns {
			cell := rows[i][j]
			cell.Number = math.Round(cell.Number*1e6) / 1e6
			got[device.ID+" "+column.ID] = cell
		}
	}

	for name, want := range map[string]findings.Cell{
		"crac-1 difference":    {State: findings.Known, Number: 10}, // while it ran
		"crac-1 from_setpoint": {State: findings.Known, Number: 1},
		"crac-1 run_hours":     {State: findings.Known, Number: 6},
		"crac-1 starts":        {State: findings.Known, Number: 17}, // every 20 minutes after the first
		"crac-2 difference":    {State: findings.Idle},
		"crac-2 run_hours":     {State: findings.Known},
		"crac-3 difference":    {State: findings.Unknown},
		"crac-3 run_hours":     {State: findings.Unknown, Partial: true},
		"crac-4 run_hours":     {State: findings.Known, Number: 5, Partial: true},
		"ups-1 active_power":   {State: findings.Known, Number: 18.6},
		"ups-1 difference":     {State: findings.Absent},
	} {
		if got[name] != want {
			t.Errorf("%s: got %+v, want %+v", name, got[name], want)
		}
	}
}
