package faultrun

import (
	"fmt"
	"log/slog"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/field/sim/wire"
	"github.com/coilwatch/coilwatch/internal/testkit/faultydisk"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/store"
)

// firstCount is the meter's starting count. It is near the end of the low word, so that it carries into the
// high word during a run.
const firstCount = 3<<16 - 200

// world is a server with its simulated devices, disk and receivers. The test's goroutine owns the fields that
// have no lock.
type world struct {
	t        *testing.T
	random   *rand.Rand
	sitePath string

	units        []*device
	meter, floor *device
	lines        map[string]*wire.Line
	hook, mail   *receiver

	process      *process
	dataDir      atomic.Pointer[string]
	diskFault    func(*faultydisk.Disk) // nil while the disk is healthy
	diskSince    time.Time              // when it began to refuse all writes; zero if it takes some
	diskReadable bool                   // in spite of its fault
	unreadableAt time.Time              // when it was last not
	revision     int
	restarts     int

	leaks  []*leak
	writes writeLedger
	count  atomic.Uint32 // the meter's true reading

	background sync.WaitGroup
	over       chan struct{}

	mu     sync.Mutex
	events []string
	failed bool
}

// newWorld starts a server. Call it inside a synctest bubble.
func newWorld(t *testing.T, seed uint64) *world {
	time.Sleep(time.Until(epoch))
	w := &world{
		t:        t,
		random:   rand.New(rand.NewPCG(seed, 0)),
		sitePath: filepath.Join(t.TempDir(), "site.yaml"),
		meter:    newDevice(),
		floor:    newDevice(),
		lines:    map[string]*wire.Line{},
		hook:     newReceiver(),
		mail:     newReceiver(),
		over:     make(chan struct{}),
	}
	t.Cleanup(w.close)
	w.writes.noteDay()

	units := modbus.Units{}
	for unit := range unitCount {
		d := newDevice()
		d.set(powerAddress, 1)
		d.onWrite = func(address int, value uint16) { w.checkWrite(unit, address, value) }
		d.onChange = w.checkInterlock
		w.units = append(w.units, d)
		units[uint8(unit+1)] = d
	}
	w.addLine("units", wire.Config{Mode: modbus.RTU, Handler: units, Baud: 9600, Think: 20 * time.Millisecond, Seed: seed})
	w.addLine("meter", wire.Config{Mode: modbus.TCP, Handler: w.meter, Seed: seed})
	w.addLine("floor", wire.Config{Mode: modbus.TCP, Handler: w.floor})

	w.count.Store(firstCount)
	w.moveValues(0)
	w.background.Go(w.runDevices)

	dir := t.TempDir()
	w.must(store.Prepare(t.Context(), dir))
	w.must(os.WriteFile(w.sitePath, []byte(siteFile(0)), 0o600))
	w.start(dir)
	return w
}

func (w *world) addLine(bus string, config wire.Config) {
	line, err := wire.NewLine(config)
	w.must(err)
	w.lines[bus] = line
}

func (w *world) runDevices() {
	for second := 1; ; second++ {
		select {
		case <-w.over:
			return
		case <-time.After(time.Second):
			w.moveValues(second)
		}
	}
}

// moveValues gives each register values that no other has, so that a reply matched to the wrong request is
// detected.
func (w *world) moveValues(second int) {
	w.meter.set32(0, w.count.Add(uint32(4+second%3)))
	for unit, d := range w.units {
		base := uint16(10000*(unit+1) + second%1000)
		d.set(returnAddress, base)
		d.set32(supplyAddress, uint32(base+2000)<<16|uint32(base+4000))
		d.set(supplyAddress+2, base+6000)
	}
}

func (w *world) close() {
	if w.process != nil {
		w.process.disk.Heal()
		w.process.stop()
	}
	close(w.over)
	for _, line := range w.lines {
		line.Close()
	}
	w.background.Wait()
	time.Sleep(time.Hour) // for timers

	if w.t.Failed() {
		w.t.Log("what happened:\n" + strings.Join(w.events, "\n"))
	}
}

func (w *world) must(err error) {
	w.t.Helper()
	if err != nil {
		w.t.Fatal(err)
	}
}

func (w *world) log(format string, args ...any) {
	w.mu.Lock()
	defer w.mu.Unlock()

	event := fmt.Sprintf(format, args...)
	w.events = append(w.events, fmt.Sprintf("%6.1f s  %s", time.Since(epoch).Seconds(), event))
	slog.Info("TEST: " + event)
}

// fail reports only the first broken invariant, since the others mostly follow from it.
func (w *world) fail(format string, args ...any) {
	w.mu.Lock()
	first := !w.failed
	w.failed = true
	w.mu.Unlock()

	if first {
		w.log("BROKEN: "+format, args...)
		w.t.Errorf(format, args...)
	}
}

// between returns a random duration.
func (w *world) between(least, most time.Duration) time.Duration {
	return least + time.Duration(w.random.Int64N(int64(most-least))).Truncate(time.Millisecond)
}

func pick[T any](w *world, choices ...T) T { return choices[w.random.IntN(len(choices))] }
