package alarm

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

func TestAcknowledgeAndClearInEitherOrder(t *testing.T) {
	timeline(t, site(), func(r *rig) {
		r.scan("a", "leak=1")
		r.expect("a.leak unacknowledged")
		r.must(r.Acknowledge(r.t.Context(), []string{"a.leak", "a.leak"}, operator, " on my way "))
		r.expect("a.leak acknowledged")
		audited, err := r.store.Audit(r.t.Context(), records.AuditQuery{})
		if err != nil || len(audited) != 1 || audited[0].Target != "a.leak" || audited[0].Reason != "on my way" {
			t.Errorf("on return the audit log has %+v, %v", audited, err)
		}
		r.scan("a", "leak=0")
		r.expect()
		r.scan("a", "leak=1")
		r.scan("a", "leak=0")
		r.expect("a.leak returned")
		r.acknowledge("a.leak")
		r.expect()
		r.logged("a.leak", "raised true", "acknowledged true operator on my way", "cleared false",
			"raised true", "cleared false", "acknowledged false operator")
	})
}

func TestLatchHoldsUntilAcknowledged(t *testing.T) {
	timeline(t, site(devicedefs.AlarmRule{ID: "hot", Point: "a.temp", Above: number("27"), Latching: true}), func(r *rig) {
		r.scan("a", "temp=28")
		r.scan("a", "temp=20")
		r.crash(time.Minute, r.config)
		r.scan("a")
		r.expect("a.temp.hot unacknowledged")
		r.acknowledge("a.temp.hot")
		r.expect()
		r.scan("a", "temp=28")
		r.acknowledge("a.temp.hot")
		r.expect("a.temp.hot acknowledged")
		r.scan("a", "temp=20")
		r.expect()
	})
}

func TestShelfEndsOnTimeAcrossACrash(t *testing.T) {
	timeline(t, site(), func(r *rig) {
		r.scan("a", "leak=1")
		r.must(r.Shelve(r.t.Context(), "a.leak", time.Hour, operator, "drying the floor"))
		r.scan("a", "leak=0")
		r.scan("a", "leak=1")
		r.crash(59*time.Minute, r.config)
		r.poll("a", 58*time.Second)
		r.expect("a.leak shelved")
		if shown := r.List(); len(shown) != 0 {
			t.Errorf("the operator's list has %v", shown)
		}
		r.wait(3 * time.Second)
		r.expect("a.leak unacknowledged")
		r.logged("a.leak", "raised true", "shelved true operator drying the floor", "cleared false", "raised true", "unshelved true")

		r.must(r.Shelve(r.t.Context(), "a.leak", time.Hour, operator, "again"))
		r.scan("a", "leak=0")
		r.must(r.Unshelve(r.t.Context(), "a.leak", operator, ""))
		r.expect()
	})
}

func TestOutOfServiceLastsUntilItIsUndone(t *testing.T) {
	timeline(t, site(), func(r *rig) {
		r.must(r.TakeOutOfService(r.t.Context(), "a.leak", operator, "new rope"))
		r.scan("a", "leak=1")
		r.must(r.Comment(r.t.Context(), "a.leak", operator, "ordered"))
		r.crash(30*24*time.Hour, r.config)
		r.scan("a")
		r.expect("a.leak out_of_service")
		if a, _ := r.Get("a.leak"); a.Comment != "new rope" {
			t.Errorf("the reason has become %q", a.Comment)
		}
		r.must(r.ReturnToService(r.t.Context(), "a.leak", operator, ""))
		r.expect("a.leak unacknowledged")
	})
}

func TestRefusedActionsChangeNothing(t *testing.T) {
	timeline(t, site(), func(r *rig) {
		ctx := r.t.Context()
		r.scan("a", "leak=1")
		r.lose("b", true)
		r.must(r.TakeOutOfService(ctx, "c.fan", operator, "no fan"))
		viewer := auth.Principal{Rights: auth.Rights{Role: auth.Viewer}}
		inRow2 := auth.Principal{Rights: auth.Rights{Role: auth.Admin, Locations: []string{"Hall A/Row 2"}}}
		for i, c := range []struct{ got, want error }{
			{r.Acknowledge(ctx, []string{"a.leak", "a.nothing"}, operator, ""), ErrUnknown},
			{r.Acknowledge(ctx, []string{"a.leak"}, viewer, ""), ErrForbidden},
			{r.Acknowledge(ctx, []string{"a.leak"}, inRow2, ""), ErrUnknown},
			{r.Acknowledge(ctx, []string{"row~link"}, inRow2, ""), ErrForbidden},
			{r.Acknowledge(ctx, []string{"a.leak"}, operator, strings.Repeat("长", MaxComment+1)), ErrLongComment},
			{r.Shelve(ctx, "a.leak", time.Hour, operator, " "), ErrNoReason},
			{r.Shelve(ctx, "a.leak", 0, operator, "why"), ErrShelfTime},
			{r.Shelve(ctx, "a.leak", maxShelf+1, operator, "why"), ErrShelfTime},
			{r.Shelve(ctx, "c.fan", time.Hour, operator, "why"), ErrDisabled},
			{r.TakeOutOfService(ctx, "a.leak", operator, ""), ErrNoReason},
		} {
			if !errors.Is(c.got, c.want) {
				t.Errorf("case %d: got %v, want %v", i, c.got, c.want)
			}
		}
		r.expect("a.leak unacknowledged", "row~link unacknowledged", "c.fan out_of_service")
	})
}

func TestStoppedEngineTakesNoAction(t *testing.T) {
	timeline(t, site(), func(r *rig) {
		r.scan("a", "leak=1")
		old := r.Engine
		r.stop()
		r.start(r.config)
		if err := old.Acknowledge(r.t.Context(), []string{"a.leak"}, operator, ""); !errors.Is(err, ErrStopped) {
			t.Errorf("got %v", err)
		}
		r.logged("a.leak", "raised true")
	})
}

func TestRestartNeitherClearsNorRaisesAgain(t *testing.T) {
	timeline(t, site(), func(r *rig) {
		r.scan("a", "leak=1", "fan=1", "temp=fault")
		r.lose("c", false)
		r.acknowledge("a.fan")
		want := []string{"a.leak unacknowledged", "a.fan acknowledged", "a.temp~sensor_fault unacknowledged", "c~offline unacknowledged"}
		before := len(r.events(""))
		r.crash(time.Hour, r.config)
		r.wait(time.Minute)
		r.expect(want...)
		r.scan("a")
		r.lose("c", false)
		r.expect(want...)
		if after := r.events(""); len(after) != before {
			t.Errorf("the restart logged %+v", after[before:])
		}
	})
}

func TestAlarmOfARemovedDeviceIsClosedOnTheRecord(t *testing.T) {
	config := site()
	config.Routes = []Route{{Channel: "duty", Cleared: true}}
	timeline(t, config, func(r *rig) {
		r.scan("a", "leak=1")
		config.Devices = config.Devices[1:]
		r.crash(0, config)
		r.crash(0, config)
		r.expect()
		r.logged("a.leak", "raised true", "removed")
		r.told("duty", "a.leak raised", "a.leak removed")
	})
}

func TestSystemAlarmOutlivesARestartOnlyIfSetAgain(t *testing.T) {
	timeline(t, site(), func(r *rig) {
		message := devicedefs.Text{En: "Trouble"}
		r.SetSystem("never", false, devicedefs.High, i18n.Local(message))
		r.SetSystem("history", true, devicedefs.High, i18n.Local(message))
		r.SetSystem("uplink", true, devicedefs.High, i18n.Local(message))
		r.crash(0, r.config)
		r.SetSystem("history", true, devicedefs.High, i18n.Local(message))
		r.wait(systemGrace + time.Second)
		r.expect("history~system unacknowledged", "uplink~system returned")
		r.logged("history~system", "raised")
		r.acknowledge("uplink~system")
		r.wait(slowPeriod)
		if a, found := r.Get("uplink~system"); !found || a.State != Normal {
			t.Errorf("once it is over, it is %+v", a)
		}
	})
}
