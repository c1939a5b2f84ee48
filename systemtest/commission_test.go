//go:build system

package systemtest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// mostActions is how many clicks and filled fields may lie between a new account and a live unit.
const mostActions = 10

// newcomer is a browser that counts what its user does.
type newcomer struct {
	*browser
	actions int
}

func (n *newcomer) click(selector string) {
	n.t.Helper()
	n.actions++
	n.browser.click(selector)
}

func (n *newcomer) fill(selector, text string) {
	n.t.Helper()
	n.actions++
	n.browser.fill(selector, text)
}

// firstRun serves an empty folder and makes the first account, as the server's greeting says to.
func firstRun(t *testing.T) (n *newcomer, siteFile string) {
	t.Helper()
	dir := t.TempDir()
	siteFile = filepath.Join(dir, "site.yaml")
	server := startProcess(t, binary, "serve", "--config", siteFile, "--data", filepath.Join(dir, "data"), "--listen", "127.0.0.1:0")
	b := newBrowser(t)
	b.open(server.await(`(http\S+/setup\?token=\S+)\n`))
	b.fill("[name=name]", "admin")
	b.fill("[name=password]", adminPassword)
	b.fill("[name=repeat]", adminPassword)
	b.click("main button.primary")
	b.await("html[data-connection=live] #serial")
	return &newcomer{browser: b}, siteFile
}

// addAndSeeItLive adds the unit that is found, and ends on a page with its values, trend and alarm.
func (n *newcomer) addAndSeeItLive(wantActions int) {
	n.t.Helper()
	n.awaitText("#findings", "Haiwu precision air conditioner")
	n.screenshot("guide-found")
	n.click("#add-units button")
	n.awaitText(`[data-point$=".return_temp"]`, "26.5")
	eventually(n.t, "the trend has a line", func() bool { return n.try(query("main svg path.line")+"?.getTotalLength() > 0") == "true" })
	n.awaitText("#alarm-summary", "Water leak")
	n.screenshot("guide-live")
	if n.actions != wantActions || n.actions > mostActions {
		n.t.Errorf("it took %d actions, want %d and at most %d", n.actions, wantActions, mostActions)
	}
}

func TestFromAnEmptyFolderToALiveUnitOnASerialPort(t *testing.T) {
	t.Parallel()
	port := filepath.Join(t.TempDir(), "usb-RS485-port0")
	simulator := startProcess(t, binary, "simulate", "haiwu-crac", "--pty", "--path", port, "--baud", "9600", "--units", "2",
		"--address-offset=-1", "--without", "pump1,pump2", "--set", "return_temp=26.5", "--set", "water_leak=true")
	simulator.await("usb-RS485-port0")
	n, siteFile := firstRun(t)
	n.screenshot("guide")

	n.fill("#serial [name=serial]", port)
	n.click("#serial button.primary")
	n.addAndSeeItLive(3)

	written, err := os.ReadFile(siteFile)
	check(t, err)
	for _, part := range []string{"profile: haiwu-crac", "unit: 2", "address_offset: -1", "without: [pump1, pump2]", "format: 8N2"} {
		if !strings.Contains(string(written), part) {
			t.Errorf("no %q in the site file:\n%s", part, written)
		}
	}
	mustCoilwatch(t, "", "check", "--config", siteFile)
}

func TestFromAnEmptyFolderToALiveUnitBehindAGateway(t *testing.T) {
	t.Parallel()
	simulator := startProcess(t, binary, "simulate", "haiwu-crac", "--listen", "127.0.0.1:0", "--mode", "rtu",
		"--fault", "echo", "--set", "return_temp=26.5", "--set", "water_leak=true")
	address := simulator.await(`(127\.0\.0\.1:\d+)\s`)
	n, _ := firstRun(t)

	n.fill("#gateway [name=address]", address)
	n.click("#gateway button.primary")
	n.addAndSeeItLive(3)

	n.click(`nav a[href="/buses"]`)
	n.await("#bus-line-1")
	n.screenshot("buses")
	n.click("#bus-line-1 h2 a")
	n.awaitText("#advice", "This adapter echoes")
	n.awaitText("#trace", "The adapter's echo")
	frames := n.text("#trace tbody")
	eventually(t, "the trace moves on", func() bool { return n.text("#trace tbody") != frames })
	n.screenshot("bus")

	n.click(`.tabs a[href$="/explorer"]`)
	n.click("#explore button.primary")
	n.click(`#cells [value="8004 int16 ABCD"]`)
	n.awaitText("#added", "haiwu-crac-1.holding_8004")
	n.screenshot("explorer")
	n.click("#added a")
	n.await(`main [name=scale]`)
}
