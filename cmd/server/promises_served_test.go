package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/coder/websocket"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/engine/plant"
	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/internal/testkit/promisetest"
	"github.com/coilwatch/coilwatch/modbus"
)

// oneOfEach is a site in which every metric has a sample, since a scrape omits metrics without samples.
const oneOfEach = `
buses: [{id: line, address: %q, timeout: 1m}, {id: net, driver: snmp, community: public, traps: %q}]
devices:
  - id: rack
    bus: line
    points:
      - {key: number, address: 0, alarm: {below: 1, advice: Look}}
      - {key: bit, table: coil, address: 0}
      - {key: text, address: 1, type: string, length: 2}
forward: [{id: central, remote_write: {url: %q}}]
`

func TestPromisedMetrics(t *testing.T) {
	url, login := serveOneOfEach(t)
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, url+"/metrics", nil)
	must(t, err)
	request.Header = login
	response, err := http.DefaultClient.Do(request)
	must(t, err)
	defer response.Body.Close()
	scrape, err := io.ReadAll(response.Body)
	if err != nil || response.StatusCode != http.StatusOK {
		t.Fatalf("%s, %v: %s", response.Status, err, scrape)
	}
	promisetest.Check(t, "../../promises/metrics.txt", promisetest.MetricLines(string(scrape)))
}

// This test omits the fields that only some alarms have. They are recorded in api.txt, with the stream's
// schema.
func TestPromisedStream(t *testing.T) {
	url, login := serveOneOfEach(t)
	stream := openStream(t, url, login)
	subscription := []byte(`{"subscribe": ["rack.absent"]}`) // it is answered with an error
	must(t, stream.Write(t.Context(), websocket.MessageText, subscription))
	lines := promisetest.JSONLines(t, "takes", subscription)
	for awaited := []string{"points", "alarms", "error", "heartbeat"}; len(awaited) > 0; {
		head, message := readStream(t, stream)
		lines = append(lines, promisetest.JSONLines(t, "sends "+head.Type, message, "type")...)
		awaited = slices.DeleteFunc(awaited, func(kind string) bool { return kind == head.Type })
	}
	promisetest.Check(t, "../../promises/stream.txt", lines)
}

// serveOneOfEach starts a server on the site oneOfEach, and returns once its device has been read and its
// alarm raised.
func serveOneOfEach(t *testing.T) (url string, login http.Header) {
	receiver := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) {}))
	t.Cleanup(receiver.Close)
	traps, err := new(net.ListenConfig).ListenPacket(t.Context(), "udp", "127.0.0.1:0") // only to find a free port
	must(t, err)
	must(t, traps.Close())

	dir := t.TempDir()
	load := func(address string) *site.Site {
		loaded, err := site.Parse(filepath.Join(dir, "site.yaml"), fmt.Appendf(nil, oneOfEach, address, traps.LocalAddr(), receiver.URL))
		must(t, err)
		return loaded
	}
	gateway, err := sim.Listen(t.Context(), modbus.TCP, sim.New(load("127.0.0.1").Devices[0]))
	must(t, err)
	t.Cleanup(gateway.Close)

	greeted, ended := make(chan struct{}), make(chan error, 1)
	options := serving{Options: plant.Options{Site: load(gateway.Address), DataDir: dir}, listen: "127.0.0.1:0"}
	options.greet = func(ctx context.Context, running *plant.Plant, at string) error {
		defer close(greeted)
		token, err := running.Auth.CreateToken(ctx, auth.CommandLine(), "program", auth.Rights{Role: auth.Viewer}, 1)
		url, login = at, http.Header{"Authorization": {"Bearer " + token}}
		return err
	}
	go func() { ended <- serve(t.Context(), options) }()
	select {
	case err := <-ended:
		t.Fatal(err)
	case <-greeted:
		t.Cleanup(func() { must(t, <-ended) })
	}
	for stream := openStream(t, url, login); ; {
		if head, _ := readStream(t, stream); len(head.Alarms) > 0 {
			must(t, stream.CloseNow())
			return url, login
		}
	}
}

func openStream(t *testing.T, url string, login http.Header) *websocket.Conn {
	stream, _, err := websocket.Dial(t.Context(), url+"/api/v1/stream?alarms=true", &websocket.DialOptions{HTTPHeader: login}) //nolint:bodyclose // Dial does.
	must(t, err)
	// Limit the wait, because heartbeats would keep the read going for ever if the expected message never
	// came.
	giveUp := time.AfterFunc(time.Minute, func() { _ = stream.CloseNow() })
	t.Cleanup(func() {
		giveUp.Stop()
		_ = stream.CloseNow()
	})
	return stream
}

type streamHead struct {
	Type   string
	Alarms []json.RawMessage
}

func readStream(t *testing.T, stream *websocket.Conn) (head streamHead, message []byte) {
	_, message, err := stream.Read(t.Context())
	must(t, err)
	must(t, json.Unmarshal(message, &head))
	return head, message
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
