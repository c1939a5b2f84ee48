package web

import (
	"net/http"
	"regexp"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/access/auth"
)

func (c *caller) throughProxy(forwardedFor string) *caller {
	return c.with("X-Forwarded-For", forwardedFor).with("X-Forwarded-Proto", "https").with("X-Forwarded-Host", "scada.example.test")
}

func TestBehindATrustedProxy(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms+"access: {base_path: /hall/, trusted_proxies: [127.0.0.1, 192.0.2.0/28]}")
	r.loggedIn(auth.Admin)
	// The first address was supplied by the client itself, and the last is that of a second proxy.
	remote := r.stranger().throughProxy("203.0.113.66, 198.51.100.7, 192.0.2.1").with("Origin", "https://scada.example.test")
	login := remote.login("admin", testPassword).is(http.StatusSeeOther)
	if cookie := login.header.Get("Set-Cookie"); !strings.Contains(cookie, "Path=/hall;") || !strings.Contains(cookie, "Secure") {
		t.Errorf("the cookie is %s", cookie)
	}
	if to, from := login.header.Get("Location"), r.audited("login")[0].Address; to != "/hall/" || from != "198.51.100.7" {
		t.Errorf("sent to %s, and logged as from %s", to, from)
	}

	admin := remote.keeping(login)
	for _, path := range allPages {
		admin.read(path).is(http.StatusOK)
		page := admin.read("/hall" + path).is(http.StatusOK)
		for _, link := range regexp.MustCompile(`(?:href|src|action)="(/[^"]*)"`).FindAllStringSubmatch(page.body, -1) {
			if !strings.HasPrefix(link[1], "/hall/") {
				t.Errorf("%s links to %s", path, link[1])
			}
		}
	}
	admin.watch("en", "overview:").sees(`href="/hall/devices/crac-1"`)
}

func TestForwardedHeadersFromAnyoneElseCountForNothing(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	liar := r.as(auth.Operator).throughProxy("198.51.100.7")
	liar.with("Origin", "https://scada.example.test").put("crac-1.start_delay", `{"value": 5}`).is(http.StatusForbidden)
	r.nothingWritten()
	if from := r.audited("denied")[0].Address; from != "127.0.0.1" {
		t.Errorf("logged as from %s", from)
	}
}
