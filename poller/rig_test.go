package poller_test

import (
	"context"
	"flag"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/internal/field/sim/wire"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

// The settings of a rig's bus.
const (
	serialBus = "mode: rtu, baud: 9600, format: 8N2"
	tcpBus    = "mode: tcp"
)

var seed = flag.Uint64("seed", 1, "seed of the random faults")

// rig is a poller and its simulated devices on one line in memory, on fake time.
type rig struct {
	*testing.T
	*poller.Poller
	bus   poller.Bus
	defs  []*devicedefs.Device
	sims  map[string]*sim.Device
	think time.Duration
	line  *wire.Line
	stop  func()
	// before, unless nil, is called with each request on its way to a device.
	before func(request)

	mu       sync.Mutex
	scans    []*devicedefs.Scan
	requests []request
}

// request is one that reached the devices.
type request struct {
	at       time.Time
	unit     uint8
	function modbus.Function
	first    int
	count    int
}

func (q request) String() string {
	return fmt.Sprintf("%02d:%d+%d", uint8(q.function), q.first, q.count)
}

func (q request) covers(address int) bool { return q.first <= address && address < q.first+q.count }

func loadSite(tb testing.TB, bus, devices string) *site.Site {
	tb.Helper()
	text := fmt.Sprintf("buses: [{id: line, address: \"127.0.0.1:1\", %s}]\ndevices:\n%s", bus, devices)
	loaded, err := site.Parse("site.yaml", []byte(text))
	if err != nil {
		tb.Fatal(err)
	}
	return loaded
}

// onFakeTime runs a test on a rig that has not been started.
func onFakeTime(t *testing.T, bus, devices string, test func(*rig)) {
	t.Helper()
	loaded := loadSite(t, bus, devices)
	synctest.Test(t, func(t *testing.T) {
		r := &rig{T: t, bus: loaded.Buses[0], defs: loaded.Devices, sims: map[string]*sim.Device{}, think: 10 * time.Millisecond}
		for _, def := range r.defs {
			r.sims[def.ID] = sim.New(def)
		}
		test(r)
	})
}

// haiwus describes the writable units crac-1 to crac-n.
func haiwus(n int, interval string) string {
	var text strings.Builder
	for unit := 1; unit <= n; unit++ {
		fmt.Fprintf(&text, "- {id: crac-%d, unit: %[1]d, profile: haiwu-crac, interval: %s, writable: true}\n", unit, interval)
	}
	return text.String()
}

// custom describes the writable device "dev", which is read each second.
func custom(settings string, points ...string) string {
	return fmt.Sprintf("- {id: dev, interval: 1s, writable: true, %s points: [{%s}]}\n", settings, strings.Join(points, "}, {"))
}

// counters describes n points r0, r1 and so on, in holding registers that are step apart.
func counters(n, step int, kind string) []string {
	points := make([]string, n)
	for i := range points {
		points[i] = fmt.Sprintf("key: r%d, table: holding, address: %d, type: %s, default: %d", i, i*step, kind, 1000+i)
	}
	return points
}

// start runs the poller, and returns at the instant at which it stops listening and begins to poll.
func (r *rig) start(faults ...string) {
	r.Helper()
	r.launch(faults...)
	time.Sleep(max(0, r.bus.Link.ReplyWindow()-time.Nanosecond))
}

func (r *rig) launch(faults ...string) {
	r.Helper()
	units := modbus.Units{}
	for _, def := range r.defs {
		units[def.Unit] = r.sims[def.ID]
	}
	log := modbus.HandlerFunc(func(ctx context.Context, received modbus.Request) ([]byte, error) {
		_, address, count, _ := received.Span()
		q := request{time.Now(), received.Unit, received.Function, int(address), count}
		r.mu.Lock()
		r.requests = append(r.requests, q)
		before := r.before
		r.mu.Unlock()
		if before != nil {
			before(q)
		}
		return units.Handle(ctx, received)
	})
	link := &r.bus.Link
	var err error
	r.line, err = wire.NewLine(wire.Config{Mode: link.Mode, Handler: log, Baud: link.Baud, Format: link.Format, Think: r.think, Seed: *seed})
	r.must(err)
	r.Cleanup(r.line.Close)
	r.lineFaults(faults...)
	link.Dial = r.line.Dial
	r.Poller, err = poller.New([]poller.Bus{r.bus}, r.defs, func(scan *devicedefs.Scan) {
		r.mu.Lock()
		defer r.mu.Unlock()
		r.scans = append(r.scans, scan)
	})
	r.must(err)
	ctx, cancel := context.WithCancel(context.Background())
	var running sync.WaitGroup
	running.Go(func() { r.Poller.Run(ctx) })
	r.stop = func() { cancel(); running.Wait() }
	r.Cleanup(r.stop)
}

func (r *rig) onRequest(before func(request)) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.before = before
}

func (r *rig) lineFaults(texts ...string) {
	r.Helper()
	faults := make([]wire.Fault, len(texts))
	for i, text := range texts {
		var err error
		faults[i], err = wire.ParseFault(text)
		r.must(err)
	}
	r.must(r.line.SetFaults(faults...))
}

// watch lets time pass, and returns the scans and the requests of that time.
func (r *rig) watch(length time.Duration) (scanLog, []request) {
	r.drain()
	time.Sleep(length)
	synctest.Wait()
	return r.drain()
}

// drain returns the scans and the requests since the last call.
func (r *rig) drain() (scanLog, []request) {
	r.mu.Lock()
	defer r.mu.Unlock()
	scans, requests := r.scans, r.requests
	r.scans, r.requests = nil, nil
	return scans, requests
}

// settle lets the poller learn, and returns the one scan of "dev" in the second after, with its requests.
func (r *rig) settle(length time.Duration) (*devicedefs.Scan, []request) {
	r.Helper()
	time.Sleep(length - 10*time.Millisecond)
	scans, requests := r.watch(time.Second)
	r.check(len(scans) == 1, "%d scans in a second", len(scans))
	return scans[0], requests
}

func (r *rig) find(id string) (*devicedefs.Device, int) {
	r.Helper()
	deviceID, key, _ := strings.Cut(id, ".")
	def := r.sims[deviceID].Definition()
	index, ok := def.PointIndex(key)
	r.check(ok, "there is no point %s", id)
	return def, index
}

func (r *rig) order(id, text string) poller.Write {
	r.Helper()
	def, index := r.find(id)
	value, err := def.Points[index].Parse(text)
	r.must(err)
	return poller.Write{Device: def, Point: index, Value: value}
}

// write makes a write that must have the given outcome.
func (r *rig) write(id, text string, want poller.Outcome) poller.WriteResult {
	r.Helper()
	return r.expect(r.Write(r.Context(), r.order(id, text)), want)
}

func (r *rig) expect(result poller.WriteResult, want poller.Outcome) poller.WriteResult {
	r.Helper()
	r.check(result.Outcome == want, "the outcome is %s (%v), want %s", result.Outcome, result.Err, want)
	return result
}

// wantWrites checks all that a device has received, as in "06:3500=[233]".
func (r *rig) wantWrites(id string, want ...string) {
	r.Helper()
	var got []string
	for _, write := range r.sims[id].Writes() {
		got = append(got, fmt.Sprintf("%02d:%d=%v", uint8(write.Function), write.Address, write.Values))
	}
	r.check(slices.Equal(got, want), "the device received the writes %v, want %v", got, want)
}

// wantTrue checks that each value of a scan matches the simulated device's, except for the points that are
// expected to have the given qualities.
func (r *rig) wantTrue(scan *devicedefs.Scan, bad map[string]devicedefs.Quality) {
	r.Helper()
	for place := range scan.Readings {
		point, got := scan.Point(place), scan.Value(place)
		want := r.sims[scan.Device.ID].Get(point.Key)
		if quality, ok := bad[point.Key]; ok {
			want = point.Value(devicedefs.Reading{Quality: quality}, "")
		}
		r.check(got.Quality == want.Quality && (point.Secret || got.Raw == want.Raw && got.Text == want.Text),
			"%s is %q (%s), want %q (%s)", point.Key, got, got.Quality, want, want.Quality)
	}
}

func (r *rig) check(holds bool, format string, args ...any) {
	r.Helper()
	if !holds {
		r.Fatalf(format, args...)
	}
}

func (r *rig) must(err error) {
	r.Helper()
	if err != nil {
		r.Fatal(err)
	}
}

type scanLog []*devicedefs.Scan

func (log scanLog) where(keep func(*devicedefs.Scan) bool) scanLog {
	return slices.DeleteFunc(slices.Clone(log), func(scan *devicedefs.Scan) bool { return !keep(scan) })
}

func (log scanLog) of(id string) scanLog {
	return log.where(func(scan *devicedefs.Scan) bool { return scan.Device.ID == id })
}

func (log scanLog) online() scanLog {
	return log.where(func(scan *devicedefs.Scan) bool { return !scan.Offline })
}

func (log scanLog) offline() scanLog {
	return log.where(func(scan *devicedefs.Scan) bool { return scan.Offline })
}

func valueIn(scan *devicedefs.Scan, key string) devicedefs.Value {
	for place := range scan.Readings {
		if scan.Point(place).Key == key {
			return scan.Value(place)
		}
	}
	return devicedefs.Value{}
}

func countOf(requests []request, match func(request) bool) (count int) {
	for _, q := range requests {
		if match(q) {
			count++
		}
	}
	return count
}
