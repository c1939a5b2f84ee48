//go:build system

package systemtest

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// settled matches a board's editor once every step has been answered and drawn.
const settled = "#board-form:not([data-waiting])"

var centre = spot{50, 50}

func nthWidget(position int, part string) string {
	return fmt.Sprintf(".widgets > :nth-child(%d) %s", position, part)
}

// awaitLayout waits for the widgets to be as given, each as KIND WIDTHxHEIGHT.
func (b *browser) awaitLayout(want string) {
	b.t.Helper()
	const layout = `document.querySelector("#board-form[data-waiting]") ? "" : [...document.querySelectorAll(".widget")].map(
		w => w.classList[1].replace("-widget", " ") + w.dataset.width + "x" + w.dataset.height).join(", ")`
	eventually(b.t, "the widgets are "+want, func() bool { return b.try(layout) == want })
}

// warnsOnLeaving asks the page as the browser does before it leaves.
func (b *browser) warnsOnLeaving() bool {
	return b.try(`!dispatchEvent(new Event("beforeunload", {cancelable: true}))`) == "true"
}

// stayWhenAsked refuses to leave the page whenever the browser warns of unsaved changes.
func (b *browser) stayWhenAsked() {
	check(b.t, chromedp.Listen(b.ctx, func(event any) {
		if _, asks := event.(*page.EventJavascriptDialogOpening); !asks {
			return
		}
		go func() { // a listener must not block; if this fails, so does the test's next step
			_, _ = chromedp.Run(b.ctx, chromedp.Func(func(ctx context.Context, tab *chromedp.Target) error {
				_, err := cdp.Call(ctx, tab, page.HandleJavaScriptDialog, page.HandleJavaScriptDialogParams{})
				return err
			}))
		}()
	}))
}

// ask sends a request with the page's session, as another tab would.
func (b *browser) ask(method, path, body string) string {
	b.t.Helper()
	return perform(b, chromedp.Evaluate[string](fmt.Sprintf(
		`fetch(%q, {method: %q, body: %q || undefined, headers: {"Content-Type": "application/json"}})
			.then(async r => r.ok ? r.text() : Promise.reject(new Error(await r.text())))`, path, method, body),
		chromedp.EvalAwaitPromise))
}

// likeUnits has two cooling units, and a third whose return air stands in for an inlet probe.
const likeUnits = `
buses:
  - {id: row, mode: rtu, address: "ADDRESS", timeout: 20s, listen_first: 1ms}
devices:
  - {id: crac-1, name: CRAC 1, profile: haiwu-crac, unit: 1, interval: 1s, writable: true}
  - {id: crac-2, name: CRAC 2, profile: haiwu-crac, unit: 2, interval: 1s, writable: true}
  - {id: rack, unit: 3, interval: 1s, points: [{key: inlet, address: 8004, scale: 0.1, unit: °C, means: inlet_temperature}]}
`

// The jobs share one server and one browser, since starting those takes most of the time.
func TestBoardsAreEditedShownAndReplayed(t *testing.T) {
	t.Parallel()
	units := startProcess(t, binary, "simulate", "haiwu-crac", "--listen", "127.0.0.1:0", "--mode", "rtu", "--units", "1,2,3")
	s := startServer(t, strings.Replace(likeUnits, "ADDRESS", units.await(`(127\.0\.0\.1:\d+)\n`), 1))
	b, url := loggedIn(s), s.url
	pinned := b.pinAndEditBesideAnotherTab(url)
	plan := b.arrangePlan(s)

	b.open(url + "/boards")
	b.fill("#new-board [name=name]", "Unit")
	b.click("#new-board [value=dashboard]")
	b.buildDashboard()
	path := strings.TrimSuffix(b.try("location.pathname"), "/edit")

	// The session ends, and then someone else saves the board.
	b.stayWhenAsked()
	b.ask("POST", "/logout", "")
	b.await("#logged-out")
	b.click(nthWidget(4, "[data-control=remove]"))
	b.click("#log-in-again")
	b.fill("[name=name]", "admin")
	b.fill("[name=password]", adminPassword)
	b.click("main button.primary")
	b.await("#restored")
	b.awaitLayout("setpoint 3x3, trend 6x6, trend 6x6")
	b.ask("PUT", "/api/v1"+path, `{"name": "Theirs", "layout": "dashboard"}`)
	b.click("[value=done]")
	b.awaitText("#clash", "changed elsewhere")
	b.click("[value=overwrite]")
	b.awaitText("#board h1", "Unit")

	b.useDashboard()
	b.exportAndImport(url)
	b.watchWallThroughARestart(s, plan, pinned)
	b.replayPlan(s)
}

func (b *browser) buildDashboard() {
	b.await(settled)
	if b.warnsOnLeaving() {
		b.t.Error("an unchanged board warns")
	}

	// By mouse.
	b.click(`[value="place:crac-1.return_temp"]`)
	b.awaitLayout("value 3x3")
	b.dragWithMouse(b.spotIn(`[value="place:crac-1.supply_temp"]`, centre), b.spotIn(nthWidget(1, ""), centre))
	b.awaitText(nthWidget(1, ".widget-title"), "Supply air")
	b.await(settled)
	b.dragWithMouse(b.spotIn(nthWidget(1, ""), centre), b.spotIn(nthWidget(2, ""), centre))
	b.awaitText(nthWidget(1, ".widget-title"), "Return air")
	b.dragWithMouse(b.spotIn(nthWidget(1, ".corner"), centre), b.spotIn(nthWidget(2, ""), spot{95, 200}))
	b.awaitLayout("value 6x6, value 3x3")
	b.fill(nthWidget(1, "[data-field=title]"), "Back to CRAC 1"+kb.Enter)
	b.awaitText(nthWidget(1, ".widget-title"), "Back to CRAC 1")

	// By finger.
	b.dragWithFinger(b.spotIn(nthWidget(2, ".grip"), centre), b.spotIn(nthWidget(1, ""), centre))
	b.awaitLayout("value 3x3, value 6x6")
	b.dragWithFinger(b.spotIn(nthWidget(1, ".corner"), centre), b.spotIn(nthWidget(1, ""), spot{195, 200}))
	b.awaitLayout("value 6x6, value 6x6")
	b.click("#undo")
	b.awaitLayout("value 3x3, value 6x6")
	b.press("z", chromedp.ModifierCtrl, chromedp.ModifierShift)
	b.awaitLayout("value 6x6, value 6x6")

	// By keyboard. A closed list takes the first letter of an option.
	b.try(query("#adding [name=kind]") + ".focus()")
	b.press("s")
	b.awaitGone(`[value="place:crac-1.return_temp"]`)
	b.tabTo(`[value="place:crac-1.return_temp_setpoint"]`)
	b.press(kb.Enter)
	b.await(nthWidget(3, ".grip:focus"))
	b.press(kb.ArrowLeft + kb.ArrowLeft)
	b.awaitLayout("setpoint 3x3, value 6x6, value 6x6")
	b.press(kb.ArrowDown, chromedp.ModifierShift)
	b.awaitLayout("setpoint 3x4, value 6x6, value 6x6")
	b.press("z", chromedp.ModifierCtrl)
	b.awaitLayout("setpoint 3x3, value 6x6, value 6x6")
	for position := 2; position <= 3; position++ {
		b.tabTo(nthWidget(position, "[data-field=as]"))
		b.press("t")
	}
	b.awaitLayout("setpoint 3x3, trend 6x6, trend 6x6")

	b.click(`[value="place:crac-1"]`)
	b.awaitLayout("setpoint 3x3, trend 6x6, trend 6x6, device 3x6")
	b.ask("PUT", "/api/v1/devices/crac-1/points/return_temp_setpoint", `{"value": 23.5}`)
	b.awaitText(nthWidget(1, ".value"), "23.5")

	b.click("#cancel-editing")
	b.click("dialog [data-close]")
	if !b.warnsOnLeaving() {
		b.t.Error("unsaved changes give no warning")
	}
}

func (b *browser) useDashboard() {
	const ranges = `[...new Set([...document.querySelectorAll(".chart")].map(c => Math.round((c.dataset.to - c.dataset.from) / 60000)))].join()`
	awaitMinutes := func(want string) {
		eventually(b.t, "all charts show "+want+" min", func() bool { return b.try(ranges) == want && !b.visible("#board[aria-busy=true]") })
	}

	b.click(`.board-ranges [href$="-1h"]`)
	awaitMinutes("60")
	plot := b.spotIn(nthWidget(2, ".chart-plot"), centre)
	perform(b, chromedp.MouseEvent("mouseMoved", plot.X, plot.Y))
	eventually(b.t, "both charts have the cursor", func() bool { return b.try(`document.querySelectorAll(".chart-cursor:not([hidden])").length`) == "2" })
	b.dragWithMouse(plot, b.spotIn(nthWidget(2, ".chart-plot"), spot{90, 50}))
	b.awaitText("#other-range", "Charts: 20")
	awaitMinutes("60")

	b.try(query("[name=device]") + ".focus()")
	b.press(kb.ArrowDown)
	b.awaitText("#widgets", "Back to CRAC 2")
	b.await("#board:not([aria-busy]) [name=device]:focus")
	if shown := b.try(query("#widgets") + ".innerHTML"); strings.Contains(shown, "crac-1") || !strings.Contains(b.try("location.search"), "to=") {
		b.t.Errorf("%s shows %s", b.try("location.search"), shown)
	}
	b.click(nthWidget(1, "a[data-dialog]"))
	b.awaitText("dialog", "CRAC 2")
	b.press(kb.Escape)
}

func (b *browser) exportAndImport(url string) {
	folder := b.t.TempDir()
	file := filepath.Join(folder, "Unit.board.json")
	command(b, cdpbrowser.SetDownloadBehavior, cdpbrowser.SetDownloadBehaviorParams{Behavior: cdpbrowser.SetDownloadBehaviorBehaviorAllow, DownloadPath: folder})
	b.click("#export-board")
	eventually(b.t, "the file is downloaded", func() bool {
		info, err := os.Stat(file)
		return err == nil && info.Size() > 0
	})

	b.open(url + "/boards")
	perform(b, chromedp.SetUploadFiles("[name=file]", []string{file}))
	b.click("#import-board button")
	b.awaitLayout("setpoint 3x3, trend 6x6, trend 6x6")
}

func (b *browser) replayPlan(s *server) {
	const live, past, slider = "[data-live] .heat", ".replaying #past-markers .marker", "#replay [type=range]"
	const plan = `{"name": "Hall", "layout": "plan", "items": [{"kind": "device", "target": "rack", "x": 50, "y": 30}]}`
	var added struct{ ID int }
	check(b.t, json.Unmarshal([]byte(b.ask("POST", "/api/v1/boards", plan)), &added))
	b.open(fmt.Sprint(s.url, "/boards/", added.ID))
	b.await(live)

	b.dragWithMouse(b.spotIn(slider, spot{99, 50}), b.spotIn(slider, centre))
	b.await(past)
	b.awaitText(".replay-state", "Replay, not live")
	if b.visible(".plan [data-live], .heat") || !strings.Contains(b.try("location.search + document.title"), "at=") {
		b.t.Error("the replay has live parts, heat from before the server started, or no address")
	}
	b.press(kb.End)
	b.await(live)
	b.click("#replay-play")
	b.await(past)
	b.click("#replay-end")
	b.await("#board:not([aria-busy]) " + live)

	perform(b, chromedp.EmulateViewport(390, 844, chromedp.EmulateMobile, chromedp.EmulateTouch))
	b.await(".marker .brief")
	if b.try(`(e => e.scrollWidth > e.clientWidth)(`+query(".plan-window")+")") != "false" {
		b.t.Error("the plan does not fit a phone")
	}
	b.dragWithFinger(b.spotIn(slider, spot{97, 50}), b.spotIn(slider, centre))
	b.await(past)

	middle := b.spotIn(".plan", centre)
	for i, step := range []input.DispatchTouchEventType{input.DispatchTouchEventTypeTouchStart, input.DispatchTouchEventTypeTouchMove, input.DispatchTouchEventTypeTouchMove} {
		spread := float64(30 + 50*i)
		b.putFingers(step, &input.TouchPoint{X: middle.X - spread, Y: middle.Y, ID: new(1.0)}, &input.TouchPoint{X: middle.X + spread, Y: middle.Y, ID: new(2.0)})
	}
	b.putFingers(input.DispatchTouchEventTypeTouchEnd)
	b.await(".marker .full")
}
