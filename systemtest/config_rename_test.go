//go:build system

package systemtest

import (
	"net/http"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/testkit/simtest"
	"github.com/coilwatch/coilwatch/modbus"
)

const hallWithPatterns = `
buses: [{id: row, address: "127.0.0.1:502"}]
devices:
  - {id: crac-1, profile: haiwu-crac, writable: true}
  - {id: crac-2, unit: 2, profile: haiwu-crac, writable: true}
alarms: [{id: warm, point: crac-*.return_temp, above: 40}]
writes:
  interlocks: [{id: last-unit, point: crac-*.power, value: 0, require: 'count("crac-*.power", # == 1) >= 1'}]
`

func TestADeviceIsRenamedInTheBrowserAfterAPreview(t *testing.T) {
	t.Parallel()
	parsed, err := site.Parse("site.yaml", []byte(hallWithPatterns))
	check(t, err)
	link, _ := simtest.Serve(t, modbus.TCP, parsed.Devices...)
	s := startServer(t, strings.Replace(hallWithPatterns, "127.0.0.1:502", link.Address, 1))
	b := loggedIn(s)

	b.open(s.url + "/settings/config/devices/edit/crac-1")
	b.fill("[name=id]", "north")
	follow(b, "main button.primary")
	b.awaitText("main .notice.warning", "No longer matches north.power")
	b.screenshot("config-rename")

	follow(b, "main button.danger")
	s.awaitStatus("north", "online")
	if _, answer := s.request(http.MethodGet, "/api/v1/config/devices/north", ""); !strings.Contains(answer, `"was":["crac-1"]`) {
		t.Errorf("the device is %s", answer)
	}
}
