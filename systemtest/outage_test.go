//go:build system

package systemtest

import (
	"strings"
	"syscall"
	"testing"
)

// A frozen server closes no socket, just as a pulled cable does not.
func TestAPageNoticesSilenceSendsNothingMeanwhileAndRecovers(t *testing.T) {
	t.Parallel()
	s := startSimulatedHaiwu(t)
	b := loggedIn(s)
	b.open(s.url + "/devices/crac-1")
	b.try("window.neverReloaded = true")
	b.click("html[data-connection=live] #change-return_temp_setpoint")
	b.fill("dialog [name=value]", "23.3\r")
	b.await("#confirm-write")

	check(t, s.cmd.Process.Signal(syscall.SIGSTOP))
	b.await(".connection-lost")
	b.click("#confirm-write")
	b.awaitText("dialog", "nothing was sent and nothing will be")
	b.click("dialog [data-close]")

	s.stop(syscall.SIGKILL)
	s.start()
	b.awaitGone(".connection-lost")
	b.awaitText(`td[data-point="crac-1.return_temp_setpoint"]`, "24.0")
	if _, log := s.request("GET", "/api/v1/audit?action=write_intent", ""); !strings.Contains(log, `"events":[]`) || b.try("window.neverReloaded") != "true" {
		t.Errorf("the page was reloaded, or the click replayed: %s", log)
	}
}
