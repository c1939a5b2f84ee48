//go:build system

package systemtest

import (
	"fmt"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// everyPage is each kind of page, by the name of its screenshot.
var everyPage = [][2]string{
	{"overview", "/"}, {"search", "/?q=humidity"}, {"crac", "/devices/crac-4"}, {"plc", "/devices/plc-1"}, {"meter", "/devices/meter-1"},
	{"room", "/rooms/hall-a"}, {"room-setup", "/rooms/hall-a/setup"},
	{"generated", "/devices/inlets"}, {"nothing-found", "/?q=boiler"}, {"pin", "/boards/pin?device=crac-1"},
	{"write", "/devices/crac-1/write/power"}, {"write-many", "/devices/crac-1/write/return_temp_setpoint/many"},
	{"boards", "/boards"}, {"dashboard", "/boards/1"}, {"dashboard-edit", "/boards/1/edit"}, {"plan", "/boards/2"}, {"plan-edit", "/boards/2/edit"},
	{"shift", "/shift"}, {"maintenance", "/maintenance/new?location=Hall+A"},
	{"alarms", "/alarms"}, {"alarm", "/alarms/crac-2.filter_clogged/detail"}, {"alarm-history", "/alarms/history"}, {"alarm-figures", "/alarms/figures"},
	{"findings", "/findings"}, {"finding", "/findings/setpoint-not-held.crac-2"}, {"units", "/rooms/hall-a/units"},
	{"trends", "/trends?point=crac-1.return_temp&point=crac-1.compressor2_running&point=meter-1.total_power&from=-7d"},
	{"trends-empty", "/trends"}, {"reports", "/reports"}, {"buses", "/buses"}, {"bus", "/buses/row-1"}, {"explorer", "/buses/row-1/explorer?unit=1&table=holding&address=8000&count=8"},
	{"diagnostics", "/buses/row-1/diagnostics"}, {"guide", "/setup-guide"}, {"wall", "/wall"}, {"wall-plan", "/wall?board=2"},
	{"ups", "/devices/ups-1"}, {"pdu", "/devices/pdu-1"}, {"snmp-bus", "/buses/racks"}, {"oid-browser", "/buses/racks/objects"},
	{"settings", "/settings"}, {"config", "/settings/config"}, {"config-device", "/settings/config/devices/edit/crac-1"}, {"import", "/settings/import"},
	{"config-points", "/settings/config/devices/plc-1/points"}, {"config-versions", "/settings/config/versions"},
	{"schedules", "/settings/schedules"}, {"totals", "/settings/totals"}, {"password", "/settings/password"},
	{"notifications", "/settings/notifications"}, {"backups", "/settings/backups"}, {"audit", "/settings/audit"},
	{"accounts", "/settings/accounts"}, {"account", "/settings/accounts/edit?name=demo"},
	{"new-alarm", "/values/crac-1.return_temp/alarm?limit=25"}, {"found", "/search?q=leak"},
	{"tokens", "/settings/tokens"}, {"api", "/settings/api"}, {"missing", "/devices/none"},
}

type look struct {
	width           int64
	theme, language string
}

func (b *browser) adopt(l look) {
	b.t.Helper()
	perform(b, chromedp.EmulateViewport(l.width, 800))
	perform(b, chromedp.Evaluate[bool](fmt.Sprintf(`fetch("/preferences", {method: "POST", body: new URLSearchParams({theme: %q, language: %q})}).then(r => r.ok)`,
		l.theme, l.language), chromedp.EvalAwaitPromise))
}

// seriousFindings runs axe-core's WCAG A and AA rules on the page.
func (b *browser) seriousFindings(axe string) []string {
	b.t.Helper()
	return perform(b, chromedp.Evaluate[[]string](axe+`;
		axe.run({runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"], resultTypes: ["violations"]}).then(found => found.violations
			.filter(v => v.impact === "serious" || v.impact === "critical")
			.map(v => v.id + ": " + v.nodes[0].html.slice(0, 160)))`, chromedp.EvalAwaitPromise))
}

// The parts share one demo, because making its history is the costliest step of all.
func TestEveryPageOfTheDemo(t *testing.T) {
	t.Parallel()
	_, b, url := startDemo(t)

	t.Run("ForTheManual", func(t *testing.T) { shootForTheManual(&browser{t, b.ctx}, url) })
	t.Run("IsAccessibleFitsItsScreenAndIsLight", func(t *testing.T) { walkEveryPage(t, &browser{t, b.ctx}, url) })
}

// With SCREENSHOTS set, walkEveryPage also takes a wide screen and a larger phone, and each screen in both themes.
func walkEveryPage(t *testing.T, b *browser, url string) {
	t.Helper()
	axe, err := os.ReadFile("../tools/node_modules/axe-core/axe.min.js")
	if err != nil {
		t.Fatalf("%v: has `make deps` been run?", err)
	}
	checked := []look{{1366, "light", "en"}, {360, "dark", "zh-CN"}}
	looks := checked
	if os.Getenv("SCREENSHOTS") != "" {
		looks = append(looks, look{1366, "dark", "zh-CN"}, look{1920, "light", "zh-CN"}, look{1920, "dark", "en"},
			look{390, "light", "en"}, look{390, "dark", "en"})
	}
	b.awaitText("#alarm-summary", "2")
	walk := func(pages ...[2]string) {
		for i, l := range looks {
			b.adopt(l)
			for _, page := range pages {
				name := fmt.Sprintf("%s-%d-%s-%s", page[0], l.width, l.theme, l.language)
				b.open(url + page[1])
				b.screenshot(name)
				b.inspect(name)
				if i < len(checked) {
					for _, finding := range b.seriousFindings(string(axe)) {
						t.Errorf("%s: %s", name, finding)
					}
				}
			}
		}
	}
	walk(everyPage...)
	b.click("#open-menu")
	b.click(`form[action="/logout"] button`)
	b.awaitGone("#alarm-summary")
	b.await("[name=password]")
	walk([2]string{"login", "/login"})
}

var messageID = regexp.MustCompile(`\b(board|room|device|overview|alarms?|trend|audit|outcome|preference|quality|report|bus|config|common|frame)\.[a-z_]+\b`)

// inspect checks a page's HTTP status, width, text and download size.
func (b *browser) inspect(name string) {
	b.t.Helper()
	if status := b.try(`performance.getEntriesByType("navigation")[0].responseStatus`); (status == "200") == strings.HasPrefix(name, "missing") {
		b.t.Errorf("%s: status %s", name, status)
	}
	if b.try("document.documentElement.scrollWidth > document.documentElement.clientWidth") != "false" {
		b.t.Errorf("%s is wider than its screen", name)
	}
	if id := messageID.FindString(b.text("body")); id != "" {
		b.t.Errorf("%s shows the id %s in place of a message", name, id)
	}
	weight, _ := strconv.Atoi(b.try(`performance.getEntries().reduce((sum, entry) => sum + (entry.encodedBodySize ?? 0), 0)`))
	b.t.Logf("%s: %d bytes", name, weight)
	if weight == 0 || weight > 150_000 {
		b.t.Errorf("%s loads %d bytes", name, weight)
	}
}

func TestALiveUpdateLeavesTypingFocusScrollAndDialogsAlone(t *testing.T) {
	t.Parallel()
	s := startSimulatedHaiwu(t)
	b := loggedIn(s)
	b.open(s.url + "/devices/crac-1")
	b.click("html[data-connection=live] .point-group:not([open]) summary")
	b.click("#change-start_delay")
	b.fill("dialog [name=value]", "12")
	const state = `[scrollY, document.activeElement.name, document.activeElement.value, document.querySelectorAll("details[open]").length]`
	before := b.try(state)

	s.request("PUT", "/api/v1/devices/crac-1/points/humidity_setpoint", `{"value": 44.4}`)
	b.awaitText(`td[data-point="crac-1.humidity_setpoint"]`, "44.4")
	if after := b.try(state); after != before || strings.HasPrefix(after, "0,") || !strings.HasSuffix(after, ",value,12,2") {
		t.Errorf("the page was %s, and is %s", before, after)
	}
	perform(b, chromedp.KeyEvent(kb.Escape))
	s.request("PUT", "/api/v1/devices/crac-1/points/start_delay", `{"value": 33}`)
	b.awaitText(`td[data-point="crac-1.start_delay"]`, "33")
	if focused := b.try("document.activeElement.id"); focused != "change-start_delay" {
		t.Errorf("the focus is on %q", focused)
	}
}

// shootForTheManual takes the screenshots that `make screenshots` keeps for the README.
func shootForTheManual(b *browser, url string) {
	shoot := func(name, path string, height int64, awaited string) {
		perform(b, chromedp.EmulateViewport(1366, height))
		b.open(url + path)
		b.await("html[data-connection=live] " + awaited)
		b.awaitGone(".quality.pending")
		b.save(name, chromedp.CaptureScreenshot())
	}

	b.awaitText("html[data-connection=live] main", "sensor fault")
	shoot("overview", "/", 1062, ".sparkline")
	shoot("device", "/devices/crac-4", 918, ".schematic .badge")
	shoot("alarms", "/alarms", 480, "[data-state=unacknowledged]")
	shoot("room", "/rooms/hall-a", 860, "main svg")
	shoot("trends", "/trends?point=crac-*.return_temp&from=-24h", 860, "main svg")

	perform(b, chromedp.EmulateViewport(1366, 520))
	b.open(url + "/devices/crac-2")
	b.click("html[data-connection=live] #change-return_temp_setpoint")
	b.fill("dialog [name=value]", "23.3\r")
	b.await("#confirm-write")
	b.save("confirm", chromedp.CaptureScreenshot())
	b.click("dialog [data-close]")

	b.click("button[name=language]")
	b.await("html[lang=zh-CN]")
	shoot("overview-zh", "/", 1062, ".sparkline")
}
