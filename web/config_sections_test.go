package web

import (
	"net/http"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/config/siteedit/form"
)

func TestEveryFormShowsAllItsFieldsInBothLanguages(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms+"access: {oidc: {issuer: 'http://127.0.0.1', client_id: c, groups: [{group: g, role: viewer}]}}")
	admin := r.as(auth.Admin)
	for _, language := range []string{"en", "zh-CN"} {
		reader := admin.with("Accept-Language", language)
		overview := reader.read(configPath).lacks("config.", "config_field.")
		for _, part := range form.Parts() {
			path := configPath + "/" + part.Name()
			if part.IsList() {
				path += "/new"
			}
			overview.is(http.StatusOK, path)

			for _, choice := range append(part.Choices(), "") {
				page := reader.read(path+"?service="+choice).lacks(">config.", "config_field.")
				for _, field := range part.Form(choice).Fields() {
					page.is(http.StatusOK, `name="`+field.Name+`"`)
				}
			}
		}
	}
}

func TestEverySectionIsSetUpAndRemovedWithoutYAML(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	receiver := refusingServer(t)
	admin, before := r.as(auth.Admin), r.siteFile()
	host, port, _ := strings.Cut(receiver.Listener.Addr().String(), ":")

	// Each step is a form, what is typed into it, what the file then has, and how to undo it.
	steps := []struct {
		path  string
		typed []string
		has   string
		undo  string
	}{
		{"/maintenance/new", []string{"devices", "crac-*", "to", "2020-01-01T08:00"}, `devices: [crac-*]`, "/maintenance/remove/crac"},
		{"/reports.envelope/new", []string{"measure", "temperature", "points", "crac-*.return_temp"}, "measure: temperature", "/reports.envelope/remove/1"},
		{"/reports.envelope/new", []string{"measure", "dew_point", "points", "crac-1.supply_temp"}, "measure: dew_point", "/reports.envelope/remove/2"},
		{"/reports.envelope/edit/2", []string{"max", "14"}, "[crac-1.supply_temp]\n      max: 14", ""},
		{"/notify/new?service=email", []string{"email.host", host, "email.port", port, "email.from", "a@example.com", "email.to", "b@example.com"}, "id: email", "/notify/remove/email"},
		{"/reports.mail/new", []string{"every", "week", "channel", "email"}, "id: week", "/reports.mail/remove/week"},
		{"/writes.interlocks/new", []string{"point", "crac-*.power", "value", "0", "require", `count("crac-*.power", # == 1) >= 1`}, "id: power", "/writes.interlocks/remove/power"},
		{"/writes.schedules/new", []string{"id", "night", "point", "crac-1.return_temp_setpoint", "value", "25", "at", "22:00", "days", "Mon-Fri, Sun"}, "days: [Mon-Fri, Sun]", "/writes.schedules/remove/night"},
		{"/heartbeat", []string{"url", receiver.URL}, "heartbeat: {url:", "/heartbeat/remove"},
		{"/forward/new?service=remote_write", []string{"remote_write.url", receiver.URL}, "id: remote_write", "/forward/remove/remote_write"},
		{"/devices.crac-1.groups/new", []string{"key", "settings", "interval", "1m"}, "{key: settings, interval: 1m}", ""},
		{"/devices.crac-1.groups/remove/settings", nil, "", ""},
		{"/access.oidc", []string{"issuer", receiver.URL, "client_id", "c", "groups.group", "staff", "groups.role", "viewer"}, "group: staff", "/access.oidc/remove"},
		{"/access.oidc.groups/new", []string{"group", "duty", "role", "operator", "locations", "Hall A"}, "locations: [Hall A]", "/access.oidc.groups/remove/2"},
	}
	for _, step := range steps {
		admin.configure(step.path, step.typed...).is(http.StatusSeeOther)
		r.siteFileHas(step.has)
	}
	if now := r.Current().Site; len(now.Writes.Schedules) != 1 || len(now.Reports.Mail) != 1 || len(now.Access.Provider.Groups) != 2 {
		t.Errorf("the site does not run as saved:\n%s", r.siteFile())
	}

	for _, setting := range [][3]string{{"/history", "raw", "90d"}, {"/backup", "keep", "3"}, {"/access", "session_idle", "1h"}, {"/access", "tls", "generate"}, {"/profiles", "profiles", "own"}} {
		admin.configure(setting[0], setting[1], setting[2]).is(http.StatusSeeOther)
		r.siteFileHas(setting[1] + ": " + setting[2])
		admin.configure(setting[0], setting[1], "").is(http.StatusSeeOther)
	}
	for _, step := range slices.Backward(steps) {
		if step.undo != "" {
			admin.configure(step.undo).is(http.StatusSeeOther)
		}
	}
	if got, _, _ := strings.Cut(r.siteFile(), "maintenance: []"); got != before || !strings.HasSuffix(r.siteFile(), "\nnotify: []\nforward: []\n") {
		t.Errorf("the file is\n%s", r.siteFile())
	}
}

func TestAFormShowsAllItsErrorsAtOnce(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms+"alarms: [{id: warm, point: crac-1.return_temp, above: 30}]\n")
	engineer := r.as(auth.Engineer)
	for path, typed := range map[string][]string{
		"/alarms/new":                 {"id", "warm", "point", "crac-1.retrun_temp", "above", "hot", "on_delay", "soon"},
		"/devices/crac-1/points/new":  {"address", "-1", "scale", "x", "labels", "Stop", "alarm.above", "y"},
		"/notify/new?service=webhook": {"webhook.url", "nowhere", "webhook.headers", "no colon", "after", "x"},
		"/writes.schedules/new":       {"point", "crac-1.return_temp", "value", "", "at", "25:00", "days", "Someday"},
		"/maintenance/new":            {"id", "a b", "devices", "crac-9", "from", "soon", "for", "2h"},
		"/heartbeat":                  {"url", ""},
		"/history":                    {"raw", "1m", "max_size", "20"},
	} {
		answer := engineer.configure(path, typed...)
		for i := 0; i < len(typed); i += 2 {
			answer.is(http.StatusUnprocessableEntity, `name="`+typed[i]+`" aria-invalid`)
		}
	}
}

func TestAMaintenanceWindowsErrorsDoNotHideEachOther(t *testing.T) {
	t.Parallel()
	engineer := newRig(t, twoRooms).as(auth.Engineer)

	engineer.configure("/maintenance/new").is(http.StatusUnprocessableEntity, "needs devices or a location", "would never end")
	engineer.configure("/maintenance/new", "devices", "crac-8, crac-9", "from", "2027-01-02", "to", "2027-01-01").
		is(http.StatusUnprocessableEntity, "crac-8&#34; matches no device", "crac-9&#34; matches no device", "ends before it starts")
}

func TestARuleIsMadeFromNamesAndLabels(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	engineer := r.as(auth.Engineer)
	r.set("crac-2", "return_temp", "23.4")

	const pick = configPath + "/pick?pattern=true&target="
	engineer.read(pick+"point&q=return+air+TEMP").is(http.StatusOK, `data-value="crac-*.return_temp"`, "CRAC 2 · Return air temperature", "23.4 °C")
	engineer.read(pick+"point&q=回风温度").is(http.StatusOK, `data-value="crac-2.return_temp"`)
	engineer.read(pick+"writable_point&q=return").is(http.StatusOK, "return_temp_setpoint").lacks(`.return_temp"`)
	engineer.read(configPath+"/alarms/new?point=crac-2.return_temp&above=30").is(http.StatusOK, "23.4 °C", `placeholder="return_temp-high"`)

	engineer.configure("/devices/crac-1/points/new", "name", "Fan state", "address", "3", "labels", "0: Stop\n7: Run | 运行").is(http.StatusSeeOther)
	engineer.configure("/alarms/new", "point", "crac-1.fan_state", "equals", "运行").is(http.StatusSeeOther)
	r.siteFileHas("id: fan_state\n    point: crac-1.fan_state\n    equals: 7\n")
	engineer.configure("/alarms/new", "point", "crac-1.fan_state", "equals", "Walk").is(http.StatusUnprocessableEntity, `name="equals" aria-invalid`)
}

func TestOnlyAnAdminSeesOrChangesAccess(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms+"access: {trusted_proxies: [192.0.2.1]}\n")
	engineer := r.as(auth.Engineer)
	for _, path := range []string{configPath, "/api/v1/config"} {
		engineer.read(path).is(http.StatusOK).lacks("192.0.2.1")
	}
	for _, path := range []string{"/access", "/access.oidc", "/access.oidc/remove", "/access.oidc.groups/new", "/profiles"} {
		engineer.read(configPath + path).is(http.StatusForbidden)
		engineer.form(configPath+path, nil).is(http.StatusForbidden)
	}
	engineer.read("/api/v1/config/access").is(http.StatusForbidden)
	engineer.send(http.MethodPut, "/api/v1/config/access", `{}`).is(http.StatusForbidden)
	r.as(auth.Admin).read("/api/v1/config/access").is(http.StatusOK, "192.0.2.1")
}

func TestAChangeThatCouldLockEveryoneOutIsRefused(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms+`access:
  trusted_proxies: [127.0.0.1]
  oidc: {issuer: "http://127.0.0.1", client_id: c, groups: [{group: bosses, role: admin}, {group: "${PATH}", role: viewer}]}
`)
	admin := r.as(auth.Admin)
	const login = "lock every admin out"
	admin.configure("/access.oidc/remove").is(http.StatusUnprocessableEntity, login)
	admin.configure("/access.oidc", "client_id", "other").is(http.StatusUnprocessableEntity, login)
	admin.configure("/access.oidc.groups/edit/1", "role", "engineer").is(http.StatusUnprocessableEntity, login)
	admin.configure("/access.oidc.groups/edit/1", "locations", "Hall A").is(http.StatusUnprocessableEntity)
	admin.configure("/access.oidc.groups/remove/1").is(http.StatusUnprocessableEntity, login)
	admin.send(http.MethodPut, "/api/v1/config/access", `{}`).is(http.StatusUnprocessableEntity, login)
	admin.configure("/access", "base_path", "/scada").is(http.StatusUnprocessableEntity, login)
	admin.configure("/access", "tls", "generate").is(http.StatusUnprocessableEntity, login)
	admin.configure("/access", "session_idle", "1h").is(http.StatusSeeOther)
	admin.configure("/access.oidc.groups/edit/2", "role", "operator").is(http.StatusSeeOther)
	r.siteFileHas(`{group: "${PATH}", role: operator}`)

	proxied := admin.with("X-Forwarded-For", "192.0.2.7")
	proxied.configure("/access", "base_path", "/scada").is(http.StatusUnprocessableEntity, "another base path")
	proxied.configure("/access", "tls", "generate").is(http.StatusUnprocessableEntity, "once TLS is turned on or off")
	proxied.configure("/access", "trusted_proxies", "").is(http.StatusUnprocessableEntity, "proxy at 127.0.0.1")

	must(t, r.Auth.AddAccount(t.Context(), auth.CommandLine(), "local", testPassword, auth.Rights{Role: auth.Admin}))
	admin.configure("/access.oidc/remove").is(http.StatusSeeOther)
	if to := admin.configure("/access", "base_path", "/scada").is(http.StatusSeeOther).header.Get("Location"); !strings.HasPrefix(to, "/scada/") {
		t.Errorf("sent to %s", to)
	}
}

func TestTheAPIEditsEverySection(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	engineer := r.as(auth.Engineer)
	const api = "/api/v1/config"

	engineer.send(http.MethodPut, api+"/writes.interlocks/one", `{"point": "crac-1.power", "require": "return_temp < 30"}`).is(http.StatusNoContent)
	engineer.send(http.MethodPut, api+"/history", `{"raw": "30d"}`).is(http.StatusNoContent)
	engineer.send(http.MethodPut, api+"/history", `{"raw": "1m"}`).is(http.StatusUnprocessableEntity)
	engineer.read(api).is(http.StatusOK, `"history":{"raw":"30d"}`, `"interlocks":[{"id":"one"`)
	engineer.read(api+"/site").is(http.StatusOK, "Test hall")
	engineer.read(api + "/nothing").is(http.StatusUnprocessableEntity)

	engineer.send(http.MethodDelete, api+"/writes.interlocks/one", "").is(http.StatusNoContent)
	engineer.send(http.MethodPut, api+"/history", `{}`).is(http.StatusNoContent)
	engineer.read(api).is(http.StatusOK).lacks("writes", "history")
}

func TestAFormFillsInASiteFileThatIsNotThereYet(t *testing.T) {
	t.Parallel()
	r := newRig(t, "site: {}")
	must(t, os.Remove(r.Site.Path))
	engineer := r.as(auth.Engineer)
	engineer.configure("/history").is(http.StatusSeeOther)
	engineer.configure("/backup", "keep", "3").is(http.StatusSeeOther)
	engineer.configure("/backup", "keep", "").is(http.StatusSeeOther)
}
