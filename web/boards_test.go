package web

import (
	"bytes"
	"fmt"
	"html"
	"mime/multipart"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/internal/testkit/historytest"
)

// mixedMakes has cooling units whose keys, units and points differ, and two inlet probes.
const mixedMakes = `
buses: [{id: row, mode: rtu, address: "GATEWAY", timeout: 3s}]
devices:
  - id: ac-1
    name: AC 1
    kind: cooling
    location: North
    unit: 1
    interval: 100ms
    writable: true
    points:
      - {key: back, address: 0, unit: °C, means: return_air_temperature}
      - {key: target, address: 1, unit: °C, means: return_air_temperature_setpoint, writable: true, min: 0, max: 40}
      - {key: air, name: Supply air, address: 2, unit: °C, means: supply_air_temperature}
      - {key: starts, address: 3}
  - id: ac-2
    was: [old-ac]
    name: AC 2
    kind: cooling
    location: South
    unit: 2
    interval: 100ms
    writable: true
    points:
      - {key: air, address: 0, unit: °C, means: return_air_temperature}
      - {key: wanted, address: 1, unit: °C, means: return_air_temperature_setpoint, writable: true, min: 0, max: 40}
      - {key: starts, address: 3}
  - id: racks
    kind: sensor
    location: North
    unit: 3
    interval: 100ms
    points:
      - {key: left, address: 0, unit: °C, means: inlet_temperature, max: 60}
      - {key: right, address: 1, unit: °F, means: inlet_temperature}
`

func (c *caller) addBoard(layout, items string) {
	c.t.Helper()
	c.send(http.MethodPost, "/api/v1/boards", `{"name": "Hall", "shared": true, "layout": "`+layout+`", "items": [`+items+`]}`).is(http.StatusOK)
}

func (c *caller) sendFile(path, field, content string, fields url.Values) reply {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	for name := range fields {
		must(c.t, form.WriteField(name, fields.Get(name)))
	}
	file, err := form.CreateFormFile(field, "file")
	must(c.t, err)
	fmt.Fprint(file, content)
	must(c.t, form.Close())
	return c.with("Content-Type", form.FormDataContentType()).send(http.MethodPost, path, body.String())
}

// step sends the draft in an editor's page back with fields, as the page's script does.
func (c *caller) step(page reply, fields string) reply {
	values, err := url.ParseQuery(fields)
	must(c.t, err)
	values.Set("draft", html.UnescapeString(page.found(`data-draft="([^"]+)"`)))
	return c.form(page.found(`action="(/boards/\d+/edit)"`), values)
}

func TestBoardsAreShownEditedAndCarriedInFiles(t *testing.T) {
	t.Parallel()
	r := newRig(t, mixedMakes)
	owner := r.as(auth.Operator)
	owner.addBoard("dashboard", `
		{"kind": "value", "target": "ac-1.back", "title": "AC 1 beside AC 10"}, {"kind": "setpoint", "target": "ac-1.target"},
		{"kind": "bar", "target": "ac-1.air"}, {"kind": "trend", "target": "ac-1.[ab]*,ac-1.starts"},
		{"kind": "device", "target": "ac-1"}, {"kind": "alarms", "target": "ac-1"}, {"kind": "value", "target": "racks.left"}`)
	owner.addBoard("plan", `{"kind": "value", "target": "racks.left", "x": 20, "y": 50}, {"kind": "value", "target": "racks.right", "x": 80, "y": 50, "title": "A; B"}`)
	owner.addBoard("dashboard", "")

	// These share one site, since starting it takes most of the time.
	showsALikeDevice(r)
	showsHeat(r)
	keepsDrafts(owner)
	exportsAndImports(r, owner)
	pins(owner)
	takesWhatProgramsSend(owner)
	followsRenames(owner)
	replaysTheDistantPast(r)
	owner.read("/wall?board=2&board=1").is(http.StatusOK, "Inlet temperature").lacks("replay")
	owner.read("/wall?board=2&board=1&at=1").is(http.StatusOK, "beside")
}

func takesWhatProgramsSend(owner *caller) {
	const readOnly = `{"name": "\u0007", "layout": "dashboard", "items": [{"kind": "setpoint", "target": "ac-1.back"}]}`
	path := "/boards/" + owner.send(http.MethodPost, "/api/v1/boards", readOnly).is(http.StatusOK).found(`"id":(\d+)`)
	owner.send(http.MethodPut, "/api/v1"+path, strings.Replace(readOnly, "back", "air", 1)).is(http.StatusOK)
	owner.send(http.MethodPut, "/api/v1"+path, strings.Replace(readOnly, "back", "none", 1)).is(http.StatusUnprocessableEntity)

	owner.read(path).is(http.StatusOK, "Read-only").lacks("/write/")
	owner.step(owner.read(path+"/edit"), "title0=Air&do=done").is(http.StatusSeeOther)
}

// followsRenames brings in ids from before a rename, in a file and in a draft.
func followsRenames(owner *caller) {
	const file = `{"name": "Old", "layout": "dashboard", "items": [{"kind": "value", "target": "old-ac.air"}]}`
	path := owner.sendFile("/boards/import", "file", file, nil).is(http.StatusSeeOther).header.Get("Location")
	editor := owner.read(path+"/edit").is(http.StatusOK, "ac-2.air")

	editor.body = strings.ReplaceAll(editor.body, "ac-2.air", "old-ac.starts")
	owner.step(editor, "do=done").is(http.StatusSeeOther)
	owner.read("/api/v1"+path).is(http.StatusOK, "ac-2.starts")
}

// replaysTheDistantPast records an hour, whose second quarter has a fault and whose third has a gap.
// It ends by expiring the readings.
func replaysTheDistantPast(r *rig) {
	start := time.Date(2020, 12, 1, 0, 0, 0, 0, time.UTC)
	racks := historytest.Device("racks", time.Minute, r.Site.Devices[2].Points...)
	for minute := range 61 {
		scan := historytest.Scan(racks, start.Add(time.Duration(minute)*time.Minute), uint64(28+minute%15/5), 50)
		if minute == 20 {
			scan.Readings[0].Quality = devicedefs.SensorFault
		}
		if minute < 33 || minute > 42 {
			r.History.Record(scan)
		}
	}

	viewer := r.as(auth.Viewer)
	at := func(minute int64) reply { return viewer.read(fmt.Sprint("/boards/2?at=", start.Unix()+60*minute+1)) }
	const left, hot, means = "left: ", `data-band="4"`, "15-minute means"
	at(1).is(http.StatusOK, left+"28 °C", hot).lacks(means, "data-menu")
	at(40).is(http.StatusOK, left+"No record").lacks("data-band")
	at(20).is(http.StatusOK, left+"Sensor fault", `data-band="0"`).lacks(hot)

	// A dashboard's sparklines show its range, and say which that is.
	viewer.read("/boards/1?from=2020-12-01T00:00:00Z&to=2020-12-01T01:00:00Z").is(http.StatusOK, `<path d="M0.0 28.0L`, `class="period">2020-12-01 `)
	viewer.read("/boards/1?from=-15m").is(http.StatusOK, "last 15 min").lacks("last hour")

	must(r.t, r.History.Flush(r.t.Context()))
	r.History.SetRetention(history.Retention{Raw: -time.Hour})
	must(r.t, r.History.Maintain(r.t.Context()))
	at(1).is(http.StatusOK, left+"29", hot, means)
	at(40).is(http.StatusOK, left+"No record").lacks("data-band")
	at(20).is(http.StatusOK, left+"No record").lacks(hot)
}

func pins(owner *caller) {
	owner.read("/boards/palette?layout=dashboard&kind=setpoint").is(http.StatusOK, "place:ac-2.wanted").lacks("place:ac-1.back", "place:racks")
	owner.read("/boards/pin?point=ac-1.back").is(http.StatusOK, `value="bar"`).lacks(`value="setpoint"`)
	owner.read("/boards/pin?device=ac-1").is(http.StatusOK, "setpoint:ac-1.target").lacks("setpoint:ac-1.back")
	owner.form("/boards/pin", url.Values{"target": {"ac-1.back"}, "kind": {"setpoint"}}).is(http.StatusUnprocessableEntity, "read-only")

	owner.read("/boards/pin?kind=trend&point=ac-1.back&point=ac-2.air&from=-7d").is(http.StatusOK, `value="ac-1.back,ac-2.air"`, "AC 1, AC 2")
	pinned := owner.form("/boards/pin", url.Values{"kind": {"trend"}, "target": {"ac-1.back,ac-2.air"}, "from": {"-7d"}, "compare": {"day"}})
	owner.read("/api/v1"+pinned.found(`id="open-board" href="([^"]+)"`)).is(http.StatusOK, `"range":"-7d"`, `"compare":"day"`)
}

func showsALikeDevice(r *rig) {
	operator := r.as(auth.Operator)
	other := operator.read("/boards/1?device=ac-2&from=-1h").is(http.StatusOK,
		`data-point="ac-2.air"`, "/devices/ac-2/write/wanted", "AC 2 beside AC 10", `data-point="racks.left"`,
		"AC 2 has no point like “Supply air”", "point=ac-2.air&amp;point=ac-2.starts", "from=-1h", "widget:alarms ac-2")
	if _, widgets, _ := strings.Cut(other.body, `id="widgets"`); strings.Contains(widgets, "ac-1") {
		r.t.Errorf("the first device is still in %s", widgets)
	}

	operator.read("/boards/1?device=racks").is(http.StatusNotFound, "cannot be shown for racks")
	r.as(auth.Viewer, "North").read("/boards/1?device=ac-2").is(http.StatusNotFound).lacks("AC 2")
	operator.read("/boards/1?from=now&to=-1h").is(http.StatusUnprocessableEntity, "from=-6h")
}

func showsHeat(r *rig) {
	viewer := r.as(auth.Viewer)
	r.set("racks", "right", "95")
	r.set("racks", "left", "19")
	page := viewer.read("/boards/2").is(http.StatusOK, `data-band="1"`, `data-band="5"`, "&gt; 32 °C", ">A; B<", `data-menu="racks.left"`).lacks("Replay, not live")
	viewer.inFahrenheit().read("/boards/2").is(http.StatusOK, `data-band="5"`, "75.2–80.6")

	// An address holds whole seconds, so these readings have to last into the next one.
	then := time.Now().Truncate(time.Second).Add(time.Second)
	r.eventually("a second has begun", func() bool { return time.Now().After(then) })
	live := viewer.watch("en", html.UnescapeString(page.found(`data-live="(heat:[^"]+)"`)))
	r.set("racks", "right", "77")
	r.set("racks", "left", "61") // out of range
	live.sees(`<rect data-band="3" width="100%" height="100%" fill="url(#heat-band-3)" clip-path="url(#heat-clip-0)">`)
	viewer.read("/boards/2").is(http.StatusOK, `data-band="3"`).lacks(`data-band="1"`, `data-band="5"`)

	viewer.read(fmt.Sprint("/boards/2?at=", then.Unix())).
		is(http.StatusOK, "Replay, not live", "<title>Replay", "19 °C", "95 °F", `data-band="5"`).lacks(`data-live="plan`, `data-live="heat`, "77 °F")
	viewer.read("/boards/2?back=-3600").is(http.StatusOK, "Replay, not live", "No record").lacks("data-band", "77 °F")
	viewer.read("/boards/2?back=0").is(http.StatusOK, "77 °F").lacks("Replay, not live")
	viewer.read("/boards/2?at=teatime").is(http.StatusUnprocessableEntity, "is not a time")
	r.as(auth.Viewer, "South").read(fmt.Sprint("/boards/2?at=", then.Unix())).is(http.StatusOK).lacks("racks", "data-band")
}

func keepsDrafts(owner *caller) {
	opened := owner.read("/boards/3/edit").is(http.StatusOK).lacks("data-unsaved")
	mine := owner.step(opened, "do=place:ac-1.back").is(http.StatusOK, "data-unsaved", `data-live="widget:value ac-1.back`)
	mine = owner.step(mine, "do=place:ac-2&position=0&title0=<b>&width0=5")
	owner.step(mine, "width0=13").is(http.StatusUnprocessableEntity, "2 to 12 columns")
	owner.step(mine, "as1=setpoint").is(http.StatusUnprocessableEntity, "read-only")
	owner.read("/api/v1/boards/3").is(http.StatusOK, `"items":[]`)

	owner.step(opened, "do=done&name=Theirs").is(http.StatusSeeOther)
	refused := owner.step(mine, "do=done").is(http.StatusConflict, "changed elsewhere", "ac-1.back").lacks("<b>")
	owner.read("/api/v1/boards/3").is(http.StatusOK, "Theirs")
	copied := owner.step(refused, "do=copy").is(http.StatusSeeOther).header.Get("Location")
	owner.read("/api/v1"+copied).is(http.StatusOK, "Hall (copy)", `"shared":false`, "ac-1.back")
	owner.step(refused, "do=overwrite").is(http.StatusSeeOther)
	owner.step(refused, "do=done").is(http.StatusSeeOther) // as when the first answer was lost
	owner.read("/api/v1/boards/3").is(http.StatusOK, `[{"kind":"device","target":"ac-2"},{"kind":"value"`, `"width":5`)

	owner.send(http.MethodDelete, "/api/v1/boards/3", "").is(http.StatusNoContent)
	owner.step(mine, "do=done").is(http.StatusNotFound, "has been deleted", `value="copy"`, "ac-1.back")

	// An image changes a plan's revision, and that is no clash.
	plan := owner.step(owner.read("/boards/2/edit"), "x0=25")
	owner.sendFile("/boards/2/image", "image", `<svg viewBox="0 0 10 20"/>`, nil).is(http.StatusSeeOther)
	owner.step(plan, "do=done").is(http.StatusSeeOther)
	// Without a script, the moves come with the image.
	owner.sendFile("/boards/2/image", "image", `<svg viewBox="0 0 30 10"/>`, url.Values{"revision": {"3"}, "x1": {"75"}}).is(http.StatusSeeOther)
	owner.read("/boards/2").is(http.StatusOK, `x="25.0%"`, `x="75.0%"`, "heat:3.000")
}

func exportsAndImports(r *rig, owner *caller) {
	for _, id := range []string{"1", "2"} {
		file := owner.read("/boards/" + id + "/export").is(http.StatusOK)
		saved := "\uFEFF" + strings.ReplaceAll(file.body, "\n", "\r\n")
		added := owner.sendFile("/boards/import", "file", saved, nil).is(http.StatusSeeOther).header.Get("Location")
		if again := owner.read(added + "/export").body; again != file.body {
			r.t.Errorf("%s came back as %s", file.body, again)
		}
		owner.read("/api/v1"+added).is(http.StatusOK, `"shared":false`)
	}

	limited := r.as(auth.Viewer, "South")
	limited.read("/boards/1/export").is(http.StatusOK).lacks("ac-1")
	const foreign = `{"name": "A", "layout": "dashboard", "items": [{"kind": "alarms"}, {"kind": "value", "target": "ac-9.back"}]}`
	owner.sendFile("/boards/import", "file", foreign, nil).is(http.StatusOK, "Imported A", "Item 2: ", "ac-9")
	limited.sendFile("/boards/import", "file", foreign, nil).is(http.StatusUnprocessableEntity, "Item 2: ")
	owner.sendFile("/boards/import", "file", strings.Replace(foreign, "value", "pie", 1), nil).is(http.StatusUnprocessableEntity, "Item 2: That cannot")
	r.as(auth.Viewer).sendFile("/boards/import", "file", owner.read("/boards/2/export").body, nil).is(http.StatusOK, "image was left out")
}
