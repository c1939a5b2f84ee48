package control

import (
	"context"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/bounded"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/rename"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

const (
	// sendWithin is how long a write may take to be checked, recorded and sent. After that it is dropped.
	sendWithin = 5 * time.Second
	// stopWithin is how long a reload or a stop waits for the writes in progress.
	stopWithin = 3 * time.Second
)

// Rules are the site's own rules for writing.
type Rules struct {
	Interlocks []Interlock
	Schedules  []Schedule
	Keepalives []Keepalive
}

// Drivers reach the devices, whatever their protocols. A *driver.Set is one.
type Drivers interface {
	Read(ctx context.Context, device *devicedefs.Device, points []int) ([]devicedefs.Value, error)
	Write(ctx context.Context, write driver.Write) driver.WriteResult
	driver.Reserver
	driver.Verifier
}

// Config is what a Writer works with.
type Config struct {
	Rules
	ReadOnly bool
	Zone     *time.Location
	Store    *records.Store
	Drivers  Drivers
	Live     *live.Table
	Renames  rename.Map // writes in doubt follow their points to new ids
	// Offsets is used only to suggest an address offset for a misaligned device with numeric addresses.
	Offsets driver.OffsetReader
	// Previous is the writer that a reload replaces, once its Run has returned. It is nil at a start.
	Previous *Writer
	// Conceal removes secrets, such as an address from the environment, from the text of a bus's error.
	Conceal func(bus, problem string) string
	// OnSchedule is called after each run of a schedule, with the reason why it failed or an empty message.
	OnSchedule func(id string, failure i18n.Message)
	// OnKeepalive is called with the reason when a keepalive begins to fail, and with an empty message when it
	// no longer does.
	OnKeepalive func(id string, failure i18n.Message)
}

// lasting is the state that survives a reload, passed from each Writer to the next.
type lasting struct {
	log        *auditLog
	tracker    *tracker
	recovery   *recovery
	keepalives *keepaliveLog
	schedules  map[string]*scheduleState // by stored name; only Run uses it
}

// Writer checks, records and sends writes. It is safe for concurrent use.
type Writer struct {
	lasting
	config      Config
	settings    *settingsWatch
	offsets     offsetSearches
	interlocks  map[*devicedefs.Device][]Interlock    // by the device of the guarded point
	deviceLocks map[*devicedefs.Device]*bounded.Mutex // a device has one write at a time checked and sent

	halted context.Context //nolint:containedctx // It ends when the writes in progress must give up.
	halt   context.CancelFunc

	mu         sync.Mutex
	retired    bool
	inProgress sync.WaitGroup
}

// NewWriter returns a writer for one version of a site. At a start it reads what the last process
// left unfinished. If the store fails or hangs, Run tries again.
func NewWriter(ctx context.Context, config Config) *Writer {
	w := &Writer{config: config, interlocks: map[*devicedefs.Device][]Interlock{}, deviceLocks: map[*devicedefs.Device]*bounded.Mutex{}}
	w.config.Previous = nil // or every earlier version of the site would stay in memory
	w.halted, w.halt = context.WithCancel(context.WithoutCancel(ctx))
	for _, device := range config.Live.Devices() {
		w.deviceLocks[device] = &bounded.Mutex{}
	}
	for _, interlock := range config.Interlocks {
		w.interlocks[interlock.Point.Device] = append(w.interlocks[interlock.Point.Device], interlock)
	}

	if config.Previous != nil {
		w.lasting = config.Previous.lasting
	} else {
		log := newAuditLog(config.Store)
		w.lasting = lasting{log: log, tracker: newTracker(log), keepalives: &keepaliveLog{log: log}, schedules: map[string]*scheduleState{}}
	}
	w.tracker.bind(config.Live, config.Renames)
	w.settings = newSettingsWatch(config.Live, w.tracker, w.log, w.isKeptAlive)

	if config.Previous == nil {
		w.startRecovery(ctx)
	}
	return w
}

// Run fires the schedules and keepalives, and reads misaligned devices and points in doubt, until ctx ends. From
// then on writes are refused, since the rules may have changed, and those in progress get stopWithin
// to finish. The drivers must run until it returns.
func (w *Writer) Run(ctx context.Context) {
	var watcher, workers sync.WaitGroup
	watcher.Go(func() { w.watchDoubts(w.halted) })   //nolint:contextcheck // It serves the writes that outlast ctx.
	watcher.Go(func() { w.runKeepalives(w.halted) }) //nolint:contextcheck // They go on while those writes finish.
	workers.Go(func() { w.searchOffsets(ctx) })
	workers.Go(func() { w.finishRecovery(ctx) })
	workers.Go(func() { w.runSchedules(ctx) })
	<-ctx.Done()

	w.mu.Lock()
	w.retired = true
	w.mu.Unlock()

	deadline := time.AfterFunc(stopWithin, w.halt)
	defer deadline.Stop()
	workers.Wait()
	w.inProgress.Wait()

	w.halt()
	watcher.Wait()
}

// RunLog stores the audit entries until ctx ends. It must outlive Run and the drivers.
func (w *Writer) RunLog(ctx context.Context) {
	logging, stop := context.WithCancel(context.WithoutCancel(ctx))
	context.AfterFunc(ctx, func() {
		w.keepalives.stopAll()
		stop()
	})
	w.log.run(logging)
}

// enter registers a request as in progress, and reports false if the writer has stopped. After true, the
// caller must call inProgress.Done.
func (w *Writer) enter() bool {
	w.mu.Lock()
	defer w.mu.Unlock()

	if !w.retired {
		w.inProgress.Add(1)
	}
	return !w.retired
}

// Write carries out a request if every rule allows it, and records it either way. Once the write has
// been sent, the end of ctx changes nothing.
func (w *Writer) Write(ctx context.Context, who auth.Principal, request Request) Result {
	return w.WriteMany(ctx, who, []Request{request})[0]
}

// Propose checks a request that is still to be confirmed, and records it only if it is refused.
func (w *Writer) Propose(ctx context.Context, who auth.Principal, request Request) Result {
	result := w.PreviewMany(ctx, who, []Request{request})[0]
	if result.Outcome != Ready {
		stored := w.log.addOutcome(records.WriteOutcome{Entry: entryFor(who, audit.Write, result)})
		waitFor(w.halted, stored, storeWithin) //nolint:contextcheck // The entry is stored even if the client has gone.
	}
	return result
}
