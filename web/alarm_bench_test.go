package web

import (
	"bytes"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/coder/websocket"
	"github.com/coder/websocket/wsjson"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/engine/plant"
	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/internal/testkit/simtest"
	"github.com/coilwatch/coilwatch/modbus"
)

const floodDevices, floodBits = 100, 50

// flood is a site of 5,000 alarm bits, polled each second over Modbus TCP, with two channels.
type flood struct {
	*plant.Plant
	b                    *testing.B
	sims                 map[string]*sim.Device
	chats, hooks, hooked atomic.Int64
}

func (f *flood) must(err error) {
	f.b.Helper()
	if err != nil {
		f.b.Fatal(err)
	}
}

func (f *flood) await(holds func() bool) {
	f.b.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			f.b.Fatal("gave up waiting")
		}
	}
}

func (f *flood) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	body, _ := io.ReadAll(r.Body)
	if r.URL.Path == "/chat" {
		f.chats.Add(1)
	} else {
		f.hooks.Add(1)
		f.hooked.Add(int64(bytes.Count(body, []byte(`"sequence"`))))
	}
	_, _ = io.WriteString(w, "ok")
}

func newFlood(b *testing.B) *flood {
	b.Helper()
	f := &flood{b: b}
	receiver := httptest.NewServer(f)
	b.Cleanup(receiver.Close)
	var points, devices []string
	for i := range floodBits {
		points = append(points, fmt.Sprintf("{key: fault%d, table: coil, address: %[1]d, alarm: high}", i))
	}
	for i := range floodDevices {
		devices = append(devices, fmt.Sprintf("{id: unit-%d, bus: net, unit: %[1]d, interval: 1s, points: [%s]}", i+1, strings.Join(points, ",")))
	}
	path := filepath.Join(b.TempDir(), "site.yaml")
	load := func(gateway string) *site.Site {
		f.must(os.WriteFile(path, fmt.Appendf(nil, "buses: [{id: net, address: %q}]\ndevices: [%s]\n"+
			"notify: [{id: chat, slack: {url: %q}}, {id: hook, webhook: {url: %q}}]",
			gateway, strings.Join(devices, ","), receiver.URL+"/chat", receiver.URL), 0o600))
		loaded, err := site.Load(path)
		f.must(err)
		return loaded
	}
	link, sims := simtest.Serve(b, modbus.TCP, load("127.0.0.1:1").Devices...)
	running, err := plant.Start(b.Context(), plant.Options{Site: load(link.Address), DataDir: b.TempDir()})
	f.must(err)
	f.Plant, f.sims = running, sims
	return f
}

// watch opens the alarm page's websocket, and returns a wait for some words to be pushed over it.
func (f *flood) watch() func(words string) {
	ctx := f.b.Context()
	handler, err := New(ctx, Options{Plant: f.Plant})
	f.must(err)
	listener := httptest.NewServer(handler)
	f.b.Cleanup(listener.Close)
	token, err := f.Auth.CreateToken(ctx, auth.CommandLine(), "operator", auth.Rights{Role: auth.Operator}, 1)
	f.must(err)
	//nolint:bodyclose // The library closes it.
	conn, _, err := websocket.Dial(ctx, listener.URL+"/live", &websocket.DialOptions{HTTPHeader: http.Header{"Authorization": {"Bearer " + token}}})
	f.must(err)
	conn.SetReadLimit(1 << 20)
	f.must(wsjson.Write(ctx, conn, map[string][]string{"topics": {"alarms:", "alarm-banner:"}}))
	return func(words string) {
		defer func() { _ = conn.CloseNow() }()
		for update := (receivedUpdate{}); !strings.Contains(update.Fragments["alarms:"], words); {
			if err := wsjson.Read(ctx, conn, &update); err != nil {
				f.b.Error(err)
				return
			}
		}
	}
}

// BenchmarkAlarmFlood turns 5,000 alarm bits on at once. Its times count from that moment, so they
// include up to a second until each device is next polled. Each is the worst of the runs.
func BenchmarkAlarmFlood(b *testing.B) {
	const total = floodDevices * floodBits
	worst := map[string]float64{}
	note := func(unit string, value int64) { worst[unit] = max(worst[unit], float64(value)) }
	for b.Loop() {
		f := newFlood(b)
		awaitPage := f.watch()
		f.await(func() bool { return f.Drivers.Stats()[0].Devices[floodDevices-1].Scans > 1 })
		began := time.Now()
		for _, device := range f.sims {
			for i := range floodBits {
				f.must(device.Set(fmt.Sprint("fault", i), "true"))
			}
		}
		var page sync.WaitGroup
		var onPage time.Duration
		page.Go(func() { awaitPage(fmt.Sprint(total, " alarms")); onPage = time.Since(began) })
		f.await(func() bool {
			count, err := f.Store.CountAlarmEvents(b.Context(), records.AlarmEventFilter{})
			return err == nil && count == total
		})
		note("stored-ms", time.Since(began).Milliseconds())
		page.Wait()
		note("on-page-ms", onPage.Milliseconds())
		f.await(func() bool {
			return len(f.Alarms.Outbox().Counts()) == 0 && f.hooked.Load() == total
		})
		note("sent-ms", time.Since(began).Milliseconds())
		note("chat-messages", f.chats.Load())
		note("webhook-messages", f.hooks.Load())
		var missed uint64
		for _, device := range f.Drivers.Stats()[0].Devices {
			missed += device.MissedScans
		}
		note("missed-scans", int64(missed))
		f.must(f.Stop())
	}
	for unit, value := range worst {
		b.ReportMetric(value, unit)
	}
}
