//go:build system

package systemtest

import (
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/testkit/simtest"
	"github.com/coilwatch/coilwatch/modbus"
)

// handWrittenHall is a site file as Notepad saves it, with a byte-order mark and CRLF line ends.
var handWrittenHall = "\uFEFF" + strings.ReplaceAll(`# Hall A, as built
site: {name: Hall A, timezone: Asia/Shanghai}
buses:
  - {id: row, address: "ADDRESS"}   # the gateway in rack 3

notify:
  - id: duty
    min_priority: critical
    dingtalk: {url: "http://127.0.0.1:9/a-secret-path", secret: "${PATH}"}

devices:
  - id: crac-1
    name: CRAC 1   # by the door
    profile: haiwu-crac
`, "\n", "\r\n")

func TestASiteIsEditedInTheBrowserAndByHand(t *testing.T) {
	t.Parallel()
	three := handWrittenHall + "  - {id: b, unit: 2, profile: haiwu-crac}\n  - {id: c, unit: 3, profile: haiwu-crac}\n"
	parsed, err := site.Parse("site.yaml", []byte(strings.Replace(three, "ADDRESS", "127.0.0.1:502", 1)))
	check(t, err)
	link, _ := simtest.Serve(t, modbus.TCP, parsed.Devices...)
	original := strings.Replace(handWrittenHall, "ADDRESS", link.Address, 1)
	s := startServer(t, original)
	b := loggedIn(s)
	onDisk := func() string {
		data, err := os.ReadFile(s.config)
		check(t, err)
		return string(data)
	}

	b.open(s.url + "/settings/config")
	follow(b, `a[href$="/devices/like/crac-1"]`)
	b.fill("[name=units]", "1-3")
	b.screenshot("config-like")
	follow(b, "main button.primary")
	b.awaitText("#devices", "CRAC 3")
	s.awaitStatus("crac-3", "online")

	follow(b, `a[href$="/devices/crac-3/points"]`)
	follow(b, `a[href$="/points/edit/return_temp_setpoint"]`)
	b.fill("[name=min]", "20")
	b.fill("[name=max]", "99")
	follow(b, "main button.primary")
	b.awaitText("label:has([name=max][aria-invalid]) .mistake", "can only be narrowed")
	b.screenshot("config-mistake")
	b.fill("[name=max]", "27")
	follow(b, "main button.primary")
	b.awaitText("#points", "Minimum 20 · Maximum 27")
	if status, answer := s.request(http.MethodGet, "/api/v1/config/devices/crac-3/points/return_temp_setpoint", ""); !strings.Contains(answer, `"max":27`) {
		t.Errorf("the API says %d %s", status, answer)
	}
	edited := onDisk()
	if !strings.HasPrefix(edited, original) || strings.Count(edited, "\n") != strings.Count(edited, "\r\n") {
		t.Fatalf("the file is %q", edited)
	}

	// Edit the site file by hand while a form is open.
	b.open(s.url + "/settings/config/notify/edit/duty")
	b.fill(`[name="dingtalk.secret"]`, "typed-secret")
	check(t, os.WriteFile(s.config, []byte(strings.Replace(edited, "critical", "high", 1)), 0o600))
	eventually(t, "the edit by hand is a version", func() bool {
		return len(getJSON[struct{ Versions []json.RawMessage }](s, "/config/versions").Versions) == 4
	})
	perform(b, chromedp.KeyEvent("\r")) // a click could miss, since the page moves while it reconnects
	b.awaitText("label:has([name=min_priority]) .mistake", "Changed in the meantime")
	b.screenshot("config-conflict")
	if page := b.try("document.documentElement.outerHTML") + s.output(); strings.Contains(page, "a-secret-path") || strings.Contains(page, "typed-secret") {
		t.Error("a secret shows in the page or the log")
	}
	b.open(s.url + "/settings/config")
	b.screenshot("config")

	check(t, os.WriteFile(s.config, []byte(strings.Replace(edited, "profile:", "profil:", 1)), 0o600))
	b.open(s.url + "/settings/config")
	b.awaitText("main .notice.error", `site.yaml:14: unknown key "profil"`)
	follow(b, `a[href$="/versions"]`)
	follow(b, `a[href$="/versions/1"]`)
	b.screenshot("config-version")
	follow(b, "main button.primary")
	b.awaitText("main [role=status]", "Saved and applied")
	if status, _ := s.request(http.MethodGet, "/api/v1/devices/crac-3", ""); onDisk() != original || status != http.StatusNotFound {
		t.Errorf("crac-3 answers %d, and the file is %q", status, onDisk())
	}

	follow(b, "button[name=language]")
	perform(b, chromedp.EmulateViewport(360, 740))
	for i, path := range []string{"", "/devices/edit/crac-1", "/devices/crac-1/points", "/notify/new?service=email", "/versions/3"} {
		b.open(s.url + "/settings/config" + path)
		b.screenshot(fmt.Sprint("config-phone-", i))
		if width := b.try("document.documentElement.scrollWidth"); width != "360" {
			t.Errorf("%s is %s px wide", path, width)
		}
	}
	for _, name := range []string{"site", "profile"} {
		if _, served := s.request(http.MethodGet, "/api/v1/schema/"+name+".json", ""); served != mustCoilwatch(t, "", "schema", name) || !json.Valid([]byte(served)) {
			t.Errorf("the schema of a %s is served as %.200s", name, served)
		}
	}
}
