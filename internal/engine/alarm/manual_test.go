package alarm

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/base/rename"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/internal/testkit/faultydisk"
)

func (r *rig) maintain(duration time.Duration, devices ...string) string {
	r.t.Helper()
	started, err := r.StartMaintenance(r.t.Context(), MaintenanceRequest{Devices: devices, Duration: duration, Comment: "filters"}, operator)
	r.must(err)
	return started.ID
}

func (r *rig) maintained(want ...string) {
	r.t.Helper()
	var got []string
	for _, d := range r.config.Devices {
		if r.InMaintenance(d.ID) {
			got = append(got, d.ID)
		}
	}
	r.equal("devices in maintenance", got, want)
}

// audited checks the audit log's entries about maintenance, each given as "device outcome actor reason".
func (r *rig) audited(want ...string) {
	r.t.Helper()
	r.wait(2 * retryGap)
	entries, err := r.store.Audit(r.t.Context(), records.AuditQuery{Actions: []string{audit.Maintenance}})
	r.must(err)

	var got []string
	for _, e := range slices.Backward(entries) {
		got = append(got, strings.TrimSpace(strings.Join([]string{e.Device, e.Outcome, e.Actor, e.Reason}, " ")))
	}
	r.equal("audit entries", got, want)
}

func TestMaintenanceOutlivesReloadsRenamesAndCrashesAndThenAnnunciates(t *testing.T) {
	config := site()
	config.Routes = []Route{{Channel: "duty"}}
	renamed := site()
	renamed.Routes = config.Routes
	renamed.Devices[0].ID = "north"
	renamed.Devices[0].Was = []string{"a"}
	renamed.Renames = rename.Of(renamed.Devices)

	timeline(t, config, func(r *rig) {
		r.maintain(time.Minute, "a")
		r.scan("a", "leak=1")
		r.expect("a.leak suppressed")

		r.reload(renamed)
		r.maintained("north")
		r.crash(40*time.Second, renamed)
		r.wait(19 * time.Second)
		r.expect("north.leak suppressed")
		r.told("duty")

		r.wait(2 * time.Second)
		r.maintained()
		r.expect("north.leak unacknowledged")
		r.told("duty", "north.leak raised")
		r.audited("a started operator filters", "north elapsed")
	})
}

func TestMaintenanceThatRanOutWhileTheServerWasDownIsOver(t *testing.T) {
	timeline(t, site(), func(r *rig) {
		r.maintain(time.Minute, "a")
		r.scan("a", "leak=1")
		r.crash(time.Hour, site())
		r.maintained()
		r.expect("a.leak unacknowledged")
	})
}

func TestADeviceStaysInMaintenanceUntilItsLastWindowEnds(t *testing.T) {
	config := site()
	config.Maintenance = []Window{{ID: "planned", Devices: []string{"b"}, To: time.Date(2000, 1, 1, 0, 0, 10, 0, time.UTC)}}
	timeline(t, config, func(r *rig) {
		both := r.maintain(time.Hour, "[ab]")
		r.maintain(5*time.Second, "a")
		r.must(r.EndMaintenance(r.t.Context(), both, operator))
		r.maintained("a", "b")
		if err := r.EndMaintenance(r.t.Context(), "planned", operator); !errors.Is(err, ErrScheduledMaintenance) {
			t.Errorf("ending the site file's window: %v", err)
		}

		r.wait(6 * time.Second)
		r.maintained("b")
		r.wait(5 * time.Second)
		r.maintained()
		r.audited("a started operator filters", "b started operator filters", "a started operator filters",
			"a ended operator", "b ended operator", "a elapsed", "elapsed")
	})
}

func TestMaintenanceDoesNotPassToANewDeviceWithAnOldID(t *testing.T) {
	without := site()
	without.Devices = without.Devices[1:]
	timeline(t, site(), func(r *rig) {
		r.maintain(time.Hour, "a", "c")
		r.reload(without)
		r.reload(site())
		r.maintained("c")
	})
}

func TestMaintenanceIsRefusedWhole(t *testing.T) {
	local := auth.Principal{Name: "local", Rights: auth.Rights{Role: auth.Operator, Locations: []string{"Hall B"}}}
	cases := map[string]struct {
		request MaintenanceRequest
		want    string
	}{
		"no time":            {MaintenanceRequest{Devices: []string{"c"}}, "7 days"},
		"too long":           {MaintenanceRequest{Devices: []string{"c"}, Duration: 8 * 24 * time.Hour}, "7 days"},
		"no devices":         {MaintenanceRequest{Duration: time.Hour}, "Name the devices"},
		"one unknown device": {MaintenanceRequest{Devices: []string{"c", "d"}, Duration: time.Hour}, "matches d"},
		"a device elsewhere": {MaintenanceRequest{Devices: []string{"a"}, Duration: time.Hour}, "matches a"},
		"another location":   {MaintenanceRequest{Location: "Hall A", Duration: time.Hour}, "Hall A"},
	}

	timeline(t, site(), func(r *rig) {
		for name, c := range cases {
			if _, err := r.StartMaintenance(r.t.Context(), c.request, local); err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("%s: %v, want %q", name, err, c.want)
			}
		}

		r.disk.Fail(faultydisk.SQL("alarm_states"), faultydisk.ErrDamaged)
		_, err := r.StartMaintenance(r.t.Context(), MaintenanceRequest{Location: "Hall B", Duration: time.Hour}, local)
		if !errors.Is(err, ErrNoDisk) {
			t.Errorf("with a failing disk: %v", err)
		}
		r.maintained()
	})
}

func TestPastMaintenanceIsKnownFromTheLogAndTheSiteFile(t *testing.T) {
	start := time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)
	config := site()
	config.Maintenance = []Window{{ID: "planned", Devices: []string{"c"}, From: start.Add(time.Minute), To: start.Add(3 * time.Minute)}}
	timeline(t, config, func(r *rig) {
		r.maintain(time.Hour, "a")
		early := r.maintain(time.Hour, "b")
		r.wait(5 * time.Second)
		r.must(r.EndMaintenance(r.t.Context(), early, operator))

		spans, err := r.MaintenanceBetween(r.t.Context(), start, start.Add(time.Hour))
		r.must(err)
		for id, want := range map[string]time.Duration{"a": time.Hour, "b": 5 * time.Second, "c": 2 * time.Minute} {
			if got := spans[id]; len(got) != 1 || got[0].To.Sub(got[0].From) != want {
				t.Errorf("%s was in maintenance %v, want once for %v", id, got, want)
			}
		}
	})
}

func TestMaintenanceOfALocationLeavesLeakAlarmsOn(t *testing.T) {
	config := site(devicedefs.AlarmRule{ID: "flood", When: "a.leak and b.leak", Priority: devicedefs.Critical})
	for _, device := range config.Devices {
		device.Points[3].Means = meaning.Leak
	}

	timeline(t, config, func(r *rig) {
		_, err := r.StartMaintenance(t.Context(), MaintenanceRequest{Location: "Hall A", Duration: time.Hour}, operator)
		r.must(err)
		r.crash(time.Second, config)
		r.scan("a", "leak=1", "fan=1")
		r.scan("b", "leak=1")
		r.expect("a.fan suppressed", "a.leak unacknowledged", "b.leak unacknowledged", "flood unacknowledged")

		// Maintenance that names a device hides its leak alarm too, so that the detector can be tested.
		r.maintain(time.Minute, "a")
		r.expect("a.fan suppressed", "a.leak suppressed", "b.leak unacknowledged", "flood unacknowledged")
		r.wait(2 * time.Minute)
		r.expect("a.fan suppressed", "a.leak unacknowledged", "b.leak unacknowledged", "flood unacknowledged")
	})
}
