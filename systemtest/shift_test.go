//go:build system

package systemtest

import (
	"net/http"
	"strings"
	"testing"
)

// shiftJob does a job from the overview, and fails if it takes more actions than it may. An action is a
// click, or a field filled.
func shiftJob(s *server, b *browser, name string, most int, actions ...func()) {
	b.t.Helper()
	if len(actions) > most {
		b.t.Errorf("%s takes %d actions, want at most %d", name, len(actions), most)
	}

	b.open(s.url + "/")
	b.await("html[data-connection=live]")
	for _, action := range actions {
		action()
	}
}

func TestAnOperatorWorksAShift(t *testing.T) {
	t.Parallel()
	s, units := startAlarmHall(t, "")
	b := loggedIn(s)
	goTo := func(selector string) func() { return func() { follow(b, selector) } }
	press := func(selector string) func() { return func() { b.click(selector) } }
	b.awaitText("#device-crac-2", "Running")

	check(t, units["crac-2"].Set("running", "false"))
	b.awaitText("#device-crac-2", "Stopped")
	check(t, units["crac-1"].Set("return_temp", "41.5"))
	b.await("#device-crac-1.high")

	shiftJob(s, b, "asking why an alarm came", 1, goTo("#alarm-headline"))
	b.awaitText("#alarm-value", "41.5 °C 1.5 °C above the limit of 40 °C")
	b.awaitText("#alarm-context", "1 stop")
	b.awaitText("#alarm-context [data-kind=stop]", "CRAC 2 <b>")
	b.await(".alarm-why svg")
	check(t, units["crac-1"].Set("return_temp", "sensor_fault"))
	b.awaitText("#alarm-value", "The limit is 40 °C")
	check(t, units["crac-1"].Set("return_temp", "42"))

	shiftJob(s, b, "putting a unit in maintenance", 3, goTo("#device-crac-1"), press(".start-maintenance"), press("#maintenance-form .primary"))
	b.awaitText(".maintenance-notice", "In maintenance until")
	b.awaitText(".device-title", "In maintenance Running 1 hidden alarm")

	shiftJob(s, b, "asking what happened", 1, goTo(`header nav a[href="/shift"]`))
	b.awaitText("#story [data-kind=maintenance]", "CRAC 1 机房 in maintenance until")
	story := b.text("#story")
	if stop := strings.Index(story, "stopped"); stop < 0 || stop > strings.Index(story, "above 40 °C") {
		t.Errorf("the stop does not come before the alarm: %s", story)
	}
	b.awaitText("#standing", "Stopped CRAC 2")
	b.awaitText("#hidden", "above 40 °C")

	const note = "CRAC 2 waits for a <belt>"
	shiftJob(s, b, "leaving a note", 3, goTo(`header nav a[href="/shift"]`), func() { b.fill("#note-form textarea", note) }, press("#note-form .primary"))
	b.awaitText("#notes .notes", note)

	// Ending the maintenance brings the alarm back.
	b.click("#hidden .maintenance-notice button")
	b.awaitText("#standing", "above 40 °C Unacknowledged")

	// An alarm that has cleared neither colours its tile nor counts as one.
	check(t, units["crac-1"].Set("return_temp", "24"))
	b.open(s.url + "/?location=Hall+A/Row+1")
	b.await("#device-crac-1.cleared .priority.hollow")
	b.awaitText(".counts", "1 device 1 cleared, unacknowledged")

	shiftJob(s, b, "putting a location in maintenance", 3,
		goTo(`#areas a[href$="Row+2"]`), press(".start-maintenance"), press("#maintenance-form .primary"))
	b.await("#device-crac-2.is-maintenance")
	if status, answer := s.request(http.MethodGet, "/api/v1/devices/crac-1", ""); !strings.Contains(answer, `"maintenance":false`) {
		t.Errorf("the other row: %d %s", status, answer)
	}
}
