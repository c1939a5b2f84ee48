package web

import (
	"fmt"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/access/auth"
)

func TestAValuesMenuAndTheSearchOfferWhatTheCallerMayUse(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	viewer, engineer, local := r.as(auth.Viewer), r.as(auth.Engineer), r.as(auth.Engineer, "Hall B")

	viewer.read("/devices/crac-1").is(http.StatusOK, `data-menu="crac-1.return_temp"`)
	viewer.read("/values/crac-1.start_delay").is(http.StatusOK, "menu-trend", "menu-compare", "menu-pin").lacks("menu-alarm", "menu-change")
	engineer.read("/values/crac-1.start_delay").is(http.StatusOK, "menu-alarm", "menu-change")
	local.read("/values/crac-2.return_temp").is(http.StatusOK, "menu-trend").lacks("menu-alarm", "menu-compare")
	local.read("/values/crac-1.return_temp").is(http.StatusNotFound)
	local.form("/values/crac-2.return_temp/alarm", url.Values{"limit": {"30"}}).is(http.StatusForbidden)

	r.set("crac-1", "water_leak", "true")
	r.eventually("the leak is an alarm", func() bool { return len(r.Alarms.List()) > 0 })
	viewer.read("/search?q=leak").is(http.StatusOK, "/alarms/crac-1.water_leak/detail", "/trends?point=crac-2.water_leak")
	local.read("/search?q=leak").is(http.StatusOK, "crac-2.water_leak").lacks("crac-1")
	viewer.read("/search?q=config").lacks("/settings/config")
	engineer.read("/search?q="+url.QueryEscape("心跳")).is(http.StatusOK, "/settings/config/heartbeat")

	// Every entry of the main menu is found by its name.
	_, menu, _ := strings.Cut(engineer.read("/settings").body, `id="main-menu"`)
	menu, _, _ = strings.Cut(menu, "</nav>")
	entries := regexp.MustCompile(`<a href="([^"]+)"[^>]*>([^<]+)</a>`).FindAllStringSubmatch(menu, -1)
	if len(entries) < 7 {
		t.Fatalf("the menu has only %v", entries)
	}
	for _, entry := range entries {
		_, results, _ := strings.Cut(engineer.read("/search?kind=pages&q="+url.QueryEscape(entry[2])).body, `data-kind="pages"`)
		if !strings.Contains(results, `href="`+entry[1]+`"`) {
			t.Errorf("a search for %q does not offer %s: add it to fixedPages", entry[2], entry[1])
		}
	}
}

func TestAnAlarmIsAddedFromAValueInTheUnitThatTheFormShowed(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	engineer := r.as(auth.Engineer)
	const path = "/values/crac-1.return_temp/alarm"

	engineer.form(path, url.Values{"limit": {"30,5"}, "deadband": {"-1"}}).is(http.StatusUnprocessableEntity, "with a point", "cannot be negative", `value="30,5"`)
	engineer.form(path, url.Values{"limit": {"30"}, "unit": {"kW"}}).is(http.StatusUnprocessableEntity, "unit has changed")
	engineer.read("/values/crac-1.water_leak/alarm").is(http.StatusOK, "is Leak", "already has").lacks(`name="limit"`)

	fields := url.Values{"limit": {"８６"}, "deadband": {"1.8"}, "unit": {"°F"}, "on_delay": {"5m"}, "priority": {"high"}}
	engineer.form(path, fields).is(http.StatusSeeOther)
	saved := engineer.form(path, fields).is(http.StatusSeeOther)
	engineer.read(saved.header.Get("Location")).is(http.StatusOK, "above 30 °C")
	r.siteFileHas("above: 30", "deadband: 1", "on_delay: 5m", "priority: high")
	if file := r.siteFile(); strings.Count(file, "above:") != 1 {
		t.Errorf("a form that was sent twice added two rules: %s", file)
	}
}

func TestLongListsArePagedAndSavedItemsFollowThrough(t *testing.T) {
	t.Parallel()
	site := strings.Replace(twoRooms, "name: CRAC 1", "name: {en: Haiwu precision air conditioner 1, zh: 海悟精密空调 1}", 1)
	site = strings.Replace(site, "name: CRAC 2", "name: {en: CRAC 2, zh: 北侧空调}", 1)
	site += "notify: [{id: hook, webhook: {url: 'http://127.0.0.1:1/'}}]\nalarms:\n"
	for n := range 130 {
		site += fmt.Sprintf("  - {id: rule-%03d, point: crac-1.return_temp, above: %d}\n", n, 1000+n)
	}
	r := newRig(t, site)
	engineer := r.as(auth.Engineer)

	engineer.read("/settings/config").is(http.StatusOK, "rule-019", "Show all 130").lacks("rule-020")
	engineer.read("/settings/config/alarms?page=9").is(http.StatusOK, "rule-129", "101–130 of 130").lacks("rule-099")
	engineer.read("/settings/config/alarms?q=CRAC+1117").is(http.StatusOK, "rule-117").lacks("rule-116", `class="pager"`)
	engineer.read("/settings/config/devices?q=boiler").is(http.StatusOK, "Nothing matches")
	engineer.read("/settings/config/devices/crac-1/points?q=leak").is(http.StatusOK, "water_leak").lacks("return_temp")

	// A name that a scan made up goes with the renaming. One that a person wrote stays.
	engineer.configure("/devices/edit/crac-1", "name", "South").is(http.StatusSeeOther)
	engineer.configure("/devices/edit/crac-2", "name", "North").is(http.StatusSeeOther)
	r.siteFileHas("name: {en: South},", "name: {en: North, zh: 北侧空调}")

	saved := engineer.configure("/notify/edit/hook", "min_priority", "high").is(http.StatusSeeOther)
	engineer.read(saved.header.Get("Location")).is(http.StatusOK, `action="/settings/notifications/hook/test"`)

	engineer.configure("/alarms/new", "point", "crac-2.water_leak", "equals", "dry").is(http.StatusSeeOther)
	r.siteFileHas("equals: false")
}
