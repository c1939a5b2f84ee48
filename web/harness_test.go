package web

import (
	"encoding/base64"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/crypto/argon2"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/internal/engine/plant"
	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/internal/storage/board"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/internal/testkit/faultydisk"
	"github.com/coilwatch/coilwatch/internal/testkit/simtest"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// twoRooms is the site of most tests. GATEWAY stands for the simulator's address.
const twoRooms = `
site: {name: Test hall, timezone: Asia/Shanghai}
buses:
  - {id: row, mode: rtu, address: "GATEWAY", timeout: 3s}
devices:
  - {id: crac-1, name: CRAC 1, location: Hall A/Row 1, profile: haiwu-crac, bus: row, unit: 1, interval: 200ms, writable: true}
  - {id: crac-2, name: CRAC 2, location: Hall B, profile: haiwu-crac, bus: row, unit: 2, interval: 200ms, writable: true}
`

const testPassword = "a test's password"

// rig is a whole running site on a real store, with simulated devices, behind a real socket.
type rig struct {
	*plant.Plant
	server *core.Server
	disk   *faultydisk.Disk
	t      *testing.T
	url    string
	sims   map[string]*sim.Device
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// newRig returns when every device has been read once.
func newRig(t *testing.T, siteYAML string, adjust ...func(*plant.Options)) *rig {
	t.Helper()
	path := filepath.Join(t.TempDir(), "site.yaml")
	// Shorten the initial listening time. These tests run on real time, and a new simulator has no late
	// replies to wait out.
	siteYAML = strings.ReplaceAll(siteYAML, "mode: rtu, address:", "listen_first: 1ms, mode: rtu, address:")
	load := func(gateway string) *site.Site {
		must(t, os.WriteFile(path, []byte(strings.ReplaceAll(siteYAML, "GATEWAY", gateway)), 0o600))
		loaded, err := site.Load(path)
		must(t, err)
		return loaded
	}
	link, sims := simtest.Serve(t, modbus.RTU, load("127.0.0.1:1").Devices...)
	options := plant.Options{Site: load(link.Address), DataDir: t.TempDir()}
	for _, change := range adjust {
		change(&options)
	}
	disk := faultydisk.New(t)
	running, err := plant.Start(disk.Context(t.Context()), options)
	must(t, err)
	t.Cleanup(func() {
		disk.Heal()
		must(t, running.Stop())
	})
	assets, err := core.LoadAssets()
	must(t, err)
	s := newServer(t.Context(), Options{Plant: running, Version: "test"}, assets, board.NewShelf(t.Context(), running.Store))
	reloaded, err := New(t.Context(), Options{Plant: running, Version: "test"})
	must(t, err)
	first := s.Handler()
	// Until the site is reloaded, send requests to the server instance that the test holds.
	listener := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if running.Current() == running {
			first.ServeHTTP(w, r)
		} else {
			reloaded.ServeHTTP(w, r)
		}
	}))
	t.Cleanup(listener.Close)
	r := &rig{Plant: running, server: s, disk: disk, t: t, url: listener.URL, sims: sims}
	for id := range sims {
		r.eventually(id+" has been read", func() bool {
			snapshot, _ := s.Live.Device(id)
			return snapshot.Status != live.Pending
		})
	}
	return r
}

// eventually waits for something that crosses a real socket, where fake time cannot reach.
func (r *rig) eventually(what string, holds func() bool) {
	r.t.Helper()
	for deadline := time.Now().Add(2 * time.Minute); !holds(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			r.t.Fatalf("gave up waiting until %s", what)
		}
	}
}

// set changes a point at the simulated device, and waits until the server has read that.
func (r *rig) set(device, key, value string) {
	r.t.Helper()
	must(r.t, r.sims[device].Set(key, value))
	r.eventually(key+" is "+value, func() bool {
		snapshot, _ := r.Current().Live.Device(device)
		point, _ := snapshot.Key(key)
		return slices.Contains([]string{point.Value.String(), point.Value.Quality.String()}, value)
	})
}

// caller makes requests as one person or program, and follows no redirect.
type caller struct {
	*rig
	header http.Header
}

func (r *rig) stranger() *caller { return &caller{r, http.Header{}} }

// as returns a caller with a new token, which is named after its role.
func (r *rig) as(role auth.Role, locations ...string) *caller {
	r.t.Helper()
	token, err := r.Auth.CreateToken(r.t.Context(), auth.CommandLine(), role.String(), auth.Rights{Role: role, Locations: locations}, 1)
	must(r.t, err)
	return r.stranger().with("Authorization", "Bearer "+token)
}

// loggedIn makes an account that is named after its role, and logs in with it.
func (r *rig) loggedIn(role auth.Role) *caller {
	r.t.Helper()
	entry := auth.CommandLine().Entry(audit.Account, role.String())
	account := records.Account{Name: role.String(), PasswordHash: cheapHash(testPassword), Role: role.String(), Created: entry.Time}
	must(r.t, r.Store.AddAccount(r.t.Context(), account, entry))
	return r.stranger().keeping(r.stranger().login(role.String(), testPassword).is(http.StatusSeeOther))
}

// cheapHash hashes a password with argon2id's lowest settings. The real ones take half a second under the race
// detector.
func cheapHash(password string) string {
	salt := []byte("a salt for tests")
	key := argon2.IDKey([]byte(password), salt, 1, 8, 1, 32)
	return "$argon2id$v=19$m=8,t=1,p=1$" + base64.RawStdEncoding.EncodeToString(salt) + "$" + base64.RawStdEncoding.EncodeToString(key)
}

func (c *caller) login(name, password string) reply {
	return c.form("/login", url.Values{"name": {name}, "password": {password}})
}

// with returns a caller that also sends a header.
func (c *caller) with(name, value string) *caller {
	header := c.header.Clone()
	header.Set(name, value)
	return &caller{c.rig, header}
}

// keeping returns a caller that sends the cookies that a reply set.
func (c *caller) keeping(from reply) *caller {
	var cookies []string
	for _, line := range from.header.Values("Set-Cookie") {
		cookie, _, _ := strings.Cut(line, ";")
		cookies = append(cookies, cookie)
	}
	return c.with("Cookie", strings.Join(cookies, "; "))
}

func (c *caller) read(path string) reply { return c.send(http.MethodGet, path, "") }

func (c *caller) form(path string, fields url.Values) reply {
	return c.with("Content-Type", "application/x-www-form-urlencoded").send(http.MethodPost, path, fields.Encode())
}

// send sends a body as JSON, unless the caller has another Content-Type.
func (c *caller) send(method, path, body string) reply {
	c.t.Helper()
	request, err := http.NewRequestWithContext(c.t.Context(), method, c.url+path, strings.NewReader(body))
	must(c.t, err)
	request.Header = c.header.Clone()
	if body != "" && request.Header.Get("Content-Type") == "" {
		request.Header.Set("Content-Type", "application/json")
	}
	response, err := http.DefaultTransport.RoundTrip(request)
	must(c.t, err)
	defer response.Body.Close()
	content, err := io.ReadAll(response.Body)
	must(c.t, err)
	return reply{t: c.t, asked: method + " " + path, status: response.StatusCode, header: response.Header, body: string(content)}
}

type reply struct {
	t      *testing.T
	asked  string
	status int
	header http.Header
	body   string
}

// is asserts the status, and that the body has each of the parts.
func (r reply) is(status int, parts ...string) reply {
	r.t.Helper()
	if r.status != status {
		r.t.Fatalf("%s: status %d, want %d: %.3000s", r.asked, r.status, status, r.body)
	}
	for _, part := range parts {
		if !strings.Contains(r.body, part) {
			r.t.Fatalf("%s: no %q in %.6000s", r.asked, part, r.body)
		}
	}
	return r
}

func (r reply) lacks(parts ...string) reply {
	r.t.Helper()
	for _, part := range parts {
		if strings.Contains(r.body, part) {
			r.t.Fatalf("%s: %q is in %.6000s", r.asked, part, r.body)
		}
	}
	return r
}

func decoded[Body any](r reply) (body Body) {
	r.t.Helper()
	must(r.t, json.Unmarshal([]byte(r.body), &body))
	return body
}
