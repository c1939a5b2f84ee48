//go:build system

package systemtest

// findTheWorstUnit does that in the demo, in two actions.
func findTheWorstUnit(b *browser, url string) {
	b.open(url + "/api/v1/findings") // it answers once the first run has ended
	for _, id := range []string{
		"setpoint-not-held.crac-2", "short-cycling.crac-4", "fighting-humidity.hall-a", "flat-sensor.inlets.rack6_temp", "falling-runtime.ups-1",
	} {
		b.awaitText("body", id)
	}

	b.open(url + "/")
	b.click("#room-hall-a")
	b.click("#compare-units")
	b.awaitText(".unit-verdict", "CRAC 2")
	b.awaitText(".units tbody tr:first-child", "above its setpoint")
	b.awaitText(`.units [data-device=crac-4]`, "Unknown") // its supply sensor has failed
	b.screenshot("units")

	b.click(`.units [data-sort=starts]`)
	b.await(`.units [aria-sort=descending]`)
	b.awaitText(".units tbody tr:first-child", "CRAC 4")

	b.click(`.unit-verdict a[href^="/findings/"]`)
	b.awaitText("h1", "Setpoint not held")
	b.awaitText(".finding-check", "air filter")
	b.await(".finding-chart svg path")
}
