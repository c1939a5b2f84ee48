package web

import (
	"bytes"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"os"
	"regexp"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/config/spec"
)

const secretMark = "s3cret"

type countingServer struct {
	*httptest.Server
	requests atomic.Int32
}

// refusingServer stands in for any service that a site sends to.
func refusingServer(t *testing.T) *countingServer {
	t.Helper()
	server := &countingServer{}
	server.Server = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		server.requests.Add(1)
		w.WriteHeader(http.StatusForbidden)
	}))
	t.Cleanup(server.Close)
	return server
}

// withEverySecret writes a section that has all of its secret keys, and nothing else but ids. It has
// an item for each kind and driver. Such a file does not load, so the loader's errors are tested too.
func withEverySecret(section *spec.Section, choice string) string {
	var pairs []string
	for _, key := range section.For(choice).Fields {
		inner := key.Innermost().Section
		switch {
		case key.Secret && key.Kind == spec.KindTable:
			pairs = append(pairs, fmt.Sprintf(`%s: {Name: "%s\n"}`, key.Name, secretMark))
		case key.Secret:
			pairs = append(pairs, fmt.Sprintf(`%s: "%s %%"`, key.Name, secretMark))
		case key.Name == section.IDKey() || key.SelectsVariant:
			pairs = append(pairs, key.Name+": '"+choice+"'")
		case inner == nil || (key.OneOf && key.Name != choice):
		case key.Kind == spec.KindSection:
			pairs = append(pairs, key.Name+": "+withEverySecret(inner, choice))
		default:
			var items []string
			for _, kind := range append(inner.Kinds(), inner.Variants()...) {
				items = append(items, withEverySecret(inner, kind))
			}
			pairs = append(pairs, key.Name+": ["+strings.Join(append(items, withEverySecret(inner, "other")), ",\n")+"]")
		}
	}
	return "{" + strings.Join(pairs, ", ") + "}"
}

const hallWithSecrets = twoRooms + `
notify:
  - {id: hook, webhook: {url: "RECEIVER/s3cret", secret: s3cret, headers: {X-Key: s3cret}}}
  - {id: bot, telegram: {url: "RECEIVER/s3cret", token: "1:s3cret", chat_id: 1}}
heartbeat: {url: "RECEIVER/s3cret", interval: 1s}
forward:
  - {id: store, remote_write: {url: "RECEIVER/s3cret", username: u, password: s3cret, interval: 1s}}
access:
  oidc: {issuer: "RECEIVER", client_id: c, client_secret: s3cret, groups: [{group: g, role: viewer}]}
`

type lockedBuffer struct {
	sync.Mutex
	text bytes.Buffer
}

func (b *lockedBuffer) Write(data []byte) (int, error) {
	b.Lock()
	defer b.Unlock()
	return b.text.Write(data)
}

var configLinks = regexp.MustCompile(`href="(/settings/config/[^"]*)"`)

// readEverything reads each route that has no parameter, and each form and version of the configuration.
func (c *caller) readEverything(visit func(reply)) {
	for route := range intendedRoles(c.t) {
		path, isRead := strings.CutPrefix(route, "GET ")
		if isRead && !strings.Contains(path, "{") && !strings.HasSuffix(path, "/stream") {
			visit(c.read(path))
		}
	}

	for _, link := range configLinks.FindAllStringSubmatch(c.read(configPath).body+c.read(versionsPath).body, -1) {
		visit(c.read(link[1]))
		visit(c.read(strings.NewReplacer("/settings", "/api/v1", "/edit/", "/").Replace(link[1])))
	}
}

// This test does not run in parallel, since it replaces the default logger.
func TestNoSecretShowsAnywhere(t *testing.T) {
	var log lockedBuffer
	defer slog.SetDefault(slog.Default())
	slog.SetDefault(slog.New(slog.NewTextHandler(&log, &slog.HandlerOptions{Level: slog.LevelDebug})))

	receiver := refusingServer(t)
	r := newRig(t, strings.ReplaceAll(hallWithSecrets, "RECEIVER", receiver.URL))
	admin := r.as(auth.Admin)
	hidden := 0
	check := func(answer reply) {
		answer.lacks(secretMark)
		hidden += strings.Count(answer.body, "(hidden)")
	}

	// First check a running site whose outgoing requests are all refused.
	r.set("crac-1", "water_leak", "true")
	r.eventually("each output has been refused", func() bool { return receiver.requests.Load() >= 4 })
	check(admin.configure("/heartbeat", "url", receiver.URL+"/new-s3cret").is(http.StatusSeeOther))
	check(admin.configure("/heartbeat", "url", "s3cret", "interval", "x").is(http.StatusUnprocessableEntity))
	check(admin.send(http.MethodPut, "/api/v1/config/notify/new", `{"slack": "s3cret"}`).is(http.StatusUnprocessableEntity))
	admin.readEverything(check)

	// Then check a site file that has every secret key and fails to load.
	text := withEverySecret(site.Keys, "")
	for _, key := range site.Keys.All() {
		if key.Secret && !strings.Contains(text, key.Name+": ") {
			t.Errorf("the file lacks %s.%s", key.Parent, key.Name)
		}
	}
	must(t, os.WriteFile(r.Site.Path, []byte(text), 0o600))
	if err := r.Reload(t.Context(), auth.CommandLine()); err == nil || strings.Contains(err.Error(), secretMark) {
		t.Errorf("reloading gives %v", err)
	}
	admin.readEverything(check)

	log.Lock()
	defer log.Unlock()
	if text := log.text.String(); text == "" || strings.Contains(text, secretMark) || hidden < 50 {
		t.Errorf("%d values were hidden, and the log is\n%s", hidden, text)
	}
}
