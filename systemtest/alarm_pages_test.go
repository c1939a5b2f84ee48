//go:build system

package systemtest

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

func alarmRow(id string) string { return fmt.Sprintf(`[id="alarm-%s"]`, id) }

// follow clicks what leads to another page, and waits until that is laid out and live.
func follow(b *browser, selector string) {
	b.t.Helper()
	b.try(`document.documentElement.dataset.left = "yes"`)
	b.click(selector)
	b.await("html[data-connection=live]:not([data-left])")
}

func TestOperatorHandlesAlarms(t *testing.T) {
	t.Parallel()
	hook := newHookReceiver(t)
	s, units := startAlarmHall(t, `notify: [{id: duty, webhook: {url: "`+hook.url+`"}, min_priority: high, repeat: 10m}]`)
	b := loggedIn(s)
	b.awaitText("#alarm-summary", "No alarms")
	// A tap that meets the banner's button as it appears must not acknowledge the alarm.
	b.try(`document.addEventListener("live", function tap() {
		const button = document.querySelector("#worst-alarm button");
		button?.click();
		if (button) document.removeEventListener("live", tap);
	})`)
	check(t, units["crac-1"].Set("water_leak", "true"))
	b.awaitText("#alarm-summary", "1 unacknowledged Critical CRAC 1 机房 · Water leak")
	eventually(t, "the title counts it", func() bool { return strings.HasPrefix(b.try("document.title"), "(1) ") })

	// The horn stays silenced until a newer alarm comes.
	follow(b, "#alarm-tally")
	b.awaitText("#alarm-total", "1 alarm")
	b.click("h1")
	b.click("#horn-silence")
	b.awaitGone("#horn-silence")
	for key, value := range map[string]string{"return_temp": "41.5", "filter_clogged": "true", "supply_temp": "sensor_fault"} {
		check(t, units["crac-1"].Set(key, value))
	}
	check(t, units["crac-2"].Set("power_fault", "true"))
	check(t, units["crac-2"].Set("phase_loss", "true"))
	b.await("#horn-silence")
	b.awaitText(".alarm-count", "5 alarms · 1 shelved, suppressed or out of service")
	b.awaitText(alarmRow("crac-1.return_temp.warm"), "above 40 °C raised at 41.5 °C Check the load.")
	b.awaitText(alarmRow("crac-2.power_fault"), "CRAC 2 <b>")

	b.click(alarmRow("crac-1.water_leak") + " button")
	b.await(alarmRow("crac-1.water_leak") + "[data-state=acknowledged]")
	// The second click of a double click would land on the next alarm's button, and must not acknowledge it.
	b.try(query("#alarm-rows button") + `.dispatchEvent(new MouseEvent("click", {detail: 2, bubbles: true, cancelable: true}))`)
	check(t, units["crac-1"].Set("supply_temp", "18"))
	b.await(alarmRow("crac-1.supply_temp~sensor_fault") + "[data-state=returned]")
	b.awaitText("#alarm-summary", "4 unacknowledged")
	b.screenshot("alarms")

	// Acknowledging all that are shown leaves alone what the filter hides.
	b.fill("[name=q]", "crac-2")
	follow(b, ".alarm-filters button")
	b.awaitText("#alarm-total", "1 alarm")
	b.click("#ack-shown")
	b.awaitText("#alarm-summary", "3 unacknowledged")

	shelveAndTakeOutOfService(s, b)
	readHistoryAndFigures(s, b)
	testChannelFromSettings(s, b, hook)
	fitAPhoneInChinese(s, b)
}

func shelveAndTakeOutOfService(s *server, b *browser) {
	b.open(s.url + "/alarms?sort=time")
	follow(b, alarmRow("crac-1.return_temp.warm")+" .what a")
	for _, step := range []struct{ comment, button, state string }{
		{"", "#do-ack", "Acknowledged"},
		{"=1+1 <i>load test</i>", "#do-shelve", "Shelved Active until"},
		{"", "#do-unshelve", "Unacknowledged"},
		{"probe moved", "#do-out-of-service", "Out of service"},
		{"", "#do-in-service", "Unacknowledged"},
		{"vendor called", "#do-comment", "Unacknowledged"},
	} {
		if b.await("#alarm-form:not([aria-busy=true])"); step.comment != "" {
			b.fill("#alarm-form textarea", step.comment)
		}
		b.click(step.button)
		b.awaitText("#alarm-state", step.state)
		b.awaitText(".alarm-log", step.comment)
		eventually(s.t, "the form is empty again", func() bool { return b.try(query("#alarm-form textarea")+".value") == "" })
	}
	b.await("figure svg")
	b.screenshot("alarm-detail")
	want := []loggedEvent{
		{"comment", "admin", "vendor called"}, {"in_service", "admin", ""}, {"out_of_service", "admin", "probe moved"}, {"unshelved", "admin", ""},
		{"shelved", "admin", "=1+1 <i>load test</i>"}, {"acknowledged", "admin", ""}, {"raised", "", ""},
	}
	if got := alarmLog(s, "crac-1.return_temp.warm"); !slices.Equal(got, want) {
		s.t.Errorf("the log has %v, want %v", got, want)
	}
}

func readHistoryAndFigures(s *server, b *browser) {
	b.open(s.url + "/alarms/history")
	b.screenshot("alarm-history")
	b.fill("[name=q]", "load test")
	follow(b, ".alarm-filters button")
	eventually(s.t, "one event is found", func() bool { return b.try(`document.querySelectorAll(".alarm-log tbody tr").length`) == "1" })
	if _, file := s.request("GET", b.try(query("a[download]")+`.getAttribute("href")`), ""); strings.Count(file, "\n") != 2 || !strings.Contains(file, ",41.5,°C,admin,'=1+1") {
		s.t.Errorf("the export is %q", file)
	}
	follow(b, `.tabs a[href$=figures]`)
	b.awaitText("#figure-frequent tr", "above 40 °C CRAC 1 机房 3")
	b.screenshot("alarm-figures")
}

func testChannelFromSettings(s *server, b *browser, hook *hookReceiver) {
	b.open(s.url + "/settings/notifications")
	b.click("#channel-duty button")
	b.awaitText("dialog", "accepted the message")
	b.click("dialog [data-close]")
	hook.setDown(true)
	b.click("#channel-duty button")
	b.awaitText("dialog", "was not delivered")
	b.click("dialog [data-close]")
	b.awaitText("#deliveries", "Test message Failed")
	b.screenshot("notifications")
	if page := b.try("document.documentElement.outerHTML"); hook.count(`"test":true`) != 1 || strings.Contains(page+s.output(), "a-secret-path") {
		s.t.Errorf("%d tests arrived, or the URL shows in the page or the log", hook.count(`"test":true`))
	}
}

func fitAPhoneInChinese(s *server, b *browser) {
	follow(b, "button[name=language]")
	b.await("html[lang=zh-CN]")
	perform(b, chromedp.EmulateViewport(360, 740))
	for i, path := range []string{"/alarms", "/alarms?state=hidden", "/alarms/crac-1.return_temp.warm/detail", "/alarms/history", "/alarms/figures", "/settings/notifications"} {
		b.open(s.url + path)
		b.awaitText("#alarm-summary", "条未确认")
		b.screenshot(fmt.Sprint("alarm-phone-", i))
		if width := b.try("document.documentElement.scrollWidth"); width != "360" {
			s.t.Errorf("%s is %s px wide on a phone", path, width)
		}
	}
}

func TestBlockedHornSaysSo(t *testing.T) {
	t.Parallel()
	s, units := startAlarmHall(t, "")
	check(t, units["crac-1"].Set("smoke_alarm", "true"))
	b := loggedIn(s)
	// Open the wall display without any click, as on an unattended screen.
	b.open("about:blank")
	b.open(s.url + "/alarms")
	b.await("#horn-blocked")
	b.screenshot("horn-blocked")
	b.click("#horn-blocked")
	b.await("#horn-silence")
	b.awaitGone("#horn-blocked")
	b.click("#horn-enabled")
	b.awaitGone("#horn-silence")
}
