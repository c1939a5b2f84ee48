package plant

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/control"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/internal/testkit/simtest"
	"github.com/coilwatch/coilwatch/modbus"
)

const twoBuses = `
buses:
  - {id: a, mode: tcp, address: "127.0.0.1:1", timeout: 5s}
  - {id: b, mode: tcp, address: "127.0.0.1:2", timeout: 5s}
devices:
  - {id: steady, profile: haiwu-crac, bus: a, unit: 1, interval: 100ms, writable: true}
  - {id: edited, name: Before, profile: haiwu-crac, bus: b, unit: 1, interval: 100ms}
`

var engineer = auth.Principal{Name: "engineer", Rights: auth.Rights{Role: auth.Engineer}}

type running struct {
	*Plant // the first
	t      *testing.T
	text   string
	sims   map[string]*sim.Device
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func run(t *testing.T) *running {
	t.Helper()
	r := &running{t: t, text: twoBuses, sims: map[string]*sim.Device{}}
	draft, err := site.Parse("site.yaml", []byte(twoBuses))
	must(t, err)
	for i, device := range draft.Devices {
		link, sims := simtest.Serve(t, modbus.TCP, device)
		r.text, r.sims[device.ID] = strings.Replace(r.text, draft.Buses[i].Link.Address+`"`, link.Address+`"`, 1), sims[device.ID]
	}
	path := filepath.Join(t.TempDir(), "site.yaml")
	must(t, os.WriteFile(path, []byte(r.text), 0o600))
	loaded, err := site.Load(path)
	must(t, err)
	r.Plant, err = Start(t.Context(), Options{Site: loaded, DataDir: t.TempDir()})
	must(t, err)
	t.Cleanup(func() { must(t, r.Stop()) })
	r.awaitOnline("steady")
	r.awaitOnline("edited")
	return r
}

// eventually waits for something that crosses a real socket, where fake time cannot reach.
func (r *running) eventually(what string, holds func() bool) {
	r.t.Helper()
	for deadline := time.Now().Add(30 * time.Second); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			r.t.Fatalf("gave up waiting until %s", what)
		}
	}
}

func (r *running) awaitOnline(id string) {
	r.t.Helper()
	r.eventually(id+" is online", func() bool {
		snapshot, _ := r.Current().Live.Device(id)
		return snapshot.Status == live.Online
	})
}

func (r *running) edit(old, replacement string) {
	r.text = strings.Replace(r.text, old, replacement, 1)
	must(r.t, os.WriteFile(r.Site.Path, []byte(r.text), 0o600))
}

func (r *running) alarm(id string) alarm.Alarm {
	found, _ := r.Current().Alarms.Get(id)
	return found
}

func TestAReloadLeavesUntouchedBusesTheirReadingsAndTheAlarmsAlone(t *testing.T) {
	r := run(t)
	for _, id := range []string{"steady", "edited"} {
		must(t, r.sims[id].Set("water_leak", "true"))
		r.eventually("the leak is an alarm", func() bool { return r.alarm(id + ".water_leak").Active })
	}
	must(t, r.Alarms.Acknowledge(t.Context(), []string{"edited.water_leak"}, engineer, ""))

	r.edit("Before", "After")
	must(t, r.Reload(t.Context(), engineer))
	next := r.Current()
	<-r.Replaced()
	if snapshot, _ := next.Live.Device("steady"); snapshot.Status != live.Online || snapshot.Device != r.Site.Devices[0] {
		t.Errorf("the untouched device is %s, or another one", snapshot.Status)
	}
	r.awaitOnline("edited")
	if steady, edited := r.alarm("steady.water_leak"), r.alarm("edited.water_leak"); steady.State != alarm.Unacknowledged || edited.State != alarm.Acknowledged || edited.DeviceName.En != "After" {
		t.Errorf("the alarms are %+v and %+v", steady, edited)
	}
	must(t, r.sims["edited"].Set("water_leak", "false"))
	r.eventually("the new plant sees the leak end", func() bool { return !r.alarm("edited.water_leak").Active })

	changes, err := r.Store.Audit(t.Context(), records.AuditQuery{Actions: []string{audit.Config, audit.OutsideChange}})
	must(t, err)
	if len(changes) != 2 || changes[0].Actor != "engineer" || !strings.Contains(changes[0].Detail, "+  - {id: edited, name: After") {
		t.Errorf("the log has %+v", changes)
	}
}

func TestAWriteByTheOldRulesIsRefusedAfterAReload(t *testing.T) {
	r := run(t)
	r.edit("Before", "After")
	must(t, r.Reload(t.Context(), engineer))
	index, _ := r.Site.Devices[0].PointIndex("start_delay")
	request := control.Request{Point: expression.Point{Device: r.Site.Devices[0], Index: index}, Value: "9"}
	if result := r.Writer.Write(t.Context(), engineer, request); result.Outcome != control.NotSent || len(r.sims["steady"].Writes()) > 0 {
		t.Errorf("the old writer's result is %+v", result)
	}
	if result := r.Current().Writer.Write(t.Context(), engineer, request); result.Outcome != control.Confirmed {
		t.Errorf("the new writer's result is %+v", result)
	}
}

func TestAnEditByHandAppliesAndAnInvalidOneOnlyRaisesAnAlarm(t *testing.T) {
	r := run(t)
	rejected := alarm.SystemID("site_file_rejected")
	r.edit("name: Before", "nam: After")
	r.eventually("the mistake is an alarm", func() bool { return r.alarm(rejected).Active })
	if message := r.alarm(rejected).Message.En; r.Current() != r.Plant || !strings.Contains(message, "site.yaml:7:") {
		t.Errorf("the site was replaced, or the alarm says %q", message)
	}
	r.edit("nam:", "name:")
	r.eventually("the mended file is running", func() bool { return r.Current().Site.Devices[1].Name.En == "After" && !r.alarm(rejected).Active })

	must(t, os.Remove(r.Site.Path))
	r.eventually("the missing file is an alarm", func() bool { return r.alarm(rejected).Active })
	r.awaitOnline("edited")
}

func TestNoAlarmIsLostOrRaisedTwiceWhileReloadsGoOn(t *testing.T) {
	r := run(t)
	const leaks = 8
	for round := range 2 * leaks {
		leaking := round%2 == 0
		must(t, r.sims["steady"].Set("water_leak", []string{"true", "false"}[round%2]))
		r.eventually("the leak follows", func() bool {
			r.edit("\n", "\n\n")
			must(t, r.Reload(t.Context(), engineer))
			return r.alarm("steady.water_leak").Active == leaking
		})
	}
	r.edit("\n", "\n\n")
	must(t, r.Reload(t.Context(), engineer)) // which stores all that is pending
	events, err := r.Store.AlarmEvents(t.Context(), records.AlarmEventFilter{Device: "steady"}, 100)
	must(t, err)
	counts := map[string]int{}
	for _, event := range events {
		counts[event.Kind]++
	}
	if counts[alarm.EventRaised] != leaks || counts[alarm.EventCleared] != leaks {
		t.Errorf("%d leaks were logged as %v", leaks, counts)
	}
}

func TestAMissingSiteFileIsAFirstRunOnlyForANewDataFolder(t *testing.T) {
	r := run(t)
	must(t, r.Stop())
	blank, err := site.Blank(filepath.Join(t.TempDir(), "typo.yaml"))
	must(t, err)
	if _, err := Start(t.Context(), Options{Site: blank, DataDir: r.DataDir}); err == nil || !strings.Contains(err.Error(), "--config") {
		t.Errorf("a site's data folder started with no site file: %v", err)
	}

	first, err := Start(t.Context(), Options{Site: blank, DataDir: t.TempDir()})
	must(t, err)
	defer func() { must(t, first.Stop()) }()
	must(t, first.Reload(t.Context(), engineer))
	must(t, os.WriteFile(blank.Path, []byte(r.text), 0o600))
	must(t, first.Reload(t.Context(), engineer))
	if devices := first.Current().Site.Devices; len(devices) != 2 {
		t.Errorf("the new file gave %d devices", len(devices))
	}
}

func TestTheFirstFileOfANewProfilesFolderIsAppliedAndLogged(t *testing.T) {
	r := run(t)
	folder := filepath.Join(filepath.Dir(r.Site.Path), "profiles")
	must(t, os.Mkdir(folder, 0o700))
	must(t, os.WriteFile(filepath.Join(folder, "meter.yaml"), []byte("{id: meter, name: Meter, points: [{key: load, ref: 40001}]}"), 0o600))
	r.eventually("the folder is in use", func() bool { return r.Current().Site.ProfilesDir == folder })
	changes, err := r.Store.Audit(t.Context(), records.AuditQuery{Actions: []string{audit.Config}})
	must(t, err)
	if changes[0].Target != "profiles/meter.yaml" || changes[0].Outcome != "added" {
		t.Errorf("the log has %+v", changes)
	}
}

func TestAReloadIsNoCrashToADiagnosticUnderWay(t *testing.T) {
	r := run(t)
	_, err := r.Store.AppendAudit(t.Context(), engineer.Entry(audit.WriteIntent, "steady"))
	must(t, err)
	r.edit("Before", "After")
	must(t, r.Reload(t.Context(), engineer))
	if outcomes, err := r.Store.Audit(t.Context(), records.AuditQuery{Actions: []string{audit.Write}}); err != nil || len(outcomes) > 0 {
		t.Errorf("the log has %+v, %v", outcomes, err)
	}
}
