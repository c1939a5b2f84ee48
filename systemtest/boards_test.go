//go:build system

package systemtest

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"syscall"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

type spot struct{ X, Y float64 }

// spotIn returns a place on the screen, given in percent of an element.
func (b *browser) spotIn(selector string, place spot) spot {
	b.t.Helper()
	b.await(selector)
	box := perform(b, chromedp.Evaluate[struct{ X, Y, Width, Height float64 }](query(selector)+".getBoundingClientRect().toJSON()"))
	return spot{box.X + box.Width*place.X/100, box.Y + box.Height*place.Y/100}
}

func (b *browser) dragWithMouse(from, to spot) {
	b.t.Helper()
	perform(b, chromedp.MouseEvent("mousePressed", from.X, from.Y, chromedp.ButtonLeft, chromedp.ClickCount(1)))
	perform(b, chromedp.MouseEvent("mouseMoved", to.X, to.Y, chromedp.ButtonLeft))
	perform(b, chromedp.MouseEvent("mouseReleased", to.X, to.Y, chromedp.ButtonLeft, chromedp.ClickCount(1)))
}

func (b *browser) putFingers(step input.DispatchTouchEventType, fingers ...*input.TouchPoint) {
	b.t.Helper()
	command(b, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: step, TouchPoints: append([]*input.TouchPoint{}, fingers...)})
}

func (b *browser) dragWithFinger(from, to spot) {
	b.t.Helper()
	b.putFingers(input.DispatchTouchEventTypeTouchStart, &input.TouchPoint{X: from.X, Y: from.Y})
	b.putFingers(input.DispatchTouchEventTypeTouchMove, &input.TouchPoint{X: (from.X + to.X) / 2, Y: (from.Y + to.Y) / 2})
	b.putFingers(input.DispatchTouchEventTypeTouchMove, &input.TouchPoint{X: to.X, Y: to.Y})
	b.putFingers(input.DispatchTouchEventTypeTouchEnd)
}

// arrangePlan makes a plan by mouse, finger and keyboard, and returns its id.
func (b *browser) arrangePlan(s *server) string {
	b.open(s.url + "/boards")
	b.fill("#new-board [name=name]", "Room")
	b.click("#new-board [value=plan]")
	middle := spot{50, 50}

	b.dragWithMouse(b.spotIn(`[value="place:crac-1.return_temp"]`, middle), b.spotIn(".board-name", middle)) // misses the plan
	b.dragWithMouse(b.spotIn(`[value="place:crac-1"]`, middle), b.spotIn(".plan", spot{20, 30}))
	b.dragWithMouse(b.spotIn("[data-item='0']", middle), b.spotIn(".plan", spot{25, 60}))

	b.fill("#adding [name=q]", "room")
	b.dragWithFinger(b.spotIn(`[value="place:crac-1.room_temp"] .grip`, middle), b.spotIn(".plan", spot{70, 20}))
	b.dragWithFinger(b.spotIn("[data-item='1']", middle), b.spotIn(".plan", spot{60, 40}))

	image := filepath.Join(b.t.TempDir(), "room.svg")
	check(b.t, os.WriteFile(image, []byte(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 30 10"/>`), 0o600))
	b.await(settled)
	perform(b, chromedp.SetUploadFiles("[name=image]", []string{image})) // must not undo the moves
	b.await(".plan > img")

	b.fill("#adding [name=q]", "crac-1.run_hours")
	b.await(`[value="place:crac-1.run_hours"]`)
	b.tabTo(`[value="place:crac-1.run_hours"]`)
	b.press(kb.Enter)
	b.await("[data-item='2']:focus")
	b.press(kb.ArrowRight + kb.ArrowDown + kb.ArrowDown + kb.Enter)

	b.await(`#board [data-target="crac-1.run_hours"]`)
	path := b.try("location.pathname")
	placed, want := getJSON[struct{ Items []spot }](s, path).Items, []spot{{25, 60}, {60, 40}, {51, 12}}
	if !slices.EqualFunc(placed, want, func(a, b spot) bool { return math.Hypot(a.X-b.X, a.Y-b.Y) < 0.5 }) {
		b.t.Errorf("the markers are at %v, want %v", placed, want)
	}
	return filepath.Base(path)
}

// pinAndEditBesideAnotherTab makes a dashboard from a device's page, and returns its id.
func (b *browser) pinAndEditBesideAnotherTab(url string) string {
	b.open(url + "/devices/crac-1")
	b.click("html[data-connection=live] #pin")
	b.click("dialog button.primary")
	b.click("#open-board")
	b.click("#edit-board")
	b.await(settled)

	// Another tab keeps its changes under the same key. A tab with none must leave them there.
	const key = `"draft " + location.pathname + " admin"`
	b.try("localStorage.setItem(" + key + `, "[]")`)
	b.click("[name=q]")
	b.click(".board-name")
	if b.try("localStorage.getItem("+key+")") != "[]" {
		b.t.Error("the other tab's changes were removed")
	}

	b.click(`[value="place:crac-1.return_temp"]`)
	b.click(`[value="earlier:1"]`)
	b.await(`[value="earlier:0"]:focus`)

	// The first save gets no answer.
	b.await(settled)
	b.try("(real => fetch = () => (fetch = real, Promise.reject()))(fetch)")
	b.click("[value=done]")
	b.click("#try-again")
	b.await("#board .widgets > .value-widget + .device-widget")
	return filepath.Base(b.try("location.pathname"))
}

func (b *browser) watchWallThroughARestart(s *server, plan, dashboard string) {
	b.open(s.url + "/wall?seconds=3&board=" + plan + "&board=" + dashboard)
	b.try("window.neverReloaded = true")
	b.awaitText("#wall h1", "Room")
	if b.try("document.documentElement.scrollHeight > innerHeight") != "false" {
		b.t.Error("the plan does not fit the wall")
	}

	s.stop(syscall.SIGKILL)
	b.await(".connection-lost")
	s.start()
	b.await("html[data-connection=live] #wall #device-crac-1 [data-quality=good]")
	if b.try("window.neverReloaded") != "true" {
		b.t.Error("the wall navigated")
	}
}
