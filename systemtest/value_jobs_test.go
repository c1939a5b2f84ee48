//go:build system

package systemtest

import (
	"fmt"
	"os"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// operator does jobs with one kind of input, and counts the actions: each click, tap, Enter or field filled.
type operator struct {
	*browser
	by      string // "mouse", "touch" or "keyboard"
	axe     string
	actions int
}

func (o *operator) activate(selector string) {
	o.t.Helper()
	o.actions++
	o.await(selector)

	switch o.by {
	case "mouse":
		o.click(selector)
	case "touch":
		at := perform(o.browser, chromedp.Evaluate[input.TouchPoint](`(element => {
			element.scrollIntoView({block: "nearest"});
			const box = element.getBoundingClientRect();
			return {x: box.x + box.width / 2, y: box.y + box.height / 2};
		})(`+query(selector)+`)`))
		command(o.browser, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: "touchStart", TouchPoints: []*input.TouchPoint{&at}})
		command(o.browser, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: "touchEnd", TouchPoints: []*input.TouchPoint{}})
	default:
		if o.try(query(selector)+" === document.activeElement") != "true" {
			o.tabTo(selector)
		}
		o.press(kb.Enter)
	}
}

// typeIn fills a field that must have the focus already.
func (o *operator) typeIn(selector, text string) {
	o.t.Helper()
	o.actions++
	o.await(selector + ":focus")
	o.press(text)
}

// finish checks a job's count, and starts the next one's.
func (o *operator) finish(job string, most int) {
	o.t.Helper()
	if o.actions > most {
		o.t.Errorf("%s took %d actions by %s, want at most %d", job, o.actions, o.by, most)
	}
	o.actions = 0
}

// smallTargets lists the controls on the screen that are under 44 px either way.
const smallTargets = `[...document.querySelectorAll(".top a, dialog a, .tabs a, .alarm-table a, td > a, .reading[data-menu], button, .button, select, summary, .check, input:not([type=checkbox], [type=radio])")]
	.filter(element => element.checkVisibility())
	.filter(element => (box => Math.min(box.width, box.height) < 43.5)(element.getBoundingClientRect()))
	.map(element => element.outerHTML.slice(0, 100)).join("\n")`

// audit checks what is on the screen: with axe once, and for the size of its targets on the phone.
func (o *operator) audit(what string) {
	o.t.Helper()
	if o.by != "touch" {
		return
	}

	for _, finding := range o.seriousFindings(o.axe) {
		o.t.Errorf("%s: %s", what, finding)
	}
	if small := o.try(smallTargets); small != "" {
		o.t.Errorf("%s has targets under 44 px:\n%s", what, small)
	}
}

func (o *operator) visit(url string) {
	o.t.Helper()
	o.open(url)
	o.await("html[data-connection=live]")
}

func TestJobsFromAValueTheSearchAndThePhone(t *testing.T) {
	t.Parallel()
	axe, err := os.ReadFile("../tools/node_modules/axe-core/axe.min.js")
	check(t, err)
	s, units := startAlarmHall(t, "")
	b := loggedIn(s)
	command(b, emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true})
	check(t, units["crac-1"].Set("return_temp", "24"))

	o := &operator{browser: b, axe: string(axe)}
	for i, by := range []string{"mouse", "keyboard", "touch"} {
		o.by = by
		if by == "touch" {
			perform(b, chromedp.EmulateViewport(390, 700, chromedp.EmulateMobile, chromedp.EmulateTouch))
		}

		o.addAlarmFromValue(s, fmt.Sprint(23-i))
		o.acknowledgeWorst(s)
		o.searchAndCompare()
	}
	o.neverShowOldValuesAsLive(s)
}

const returnAir = `#headline [data-menu="crac-1.return_temp"]`

func (o *operator) addAlarmFromValue(s *server, limit string) {
	o.visit(s.url + "/devices/crac-1")
	o.activate(returnAir)
	o.await("#menu-alarm")
	o.audit("the value's menu")
	o.activate("#menu-alarm")

	o.typeIn("[name=limit]", limit)
	o.awaitText("#verdict", "raised once")
	o.audit("the alarm form")
	o.activate("#save-alarm")
	o.awaitText("main h1", "above "+limit+" °C")
	o.finish("adding an alarm", 4)
}

// acknowledgeWorst does so from the end of a long page, where the banner must still be on the screen.
func (o *operator) acknowledgeWorst(s *server) {
	o.visit(s.url + "/alarms")
	o.await("#alarm-rows button")
	o.audit("the alarm list")
	if o.try(query("#alarm-rows button")+".getBoundingClientRect().bottom < innerHeight") != "true" {
		o.t.Error("the first alarm's button is not on the first screen")
	}

	o.visit(s.url + "/")
	o.audit("the overview")

	o.visit(s.url + "/devices/crac-1")
	if o.try(query(".schematic")+".getBoundingClientRect().right <= innerWidth") != "true" {
		o.t.Error("the schematic is wider than the screen")
	}
	if o.try(`(scrollTo(0, 1e6), scrollY > 0 && `+query("#worst-alarm button")+".getBoundingClientRect().top >= 0)") != "true" {
		o.t.Error("the banner has scrolled away")
	}

	o.activate("#worst-alarm button")
	o.await(`#alarm-summary[data-waiting="0"]`)
	o.finish("acknowledging", 1)
}

func (o *operator) searchAndCompare() {
	if o.by == "keyboard" {
		o.actions++
		o.press("k", chromedp.ModifierCtrl)
		o.typeIn("#search input", "crac2"+kb.Enter) // before any answer has come
	} else {
		o.activate("#open-search")
		o.typeIn("#search input", "crac2")
		o.await(`#search [aria-selected=true][href$="/crac-2"]`)
		o.audit("the search")
		o.activate("#search [aria-selected=true]")
	}
	o.await(`html[data-connection=live] #headline [data-menu="crac-2.return_temp"]`)
	o.finish("finding a device", 3)

	o.activate(`#headline [data-menu="crac-2.return_temp"]`)
	o.activate("#menu-compare")
	o.await("html[data-connection=live] .chart[data-query*='crac-1.return_temp']")
	o.finish("comparing like units", 2)
}

func (o *operator) neverShowOldValuesAsLive(s *server) {
	o.visit(s.url + "/devices/crac-1")
	if name := perform(o.browser, chromedp.Evaluate[string](`fetch(document.querySelector("[rel=manifest]").href).then(r => r.json())
		.then(async app => (await fetch(app.icons[1].src)).ok ? app.name + " " + app.display : "")`, chromedp.EvalAwaitPromise)); name != "Hall A standalone" {
		o.t.Errorf("the page installs as %q", name)
	}

	// After a sleep the wall clock has moved on, while no timer has run and the socket still looks open.
	for cause, script := range map[string]string{
		"a sleep":    `(now => Date.now = () => now() + 3600e3)(Date.now), document.dispatchEvent(new Event("visibilitychange"))`,
		"no network": `dispatchEvent(new Event("offline"))`,
		"Back":       `dispatchEvent(new PageTransitionEvent("pageshow", {persisted: true}))`,
	} {
		if look := o.try("(" + script + ", getComputedStyle(" + query(returnAir+" .value") + ").textDecorationLine)"); look != "line-through" {
			o.t.Errorf("after %s a value still looks live: %q", cause, look)
		}
		o.await("html[data-connection=live]")
	}

	// The menu is reached in a popover, and a pin opens its dialog from the value.
	o.activate("#open-menu")
	o.await("#main-menu nav a")
	o.audit("the main menu")
	o.activate("#open-menu")
	o.activate(returnAir)
	o.activate("#menu-pin")
	o.await("#dialog form")
}
