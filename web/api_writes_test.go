package web

import (
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/engine/plant"
	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/modbus"
)

func (c *caller) put(point, body string) reply {
	c.t.Helper()
	device, key, _ := strings.Cut(point, ".")
	return c.send(http.MethodPut, "/api/v1/devices/"+device+"/points/"+key, body)
}

func (r *rig) nothingWritten() {
	r.t.Helper()
	for id, device := range r.sims {
		if writes := device.Writes(); len(writes) > 0 {
			r.t.Fatalf("%s received %v", id, writes)
		}
	}
}

// audited returns the entries of one action, newest first.
func (r *rig) audited(action string) []auditJSON {
	r.t.Helper()
	return decoded[auditEvents](r.as(auth.Admin).read("/api/v1/audit?action=" + action).is(http.StatusOK)).Events
}

const guardedRoom = `
buses:
  - {id: row, mode: rtu, address: "GATEWAY", timeout: 3s}
devices:
  - id: crac-1
    profile: haiwu-crac
    bus: row
    unit: 1
    interval: 200ms
    writable: true
    points:
      - {key: supply_temp_setpoint, min: 16, max: 22, max_step: 1.5}
  - {id: crac-2, profile: haiwu-crac, bus: row, unit: 2, interval: 200ms, writable: true}
  - {id: watched, profile: haiwu-crac, bus: row, unit: 3, interval: 200ms}
writes:
  interlocks:
    - id: last-unit
      point: crac-*.power
      value: 0
      require: 'count("crac-*.power", # == 1) >= 1'
      message: One unit must stay on
`

func TestAWriteIsSentReadBackAndAudited(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	operator := r.as(auth.Operator)
	operator.put("crac-1.return_temp_setpoint", `{"value": 23.3, "expect": 24.0, "reason": "warm aisle"}`).is(http.StatusOK, `"value":23.3,`, `"quality":"good"`)
	operator.read("/api/v1/devices/crac-1/points/return_temp_setpoint").is(http.StatusOK, `"value":23.3,`)

	if writes := r.sims["crac-1"].Writes(); len(writes) != 1 || writes[0].Address != 3500 || !slices.Equal(writes[0].Values, []uint16{233}) {
		t.Errorf("the device received %v", writes)
	}
	intent, outcome := r.audited("write_intent")[0], r.audited("write")[0]
	if outcome.Actor != "token:operator" || outcome.Old != "24" || outcome.New != "23.3" || outcome.Outcome != "confirmed" ||
		outcome.Reason != "warm aisle" || outcome.Address != "127.0.0.1" || outcome.Intent != intent.ID {
		t.Errorf("audited as %+v after %+v", outcome, intent)
	}
}

func TestEachRuleRefusesOnTheRecordAndSendsNothing(t *testing.T) {
	t.Parallel()
	r := newRig(t, guardedRoom)
	r.set("crac-2", "power", "0")
	operator := r.as(auth.Operator)
	refusals := []struct {
		point, body string
		status      int
		says        string
	}{
		{"watched.return_temp_setpoint", `{"value": 23}`, 403, "writable: true"},
		{"crac-1.return_temp", `{"value": 23}`, 403, "not a writable point"},
		{"crac-1.return_temp_setpoint", `{"value": 23, "override_alignment": true, "reason": "x"}`, 403, "Only an engineer"},
		{"crac-1.return_temp_setpoint", `{"value": 40.1}`, 422, "from 10 to 40 °C"},
		{"crac-1.return_temp_setpoint", `{"value": 9.9}`, 422, "from 10 to 40 °C"},
		{"crac-1.return_temp_setpoint", `{"value": 23.35}`, 422, "steps of 0.1 °C"},
		{"crac-1.return_temp_setpoint", `{"value": 23.300000000000000001}`, 422, "steps of 0.1 °C"},
		{"crac-1.return_temp_setpoint", `{"value": "warm"}`, 422, "not a number"},
		{"crac-1.return_temp_setpoint", `{"value": 23, "expect": 25}`, 409, "now 24 °C, not 25 °C"},
		{"crac-1.return_temp_setpoint", `{"value": 23, "reason": "` + strings.Repeat("x", 501) + `"}`, 422, "at most 500"},
		{"crac-1.supply_temp_setpoint", `{"value": 15.9}`, 422, "from 16 to 22 °C"},
		{"crac-1.supply_temp_setpoint", `{"value": 19.6}`, 422, "at most 1.5 °C"},
		{"crac-1.high_temp_limit", `{"value": 15}`, 409, "must stay above"},
		{"crac-1.low_humidity_limit", `{"value": 70}`, 409, "must stay below"},
		{"crac-1.power", `{"value": 0}`, 422, "needs a reason"},
		{"crac-1.power", `{"value": 0, "reason": "  "}`, 422, "needs a reason"},
		{"crac-1.power", `{"value": 0, "reason": "service"}`, 409, "One unit must stay on"},
		{"crac-1.user_password", `{"value": 1, "expect": 0}`, 422, "no expected value"},
	}
	for _, refusal := range refusals {
		operator.put(refusal.point, refusal.body).is(refusal.status, refusal.says, `"outcome":"not_sent"`)
	}
	for _, malformed := range []string{`{}`, `{"value": null}`, `{"value": [23]}`, `{"value": 23, "expected": 24}`} {
		operator.put("crac-1.return_temp_setpoint", malformed).is(http.StatusUnprocessableEntity)
	}
	r.as(auth.Viewer).put("crac-1.return_temp_setpoint", `{"value": 23}`).is(http.StatusForbidden, "operator")
	r.nothingWritten()
	if logged, denied := len(r.audited("write")), len(r.audited("denied")); logged != len(refusals) || denied != 1 {
		t.Errorf("%d of %d refusals and %d of 1 denials are in the log", logged, len(refusals), denied)
	}
	operator.put("crac-1.supply_temp_setpoint", `{"value": 19.5}`).is(http.StatusOK)
}

func TestReadOnlyForbidsEvenAnAdmin(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms, func(options *plant.Options) { options.ReadOnly = true })
	admin := r.as(auth.Admin)
	admin.put("crac-1.return_temp_setpoint", `{"value": 23}`).is(http.StatusForbidden, "--read-only")
	admin.send(http.MethodPost, "/api/v1/writes", `{"points": ["crac-*.start_delay"], "value": 5}`).is(http.StatusOK, `"status":403`)
	admin.read("/devices/crac-1").is(http.StatusOK, "--read-only").lacks("/write/")
	r.nothingWritten()
}

func TestTwoOperatorsCannotBothSwitchOffTheLastButOne(t *testing.T) {
	t.Parallel()
	r := newRig(t, guardedRoom)
	operator := r.as(auth.Operator)
	var both sync.WaitGroup
	for _, device := range []string{"crac-1", "crac-2"} {
		both.Go(func() { operator.put(device+".power", `{"value": 0, "reason": "service"}`) })
	}
	both.Wait()
	if sent := len(r.sims["crac-1"].Writes()) + len(r.sims["crac-2"].Writes()); sent != 1 {
		t.Errorf("%d units were switched off", sent)
	}
}

func TestAnInterlockDoesNotCountOnAUnitThatIsOffline(t *testing.T) {
	t.Parallel()
	r := newRig(t, guardedRoom)
	const gatewayTargetFailed = modbus.Exception(0x0B)
	r.sims["crac-2"].SetFaults(sim.Faults{Exception: gatewayTargetFailed})
	operator := r.as(auth.Operator)
	r.eventually("crac-2 is offline", func() bool { return strings.Contains(operator.read("/api/v1/devices/crac-2").body, "offline") })
	operator.put("crac-1.power", `{"value": 0, "reason": "service"}`).is(http.StatusConflict, "cannot be checked")
	operator.put("crac-2.start_delay", `{"value": 9}`).is(http.StatusGatewayTimeout, `"outcome":"not_sent"`)
	r.nothingWritten()
}

func TestOutcomesOtherThanConfirmed(t *testing.T) {
	t.Parallel()
	for outcome, test := range map[string]struct {
		faults sim.Faults
		status int
		frames int // a device that lacks function 06 is also tried with 16
	}{
		"different": {sim.Faults{ForgetWrites: true}, http.StatusConflict, 1},
		"refused":   {sim.Faults{Lacks: []modbus.Function{6, 16}}, http.StatusBadGateway, 2},
		"unknown":   {sim.Faults{MuteWrites: true, ForgetWrites: true}, http.StatusGatewayTimeout, 1},
	} {
		t.Run(outcome, func(t *testing.T) {
			t.Parallel()
			r := newRig(t, twoRooms)
			r.sims["crac-1"].SetFaults(test.faults)
			r.as(auth.Operator).put("crac-1.return_temp_setpoint", `{"value": 23}`).is(test.status, `"outcome":"`+outcome+`"`)
			if got := r.audited("write")[0].Outcome; got != outcome {
				t.Errorf("audited as %s", got)
			}
			if writes := r.sims["crac-1"].Writes(); len(writes) != test.frames {
				t.Errorf("the device received %v", writes)
			}
		})
	}
}

func TestAMisalignedDeviceTakesNoWriteUntilAnEngineerOverrides(t *testing.T) {
	t.Parallel()
	// The simulator serves the profile's addresses, while the site's address offset is wrong by one.
	r := newRig(t, twoRooms, func(options *plant.Options) { options.Site.Devices[0].AddressOffset = 1 })
	engineer := r.as(auth.Engineer)
	r.eventually("the page names the offset", func() bool { return strings.Contains(engineer.read("/devices/crac-1").body, "address_offset: 0") })
	engineer.read("/").is(http.StatusOK, "Addresses in doubt")
	engineer.put("crac-1.return_temp_setpoint", `{"value": 23}`).is(http.StatusConflict, "address_offset: 0")
	engineer.put("crac-1.return_temp_setpoint", `{"value": 23, "override_alignment": true}`).is(http.StatusUnprocessableEntity, "reason")
	r.nothingWritten()

	engineer.put("crac-1.return_temp_setpoint", `{"value": 23, "override_alignment": true, "reason": "checked at the panel"}`).is(http.StatusOK)
	if entry := r.audited("write")[0]; !strings.Contains(entry.Detail, "overridden") {
		t.Errorf("audited as %+v", entry)
	}
}

func TestASettingOutsideTheSitesNarrowerLimitsIsNoMisalignment(t *testing.T) {
	t.Parallel()
	r := newRig(t, guardedRoom)
	r.set("crac-1", "supply_temp_setpoint", "22")
	must(t, r.sims["crac-1"].Set("supply_temp_setpoint", "raw:00E6"))
	r.as(auth.Operator).put("crac-1.supply_temp_setpoint", `{"value": 22, "expect": 23}`).is(http.StatusOK)
}

func TestOneValueToManyDevices(t *testing.T) {
	t.Parallel()
	r := newRig(t, guardedRoom)
	operator := r.as(auth.Operator)
	outcomes := func(body string) (all []string) {
		type results struct {
			Results []struct{ Point, Outcome string }
		}
		for _, result := range decoded[results](operator.send(http.MethodPost, "/api/v1/writes", body).is(http.StatusOK)).Results {
			all = append(all, result.Point+" "+result.Outcome)
		}
		return all
	}
	// The preview treats the first unit as already switched off, and so refuses to switch off the second.
	got := outcomes(`{"points": ["*.power"], "value": 0, "preview": true}`)
	if want := []string{"crac-1.power ready", "crac-2.power not_sent", "watched.power not_sent"}; !slices.Equal(got, want) {
		t.Errorf("previewed %v", got)
	}
	operator.send(http.MethodPost, "/api/v1/writes", `{"points": ["crac-1.*_setpoint"], "value": 22}`).is(http.StatusUnprocessableEntity)
	r.nothingWritten()

	got = outcomes(`{"points": ["*.start_delay", "crac-1.start_delay"], "value": 30}`)
	if want := []string{"crac-1.start_delay confirmed", "crac-2.start_delay confirmed", "watched.start_delay not_sent"}; !slices.Equal(got, want) {
		t.Errorf("wrote %v", got)
	}
}

func TestAChangeAtThePanelIsLoggedAndOurOwnWriteIsNot(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	r.as(auth.Operator).put("crac-1.return_temp_setpoint", `{"value": 23}`).is(http.StatusOK)
	r.set("crac-1", "return_temp", "31.5")
	r.set("crac-1", "humidity_setpoint", "45")
	r.eventually("the change is logged", func() bool { return len(r.audited("outside_change")) > 0 })
	if changes := r.audited("outside_change"); len(changes) != 1 || changes[0].Target != "crac-1.humidity_setpoint" || changes[0].Old != "50" || changes[0].New != "45" {
		t.Errorf("logged %+v", changes)
	}
}

func TestOnlyAnEngineerIsOfferedANewSchedule(t *testing.T) {
	t.Parallel()
	const form = "/settings/config/writes.schedules/new"
	r := newRig(t, twoRooms)
	r.as(auth.Operator).read("/settings/schedules").is(http.StatusOK).lacks(form)
	r.as(auth.Engineer).read("/settings/schedules").is(http.StatusOK, form)
	r.as(auth.Engineer).read(form).is(http.StatusOK)
}
