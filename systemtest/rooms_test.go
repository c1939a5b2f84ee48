//go:build system

package systemtest

import (
	"math"
	"strconv"
	"testing"
)

// askForThePUE reads the demo's reserve and PUE.
func askForThePUE(t *testing.T, b *browser, url string) {
	t.Helper()
	number := func(selector string) float64 {
		b.await(selector)
		value, err := strconv.ParseFloat(b.text(selector), 64)
		check(t, err)
		return value
	}

	// Both answers are on the first page, and one click gives what the PUE is made of.
	b.open(url + "/")
	b.awaitText(`#room-hall-a [data-figure=cooling_state]`, "Redundant N+2")
	b.await(`#room-hall-a [data-figure=pue] .value`)
	b.click("#room-hall-a")
	pue := number(`#room-power [data-figure=pue] .value`)
	facility := number(`#room-power [data-figure=facility_power] .value`)
	it := number(`#room-power [data-figure=it_power] .value`)
	if math.Abs(pue-facility/it) > 0.1 || pue < 1.1 || pue > 2 {
		t.Errorf("the PUE is %v, with %v kW in all and %v kW of IT", pue, facility, it)
	}
	b.screenshot("room")
}

// switchOffHalfTheCooling leaves the demo's hall short, so other jobs must come before it.
func switchOffHalfTheCooling(b *browser, url string) {
	b.open(url + "/devices/crac-1/write/power/many")
	b.click(`[name=device][value=crac-2]`)
	b.click(`[name=device][value=crac-3]`)
	b.click(`[name=value][value="0"]`)
	b.click("main button.primary")
	b.awaitText(".reserve-warning", "This leaves Hall A short of cooling. Units available: 3 of 6. Needed: 4.")
	b.screenshot("room-warning")
	b.fill("[name=reason]", "To see what the room says")
	b.click("#confirm-write")
	b.await("[data-outcome=confirmed]")

	b.open(url + "/")
	b.awaitText(`#room-hall-a.is-danger [data-figure=cooling_state]`, "Short of cooling 3 available, 4 needed")
	b.awaitText(".alarm-banner", "Not enough cooling")
	b.screenshot("overview-short")
	b.click("#room-hall-a")
	b.awaitText("#room-cooling[data-reserve=short]", "One more unit is needed now.")
	b.awaitText("#unit-crac-2", "Stopped")
	b.screenshot("room-short")
}
