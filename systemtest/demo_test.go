//go:build system

package systemtest

import (
	"regexp"
	"strings"
	"syscall"
	"testing"
)

func startDemo(t *testing.T) (demo *process, b *browser, url string) {
	t.Helper()
	demo = startProcess(t, binary, "demo", "--listen", "127.0.0.1:0", "--data", t.TempDir())
	url = demo.await(`URL: +(\S+)/\n`)
	b = newBrowser(t)
	b.open(url + "/")
	b.await(".demo-mark")
	b.login(url, demo.await(`Name: +(\S+)\n`), demo.await(`Password: +(\S+)\n`))
	return demo, b, url
}

// askAboutLastMonth finds the PUE, and whether the hall was within its limits, in two actions.
func askAboutLastMonth(t *testing.T, b *browser) {
	t.Helper()
	b.click(`header nav a[href="/reports"]`)
	b.click("#last-month")
	b.awaitText(".report-title", "Monthly report")

	// Which of the demo's faults fall into last month depends on the date.
	verdict := b.text(".verdict")
	for _, want := range []string{`Hall A was (outside|within) its limits`, `spare unit`, `The facility used [\d,]+ kWh\.`, `The PUE was 1\.[345]\d\.`} {
		if !regexp.MustCompile(want).MatchString(verdict) {
			t.Errorf("the verdict lacks %s: %s", want, verdict)
		}
	}
	b.screenshot("report-month")

	b.try("window.print = () => { document.body.dataset.printed = true }")
	b.click("#print-report")
	b.await("body[data-printed]")
	if pages := b.printedPages("report-month"); pages < 2 || pages > 6 {
		t.Errorf("the report prints on %d pages", pages)
	}
}

// The jobs share one demo, since working out its past is costly.
func TestAnOperatorWorksTheDemo(t *testing.T) {
	t.Parallel()
	demo, b, url := startDemo(t)
	b.try("window.neverReloaded = true")

	const temperature = `[data-point="crac-1.return_temp"] .value`
	b.await(temperature)
	first := b.text(temperature)
	eventually(t, "the temperature changes", func() bool { return b.text(temperature) != first })
	b.awaitText(`[data-point="crac-4.supply_temp"]`, "Sensor fault")
	b.awaitText(`[data-point="ups-1.battery_charge"]`, "100")
	b.awaitText(`[data-point="pdu-2.total_power"]`, "W")
	if page := b.text("#device-crac-4"); strings.Contains(page, "3276") {
		t.Errorf("the sentinel shows as a number: %s", page)
	}
	if b.try("window.neverReloaded") != "true" {
		t.Error("the page was reloaded")
	}
	b.screenshot("overview")

	askAboutLastMonth(t, b)
	askForThePUE(t, b, url)
	findTheWorstUnit(b, url)

	b.open(url + "/alarms")
	const clogged = `[id="alarm-crac-2.filter_clogged"]`
	b.click("html[data-connection=live] " + clogged + "[data-state=unacknowledged] button")
	b.await(clogged + "[data-state=acknowledged]")

	b.open(url + "/")
	b.click("#device-crac-2")
	b.await("html[data-connection=live] #change-return_temp_setpoint")
	b.screenshot("device")
	b.click("#change-return_temp_setpoint")
	b.fill("dialog [name=value]", "40.1\r")
	b.awaitText("dialog [role=alert]", "from 10 to 40 °C")
	b.fill("dialog [name=value]", "23.3\r")
	b.await("#confirm-write")
	if asked := b.text("dialog"); !strings.Contains(asked, "CRAC 2") || !strings.Contains(asked, "Now 24.0 °C New value 23.3 °C") {
		t.Errorf("the confirmation reads %q", asked)
	}
	b.screenshot("confirm")
	b.click("#confirm-write")
	b.await("dialog [data-outcome=confirmed]")
	b.click("dialog [data-close]")
	b.awaitText(`td[data-point="crac-2.return_temp_setpoint"]`, "23.3 °C")

	t.Run("by keyboard alone", func(t *testing.T) { workByKeyboardAlone(t, demo) })
	switchOffHalfTheCooling(b, url)

	if code := demo.stop(syscall.SIGTERM); code != 0 {
		t.Errorf("the demo ended with %d", code)
	}
	b.await(".connection-lost") // its text is there even while it is hidden
	b.awaitText(".connection-lost", "No connection to the server")
	if filter := b.try(`getComputedStyle(` + query("[data-live]") + `).filter`); filter != "grayscale(1)" {
		t.Errorf("the values are not greyed: filter is %q", filter)
	}
	b.screenshot("lost")
}
