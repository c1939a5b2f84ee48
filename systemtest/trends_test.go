//go:build system

package systemtest

import (
	"math"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/internal/testkit/historytest"
)

const trendSite = `
site: {name: Hall A, timezone: Asia/Shanghai}
devices:
  - id: crac-1
    name: CRAC 1
    bus: b
    unit: 1
    interval: 1s
    writable: true
    points:
      - {key: return, name: {en: Return air, zh: 回风温度}, ref: 40001, type: int16, scale: 0.1, unit: °C, default: 25}
      - {key: setpoint, name: {en: Setpoint, zh: 温度设定}, ref: 40002, type: int16, scale: 0.1, unit: °C, min: 10, max: 40, default: 24, writable: true}
      - {key: humidity, name: {en: Humidity, zh: 湿度}, ref: 40003, type: int16, scale: 0.1, unit: "%RH", default: 45}
      - {key: fan, name: {en: Fan <b>, zh: 风机}, table: coil, address: 0}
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

// onChart returns the place on the screen of a share of the chart's width.
func (b *browser) onChart(share float64) (x, y float64) {
	b.t.Helper()
	box := perform(b, chromedp.Evaluate[struct{ Left, Top, Width float64 }](query(".chart-plot")+`.getBoundingClientRect().toJSON()`))
	return box.Left + share*box.Width, box.Top + 30
}

func (b *browser) mouse(kind input.DispatchMouseEventType, share float64) {
	b.t.Helper()
	x, y := b.onChart(share)
	if kind == chromedp.MouseMoved {
		perform(b, chromedp.MouseEvent(kind, x, y))
	} else {
		perform(b, chromedp.MouseEvent(kind, x, y, chromedp.ButtonLeft, chromedp.ClickCount(1)))
	}
}

func TestAnEngineerExploresATrend(t *testing.T) {
	t.Parallel()
	s, devices := simulatedSite(t, trendSite)
	backfill(s, func(h *history.History) { recordADay(h, devices["crac-1"]) })
	s.start()
	b := loggedIn(s)
	b.open(s.url + "/trends")
	b.screenshot("trends-empty")
	b.try("window.neverReloaded = true")

	b.fill("[name=q][type=search]", "回风")
	b.click(`#found a[title="crac-1.return"]`)
	b.awaitText(".chart", "Return air")
	b.fill("[name=q][type=search]", "crac")
	for key, name := range map[string]string{"setpoint": "Setpoint", "humidity": "Humidity", "fan": "Fan <b>"} {
		b.click(`#found a[title="crac-1.` + key + `"]`)
		b.awaitText(".chart", name)
	}
	if got := b.try(`[...document.querySelectorAll(".chart-panel")].map(p => p.querySelector(".chart-unit")?.textContent ?? p.className)`); got != "°C,%RH,chart-panel lane" {
		t.Errorf("the panels are %s", got)
	}

	if status, answer := s.request(http.MethodPut, "/api/v1/devices/crac-1/points/setpoint", `{"value": 23.3}`); status != http.StatusOK {
		t.Fatal(answer)
	}
	check(t, devices["crac-1"].Set("return", "30.5"))
	b.await(".chart-marks .alarm") // these come by the websocket
	b.await(".chart-marks .write")
	b.mouse(chromedp.MouseMoved, 0.997)
	b.awaitText(".readout", "23.3")

	b.click("#range-24h")
	b.await("#range-24h[aria-current]")
	b.mouse(chromedp.MouseMoved, 0.77)
	b.awaitText(".readout", "Sensor fault")
	b.screenshot("trends")
	b.mouse(chromedp.MouseMoved, 0.27)
	b.awaitText(".readout", "No reading")

	b.mouse(chromedp.MousePressed, 0.48)
	b.mouse(chromedp.MouseMoved, 0.52)
	b.mouse(chromedp.MouseReleased, 0.52)
	b.await("#follow:not([aria-current])")
	if b.try("window.neverReloaded") != "true" {
		t.Error("the page was reloaded")
	}
	b.screenshot("trends-zoomed")

	shown, exportQuery := b.text(".chart figcaption"), b.try(`new URLSearchParams(new FormData(`+query("#export")+`))`)
	if _, file := s.request(http.MethodGet, "/trends/export?format=csv&"+exportQuery, ""); !strings.Contains(file, ",29.9,") || strings.Count(file, "\n") > 750 {
		t.Errorf("the export of an hour is %.300s", file)
	}
	b.open(b.try("location.href"))
	if shared := b.text(".chart figcaption"); shared != shown {
		t.Errorf("the shared address shows %q, not %q", shared, shown)
	}
	b.fill(".trend-range [name=from]", "last tuesday\r")
	b.awaitText("#trend [role=alert]", "is not a time")
	b.try("history.back()")
	b.awaitText(".chart figcaption", shown)

	b.open(s.url + "/devices/crac-1")
	b.await("html[data-connection=live] .chart")
	drawnAt := b.try(query(".chart") + ".dataset.to")
	eventually(t, "the device's trend moves", func() bool { return b.try(query(".chart")+".dataset.to") != drawnAt })
	b.screenshot("trends-device")

	b.open(s.url + "/settings")
	b.awaitText("#storage", "400 days")
	b.screenshot("storage")
	b.open(s.url + "/settings/backups")
	b.click("main button.primary")
	b.awaitText("#backups", "On request")
	b.screenshot("backups")

	b.open(s.url + "/trends?point=crac-1.*&from=-24h")
	b.click("[name=language]")
	b.awaitText(".chart", "回风温度")
	perform(b, chromedp.EmulateViewport(360, 740))
	if width := b.try("document.documentElement.scrollWidth"); width > "360" {
		t.Errorf("on a phone the page is %s wide", width)
	}
	b.screenshot("trends-phone")
}
