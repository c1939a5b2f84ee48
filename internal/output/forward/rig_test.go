package forward

import (
	"context"
	"fmt"
	"io"
	"log/slog"
	"math"
	"net/http"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/klauspost/compress/snappy"
	"google.golang.org/protobuf/encoding/protowire"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/internal/output/outbound"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/internal/testkit/historytest"
)

func TestMain(m *testing.M) {
	slog.SetDefault(slog.New(slog.DiscardHandler))
	os.Exit(m.Run())
}

// rig is a site on a real store, with a remote-write receiver in memory.
type rig struct {
	t *testing.T
	Source
	target   Target
	network  outbound.Network
	receiver *receiver
	writer   *remoteWriter
	epoch    time.Time // second 0 of the scans

	mu     sync.Mutex
	raised map[string]string // the active alarms' messages
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newRig(t *testing.T, devices ...*devicedefs.Device) *rig {
	t.Helper()
	r := &rig{t: t, receiver: &receiver{t: t, series: map[string][]sample{}}, raised: map[string]string{}, epoch: time.Now().Truncate(time.Second)}
	r.Source = Source{Site: "Hall A", Zone: time.UTC, DataDir: t.TempDir(), Live: live.NewTable(devices)}
	r.IsRaised = func(name string) bool { return r.alarm(name) != "" }
	r.SetAlarm = func(name string, active bool, message i18n.Message) {
		r.mu.Lock()
		defer r.mu.Unlock()
		if r.raised[name] = message.En; !active {
			delete(r.raised, name)
		}
	}
	r.network.Transport = r.receiver
	r.target = Target{ID: "central", StuckAfter: 5 * time.Minute}
	r.configure(remoteWriteWith("max_samples: 1000"))
	r.target.URL.Scheme = "memory" // so that a request without r.context() fails before it dials
	var err error
	r.Store, err = records.Open(t.Context(), r.DataDir)
	must(t, err)
	store := r.Store
	t.Cleanup(func() { must(t, store.Close()) })
	r.crash()
	return r
}

func remoteWriteWith(settings string) string {
	return `remote_write: {url: "http://127.0.0.1:8428/api/v1/write", ` + settings + "}"
}

// configure reads the target's kind and settings as the site file gives them.
func (r *rig) configure(settings string) {
	r.t.Helper()
	var report yamlfile.Report
	item := spec.NewSection("forward", Kinds.Keys()).Open(report.Parse("site.yaml", []byte(settings)))
	must(r.t, report.Err())
	r.target.ReadKind(item.Kinds()[0], item)
	must(r.t, report.Err())
}

// context returns a context whose requests go to the in-memory receivers.
func (r *rig) context() context.Context { return outbound.WithNetwork(r.t.Context(), r.network) }

func (r *rig) alarm(name string) string {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.raised[name]
}

// crash simulates a crash, losing all state that is not on the disk.
func (r *rig) crash() {
	var err error
	r.History, err = r.Store.OpenHistory(r.t.Context(), history.Options{})
	must(r.t, err)
	r.reload(r.Live.Devices()...)
}

// reload makes a new forwarder, for a site of these devices.
func (r *rig) reload(devices ...*devicedefs.Device) {
	r.Live = live.NewTable(devices)
	r.writer, _ = New(r.context(), r.Source, r.target).sender.(*remoteWriter)
}

// run forwards until the returned function is called.
func (r *rig) run(f *Forwarder) (stop func()) {
	ctx, cancel := context.WithCancel(r.context())
	var running sync.WaitGroup
	running.Go(func() { f.Run(ctx) })
	stop = func() {
		cancel()
		running.Wait()
	}
	r.t.Cleanup(stop)
	return stop
}

func (r *rig) flush() { must(r.t, r.History.Flush(r.t.Context())) }

// drain stores what was recorded and sends all of it.
func (r *rig) drain() {
	r.flush()
	for more := true; more; more = r.writer.behind {
		must(r.t, r.writer.step(r.context()))
	}
}

// sensorFault stands for a bad reading among raw values.
const sensorFault = math.MaxUint64

func (r *rig) scan(device *devicedefs.Device, second int, raws ...uint64) *devicedefs.Scan {
	scan := historytest.Scan(device, r.epoch.Add(time.Duration(second)*time.Second), raws...)
	for i, raw := range raws {
		if raw == sensorFault {
			scan.Readings[i] = devicedefs.Reading{Quality: devicedefs.SensorFault}
		}
	}
	return scan
}

func (r *rig) record(device *devicedefs.Device, second int, raws ...uint64) {
	r.History.Record(r.scan(device, second, raws...))
}

// newDevice returns a device with one temperature point for each key, scaled by 0.1.
func newDevice(id string, keys ...string) *devicedefs.Device {
	tenth, _ := devicedefs.ParseDecimal("0.1")
	var points []*devicedefs.Point
	for _, key := range keys {
		points = append(points, &devicedefs.Point{Key: key, Type: devicedefs.Int16, Scale: tenth, Unit: "°C"})
	}
	return historytest.Device(id, time.Minute, points...)
}

// expect compares all that the receiver has, as "series: second=value ..." in sorted lines.
func (r *rig) expect(want ...string) {
	r.t.Helper()
	var got []string
	for name, samples := range r.receiver.series {
		line := name + ":"
		for _, s := range samples {
			value := fmt.Sprint(math.Float64frombits(s.bits))
			if s.bits == 0x7ff0000000000002 {
				value = "stale"
			}
			line += fmt.Sprintf(" %v=%s", float64(s.at-r.epoch.UnixMilli())/1000, value)
		}
		got = append(got, line)
	}
	if slices.Sort(got); !slices.Equal(got, want) {
		r.t.Fatalf("the receiver has\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

type sample struct {
	at   int64
	bits uint64
}

// receiver takes requests as Prometheus does: one with a sample out of order is refused whole.
type receiver struct {
	t *testing.T

	mu       sync.Mutex
	series   map[string][]sample // by "device.key", with "/quality" for a quality's
	answer   func(*http.Request, int) (status int, store bool)
	requests []received
	anyOrder bool
}

type received struct {
	at      time.Time
	header  http.Header
	body    string
	samples int
}

func (c *receiver) answerWith(answer func(*http.Request, int) (int, bool)) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.answer = answer
}

func always(status int) func(*http.Request, int) (int, bool) {
	return func(*http.Request, int) (int, bool) { return status, status/100 == 2 }
}

func (c *receiver) seen() []received {
	c.mu.Lock()
	defer c.mu.Unlock()
	return slices.Clone(c.requests)
}

func (c *receiver) RoundTrip(request *http.Request) (*http.Response, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	packed, _ := io.ReadAll(request.Body)
	body, err := snappy.Decode(nil, packed)
	if err != nil {
		c.t.Error(err)
	}
	series, count, ordered := c.decode(body)
	c.requests = append(c.requests, received{time.Now(), request.Header, string(body), count})
	status, keep := http.StatusNoContent, true
	if c.answer != nil {
		status, keep = c.answer(request, count)
	}
	if keep && !ordered && !c.anyOrder {
		status, keep = http.StatusBadRequest, false
	}
	for name, samples := range series {
		if keep {
			c.series[name] = append(c.series[name], samples...)
		}
	}
	if status == 0 {
		return nil, io.ErrUnexpectedEOF
	}
	if err := request.Context().Err(); err != nil {
		return nil, err
	}
	header := http.Header{}
	if status == http.StatusTooManyRequests {
		header.Set("Retry-After", "120")
	}
	words := "cannot take " + request.URL.String() + " from " + request.Header.Get("Authorization")
	if status == http.StatusOK && !keep {
		words = "<html>Log in</html>"
	}
	return &http.Response{StatusCode: status, Header: header, Body: io.NopCloser(strings.NewReader(words))}, nil
}

func (c *receiver) decode(body []byte) (all map[string][]sample, count int, ordered bool) {
	all, ordered = map[string][]sample{}, true
	for _, series := range fields(body, 1) {
		labels, names := map[string]string{}, []string{}
		for _, label := range fields(series, 1) {
			name := string(fields(label, 1)[0])
			labels[name], names = string(fields(label, 2)[0]), append(names, name)
		}
		name, metric := labels["device"]+"."+labels["key"], "coilwatch_point"
		if labels["quality"] != "" {
			name, metric = name+"/"+labels["quality"], "coilwatch_point_quality"
		}
		if !slices.IsSorted(names) || labels["__name__"] != metric || labels["site"] != "Hall A" {
			c.t.Errorf("labels %v in the order %v", labels, names)
		}
		for _, encoded := range fields(series, 2) {
			bits, _ := protowire.ConsumeFixed64(fields(encoded, 1)[0])
			at, _ := protowire.ConsumeVarint(fields(encoded, 2)[0])
			for _, earlier := range [][]sample{c.series[name], all[name]} {
				ordered = ordered && (len(earlier) == 0 || earlier[len(earlier)-1].at < int64(at))
			}
			all[name] = append(all[name], sample{int64(at), bits})
			count++
		}
	}
	return all, count, ordered
}

// fields returns the contents of a protobuf message's fields of one number.
func fields(message []byte, wanted protowire.Number) (found [][]byte) {
	for len(message) > 0 {
		number, kind, head := protowire.ConsumeTag(message)
		size := protowire.ConsumeFieldValue(number, kind, message[head:])
		content := message[head : head+size]
		if kind == protowire.BytesType {
			content, _ = protowire.ConsumeBytes(content)
		}
		if message = message[head+size:]; number == wanted {
			found = append(found, content)
		}
	}
	return found
}
