//go:build system

package systemtest

import (
	"fmt"
	"math"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/internal/testkit/historytest"
)

const trendSite = `
site: {name: Hall A, timezone: Asia/Shanghai}
devices:
  - id: crac-1
    kind: cooling
    name: CRAC 1
    bus: b
    unit: 1
    interval: 1s
    writable: true
    points:
      - {key: return, name: {en: Return air, zh: 回风温度}, ref: 40001, type: int16, scale: 0.1, unit: °C, default: 25, means: return_air_temperature}
      - {key: setpoint, name: {en: Setpoint, zh: 温度设定}, ref: 40002, type: int16, scale: 0.1, unit: °C, min: 10, max: 40, default: 24, writable: true}
      - {key: humidity, name: {en: Humidity, zh: 湿度}, ref: 40003, type: int16, scale: 0.1, unit: "%RH", default: 45}
      - {key: fan, name: {en: Fan <b>, zh: 风机}, table: coil, address: 0}
  - {id: crac-2, name: CRAC 2, kind: cooling, bus: b, unit: 2, points: [{key: air, ref: 40001, unit: °C, default: 22, means: return_air_temperature}]}
alarms: [{id: hot, point: crac-1.return, above: 30, priority: high}]`

// recordADay gives the unit a day with an outage, a faulty sensor and, 12 hours ago, one spike.
func recordADay(h *history.History, unit *sim.Device) {
	now := time.Now()
	for age := 24 * time.Hour; age > 0; age -= 5 * time.Second {
		if age < 18*time.Hour && age > 17*time.Hour {
			continue
		}
		wave := math.Sin(age.Hours()/3) + 0.15*math.Sin(age.Minutes()/9) + 0.1*math.Sin(age.Seconds())
		scan := historytest.Scan(unit.Definition(), now.Add(-age), uint64(250+15*wave), 240, uint64(450-40*wave), uint64(age/(100*time.Minute)%2))
		if age == 12*time.Hour {
			scan.Readings[0].Raw = 299
		}
		if age < 6*time.Hour && age > 5*time.Hour {
			scan.Readings[2] = devicedefs.Reading{Quality: devicedefs.SensorFault}
		}
		h.Record(scan)
	}
}

// trendPage is a browser on a page with a chart.
type trendPage struct {
	*browser
	server *server
}

// place returns the spot on the screen at a share of the chart's width, near its top.
func (p trendPage) place(share float64) (x, y float64) {
	p.t.Helper()
	box := perform(p.browser, chromedp.Evaluate[struct{ Left, Top, Width float64 }](query(".chart-plot")+`.getBoundingClientRect().toJSON()`))
	return box.Left + share*box.Width, box.Top + 4
}

func (p trendPage) mouse(event input.DispatchMouseEventParams, share float64) {
	p.t.Helper()
	event.X, event.Y = p.place(share)
	command(p.browser, input.DispatchMouseEvent, event)
}

func (p trendPage) hover(share float64) {
	p.t.Helper()
	p.mouse(input.DispatchMouseEventParams{Type: chromedp.MouseMoved}, share)
}

// button presses, moves or releases the mouse's left button.
func (p trendPage) button(kind input.DispatchMouseEventType, share float64, options ...chromedp.MouseOption) {
	p.t.Helper()
	x, y := p.place(share)
	perform(p.browser, chromedp.MouseEvent(kind, x, y, append([]chromedp.MouseOption{chromedp.ButtonLeft, chromedp.ClickCount(1)}, options...)...))
}

// fingers puts fingers on the chart, moves them or, without any, lifts them.
func (p trendPage) fingers(kind input.DispatchTouchEventType, shares ...float64) {
	p.t.Helper()
	points := []*input.TouchPoint{}
	for i, share := range shares {
		x, y := p.place(share)
		points = append(points, &input.TouchPoint{X: x, Y: y + 30, ID: new(float64(i))})
	}
	command(p.browser, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: kind, TouchPoints: points})
}

func (p trendPage) awaitTrue(what, expression string) {
	p.t.Helper()
	eventually(p.t, what, func() bool { return p.try(expression) == "true" })
}

// awaitRange waits until the server has drawn a range of some hours that ended some hours ago, and nothing is
// stretched any more.
func (p trendPage) awaitRange(hours, hoursAgo float64) {
	p.t.Helper()
	p.awaitTrue(fmt.Sprintf("the chart shows %v hours until %v hours ago", hours, hoursAgo), fmt.Sprintf(`(({from, to}) =>
		Math.abs((to - from) / 36e5 - %v) < 0.2 && Math.abs((Date.now() - to) / 36e5 - %v) < 0.2 && !document.querySelector("#trends[aria-busy]") &&
		Math.abs(parseFloat(document.querySelector(".chart-sheet").getAttribute("width") ?? 100) - 100) < 0.01)(%s.dataset)`, hours, hoursAgo, query(".chart")))
}

func (p trendPage) awaitLines(count int) {
	p.t.Helper()
	p.awaitTrue(fmt.Sprint(count, " lines are drawn"), fmt.Sprint(`document.querySelectorAll("g:not(.left-out) > .line").length === `, count))
}

// openDay shows the last day of all that the first unit has.
func (p trendPage) openDay() {
	p.t.Helper()
	p.open(p.server.url + "/trends?point=crac-1.*&from=-24h")
	p.awaitRange(24, 0)
}

func TestAnEngineerExploresATrend(t *testing.T) {
	t.Parallel()
	s, devices := simulatedSite(t, trendSite)
	backfill(s, func(h *history.History) { recordADay(h, devices["crac-1"]) })
	s.start()
	p := trendPage{loggedIn(s), s}

	p.pickPoints()
	p.followMarks(devices["crac-1"])
	p.zoomByMouse()
	p.outrunTheServer()
	p.loseTheServer()
	p.zoomByKeyboard()
	p.useTheMenus()
	p.shareABoardsCursor()
	p.compareFromTheDevice()

	p.open(s.url + "/settings")
	p.awaitText("#storage", "400 days")
	p.screenshot("storage")
	p.open(s.url + "/settings/backups")
	p.click("main button.primary")
	p.awaitText("#backups", "On request")
	p.screenshot("backups")

	p.zoomByTouch()
}

func (p trendPage) pickPoints() {
	p.open(p.server.url + "/trends")
	p.awaitLines(2) // it opens on the return air of both units
	p.awaitTrue("the plot fills the window", `(box => box.width > 0.85 * innerWidth && box.height > 0.5 * innerHeight)(`+query(".chart-plot")+`.getBoundingClientRect())`)
	p.try("window.neverReloaded = true")

	p.fill("#picker [name=q]", "回风")
	p.click(`#found a[title="crac-1.return"]`)
	p.awaitLines(1)
	p.fill("#picker [name=q]", "*-1.*")
	p.click("#add-all")
	p.awaitText(".trend-table", "Fan <b>")
	if got := p.try(`[...document.querySelectorAll(".chart-panel")].map(p => p.matches(".lane") ? "lane" : p.querySelector(".chart-unit").textContent)`); got != "°C,%RH,lane" {
		p.t.Errorf("the panels are %s", got)
	}
	p.press(kb.Escape)
	p.awaitGone("#found")

	// The setpoint is steady, so the pointer is on its line wherever one of its symbols is.
	onLine := perform(p.browser, chromedp.Evaluate[struct{ X, Y float64 }](query(`[data-series="1"] > svg > .symbol`)+".getBoundingClientRect().toJSON()"))
	perform(p.browser, chromedp.MouseEvent(chromedp.MouseMoved, onLine.X+4, onLine.Y+4))
	p.awaitText("tr.highlighted", "Setpoint")
	perform(p.browser, chromedp.MouseClickXY(onLine.X+4, onLine.Y+4))
	p.awaitLines(1)
	p.click(`[data-isolate="crac-1.setpoint"]`)
	p.awaitLines(3)

	if p.try("window.neverReloaded") != "true" {
		p.t.Error("the page was reloaded")
	}
}

func (p trendPage) followMarks(unit *sim.Device) {
	check(p.t, unit.Set("return", "30.5"))
	p.await(".wide-row .alarm.high") // it comes by the websocket

	if status, answer := p.server.request(http.MethodPut, "/api/v1/devices/crac-1/points/setpoint", `{"value": 23.3}`); status != http.StatusOK {
		p.t.Fatal(answer)
	}
	p.hover(0.999)
	p.awaitText(".readout", "23.3")

	p.open(p.server.url + "/trends?point=crac-1.return&from=-15m")
	p.click(".wide-row .alarm path")
	p.awaitTrue("the mark opens its alarm", `location.pathname === "/alarms/crac-1.return.hot/detail"`)
}

func (p trendPage) zoomByMouse() {
	p.openDay()
	p.hover(0.77)
	p.awaitText(".readout", "Sensor fault")
	p.screenshot("trends")
	p.hover(0.27)
	p.awaitText(".readout", "No reading")

	p.mouse(input.DispatchMouseEventParams{Type: "mouseWheel", DeltaX: 1, DeltaY: -400 * math.Log(4.0/3)}, 0.5)
	p.awaitRange(18, 3)

	p.button(chromedp.MousePressed, 0.25)
	p.button(chromedp.MouseMoved, 0.75)
	p.awaitTrue("the picture follows the hand", `Math.abs(parseFloat(`+query(".chart-sheet")+`.getAttribute("x")) - 50) < 1`)
	p.button(chromedp.MouseReleased, 0.75)
	p.awaitRange(18, 12)
	p.try("history.back()")
	p.awaitRange(18, 3)

	for _, count := range []int{1, 2} {
		p.button(chromedp.MousePressed, 0.5, chromedp.ClickCount(count))
		p.button(chromedp.MouseReleased, 0.5, chromedp.ClickCount(count))
	}
	p.awaitRange(24, 0)

	shift := chromedp.ButtonModifiers(chromedp.ModifierShift)
	p.button(chromedp.MousePressed, 0.48, shift)
	p.button(chromedp.MouseMoved, 0.52, shift)
	p.button(chromedp.MouseReleased, 0.52, shift)
	p.awaitRange(1, 11.5)
	p.awaitText(".trend-table", "29.9 °C")

	shown, exportQuery := p.text(".chart-period"), p.try(`new URLSearchParams(new FormData(`+query("#export")+`))`)
	if _, file := p.server.request(http.MethodGet, "/trends/export?format=csv&"+exportQuery, ""); !strings.Contains(file, ",29.9,") || strings.Count(file, "\n") > 750 {
		p.t.Errorf("the export of an hour is %.300s", file)
	}
	p.open(p.try("location.href"))
	if shared := p.text(".chart-period"); shared != shown {
		p.t.Errorf("the shared address shows %q, not %q", shared, shown)
	}
}

// outrunTheServer holds back the answer to one zoom until a later one is on the screen.
func (p trendPage) outrunTheServer() {
	p.openDay()
	p.try(`window.realFetch = fetch, window.fetch = async (url) => {
		window.fetch = realFetch;
		const html = await (await realFetch(url)).text();
		await new Promise(resolve => window.answerLate = resolve);
		return {text: async () => (setTimeout(() => window.answered = true), html)};
	}, ` + query(".chart") + ".focus()")

	p.press("+")
	p.awaitTrue("the old picture is stretched while the answer is held", `"answerLate" in window && parseFloat(`+query(".chart-sheet")+`.getAttribute("width")) === 200`)
	p.press("+")
	p.awaitRange(6, 0)
	p.try("answerLate()")
	p.awaitTrue("the late answer has arrived", "window.answered")
	p.awaitRange(6, 0)
}

// loseTheServer fails the request of a zoom, and then that of Back.
func (p trendPage) loseTheServer() {
	address := p.try("location.href")
	p.try(`window.fetch = () => Promise.reject(new TypeError("no network"))`)

	for _, action := range []func(){func() { p.press("+") }, func() { p.try("history.back()") }} {
		action()
		p.awaitText("dialog[open]", "the trend is unchanged")
		p.awaitRange(6, 0)
		if got := p.try("location.href"); got != address {
			p.t.Errorf("the address is %s, but the chart is that of %s", got, address)
		}
		p.click("dialog [data-close]")
	}
	p.try("window.fetch = realFetch, " + query(".chart") + ".focus()")
}

func (p trendPage) zoomByKeyboard() {
	p.press(kb.PageUp)
	p.awaitRange(6, 3)
	p.press("-")
	p.awaitRange(12, 0)
	p.press("0")
	p.awaitRange(24, 0)

	p.press(kb.ArrowLeft + kb.ArrowDown)
	p.awaitText(".readout .highlighted", "Return air")
	p.press(" ")
	p.awaitLines(1)
	p.press(kb.Home, chromedp.ModifierShift)
	p.press(kb.Enter)
	p.awaitRange(23.76, 0.24)
}

func (p trendPage) useTheMenus() {
	p.click("#calendar summary")
	p.click("#month-before")
	p.awaitTrue("the calendar has turned", `location.search.includes("month=")`)
	p.click("#days a:nth-of-type(10)")
	p.awaitText("#calendar", "Pick another day")
	p.click("#days a:nth-of-type(12)")
	p.awaitTrue("three days are shown", `(({from, to}) => to - from === 72 * 36e5)(`+query(".chart")+".dataset)")

	p.click("#calendar summary")
	p.fill(".trend-range [name=from]", "last tuesday\r")
	p.awaitText("#trend [role=alert]", "is not a time")
	p.try("history.back()")
	p.await(".chart")
	p.click("#range-8h")
	p.awaitRange(8, 0)

	p.click("#compare summary")
	p.click("#compare-day")
	p.awaitText(".trend-table", "Day before")

	p.try(`HTMLAnchorElement.prototype.click = function () { window.saved = this }`)
	p.click("#share summary")
	p.click("#picture-png")
	p.awaitTrue("a picture is saved", `saved.download.endsWith(".png") && saved.href.startsWith("data:image/png") && saved.href.length > 50000`)

	p.click("#share summary")
	p.click("#save-trend")
	p.click("dialog button.primary")
	p.click("#open-board")
	p.awaitText(".chart-widget", "Humidity")
}

// shareABoardsCursor adds a second trend to the open dashboard, and works both through the first.
func (p trendPage) shareABoardsCursor() {
	p.open(p.server.url + "/trends?point=crac-1.return&from=-8h")
	p.click("#share summary")
	p.click("#save-trend")
	p.click("dialog button.primary")
	p.click("#open-board")
	p.awaitTrue("the board has two charts", `document.querySelectorAll("html[data-connection=live] #board .chart").length === 2`)

	p.hover(0.25)
	p.awaitText(".readout", "Return air")
	p.awaitTrue("each chart has a cursor at the same time", `(lines => lines.length === 2 && [...document.querySelectorAll(".chart")].every((chart, i) => {
		const plot = chart.querySelector(".chart-plot").getBoundingClientRect(), line = lines[i].getBoundingClientRect();
		return Math.abs((line.left - plot.left) / plot.width - 0.25) < 0.01 && Math.abs(line.top - plot.top) < 2;
	}))(document.querySelectorAll(".chart-cursor:not([hidden])"))`)

	p.try(query(".chart") + ".focus()")
	p.press("+")
	p.awaitTrue("both charts have zoomed and sharpened", `[...document.querySelectorAll(".chart")].every(chart =>
		Math.abs((chart.dataset.to - chart.dataset.from) / 36e5 - 4) < 0.1 && parseFloat(chart.querySelector(".chart-sheet").getAttribute("width") ?? 100) === 100)`)
}

// compareFromTheDevice goes from a unit's page to one of its points on all like units, in one click.
func (p trendPage) compareFromTheDevice() {
	p.open(p.server.url + "/devices/crac-1")
	p.await("html[data-connection=live] .chart")
	p.click(".trend-table [data-isolate]")
	drawnAt := p.try(query(".chart") + ".dataset.to")
	eventually(p.t, "the device's trend moves", func() bool { return p.try(query(".chart")+".dataset.to") != drawnAt })
	p.awaitLines(1) // the isolation outlasts a live update
	p.screenshot("trends-device")

	p.click(".trend-table .like")
	p.awaitText("#trend .trend-table", "CRAC 2")
}

func (p trendPage) zoomByTouch() {
	const start, move, end = input.DispatchTouchEventTypeTouchStart, input.DispatchTouchEventTypeTouchMove, input.DispatchTouchEventTypeTouchEnd

	p.openDay()
	p.click("[name=language]")
	p.awaitText(".chart", "回风温度")
	perform(p.browser, chromedp.EmulateViewport(360, 740, chromedp.EmulateTouch))
	p.awaitTrue("the page fits a phone", "innerWidth === 360 && document.documentElement.scrollWidth <= 360")
	p.screenshot("trends-phone")

	p.fingers(start, 0.27)
	p.fingers(end)
	p.awaitText(".readout", "无读数")

	p.fingers(start, 0.35, 0.65)
	p.fingers(move, 0.2, 0.8)
	p.fingers(end)
	p.awaitRange(12, 6)

	p.fingers(start, 0.25)
	p.fingers(move, 0.5)
	p.fingers(move, 0.75)
	p.fingers(end)
	p.awaitRange(12, 12)

	// On a busy machine, two taps may come too far apart to count as one gesture.
	eventually(p.t, "a double tap resets the range", func() bool {
		p.fingers(start, 0.5)
		p.fingers(end)
		return p.try(`location.search.includes("from=-24h")`) == "true"
	})
	p.awaitRange(24, 0)
}
