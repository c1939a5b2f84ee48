package alarm

import (
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
)

func TestConditions(t *testing.T) {
	five, half := 5, *number("0.5")
	for name, c := range map[string]struct {
		rule    devicedefs.AlarmRule
		steps   []string
		active  string // after each step
		message string
	}{
		"above": {
			devicedefs.AlarmRule{Point: "a.temp", Above: number("27"), Deadband: half},
			[]string{"temp=27", "temp=27.1", "temp=26.6", "temp=fault", "temp=26.5", "temp=fault", "temp=26.9", "temp=75"},
			".XXX...X", "Temperature above 27 °C",
		},
		"below": {
			devicedefs.AlarmRule{Point: "a.temp", Below: number("18.1"), Deadband: *number("0.2")},
			[]string{"temp=18.1", "temp=fault", "temp=18", "temp=18.2", "temp=18.3"},
			"..XX.", "Temperature below 18.1 °C",
		},
		"equals": {
			devicedefs.AlarmRule{Point: "a.mode", Equals: number("0")},
			[]string{"mode=fault", "mode=0", "mode=1"}, ".X.", "mode: 0",
		},
		"not equals": {
			devicedefs.AlarmRule{Point: "a.mode", NotEquals: number("0")},
			[]string{"mode=0", "mode=7", "mode=fault", "mode=0"}, ".XX.", "mode is not 0",
		},
		"bit": {
			devicedefs.AlarmRule{Point: "a.mode", Bit: &five},
			[]string{"mode=31", "mode=33", "mode=64"}, ".X.", "mode: Stopped by a fault",
		},
		"deviation": {
			devicedefs.AlarmRule{Point: "a.temp", Deviation: &devicedefs.Deviation{From: "setpoint", By: *number("3.3")}, Deadband: half},
			[]string{"temp=fault", "setpoint=20.2", "temp=23.5", "setpoint=20.1", "setpoint=fault", "setpoint=26.4", "setpoint=26.3"},
			"...XXX.", "Temperature more than 3.3 °C from setpoint",
		},
		"expression on a point's device": {
			devicedefs.AlarmRule{Point: "a.temp", When: "temp > 25 and not bit(mode, 0)"},
			[]string{"temp=26", "mode=fault", "mode=1"}, "XX.", "rule: temp > 25 and not bit(mode, 0)",
		},
	} {
		t.Run(name, func(t *testing.T) {
			c.rule.ID = "rule"
			timeline(t, site(c.rule), func(r *rig) {
				var a Alarm
				got := ""
				for _, step := range c.steps {
					r.scan("a", step)
					a, _ = r.Get(c.rule.Point + ".rule")
					got += map[bool]string{true: "X", false: "."}[a.Active]
				}
				if got != c.active || a.Message.En != c.message {
					t.Errorf("got %s %q, want %s %q", got, a.Message.En, c.active, c.message)
				}
			})
		})
	}
}

var slowHot = devicedefs.AlarmRule{ID: "hot", Point: "*.temp", Above: number("27"), OnDelay: 30 * time.Second, OffDelay: time.Minute}

func TestDelays(t *testing.T) {
	timeline(t, site(slowHot), func(r *rig) {
		r.poll("a", 29*time.Second, "temp=28")
		r.scan("a", "temp=26")
		r.poll("a", 29*time.Second, "temp=28")
		r.expect()
		r.wait(time.Second)
		r.expect("a.temp.hot unacknowledged")
		r.poll("a", 59*time.Second, "temp=26")
		r.scan("a", "temp=28")
		r.poll("a", 59*time.Second, "temp=26")
		r.expect("a.temp.hot unacknowledged")
		r.wait(time.Second)
		r.expect("a.temp.hot returned")
	})
}

func TestDelayNeedsAGoodReadingToEndAndSurvivesACrash(t *testing.T) {
	timeline(t, site(slowHot), func(r *rig) {
		r.poll("a", 20*time.Second, "temp=28")
		r.crash(5*time.Second, r.config)
		r.poll("a", 4*time.Second)
		r.expect()
		r.poll("a", 2*time.Second)
		r.expect("a.temp.hot unacknowledged")

		r.poll("a", 10*time.Second, "temp=26")
		r.poll("a", 5*time.Minute, "temp=fault")
		r.expect("a.temp.hot unacknowledged", "a.temp~sensor_fault unacknowledged")
		if a, _ := r.Get("a.temp.hot"); !a.Unconfirmed {
			t.Error("the alarm does not say that it has no reading")
		}
		r.scan("a", "temp=26")
		r.expect("a.temp.hot returned", "a.temp~sensor_fault returned")
	})
}

func TestRateOfChange(t *testing.T) {
	rule := devicedefs.AlarmRule{ID: "fast", Point: "a.temp", Rate: &devicedefs.Rate{By: *number("2"), Per: time.Minute}}
	timeline(t, site(rule), func(r *rig) {
		for _, slowly := range []string{"temp=20", "temp=22", "temp=24"} {
			r.poll("a", 61*time.Second, slowly)
		}
		r.expect()
		r.poll("a", 30*time.Second, "temp=23")
		r.poll("a", 5*time.Second, "temp=21.9")
		r.expect("a.temp.fast unacknowledged")
		r.crash(0, r.config)
		r.poll("a", 59*time.Second)
		r.expect("a.temp.fast unacknowledged")
		r.poll("a", time.Second)
		r.expect("a.temp.fast returned")
	})
}

func TestStuckValueIsTimedAcrossACrash(t *testing.T) {
	timeline(t, site(devicedefs.AlarmRule{ID: "stuck", Point: "a.temp", Stuck: 10 * time.Minute}), func(r *rig) {
		r.poll("a", 9*time.Minute, "temp=20")
		r.poll("a", 5*time.Minute, "temp=20.1")
		r.crash(time.Minute, r.config)
		r.poll("a", 3*time.Minute)
		r.expect()
		r.poll("a", time.Minute)
		r.crash(0, r.config)
		r.scan("a")
		r.expect("a.temp.stuck unacknowledged")
		r.scan("a", "temp=20.2")
		r.logged("a.temp.stuck", "raised 20.1", "cleared 20.2")
	})
}

func TestExpressionOverARoom(t *testing.T) {
	timeline(t, site(devicedefs.AlarmRule{ID: "few", When: `count("Hall A/*.mode", bit(#, 0)) < 2`}), func(r *rig) {
		r.scan("a", "mode=1")
		r.expect()
		r.scan("b", "mode=0")
		r.expect("few unacknowledged")
		if a, _ := r.Get("few"); a.Location != "Hall A" || a.Device != "" {
			t.Errorf("got %+v", a)
		}
		r.lose("b", false)
		r.expect("few unacknowledged")
		r.scan("b", "mode=1")
		r.expect("few returned")
	})
}
