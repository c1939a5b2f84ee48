package web

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/engine/plant"
)

func (c *caller) inFahrenheit() *caller {
	chosen := c.keeping(c.form("/preferences", url.Values{"units": {"fahrenheit"}}))
	return c.with("Cookie", c.header.Get("Cookie")+"; "+chosen.header.Get("Cookie"))
}

func TestFahrenheitIsShownAndTypedButNeverReachesTheDeviceOrTheAPI(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	r.set("crac-1", "return_temp", "23.4")
	operator := r.as(auth.Operator).inFahrenheit()
	operator.read("/devices/crac-1").is(http.StatusOK, ">74.1<", "normal 59.0 – 89.6 °F").lacks("°C")
	operator.read("/trends?point=crac-1.return_temp").is(http.StatusOK, "°F").lacks("°C")
	operator.read("/api/v1/devices/crac-1/points/return_temp").is(http.StatusOK, `"value":23.4,"unit":"°C"`)
	operator.watch("en&units=fahrenheit", "overview:").sees(">74.1<")
	operator.watch("en", "overview:").sees(">23.4<")

	const form = "/devices/crac-1/write/return_temp_setpoint"
	operator.read(form).is(http.StatusOK, `name="unit" value="°F"`, "From 50 to 104 °F")
	operator.form(form, url.Values{"value": {"23"}, "unit": {"°F"}}).is(http.StatusUnprocessableEntity, "outside the limits")
	// A form that was opened before the user chose °F is still read in °C.
	operator.form(form, url.Values{"value": {"23"}, "unit": {"°C"}}).is(http.StatusOK, "(23 °C)")
	r.nothingWritten()
	operator.form("/writes", ticketIn(operator.form(form, url.Values{"value": {"74"}, "unit": {"°F"}}).is(http.StatusOK, ">73.9<", "(23.3 °C)"))).is(http.StatusOK)
	if writes := r.sims["crac-1"].Writes(); len(writes) != 1 || writes[0].Values[0] != 233 {
		t.Errorf("the device received %v", writes)
	}
}

func TestPreferencesFollowAnAccountAndNotAScreen(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	r.loggedIn(auth.Viewer).form("/preferences", url.Values{"theme": {"dark"}, "units": {"fahrenheit"}, "language": {"klingon"}})
	screen := r.stranger().keeping(r.stranger().login("viewer", testPassword))
	screen.read("/").is(http.StatusOK, `data-theme="dark"`, `data-units="fahrenheit"`, `lang="en"`)
	r.loggedIn(auth.Operator)
	screen.keeping(screen.login("operator", testPassword)).read("/").is(http.StatusOK, `data-units="celsius"`)
}

func TestTheSchematicShowsWhatIsFittedRunningAndInAlarm(t *testing.T) {
	t.Parallel()
	r := newRig(t, strings.Replace(twoRooms, "unit: 2,", "unit: 2, without: [circuit2, outdoor2, pump1, pump2],", 1))
	viewer := r.as(auth.Viewer)
	viewer.read("/devices/crac-1").is(http.StatusOK, ">Compressor 2<", ">Pump 1<")
	viewer.read("/devices/crac-2").is(http.StatusOK, ">Compressor 1<").lacks(">Compressor 2<", ">Pump 1<")

	picture := viewer.watch("zh-CN", "device-schematic:crac-1")
	r.set("crac-1", "heater_protection", "true")
	if html := picture.sees(`class="off alarmed high"`); !strings.Contains(html, "电加热保护</title>") {
		t.Errorf("the picture is %s", html)
	}
	r.set("crac-1", "supply_temp", "sensor_fault")
	if _, notes, _ := strings.Cut(picture.sees(`class="value doubtful">传感器故障<`), "</svg>"); !strings.Contains(notes, "设备报告该传感器故障") || !strings.Contains(notes, "为 18.0 °C") {
		t.Errorf("under the picture is %s", notes)
	}
	viewer.read("/devices/crac-1").is(http.StatusOK, "was 18.0 °C, under a minute ago")
}

func TestTheOverviewAndTheLampsSayWhereAnAlarmIs(t *testing.T) {
	t.Parallel()
	r := newRig(t, `buses: [{id: row, mode: rtu, address: GATEWAY, timeout: 3s}]
devices:
  - {id: plc-1, location: North, unit: 1, interval: 100ms, points: [{key: door, table: coil, address: 0, alarm: {priority: high}}]}
  - {id: plc-2, location: South, unit: 2, interval: 100ms, points: [{key: door, table: coil, address: 0}]}
`)
	viewer := r.as(auth.Viewer)
	r.set("plc-1", "door", "true")
	r.set("plc-2", "door", "true")
	viewer.watch("en", "device-lamps:plc-1").sees(`class="lamp on high"`)
	viewer.read("/devices/plc-2").is(http.StatusOK, `class="lamp on calm"`)
	viewer.read("/").is(http.StatusOK, `class="card tile high" href="/?location=North"`, `class="card tile calm" href="/?location=South"`)
	viewer.read("/?location=South").is(http.StatusOK, "✓ No alarms").lacks(`id="areas"`)
}

func TestALargeSiteIsRolledUpAndSearched(t *testing.T) {
	t.Parallel()
	var text strings.Builder
	text.WriteString("buses: [{id: row, mode: rtu, address: GATEWAY, timeout: 3s}]\ndevices:\n")
	for unit := 1; unit <= 120; unit++ {
		fmt.Fprintf(&text, "  - {id: rack-%d, location: Campus/Hall %d, unit: %[1]d, interval: 1s, points: [{key: inlet, address: 0}, {key: door, table: coil, address: 0, alarm: {priority: high}}]}\n", unit, 1+unit/100)
	}
	r := newRig(t, text.String())
	r.set("rack-90", "door", "true")
	viewer := r.as(auth.Viewer)
	tiles := func(answer reply, want int) reply {
		t.Helper()
		if got := strings.Count(answer.body, `id="device-`); got != want {
			t.Errorf("%s has %d tiles, want %d", answer.asked, got, want)
		}
		return answer
	}
	r.eventually("the door is an alarm", func() bool { return len(r.Alarms.List()) == 1 })
	tiles(viewer.read("/").is(http.StatusOK, "Campus / Hall 1", "99 devices", "21 devices", "1 in alarm", `id="device-rack-90"`, `small">Campus / Hall 1<`), 1)
	tiles(viewer.read("/?location=Campus/Hall+2"), 21)
	if first := tiles(viewer.read("/?location=Campus/Hall+1"), maxTiles).found(`id="device-([\w-]+)"`); first != "rack-90" {
		t.Errorf("the first tile is %s", first)
	}
	tiles(viewer.read("/?location=Campus/Hall+1&page=3"), 3)
	tiles(viewer.read("/?q=RACK-11+inlet"), 11).lacks(`.door"`)
	viewer.read("/?q=boiler").is(http.StatusOK, "No device or point")
}

func TestADashboardIsArrangedSharedAndSeenWithinOnesLocations(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	owner, guest := r.as(auth.Operator), r.as(auth.Viewer, "Hall A")
	owner.form("/boards/pin", url.Values{"target": {"crac-2.return_temp"}, "kind": {"bar"}}).is(http.StatusOK, `href="/boards/1"`)
	guest.read("/boards/1").is(http.StatusNotFound)
	edit := func(revision, do, kind, target string) reply {
		return owner.form("/boards/1/edit", url.Values{"revision": {revision}, "name": {"<i>Night</i>"}, "shared": {"on"}, "do": {do}, "kind": {kind}, "target": {target}})
	}
	edit("1", "add", "setpoint", "crac-1.typo").is(http.StatusUnprocessableEntity, "has no point typo")
	edit("1", "add", "setpoint", "crac-1.return_temp_setpoint").is(http.StatusSeeOther)
	edit("1", "remove:0", "", "").is(http.StatusConflict, "Someone else")
	edit("2", "earlier:1", "", "").is(http.StatusSeeOther)
	edit("3", "add", "alarms", "").is(http.StatusSeeOther)
	edit("4", "add", "trend", "crac-*.return_temp").is(http.StatusSeeOther)
	owner.read("/api/v1/boards/1").is(http.StatusOK, `"items":[{"kind":"setpoint"`, `{"kind":"bar","target":"crac-2.return_temp"}`)
	owner.read("/boards/1").is(http.StatusOK, "/devices/crac-1/write/return_temp_setpoint", `class="gauge"`).lacks("<i>")

	r.set("crac-2", "water_leak", "true")
	guest.read("/boards/1").is(http.StatusOK, "CRAC 1").lacks("crac-2", "CRAC 2", "/write/", "Water leak")
	guest.read("/api/v1/boards").is(http.StatusOK).lacks("crac-2")
	guest.form("/boards/1/remove", nil).is(http.StatusForbidden)
	guest.send(http.MethodPut, "/api/v1/boards/1", `{"name": "Mine", "layout": "dashboard"}`).is(http.StatusForbidden)
	guest.send(http.MethodPost, "/api/v1/boards", `{"name": "Mine", "layout": "dashboard", "shared": true}`).is(http.StatusUnprocessableEntity, "operator")
	guest.read("/wall?board=1&at=7").is(http.StatusOK, "Night", `data-next="/wall?at=1&amp;board=1"`)

	owner.send(http.MethodDelete, "/api/v1/boards/1", "").is(http.StatusNoContent)
	guest.read("/wall?board=1").is(http.StatusOK, "CRAC 1")
}

func TestAPlanIsArrangedFromItsListWithNoScript(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	owner := r.as(auth.Operator, "Hall A")
	owner.form("/boards", url.Values{"name": {"Hall"}, "layout": {"plan"}}).is(http.StatusSeeOther)
	owner.read("/boards/1/edit").is(http.StatusOK, `"place:crac-1"`, `"place:crac-1.return_temp"`).lacks("crac-2", "room_temp")
	press := func(revision, button string) reply {
		return owner.form("/boards/1/edit", url.Values{"revision": {revision}, "name": {"Hall"}, "q": {"crac-1.room"}, "do": {button}, "x1": {"70"}, "y1": {"35"}})
	}
	owner.read(press("1", "search").header.Get("Location")).is(http.StatusOK, `"place:crac-1.room_temp"`).lacks(`"place:crac-1.return_temp"`)
	press("2", "place:crac-2").is(http.StatusUnprocessableEntity)
	press("2", "place:crac-1").is(http.StatusSeeOther)
	press("3", "place:crac-1.supply_temp").is(http.StatusSeeOther)
	owner.read("/api/v1/boards/1").is(http.StatusOK, `{"kind":"device","target":"crac-1","x":10,"y":10},{"kind":"value","target":"crac-1.supply_temp","x":70,"y":35}`)

	r.set("crac-1", "supply_temp", "sensor_fault")
	owner.read("/boards/1").is(http.StatusOK, ">Sensor fault</text>", ">was 18.0 °C, under a minute ago</text>")
	r.set("crac-1", "water_leak", "true")
	owner.watch("en", "plan:0 100 device crac-1;").sees(`class="note">Water leak`)
	r.set("crac-1", "water_leak", "false")
	r.set("crac-1", "supply_temp", "18") // or its active alarm would be headlined
	owner.watch("en", "plan:0 100 device crac-1;").sees(`class="note">Cleared, unacknowledged`)
}

func TestASlashAfterAnAddressLeadsToItsPageAndNeverOffTheSite(t *testing.T) {
	t.Parallel()
	viewer := newRig(t, twoRooms+"access: {base_path: /hall}").as(auth.Viewer)
	for asked, want := range map[string]string{
		"/hall/alarms/?q=a+b": "/hall/alarms?q=a+b", "/devices/crac-1//": "/hall/devices/crac-1", "/boards/": "/hall/boards", "/settings/": "/hall/settings",
		"/nothing/": "", "//example.test/": "", "/%2Fexample.test/": "", "/%5Cexample.test/": "",
	} {
		if to := viewer.read(asked).header.Get("Location"); to != want {
			t.Errorf("%s leads to %q, want %q", asked, to, want)
		}
	}
}

func TestAPlanTakesOnlyImagesAndNoneCanRunScript(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	owner := r.as(auth.Operator)
	owner.send(http.MethodPost, "/api/v1/boards", `{"name": "Hall", "layout": "plan", "items": [{"kind": "device", "target": "crac-1", "x": 101}]}`).is(http.StatusUnprocessableEntity)
	owner.send(http.MethodPost, "/api/v1/boards", `{"name": "Hall", "layout": "plan", "items": [{"kind": "device", "target": "crac-1", "x": 12.34, "y": 50}]}`).is(http.StatusOK)
	r.set("crac-1", "return_temp", "26.5")
	owner.read("/boards/1").is(http.StatusOK, `x="12.3%" y="50.0%"`, "26.5 °C")

	upload := func(content string) reply { return owner.sendFile("/boards/1/image", "image", content, nil) }
	upload("<html><script>go()</script></html>").is(http.StatusUnprocessableEntity, "not a PNG")
	upload("\ufeff<?xml version='1.0' encoding='iso-8859-1'?><!-- a plan --><svg><script>go()</script></svg>").is(http.StatusSeeOther)
	owner.read("/boards/1").is(http.StatusOK, `<img src="/boards/1/image"`).lacks("go()")
	for _, path := range []string{"/boards/1/image", "/api/v1/boards/1/image"} {
		if header := owner.read(path).is(http.StatusOK).header; header.Get("Content-Type") != "image/svg+xml" || !strings.HasPrefix(header.Get("Content-Security-Policy"), "sandbox; default-src 'none'") {
			t.Errorf("%s is served with %v", path, header)
		}
	}
	owner.with("Content-Type", "image/png").send(http.MethodPut, "/api/v1/boards/1/image", "\x89PNG\r\n\x1a\n").is(http.StatusNoContent)
	owner.send(http.MethodDelete, "/api/v1/boards/1/image", "").is(http.StatusNoContent)
	owner.read("/boards/1/image").is(http.StatusNotFound)
}

func TestANamesakeInheritsNoBoard(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	first := r.loggedIn(auth.Operator)
	first.send(http.MethodPost, "/api/v1/boards", `{"name": "Private", "layout": "plan"}`).is(http.StatusOK)
	first.send(http.MethodPost, "/api/v1/boards", `{"name": "Common", "layout": "plan", "shared": true}`).is(http.StatusOK)
	must(t, r.Auth.RemoveAccount(t.Context(), auth.CommandLine(), "operator"))
	second := r.loggedIn(auth.Operator)
	second.read("/api/v1/boards").is(http.StatusOK, "Common").lacks("Private")
	second.send(http.MethodDelete, "/api/v1/boards/2", "").is(http.StatusForbidden)
}

func TestANormalRangeIsNotShownWithoutItsLimits(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms+`alarms: [{id: hot, point: crac-1.return_temp, above: 45}]`, func(options *plant.Options) {
		link := &options.Site.Buses[0].Link
		link.Address, link.Serial = "", options.DataDir+"/no-such-port"
	})
	r.as(auth.Viewer).read("/devices/crac-1").is(http.StatusOK).lacks("normal ≤ 45")
}

func TestBoardsDoubtAMisalignedDevice(t *testing.T) {
	t.Parallel()
	viewer := newRig(t, twoRooms, func(options *plant.Options) { options.Site.Devices[0].AddressOffset = 1 }).as(auth.Viewer)
	for i, layout := range []string{"dashboard", "plan"} {
		viewer.send(http.MethodPost, "/api/v1/boards", `{"name": "A", "layout": "`+layout+`", "items": [{"kind": "value", "target": "crac-1.return_temp"}]}`).is(http.StatusOK)
		viewer.read(fmt.Sprint("/boards/", i+1)).is(http.StatusOK, "Addresses in doubt")
	}
}

func TestABoardTakesOnlyATrendThatCanBeDrawn(t *testing.T) {
	t.Parallel()
	viewer := newRig(t, twoRooms).as(auth.Viewer)
	for _, target := range []string{"Hall B/*.return_temp", " "} {
		viewer.form("/boards/pin", url.Values{"kind": {"trend"}, "target": {target}}).is(http.StatusUnprocessableEntity)
	}
}

func TestABoardDoesNotTellAHiddenDeviceFromNone(t *testing.T) {
	t.Parallel()
	guest := newRig(t, twoRooms).as(auth.Viewer, "Hall A")
	for _, id := range []string{"crac-2", "crac-9"} {
		guest.form("/boards/pin", url.Values{"kind": {"alarms"}, "target": {id}}).is(http.StatusUnprocessableEntity, "No device or location is named "+id)
	}
}
