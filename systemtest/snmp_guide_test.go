//go:build system

package systemtest

import (
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"strings"
	"syscall"
	"testing"
)

func TestFromAnEmptyFolderToALiveUPSAndAPointOfItsOwn(t *testing.T) {
	t.Parallel()
	const mostActionsToAUPS = 6
	simulator := startProcess(t, binary, "simulate", "ups-mib", "--listen", "127.0.0.1:0", "--set", "battery_charge=87", "--set", "on_battery=true")
	address := simulator.await(`(127\.0\.0\.1:\d+)\s`)
	n, siteFile := firstRun(t)
	n.screenshot("snmp-guide")

	n.fill("#snmp [name=addresses]", address)
	n.fill("#snmp [name=community]", "public")
	n.click("#snmp button.primary")
	n.awaitText("#agents", "87")
	n.awaitText("#agents", "This profile")
	n.screenshot("snmp-found")
	n.click("#add-agents button")

	n.awaitText(`[data-point$=".battery_charge"]`, "87")
	eventually(t, "the trend has a line", func() bool { return n.try(query("main svg path.line")+"?.getTotalLength() > 0") == "true" })
	n.awaitText("#alarm-summary", "attery")
	n.screenshot("snmp-live")
	if n.actions > mostActionsToAUPS {
		t.Errorf("it took %d actions, want at most %d", n.actions, mostActionsToAUPS)
	}

	n.click(`nav a[href="/buses"]`)
	n.click("#bus-snmp-1 h2 a")
	n.click(`.tabs a[href$="/objects"]`)
	n.fill("#walk [name=address]", address)
	n.click("#walk button.primary")
	n.click(`#objects [value="1.3.6.1.2.1.1.3.0"]`)
	n.awaitText("#added", "ups-1.oid_1_1_3_0")
	n.screenshot("snmp-objects")

	written, err := os.ReadFile(siteFile)
	check(t, err)
	for _, part := range []string{"profile: ups-mib", "driver: snmp", "oid: 1.3.6.1.2.1.1.3.0", "scale: 0.01"} {
		if !strings.Contains(string(written), part) {
			t.Errorf("no %q in the site file:\n%s", part, written)
		}
	}
	mustCoilwatch(t, "", "check", "--config", siteFile)
}

func TestRowsThatDifferFromTheSiteFileShowOnTheDevicesPageAndInTheLog(t *testing.T) {
	t.Parallel()
	simulator := startProcess(t, binary, "simulate", "ups-mib", "--listen", "127.0.0.1:0")
	s := startServer(t, fmt.Sprintf(`
buses: [{id: net, driver: snmp, community: public}]
devices: [{id: ups, address: %q, profile: ups-mib, rows: {outputs: 1-3}}]
`, simulator.await(`(127\.0\.0\.1:\d+)\s`)))

	b := loggedIn(s)
	b.open(s.url + "/devices/ups")
	b.awaitText("[data-table=outputs]", "no longer lists these rows of outputs: 2-3")
	b.awaitText("[data-table=bypasses]", "not monitored: 1")
	b.awaitText("main", "Rows differ")
	b.screenshot("snmp-rows")

	b.open(s.url + "/settings/audit")
	b.awaitText("main", "rows of outputs: 2-3")
}

func TestEveryRecordingIsAddedThroughTheAPI(t *testing.T) {
	t.Parallel()
	address := startSnmpsim(t)
	s := startServer(t, "site: {name: Empty}\n")
	type searchOrAdded struct {
		ID      string
		Devices []string
	}
	post := func(path, body string) (answer searchOrAdded) {
		status, text := s.request(http.MethodPost, "/api/v1/snmp/"+path, body)
		if status != http.StatusOK {
			t.Errorf("%s: %d %s", body, status, text)
		}
		check(t, json.Unmarshal([]byte(text), &answer))
		return answer
	}

	for name, want := range recordings {
		search := post("search", fmt.Sprintf(`{"addresses": %q, "community": %q}`, address, name))
		added := post("add", fmt.Sprintf(`{"search": %q, "agents": [{"address": %q}]}`, search.ID, address))
		if len(added.Devices) != max(want.devices, 1) {
			t.Errorf("%s has become the devices %v", name, added.Devices)
		}

		// The recordings share an address, at which the site can have only one agent.
		check(t, os.WriteFile(s.config, []byte("site: {name: Empty}\n"), 0o600))
		s.stop(syscall.SIGTERM)
		s.start()
	}
}
