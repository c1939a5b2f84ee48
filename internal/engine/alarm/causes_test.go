package alarm

import (
	"testing"
	"time"

	"github.com/robfig/cron/v3"

	"github.com/coilwatch/coilwatch/devicedefs"
)

func TestOfflineDeviceIsOneAlarmAndKeepsItsOthers(t *testing.T) {
	timeline(t, site(), func(r *rig) {
		r.scan("a", "leak=1", "temp=fault")
		r.lose("a", false)
		r.scan("b")
		r.expect("a.leak unacknowledged", "a.temp~sensor_fault unacknowledged", "a~offline unacknowledged")
		r.scan("a")
		r.expect("a.leak unacknowledged", "a.temp~sensor_fault unacknowledged", "a~offline returned")
	})
}

func TestOfflineDeviceIsReportedEvenIfItsNeighbourIsSlow(t *testing.T) {
	timeline(t, site(), func(r *rig) {
		r.lose("a", false)
		r.wait(busSilenceWait)
		r.expect("a~offline unacknowledged")
	})
}

func TestDeadLinkIsOneAlarm(t *testing.T) {
	for name, reported := range map[string]bool{"the port is gone": true, "the cable is cut": false} {
		t.Run(name, func(t *testing.T) {
			timeline(t, site(), func(r *rig) {
				r.lose("a", reported)
				r.wait(5 * time.Second)
				r.lose("b", reported)
				r.crash(time.Minute, r.config)
				r.lose("a", false)
				r.lose("b", false)
				r.wait(time.Minute)
				r.expect("row~link unacknowledged")
				r.scan("a")
				r.lose("b", false)
				r.poll("a", linkReturnGrace-time.Second)
				r.expect("row~link returned")
				r.poll("a", time.Second)
				r.expect("row~link returned", "b~offline unacknowledged")
			})
		})
	}
}

func TestCauseSuppressesItsEffects(t *testing.T) {
	config := site()
	config.Routes = []Route{{Channel: "duty"}}
	timeline(t, config, func(r *rig) {
		r.scan("a", "fan=1", "power=1", "leak=1")
		r.scan("b", "fan=1")
		r.crash(0, config)
		r.expect("a.power unacknowledged", "a.fan suppressed", "a.leak unacknowledged", "b.fan unacknowledged")
		r.told("duty", "a.power raised", "a.leak raised", "b.fan raised")
		r.scan("a", "power=0")
		r.told("duty", "a.fan raised")
		r.logged("a.fan", "raised true", "suppressed true a.power", "unsuppressed true")

		r.acknowledge("a.fan")
		r.scan("a", "power=1")
		r.must(r.Shelve(r.t.Context(), "a.power", time.Hour, operator, "known"))
		r.expect("a.power shelved", "a.fan acknowledged", "a.leak unacknowledged", "b.fan unacknowledged")
		r.told("duty", "a.power raised")
	})
}

func TestSuppressedAlarmCanBeAcknowledgedInAdvance(t *testing.T) {
	timeline(t, site(), func(r *rig) {
		r.scan("a", "fan=1", "power=1")
		r.acknowledge("a.fan", "a.power")
		r.scan("a", "power=0")
		r.expect("a.fan acknowledged")
	})
}

func TestSiteRulesSuppressNearbyOrByID(t *testing.T) {
	timeline(t, site(
		devicedefs.AlarmRule{ID: "warm", Point: "*.*t*p*", Above: number("27")},
		devicedefs.AlarmRule{ID: "hot", Point: "*.temp", Above: number("32"), Suppresses: []string{"warm"}},
		devicedefs.AlarmRule{ID: "mains", When: "a.power and b.power", Suppresses: []string{"power", "c~offline"}},
	), func(r *rig) {
		r.scan("a", "temp=33", "setpoint=28", "power=1", "fan=1")
		r.scan("b", "temp=28", "power=1")
		r.lose("c", false)
		r.expect("a.temp.hot unacknowledged", "a.temp.warm suppressed", "a.setpoint.warm unacknowledged", "b.temp.warm unacknowledged",
			"mains unacknowledged", "a.power suppressed", "a.fan suppressed", "b.power suppressed", "c~offline suppressed")
	})
}

func TestAlarmsThatSuppressEachOtherLeaveOneShown(t *testing.T) {
	config := site()
	config.Devices[0].Alarms[1].Suppresses = []string{"power"}
	timeline(t, config, func(r *rig) {
		r.scan("a", "fan=1", "power=1")
		r.crash(0, config)
		r.expect("a.power unacknowledged", "a.fan suppressed")
	})
}

func shifts(t *testing.T, texts ...string) (hours Hours) {
	t.Helper()
	for _, text := range texts {
		shift, err := ParseShift(text)
		if err != nil {
			t.Fatal(err)
		}
		hours = append(hours, shift)
	}
	return hours
}

func TestMaintenanceWindows(t *testing.T) {
	zone := time.FixedZone("", 8*3600)
	start := time.Date(2000, 1, 1, 8, 5, 0, 0, zone)
	monthly, _ := cron.ParseStandard("5 8 1 * *")
	for name, window := range map[string]Window{
		"once":    {Devices: []string{"[ab]"}, From: start, To: start.Add(5 * time.Minute)},
		"weekly":  {Location: "Hall A", Hours: shifts(t, "Sat 08:05-08:10")},
		"monthly": {Location: "Hall A", Cron: monthly, For: 5 * time.Minute},
	} {
		t.Run(name, func(t *testing.T) {
			config := site()
			window.ID = "filters"
			config.Zone, config.Maintenance = zone, []Window{window}
			timeline(t, config, func(r *rig) {
				r.scan("a", "leak=1")
				r.wait(5*time.Minute - time.Second)
				r.expect("a.leak unacknowledged")
				r.wait(time.Second)
				r.scan("b", "leak=1", "fan=1")
				r.scan("b", "fan=0")
				r.scan("c", "leak=1")
				r.lose("a", true)
				r.crash(4*time.Minute, config)
				r.expect("a.leak suppressed", "b.leak suppressed", "row~link suppressed", "c.leak unacknowledged")
				r.wait(61 * time.Second)
				r.expect("a.leak unacknowledged", "b.leak unacknowledged", "row~link unacknowledged", "c.leak unacknowledged")
				r.logged("b.fan", "raised true", "suppressed true filters", "cleared false")
			})
		})
	}
}

func TestShifts(t *testing.T) {
	for text, want := range map[string]string{ // at Friday 12:00 and 23:00, Saturday 05:59 and 06:00, and Monday 08:00
		"Mon-Fri 08:00-18:00": "X...X",
		"fri 22:00 – 6:00":    ".XX..",
		"Saturday, Sunday":    "..XX.",
		"Sat-Mon":             "..XXX",
		"06:00-24:00":         "XX.XX",
	} {
		got := ""
		for _, minute := range []int{-720, -60, 359, 360, 56 * 60} {
			got += map[bool]string{true: "X", false: "."}[shifts(t, text).include(time.Date(2000, 1, 1, 0, minute, 0, 0, time.UTC))]
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
	for _, text := range []string{"", "8-18", "Mo", "Mon 25:00-26:00", "Mon-", "weekdays"} {
		if _, err := ParseShift(text); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}

func TestTheLinkAlarmOfALoneDeviceSpeaksOfThatDevice(t *testing.T) {
	timeline(t, site(), func(r *rig) {
		r.lose("c", true)
		if a, _ := r.Get("solo~link"); !a.Active || a.Device != "c" || a.Message.En != "Device offline: its bus solo is down" {
			t.Errorf("got %+v", a)
		}
	})
}
