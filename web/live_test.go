package web

import (
	"context"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/coder/websocket"
	"github.com/coder/websocket/wsjson"

	"github.com/coilwatch/coilwatch/internal/access/auth"
)

// watcher is a page's websocket.
type watcher struct {
	t    *testing.T
	conn *websocket.Conn
}

func (c *caller) dial(path string) (*websocket.Conn, int) {
	c.t.Helper()
	conn, response, err := websocket.Dial(c.t.Context(), c.url+path, &websocket.DialOptions{HTTPHeader: c.header}) //nolint:bodyclose // Dial does.
	if response == nil {
		c.t.Fatal(err)
	}
	if conn != nil {
		conn.SetReadLimit(-1)
		c.t.Cleanup(func() { _ = conn.CloseNow() })
	}
	return conn, response.StatusCode
}

func (c *caller) watch(language string, topics ...string) watcher {
	c.t.Helper()
	conn, status := c.dial("/live?lang=" + language)
	if conn == nil {
		c.t.Fatalf("the websocket was refused with %d", status)
	}
	must(c.t, wsjson.Write(c.t.Context(), conn, map[string][]string{"topics": topics}))
	return watcher{c.t, conn}
}

// until reads updates until one has the part, and returns that fragment, or else the socket's end.
func (w watcher) until(part string) (string, error) {
	ctx, cancel := context.WithTimeout(w.t.Context(), 30*time.Second)
	defer cancel()
	for {
		var update receivedUpdate
		if err := wsjson.Read(ctx, w.conn, &update); err != nil {
			return "", err
		}
		for _, html := range update.Fragments {
			if strings.Contains(html, part) {
				return html, nil
			}
		}
	}
}

func (w watcher) sees(part string) string {
	w.t.Helper()
	html, err := w.until(part)
	if err != nil {
		w.t.Fatalf("waiting for %q: %v", part, err)
	}
	return html
}

func (w watcher) isClosedWith(want websocket.StatusCode) {
	w.t.Helper()
	if _, err := w.until("\x00"); websocket.CloseStatus(err) != want {
		w.t.Errorf("the socket ended with %v, want %d", err, want)
	}
}

func TestAChangeReachesEachViewerInTheirLanguageAndRights(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	english, chinese := r.as(auth.Viewer).watch("en", "overview:"), r.as(auth.Viewer).watch("zh-CN", "overview:")
	local := r.as(auth.Viewer, "Hall A")
	limited := local.watch("en", "overview:")
	r.set("crac-1", "return_temp", "31.7")
	english.sees(">31.7<")
	if html := limited.sees(">31.7<"); strings.Contains(html, "crac-2") {
		t.Errorf("a viewer of Hall A got %s", html)
	}
	local.watch("en", "device-points:crac-2").sees("There is no device crac-2")

	r.set("crac-1", "return_temp", "sensor_fault")
	if html := chinese.sees("传感器故障"); strings.Contains(html, "3276") {
		t.Errorf("the sentinel shows in %s", html)
	}
}

func TestTheWebsocketRefusesStrangersAndOtherSites(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	if _, status := r.stranger().dial("/live"); status != http.StatusUnauthorized {
		t.Errorf("a stranger got %d", status)
	}
	if _, status := r.loggedIn(auth.Viewer).with("Origin", "http://example.test").dial("/live"); status != http.StatusForbidden {
		t.Errorf("another site got %d", status)
	}
}

func TestRevokingClosesTheWebsockets(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	session, token := r.loggedIn(auth.Viewer).watch("en", "overview:"), r.as(auth.Operator).watch("en", "overview:")
	session.sees("CRAC 1")
	token.sees("CRAC 1")

	tokens, err := r.Auth.Credentials(t.Context(), auth.Token)
	must(t, err)
	must(t, r.Auth.Revoke(t.Context(), auth.CommandLine(), auth.Token, tokens[0].ID))
	token.isClosedWith(statusLoggedOut)

	// Use a second auth service on the same store, to simulate the command line running in its own process.
	must(t, auth.NewService(r.Store).RemoveAccount(t.Context(), auth.CommandLine(), "viewer"))
	session.isClosedWith(statusLoggedOut)
}

func TestWebsocketLimits(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	viewer := r.as(auth.Viewer)
	viewer.watch("en", slices.Repeat([]string{"overview:"}, maxTopics+1)...).isClosedWith(websocket.StatusPolicyViolation)
	viewer.watch("en", strings.Repeat("x", maxSocketMessageBytes)).isClosedWith(websocket.StatusMessageTooBig)
}

// receivedUpdate is a liveUpdate as a page reads it.
type receivedUpdate struct {
	Edition, Time string
	Complete      bool
	Fragments     map[string]string
}
