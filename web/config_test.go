package web

import (
	"html"
	"net/http"
	"net/url"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/access/auth"
)

const editedHall = `# Hall A, as built
buses:
  - {id: row, mode: rtu, address: "GATEWAY", timeout: 3s} # the gateway
devices:
  - id: crac-1
    name: CRAC 1 # by the door
    profile: haiwu-crac
    interval: 1m
notify:
  - id: duty
    min_priority: critical
    webhook: {url: "http://127.0.0.1:9/hook-secret", headers: {X-Key: header-secret, X-Path: "${PATH}"}}
`

func (r *rig) siteFile() string {
	r.t.Helper()
	data, err := os.ReadFile(r.Site.Path)
	must(r.t, err)
	return string(data)
}

func (r *rig) siteFileHas(parts ...string) {
	r.t.Helper()
	reply{t: r.t, asked: "the site file", body: r.siteFile()}.is(0, parts...)
}

var formControl = regexp.MustCompile(`(?s)<input[^>]* name="([^"]+)"[^>]* value="([^"]*)"|<textarea name="([^"]+)"[^>]*>(.*?)</textarea>|` +
	`<select name="([^"]+)"(?:[^/]|/option)*?(?:value="([^"]*)" selected|/select)`)

// filledIn returns what a browser would send for a page's form, after typing names and values in turn.
func filledIn(page reply, typed ...string) url.Values {
	fields := url.Values{}
	_, main, _ := strings.Cut(page.body, "<main")
	for _, match := range formControl.FindAllStringSubmatch(main, -1) {
		fields.Set(match[1]+match[3]+match[5], strings.ReplaceAll(html.UnescapeString(match[2]+match[4]+match[6]), "\n", "\r\n"))
	}
	for i := 0; i < len(typed); i += 2 {
		if !fields.Has(typed[i]) {
			page.t.Fatalf("%s has no field %s", page.asked, typed[i])
		}
		fields.Set(typed[i], typed[i+1])
	}
	return fields
}

// configure opens a form under the configuration's path, types in it and sends it.
func (c *caller) configure(path string, typed ...string) reply {
	c.t.Helper()
	target, _, _ := strings.Cut(configPath+path, "?")
	return c.form(target, filledIn(c.read(configPath+path).is(http.StatusOK), typed...))
}

func TestFormsChangeOnlyWhatWasTypedAndApplyIt(t *testing.T) {
	t.Parallel()
	r := newRig(t, editedHall)
	engineer, before := r.as(auth.Engineer), r.siteFile()
	for _, path := range []string{"/site", "/buses/edit/row", "/devices/edit/crac-1", "/notify/edit/duty", "/devices/crac-1/points/edit/power"} {
		if engineer.configure(path).is(http.StatusSeeOther); r.siteFile() != before {
			t.Fatalf("saving %s untouched gave\n%s", path, r.siteFile())
		}
	}
	engineer.configure("/devices/edit/crac-1", "name.zh", "<b>空调", "without", "pump1，pump2").is(http.StatusSeeOther)
	want := strings.NewReplacer("name: CRAC 1 #", `name: {en: CRAC 1, zh: "<b>空调"} #`, "1m\n", "1m\n    without: [pump1, pump2]\n").Replace(before)
	if r.siteFile() != want || r.Current().Site.Devices[0].Name.Zh != "<b>空调" {
		t.Fatalf("the file is\n%s", r.siteFile())
	}
	engineer.with("Accept-Language", "zh-CN").read(configPath).is(http.StatusOK, "&lt;b&gt;空调")

	engineer.configure("/site", "name", "${PATH}").is(http.StatusSeeOther)
	if name := r.Current().Site.Name; name != "${PATH}" {
		t.Errorf("the site is called %q", name)
	}
	engineer.configure("/devices/crac-1/points/new?table=holding&address=3&type=int16", "key", "probe", "labels", "0: Off | 关\r\n1：On").is(http.StatusSeeOther)
	engineer.read(configPath+"/devices/crac-1/points/edit/water_leak").is(http.StatusOK, "Critical (default)")
	engineer.configure("/devices/crac-1/points/edit/filter_clogged", "alarm", "none").is(http.StatusSeeOther)
	engineer.configure("/alarms/new", "id", "warm", "point", "crac-*.probe", "rate.by", "3", "rate.per", "5m").is(http.StatusSeeOther)
	r.siteFileHas(`- {key: probe, table: holding, address: 3, type: int16, labels: {0: {en: "Off", zh: 关}, 1: "On"}}`,
		"- {key: filter_clogged, alarm: none}", "rate: {by: 3, per: 5m}")
	engineer.configure("/devices/crac-1/points/remove/probe").is(http.StatusUnprocessableEntity, "crac-*.probe")
	engineer.configure("/alarms/remove/warm").is(http.StatusSeeOther)
	engineer.configure("/devices/crac-1/points/remove/probe").is(http.StatusSeeOther)
	engineer.configure("/devices/crac-1/points/edit/filter_clogged", "alarm", "").is(http.StatusSeeOther)
	engineer.configure("/devices/new", "id", "probe", "unit", "9", "points.key", "t", "points.address", "0").is(http.StatusSeeOther)
	r.siteFileHas("without: [pump1, pump2]\n  - id: probe\n    unit: 9\n    points:\n      - {key: t, address: 0}\n")
	engineer.configure("/devices/probe/points/new", "key", "twice", "expr", "t * 2", "decimals", "1").is(http.StatusSeeOther)
	engineer.read("/api/v1/devices/probe/points/twice").is(http.StatusOK)
	engineer.read("/api/v1/audit").is(http.StatusOK, `"actor":"token:engineer"`)
}

func TestMistakesStandBesideTheirFieldsAndTheInputIsKept(t *testing.T) {
	t.Parallel()
	r := newRig(t, editedHall)
	engineer, before := r.as(auth.Engineer), r.siteFile()
	engineer.configure("/buses/edit/row", "baud", "fast", "retries", "2").is(http.StatusUnprocessableEntity,
		`name="baud" aria-invalid="true" value="fast"`, "baud must be a whole number", `name="retries" value="2"`)
	engineer.configure("/buses/new", "id", "row").is(http.StatusUnprocessableEntity, `name="id" aria-invalid`, "row is in use")
	engineer.configure("/buses/new", "id", "b").is(http.StatusUnprocessableEntity, "the bus needs a link")
	engineer.configure("/notify/new?service=slack", "id", "b").is(http.StatusUnprocessableEntity, `name="slack.url" aria-invalid`)
	engineer.configure("/devices/crac-1/points/edit/return_temp", "alarm.above", "2,5").is(http.StatusUnprocessableEntity, `name="alarm.above" aria-invalid`)
	engineer.configure("/devices/like/crac-1", "units", "3-2").is(http.StatusUnprocessableEntity, `name="units" aria-invalid`)
	engineer.configure("/devices/like/crac-1", "units", "2-3", "id", "same").is(http.StatusUnprocessableEntity, `name="id" aria-invalid`)
	engineer.read(configPath + "/devices/edit/nothing").is(http.StatusNotFound)
	if r.siteFile() != before {
		t.Errorf("the file is\n%s", r.siteFile())
	}
}

func TestMistakesInTheConfigurationAreGivenInChinese(t *testing.T) {
	t.Parallel()
	r := newRig(t, editedHall)
	engineer := r.as(auth.Engineer).with("Accept-Language", "zh-CN")
	engineer.configure("/buses/edit/row", "baud", "fast", "format", "9X9").is(http.StatusUnprocessableEntity, "baud 必须是 50 到", "未知的串口数据格式")
	engineer.send(http.MethodPut, "/api/v1/config/buses/b", `{}`).is(http.StatusUnprocessableEntity, "总线缺少链路")
	engineer.send(http.MethodPut, "/api/v1/config/buses/b", "").is(http.StatusBadRequest, "缺少请求体")
	engineer.read("/api/v1/deliveries?limit=0").is(http.StatusUnprocessableEntity, "数值应不小于 1")

	must(t, os.WriteFile(r.Current().Site.Path, []byte(r.siteFile()+"\nalarm: []\n"), 0o600))
	if err := r.Reload(t.Context(), auth.Principal{}); err == nil {
		t.Fatal("the file was applied")
	}
	for _, path := range []string{configPath, "/api/v1/config/mistakes", "/alarms"} {
		engineer.read(path).is(http.StatusOK, "中有未知的键").lacks("unknown key")
	}
}

func TestUnitsAreAddedLikeOne(t *testing.T) {
	t.Parallel()
	r := newRig(t, editedHall)
	engineer := r.as(auth.Engineer)
	engineer.configure("/devices/edit/crac-1", "writable", "true").is(http.StatusSeeOther)
	engineer.configure("/devices/like/crac-1", "units", "1-3").is(http.StatusSeeOther)
	engineer.send(http.MethodPost, "/api/v1/config/devices/crac-1/copies", `{"units": "12", "location": "Row {n}"}`).is(http.StatusNoContent)
	var got []string
	for _, device := range r.Current().Site.Devices {
		if device.Writable != (device.ID == "crac-1") {
			t.Errorf("%s is writable: %t", device.ID, device.Writable)
		}
		got = append(got, strings.TrimSpace(device.ID+" "+device.Name.En+" "+device.Location))
	}
	if strings.Join(got, ", ") != "crac-1 CRAC 1, crac-2 CRAC 2, crac-3 CRAC 3, crac-12 CRAC 12 Row 12" || r.Current().Site.Devices[3].Unit != 12 {
		t.Errorf("the devices are %q", got)
	}
}

func TestSecretsAreNeitherShownNorLostNorSentElsewhere(t *testing.T) {
	t.Parallel()
	r := newRig(t, editedHall)
	engineer := r.as(auth.Engineer)
	engineer.configure("/notify/edit/duty", "repeat", "15m").is(http.StatusSeeOther)
	item := engineer.read("/api/v1/config/notify/duty").is(http.StatusOK, `"url":"(hidden)"`, `"X-Path":"${PATH}"`)
	engineer.send(http.MethodPut, "/api/v1/config/notify/duty", strings.Replace(item.body, "15m", "20m", 1)).is(http.StatusNoContent)
	r.siteFileHas(`{url: "http://127.0.0.1:9/hook-secret", headers: {X-Key: header-secret, X-Path: "${PATH}"}}`, "repeat: 20m")

	const other = "http://127.0.0.1:9/new-secret"
	engineer.configure("/notify/edit/duty", "webhook.url", other).is(http.StatusUnprocessableEntity, "destination has changed").lacks("-secret")
	engineer.configure("/notify/edit/duty", "webhook.url", other, "webhook.headers", "X-Path: ${PATH}").is(http.StatusUnprocessableEntity, "destination has changed")
	engineer.configure("/notify/edit/duty", "webhook.secret", "${HOME}").is(http.StatusUnprocessableEntity, "only in the site file")
	engineer.send(http.MethodPut, "/api/v1/config/notify/copy", item.body).is(http.StatusUnprocessableEntity)
	engineer.send(http.MethodPut, "/api/v1/config/notify/copy", `{"slack": {"url": "(hidden)"}}`).is(http.StatusUnprocessableEntity, "whole of slack.url")
	engineer.configure("/notify/edit/duty", "webhook.url", other+"?${HOME}", "webhook.headers", "").is(http.StatusSeeOther)
	r.siteFileHas(`{url: "` + other + `?$${HOME}"}`)
	for _, path := range []string{configPath, configPath + "/notify/edit/duty", versionsPath + "/1", "/api/v1/config", "/api/v1/config/versions/1", "/api/v1/audit"} {
		engineer.read(path).is(http.StatusOK).lacks("-secret", os.Getenv("PATH"))
	}
}

func TestTheSecondEditorSeesTheFirstsChangeAndLosesNothing(t *testing.T) {
	t.Parallel()
	r := newRig(t, editedHall)
	engineer := r.as(auth.Engineer)
	const path = configPath + "/devices/edit/crac-1"
	stale, tag := engineer.read(path), engineer.read("/api/v1/config").header.Get("ETag")
	engineer.configure("/devices/edit/crac-1", "interval", "2m").is(http.StatusSeeOther)
	again := engineer.form(path, filledIn(stale, "location", "Hall B")).is(http.StatusConflict, "Changed in the meantime to “2m”")
	engineer.form(path, filledIn(again)).is(http.StatusSeeOther)
	r.siteFileHas("interval: 2m\n    location: Hall B\n")

	const point = "/api/v1/config/devices/crac-1/points/probe"
	engineer.with("If-Match", tag).send(http.MethodPut, point, `{"address": 1}`).is(http.StatusPreconditionFailed)
	tag = engineer.read("/api/v1/config").header.Get("ETag")
	tag = engineer.with("If-Match", tag).send(http.MethodPut, point, `{"address": 1, "scale": 0.10}`).is(http.StatusNoContent).header.Get("ETag")
	engineer.read(point).is(http.StatusOK, `{"key":"probe","address":1,"scale":0.10}`)
	engineer.send(http.MethodPut, point, `{"addrss": 1}`).is(http.StatusUnprocessableEntity, "did you mean")
	engineer.send(http.MethodPut, "/api/v1/config/devices/none/points/probe", `{"address": 1}`).is(http.StatusNotFound)
	engineer.with("If-Match", tag).send(http.MethodDelete, point, "").is(http.StatusNoContent)
	engineer.send(http.MethodDelete, point, "").is(http.StatusNotFound)
}

func TestABrokenFileIsExplainedAndAVersionRestored(t *testing.T) {
	t.Parallel()
	r := newRig(t, editedHall)
	engineer, before := r.as(auth.Engineer), r.siteFile()
	engineer.send(http.MethodPut, "/api/v1/config/site", `{"name": "Hall B"}`).is(http.StatusNoContent)
	engineer.read(versionsPath+"/1").is(http.StatusOK, "-site: {name: Hall B}")
	must(t, os.Remove(r.Site.Path))
	engineer.send(http.MethodPut, "/api/v1/config/site", `{"name": "Hall C"}`).is(http.StatusConflict, "missing or empty")
	must(t, os.WriteFile(r.Site.Path, []byte("buses: [\n"), 0o600))
	engineer.read(configPath).is(http.StatusOK, "have mistakes", "site.yaml:1: not valid YAML", versionsPath)
	engineer.read("/api/v1/config/mistakes").is(http.StatusOK, "not valid YAML")
	engineer.form(versionsPath+"/1", url.Values{"revision": {"stale"}}).is(http.StatusConflict)
	engineer.send(http.MethodPost, "/api/v1/config/versions/1/restore", "").is(http.StatusNoContent)
	engineer.read(versionsPath).is(http.StatusOK, "token:engineer", "Edited as a file", "Current")
	if r.siteFile() != before || r.Current().Site.Name == "Hall B" {
		t.Errorf("the file is\n%s", r.siteFile())
	}

	shared := strings.Replace(before, "interval: 1m", "points: &own [{key: t, address: 1}]\n  - {id: b, unit: 2, points: *own}", 1)
	must(t, os.WriteFile(r.Site.Path, []byte(shared), 0o600))
	engineer.configure("/devices/b/points/edit/t", "scale", "2").is(http.StatusUnprocessableEntity, "anchor &amp;own")
}

func TestOnlyAnAdminRestoresAnotherAccessSection(t *testing.T) {
	t.Parallel()
	r := newRig(t, editedHall+"access: {trusted_proxies: [192.0.2.1]}\n")
	must(t, os.WriteFile(r.Site.Path, []byte(strings.Replace(r.siteFile(), "192.0.2.1", "192.0.2.2", 1)), 0o600))
	must(t, r.Reload(t.Context(), auth.CommandLine()))
	r.as(auth.Engineer).send(http.MethodPost, "/api/v1/config/versions/1/restore", "").is(http.StatusForbidden, "only an admin")
	r.as(auth.Admin).send(http.MethodPost, "/api/v1/config/versions/1/restore", "").is(http.StatusNoContent)
	r.siteFileHas("192.0.2.1")
}

func TestAnEngineerForPartOfTheSiteCannotConfigure(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	local := r.as(auth.Engineer, "Hall A")
	for route := range intendedRoles(t) {
		if method, pattern, _ := strings.Cut(route, " "); strings.Contains(pattern, "/config") {
			path := strings.NewReplacer("v1/config/{section}/", "v1/config/devices/", "v1/config/{section}", "v1/config/history", "{section}", "devices", "{id}", "crac-1", "{device}", "crac-1", "{key}", "power", "{number}", "1").Replace(pattern)
			local.send(method, path, `{"units": "3"}`).is(http.StatusForbidden)
		}
	}
}
