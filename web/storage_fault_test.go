package web

import (
	"errors"
	"io"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/go-chi/chi/v5"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/testkit/faultydisk"
)

// storeRoutes may answer 503 while the store cannot be read. Every other route must answer as usual.
var storeRoutes = []string{
	"/alarms/history", "/alarms/figures", "/api/v1/alarm-events", "/api/v1/alarm-figures", "/api/v1/deliveries", "/api/v1/timeline",
	"/settings/audit", "/api/v1/audit", "/settings/accounts", "/settings/accounts/edit", "/api/v1/accounts",
	"/api/v1/history", "/trends", "/trends/readout", "/trends/export", "/api/v1/storage", "/reports", "/api/v1/reports", "/readyz",
}

// getPaths returns a path with real arguments for every GET route, by the route's pattern.
func (r *rig) getPaths() map[string]string {
	arguments := strings.NewReplacer(
		"devices/{id}", "devices/crac-1", "devices/{device}", "devices/crac-1", "{key}", "power", "boards/{id}", "boards/1",
		"alarms/{id}", "alarms/crac-1.water_leak", "buses/{id}", "buses/row", "{unit}", "1", "{number}", "1",
		"{section}/edit/{id}", "devices/edit/crac-1", "{section}/{id}", "devices/crac-1", "{section}", "devices",
	)
	queries := map[string]string{
		"/api/v1/history": "?point=crac-1.return_temp&from=-1h", "/trends": "?point=crac-1.return_temp", "/trends/export": "?point=crac-1.return_temp",
		"/boards/pin": "?device=crac-1", "/settings/accounts/edit": "?name=admin",
	}

	paths := map[string]string{}
	must(r.t, chi.Walk(r.server.Router, func(method, pattern string, _ http.Handler, _ ...func(http.Handler) http.Handler) error {
		if method == http.MethodGet {
			paths[pattern] = regexp.MustCompile(`\{\w+\}|\*`).ReplaceAllString(arguments.Replace(pattern), "0") + queries[pattern]
		}
		return nil
	}))
	return paths
}

// readAll asks for all paths at once, so that the test waits out a deadline only once.
func (c *caller) readAll(paths map[string]string) map[string]reply {
	// The client's timeout only guards against a hang. The test judges each route by its status, not by how
	// long it takes.
	client := http.Client{Timeout: time.Minute, CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }}

	var mu sync.Mutex
	var requests sync.WaitGroup
	replies := map[string]reply{}
	for pattern, path := range paths {
		request, err := http.NewRequestWithContext(c.t.Context(), http.MethodGet, c.url+path, nil)
		must(c.t, err)
		request.Header = c.header.Clone()

		requests.Go(func() {
			response, err := client.Do(request)
			if err != nil {
				c.t.Errorf("GET %s: %v", path, err)
				return
			}
			body, err := io.ReadAll(response.Body)
			if err := errors.Join(err, response.Body.Close()); err != nil {
				c.t.Errorf("GET %s: %v", path, err)
			}

			mu.Lock()
			defer mu.Unlock()
			replies[pattern] = reply{t: c.t, asked: "GET " + path, status: response.StatusCode, header: response.Header, body: string(body)}
		})
	}
	requests.Wait()
	return replies
}

func TestEveryPageAnswersWhileTheStoreMisbehaves(t *testing.T) {
	t.Parallel()
	for name, test := range map[string]struct {
		begin        func(*faultydisk.Disk)
		readable     bool
		state, cause string
	}{
		"frozen":      {func(d *faultydisk.Disk) { d.Hang(faultydisk.All) }, false, "stalled", "disk does not answer"},
		"fsync hangs": {func(d *faultydisk.Disk) { d.Hang(faultydisk.Commits) }, true, "stalled", "disk does not answer"},
		"locked":      {func(d *faultydisk.Disk) { d.Fail(faultydisk.Writes, faultydisk.ErrLocked) }, true, "locked", "has locked"},
		"full":        {func(d *faultydisk.Disk) { d.Fail(faultydisk.Commits, faultydisk.ErrFull) }, true, "full", "disk is full"},
		"failing":     {func(d *faultydisk.Disk) { d.Fail(faultydisk.All, faultydisk.ErrIO) }, false, "failing", "cannot read or write"},
		"damaged":     {func(d *faultydisk.Disk) { d.Fail(faultydisk.All, faultydisk.ErrDamaged) }, false, "damaged", "database is damaged"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := newRig(t, twoRooms)
			admin, unusedToken, leaving := r.loggedIn(auth.Admin), r.as(auth.Viewer), r.loggedIn(auth.Operator)
			admin.send(http.MethodPost, "/api/v1/boards", `{"name": "Floor", "layout": "plan", "items": [{"kind": "device", "target": "crac-1"}]}`).is(http.StatusOK)
			admin.with("Content-Type", "image/svg+xml").send(http.MethodPut, "/api/v1/boards/1/image", "<svg/>").is(http.StatusNoContent)
			paths := r.getPaths()
			usual := admin.readAll(paths)
			usual["/readyz"].is(http.StatusOK, `"ready":true`)

			test.begin(r.disk)
			r.eventually("the readiness route says so", func() bool {
				answer := r.stranger().read("/readyz")
				return answer.status == http.StatusServiceUnavailable && strings.Contains(answer.body, `"storage":"`+test.state+`","polling":"ok"`)
			})
			for pattern, answer := range admin.readAll(paths) {
				mayRefuse := pattern == "/readyz" || !test.readable && slices.Contains(storeRoutes, pattern)
				switch {
				case answer.status == usual[pattern].status:
				case !mayRefuse || answer.status != http.StatusServiceUnavailable:
					t.Errorf("%s answers %d, and usually %d: %.300s", answer.asked, answer.status, usual[pattern].status, answer.body)
				case pattern != "/readyz" && !strings.Contains(answer.body, test.cause):
					t.Errorf("%s does not name the cause: %.300s", answer.asked, answer.body)
				}
			}

			r.stranger().login("admin", testPassword).is(http.StatusServiceUnavailable, test.cause)
			r.stranger().read("/api/v1/devices").is(http.StatusUnauthorized)

			socket := unusedToken.watch("en", "device-points:crac-1", "device-events:crac-1")
			r.set("crac-1", "return_temp", "31.7")
			socket.sees("31.7")
			admin.read("/devices/crac-1").is(http.StatusOK, "31.7")
			admin.form("/preferences", url.Values{"theme": {"dark"}}).is(http.StatusSeeOther)

			closing := leaving.watch("en", "overview:")
			leaving.form("/logout", nil).is(http.StatusSeeOther)
			closing.isClosedWith(statusLoggedOut)
			leaving.read("/api/v1/devices").is(http.StatusUnauthorized)

			r.disk.Heal()
			r.eventually("a login works again", func() bool { return r.stranger().login("admin", testPassword).status == http.StatusSeeOther })
		})
	}
}
