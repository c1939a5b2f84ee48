package web

import (
	"net/http"
	"net/url"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/plant"
	"github.com/coilwatch/coilwatch/internal/testkit/simtest"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/web/internal/buses"
)

// plcAndCRAC has a device with diagnostic functions, and one that is only monitored.
const plcAndCRAC = `
buses:
  - {id: row, mode: rtu, address: "GATEWAY", timeout: 3s}
devices:
  - {id: plc, profile: modicon-984, bus: row, unit: 1, writable: true}
  - {id: crac, profile: haiwu-crac, bus: row, unit: 2, address_offset: -1}
`

func TestTheBusPageShowsOnlyWhatTheCallerMaySee(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	viewer := r.as(auth.Viewer)
	viewer.read("/buses").is(http.StatusOK, "2 of 2 online").lacks(buses.GuidePath)
	viewer.read("/buses/row").is(http.StatusOK, "Read plan", "holding registers 8000–", "Read holding registers", "crac-2").lacks(buses.ExplorerTab)
	viewer.with("Accept-Language", "zh-CN").read("/buses/row?trace=paused").is(http.StatusOK, "读保持寄存器", "继续")
	viewer.read("/api/v1/buses").is(http.StatusOK, `"id":"row"`, `"status":"online"`)
	viewer.read("/api/v1/buses/row").is(http.StatusOK, `"plan":[{"device":"crac-1"`)
	viewer.read("/api/v1/buses/row/trace").is(http.StatusOK, `"direction":"received"`)
	viewer.read("/buses/other").is(http.StatusNotFound)

	local := r.as(auth.Engineer, "Hall A")
	for _, path := range []string{"/buses", "/buses/row", "/api/v1/buses", "/api/v1/buses/row"} {
		local.read(path).is(http.StatusOK).lacks("crac-2", "bus-trace")
	}
	for _, path := range []string{buses.GuidePath, "/buses/row/explorer?address=8000", "/api/v1/buses/row/trace", "/api/v1/buses/row/units/2/registers?address=8000"} {
		local.read(path).is(http.StatusForbidden)
	}
	local.send(http.MethodPost, "/api/v1/scan", `{"bus": "row"}`).is(http.StatusForbidden)
	r.as(auth.Operator, "Hall C").read("/api/v1/buses/row").is(http.StatusNotFound)
}

func TestALinkFromTheEnvironmentIsNeverShown(t *testing.T) {
	port := t.TempDir() + "/private-port"
	t.Setenv("PORT_OF_ROW", port)
	r := newRig(t, `{buses: [{id: row, serial: "${PORT_OF_ROW}"}], devices: [{id: crac, profile: haiwu-crac}]}`)
	engineer := r.as(auth.Engineer)
	engineer.send(http.MethodPost, "/api/v1/scan", `{"bus": "row"}`).is(http.StatusAccepted)
	r.awaitScan(engineer, "failed")
	for _, path := range []string{"/buses", "/buses/row", buses.GuidePath, "/api/v1/buses"} {
		engineer.read(path).is(http.StatusOK, "${PORT_OF_ROW}", "is the adapter plugged in").lacks("private-port")
	}
	engineer.read("/buses/row/explorer?address=1").is(http.StatusGatewayTimeout).lacks("private-port")
}

func (r *rig) awaitScan(c *caller, state string) (scan scanJSON) {
	r.t.Helper()
	r.eventually("the scan has "+state, func() bool {
		scan = decoded[scanJSON](c.read("/api/v1/scan").is(http.StatusOK))
		return scan.State == state
	})
	return scan
}

func TestWhatAScanFindsIsAddedAsSuggested(t *testing.T) {
	t.Parallel()
	world, err := site.Parse("site.yaml", []byte(`{buses: [{id: b, address: "127.0.0.1:1"}], devices: [
  {id: a, unit: 1, profile: haiwu-crac, address_offset: -1, without: [pump2]}, {id: b, unit: 2, profile: haiwu-crac}]}`))
	must(t, err)
	link, _ := simtest.Serve(t, modbus.RTU, world.Devices...)
	r := newRig(t, twoRooms)
	engineer := r.as(auth.Engineer)
	engineer.read("/api/v1/scan").is(http.StatusNotFound)
	engineer.form(buses.GuidePath+"/scan", url.Values{"address": {link.Address}, "units": {"2-1"}}).is(http.StatusUnprocessableEntity, "Give unit ids", link.Address)
	engineer.form(buses.GuidePath+"/scan", url.Values{"address": {link.Address}, "units": {"1-2"}, "mode": {"rtu"}}).is(http.StatusSeeOther)
	scan := r.awaitScan(engineer, "finished")
	engineer.read(buses.GuidePath).is(http.StatusOK, "Haiwu precision air conditioner", "address offset of -1", "Return air temperature")

	engineer.send(http.MethodPost, "/api/v1/scan/add", `{"scan": "old", "units": [{"unit": 1}]}`).is(http.StatusConflict)
	engineer.send(http.MethodPost, "/api/v1/scan/add", `{"scan": "`+scan.ID+`", "units": [{"unit": 1}]}`).is(http.StatusOK, `"bus":"line-2"`, "haiwu-crac-1")
	form := url.Values{"scan": {scan.ID}, "unit": {"2"}, "name-2": {"${HOME} <b>"}, "location": {"Hall C"}, "groups-2-haiwu-crac": {"circuit2", "outdoor1", "outdoor2"}}
	engineer.form(buses.GuidePath+"/add", form).is(http.StatusSeeOther)
	engineer.form(buses.GuidePath+"/add", form).is(http.StatusUnprocessableEntity, "in the site already")

	now := r.Current().Site
	first, second := now.Devices[2], now.Devices[3]
	if len(now.Buses) != 2 || first.AddressOffset != -1 || first.Writable || second.Bus != "line-2" || second.Name.En != "${HOME} <b>" || second.Location != "Hall C" {
		t.Errorf("added %+v and %+v", first, second)
	}
	file, err := os.ReadFile(now.Path)
	must(t, err)
	if !strings.Contains(string(file), "[pump2]") || !strings.Contains(string(file), "[pump1, pump2]") {
		t.Errorf("the groups are not left out:\n%s", file)
	}
}

func TestOneClickInTheExplorerMakesAPoint(t *testing.T) {
	t.Parallel()
	r := newRig(t, plcAndCRAC)
	must(t, r.sims["crac"].Set("user_password", "7777"))
	engineer := r.as(auth.Engineer)
	const page = "/buses/row/explorer?unit=2&table=holding&address=0x1F41&count=3"
	engineer.read(page).is(http.StatusOK, "supply_temp", "48002", "00B4", `value="8001 uint32 CDAB">15728820<`)
	engineer.read("/buses/row/explorer?unit=2&table=holding&address=3499&count=12").is(http.StatusOK, "Secret").lacks("7777", "1E61")
	engineer.read("/buses/row/explorer?unit=2&address=x").is(http.StatusUnprocessableEntity, "whole number")
	engineer.read("/api/v1/buses/row/units/2/registers?address=8001&count=2").is(http.StatusOK, `"uint32 CDAB":15728820`, `"value":180`)
	engineer.read("/api/v1/buses/row/units/2/registers?address=5").is(http.StatusBadGateway)

	index, _ := r.Site.Devices[1].PointIndex("user_password")
	secret := strconv.Itoa(int(r.Site.Devices[1].Points[index].Address) - 2)
	engineer.form(page, url.Values{"point": {secret + " uint32 ABCD"}}).is(http.StatusForbidden)

	after := engineer.form(page, url.Values{"point": {"8001 uint32 CDAB"}}).is(http.StatusSeeOther).header.Get("Location")
	engineer.read(after).is(http.StatusOK, "crac.holding_8001 has been added")
	r.eventually("the point has the value that was clicked", func() bool {
		return strings.Contains(engineer.read("/api/v1/devices/crac/points/holding_8001").body, `"value":15728820`)
	})
	engineer.send(http.MethodPost, "/api/v1/buses/row/units/2/points", `{"table": "holding", "address": 8001, "type": "string", "order": "BADC"}`).is(http.StatusOK, "holding_8001_2")
	engineer.send(http.MethodPost, "/api/v1/buses/row/units/9/points", `{"table": "coil", "address": 3}`).is(http.StatusOK, "unit-9")
	r.nothingWritten()
}

func TestADisruptiveDiagnosticIsConfirmedAndAudited(t *testing.T) {
	t.Parallel()
	r := newRig(t, plcAndCRAC)
	engineer := r.as(auth.Engineer)
	engineer.read("/buses/row/diagnostics?unit=1&action=identify").is(http.StatusOK, "Server id", "09 ")
	engineer.with("Accept-Language", "zh-CN").read("/buses/row/diagnostics?unit=1&action=identify").is(http.StatusOK, "从站标识").lacks("not available", "memory protect")
	engineer.read("/buses/row/diagnostics?unit=1&action=listen-only").is(http.StatusOK, "will answer nothing")
	engineer.read("/buses/row/diagnostics?unit=2&action=clear").is(http.StatusForbidden, "only monitored")
	diagnose := func(unit, body string) reply {
		return engineer.send(http.MethodPost, "/api/v1/buses/row/units/"+unit+"/diagnostics", body)
	}
	diagnose("2", `{"action": "counters"}`).is(http.StatusBadGateway, "illegal function")
	diagnose("1", `{"action": "clear"}`).is(http.StatusUnprocessableEntity, "must be confirmed")
	diagnose("2", `{"action": "clear", "confirm": true}`).is(http.StatusForbidden)
	diagnose("3", `{"action": "clear", "confirm": true}`).is(http.StatusForbidden)
	diagnose("0", `{"action": "restart", "confirm": true}`).is(http.StatusUnprocessableEntity, "broadcast")
	diagnose("1", `{"action": "delimiter", "argument": "!", "confirm": true}`).is(http.StatusUnprocessableEntity, "ASCII mode")
	if intents := r.audited(audit.WriteIntent); len(intents) != 0 || len(r.audited(audit.Write)) != 5 {
		t.Fatalf("the intents %+v, and the refusals %+v", intents, r.audited(audit.Write))
	}
	engineer.read("/api/v1/buses/row/trace").is(http.StatusOK).lacks(`"bytes":"01 08`)

	confirmed := ticketIn(engineer.read("/buses/row/diagnostics?unit=1&action=restart"))
	confirmed.Set("reason", "stuck")
	engineer.form("/buses/row/diagnostics", confirmed).is(http.StatusSeeOther)
	intent, outcome := r.audited(audit.WriteIntent)[0], r.audited(audit.Write)[0]
	if intent.Device != "plc" || intent.New != "restart" || intent.Reason != "stuck" || outcome.Outcome != "ok" {
		t.Errorf("recorded %+v and %+v", intent, outcome)
	}
	diagnose("1", `{"action": "counters"}`).is(http.StatusOK, `"bus_messages":`)
}

func TestReadOnlyForbidsDisruptiveDiagnostics(t *testing.T) {
	t.Parallel()
	r := newRig(t, plcAndCRAC, func(options *plant.Options) { options.ReadOnly = true })
	engineer := r.as(auth.Engineer)
	engineer.send(http.MethodPost, "/api/v1/buses/row/units/1/diagnostics", `{"action": "listen-only", "confirm": true}`).is(http.StatusForbidden, "--read-only")
	engineer.send(http.MethodPost, "/api/v1/buses/row/units/1/diagnostics", `{"action": "loopback"}`).is(http.StatusOK)
}

func TestADiagnosticsFormThatIsSentTwiceActsOnce(t *testing.T) {
	t.Parallel()
	r := newRig(t, plcAndCRAC)
	engineer, fields := r.as(auth.Engineer), url.Values{}
	page := engineer.read("/buses/row/diagnostics?unit=1&action=restart").is(http.StatusOK)
	_, form, _ := strings.Cut(page.body, `<form id="confirm"`)
	for _, field := range regexp.MustCompile(`name="(\w+)" value="(\w+)"`).FindAllStringSubmatch(form, -1) {
		fields.Set(field[1], field[2])
	}
	engineer.form("/buses/row/diagnostics", fields).is(http.StatusSeeOther)
	engineer.form("/buses/row/diagnostics", fields).is(http.StatusConflict, "has been used")
	if intents := r.audited(audit.WriteIntent); len(intents) != 1 {
		t.Errorf("the intents are %+v", intents)
	}
}

func TestHaiwusSmokeRegisterRaisesAnAlarmThatItsCoilReplaces(t *testing.T) {
	r := newRig(t, twoRooms)
	operator := r.as(auth.Operator)
	unacknowledged := "?state=" + string(alarm.Unacknowledged)

	r.set("crac-1", "smoke_status", "1")
	operator.listsAlarms(unacknowledged, "crac-1.smoke_status")

	r.set("crac-1", "smoke_alarm", "true")
	operator.listsAlarms(unacknowledged, "crac-1.smoke_alarm")
}
