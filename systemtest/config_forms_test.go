//go:build system

package systemtest

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp/kb"

	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/testkit/simtest"
	"github.com/coilwatch/coilwatch/modbus"
)

const hallForForms = `
buses: [{id: row, address: "ADDRESS"}]
devices:
  - {id: crac-1, name: CRAC 1, location: Hall A/Row 1, profile: haiwu-crac, writable: true}
  - {id: crac-2, name: CRAC 2, location: Hall A/Row 2, profile: haiwu-crac, unit: 2, writable: true}
`

func TestPointsArePickedByNameInTheForms(t *testing.T) {
	t.Parallel()
	parsed, err := site.Parse("site.yaml", []byte(strings.Replace(hallForForms, "ADDRESS", "127.0.0.1:502", 1)))
	check(t, err)
	link, _ := simtest.Serve(t, modbus.TCP, parsed.Devices...)
	s := startServer(t, strings.Replace(hallForForms, "ADDRESS", link.Address, 1))
	s.awaitStatus("crac-2", "online")
	b := loggedIn(s)

	// Choose a point with the mouse. The suggested id must follow the fields as they are filled in.
	b.open(s.url + "/settings/config/alarms/new")
	b.fill("[name=point]", "return air temp")
	b.awaitText(".config-picks", "on 2 devices")
	b.screenshot("forms-picker")
	b.click(`[data-value="crac-*.return_temp"]`)
	b.awaitText(".config-picked", "CRAC 2 · Return air temperature")
	b.fill("[name=above]", "hot")
	b.fill("[name=on_delay]", "soon")
	b.await(`[name=id][placeholder="return_temp-high"]`)
	follow(b, "main button.primary")
	b.await("[name=above][aria-invalid]")
	b.await("[name=on_delay][aria-invalid]")
	b.screenshot("forms-errors")
	b.fill("[name=above]", "45")
	b.fill("[name=on_delay]", "1m")
	follow(b, "main button.primary")
	b.awaitText("#alarms", "return_temp-high")

	// Choose a point with the keyboard, on the second line of a list.
	follow(b, `a[href$="/reports.envelope/new"]`)
	b.try(`document.querySelector("[name=measure]").value = "temperature"`)
	b.fill("[name=points]", "crac-1.return_temp\rcrac-2 supply air temp")
	b.await(`[data-value="crac-*.supply_temp"]:first-child`)
	b.press(kb.ArrowUp) // wraps to the last
	// chromedp's own Enter types a line break even if the page has taken the key, which opens the list again.
	command(b, input.DispatchKeyEvent, input.DispatchKeyEventParams{Type: "keyDown", Key: "Enter"})
	b.awaitGone(".config-picks")
	b.awaitText(".config-picked", "CRAC 2 · Supply air temperature")
	follow(b, "main button.primary")
	if _, answer := s.request(http.MethodGet, "/api/v1/config/reports", ""); !strings.Contains(answer, `["crac-1.return_temp","crac-2.supply_temp`) {
		t.Errorf("the reports are %s", answer)
	}

	pages := []string{"", "/maintenance/new", "/writes.schedules/new", "/reports.envelope/edit/1", "/forward/new", "/access", "/access.oidc", "/devices/edit/crac-1"}
	for _, language := range []string{"en", "zh"} {
		for i, path := range pages {
			b.open(s.url + "/settings/config" + path)
			b.screenshot(fmt.Sprint("forms-", language, "-", i))
			if overflow := b.try("document.documentElement.scrollWidth > innerWidth"); overflow != "false" {
				t.Errorf("%s scrolls sideways", path)
			}
		}
		follow(b, "button[name=language]")
	}
}
