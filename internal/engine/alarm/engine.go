package alarm

import (
	"cmp"
	"context"
	"log/slog"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/base/rename"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// tickInterval is how often timers are checked, and so how late a delay, a shelving period, a maintenance
// window or an escalation may end.
const tickInterval = 250 * time.Millisecond

// Config is what the engine needs to know of the site.
type Config struct {
	Devices     []*devicedefs.Device // the same pointers as in the scans
	Rules       []devicedefs.AlarmRule
	Renames     rename.Map // states that are kept under earlier ids go to the present ones
	Maintenance []Window
	Routes      []Route
	Zone        *time.Location // of windows and routes' hours; UTC if nil
	OnChange    func()         // called by Run, never under a lock, after the alarms or their stored log have changed
	Log         *slog.Logger   // the default logger if nil
	// SystemDevices gives, by name, the system alarms that are about certain devices, such as a schedule's.
	SystemDevices map[string][]*devicedefs.Device
	// CooledRooms are the devices of the rooms that have a cooling alarm. They are among Devices.
	CooledRooms []*devicedefs.Device
	// Journal is shared by the engines of one server, and run by it. If nil, the engine opens and runs its own.
	Journal *Journal
}

// Engine keeps a site's alarms. Its methods may be called from many goroutines.
type Engine struct {
	store    *records.Store
	journal  *Journal
	config   Config
	now      func() time.Time // the monotonic clock, except in a Replay
	wake     chan struct{}
	lastTick atomic.Pointer[time.Time]
	lastScan atomic.Pointer[time.Time]
	scopes   map[string]*scope // by alarm id; read-only after New

	byID        map[string]*devicedefs.Device // read-only after New
	maintenance atomic.Pointer[openWindows]

	mu       *sync.Mutex // shared with the journal
	devices  map[*devicedefs.Device]*device
	buses    []*bus
	watches  map[string][]*watch // by the first part of their ids
	entries  map[string]*entry   // by id; only alarms that are not idle
	causes   []*entry            // site rules that suppress others now
	windows  []bool              // which of Config.Maintenance are open
	affected []*watch            // scratch space of Observe
	dirty    []*entry            // what updateDirty has to look at
	listing  []Alarm             // nil when out of date
	stopped  bool                // Run has ended, or another engine has taken over
	changed  bool                // OnChange is due
}

// New returns an engine that replaces the journal's previous engine and continues from its state. With
// Config.Journal set it does no I/O. It fails only for a rule that cannot be compiled.
func New(ctx context.Context, st *records.Store, config Config) (*Engine, error) {
	config.Zone = cmp.Or(config.Zone, time.UTC)
	config.Log = cmp.Or(config.Log, slog.Default())
	e := &Engine{
		store:   st,
		config:  config,
		now:     time.Now,
		wake:    make(chan struct{}, 1),
		entries: map[string]*entry{},
		windows: make([]bool, len(config.Maintenance)),
		journal: config.Journal,
	}
	if err := e.bind(); err != nil {
		return nil, err
	}

	if e.journal == nil {
		e.journal = OpenJournal(ctx, st, config.Log)
	}
	e.mu = &e.journal.mu
	now := time.Now()
	e.lastTick.Store(&now)
	e.lastScan.Store(&now)

	e.mu.Lock()
	defer e.mu.Unlock()
	e.takeOver(now)
	return e, nil
}

// LastTick returns when the engine last ran its timers, or was made. It never blocks.
func (e *Engine) LastTick() time.Time { return *e.lastTick.Load() }

// LastScan returns when the engine last took in a scan, or was made. It never blocks.
func (e *Engine) LastScan() time.Time { return *e.lastScan.Load() }

// localTime returns what the site's wall clock shows.
func (e *Engine) localTime(now time.Time) time.Time { return clock.Wall(now).In(e.config.Zone) }

// Observe takes in a scan. It does no I/O, and looks only at the rules whose readings have changed.
func (e *Engine) Observe(scan *devicedefs.Scan) {
	e.mu.Lock()
	defer e.mu.Unlock()
	d := e.devices[scan.Device]
	if d == nil || e.journal.engine != e {
		return
	}

	now := e.now()
	e.lastScan.Store(&now)
	recount := scan.Offline || !d.refusals.rounds[scan.Round].scanned
	if scan.Offline {
		// Mark all of the device's points offline, including those in rounds that have not been polled again
		// yet.
		for index := range d.readings {
			e.setReading(d, index, devicedefs.Reading{Quality: devicedefs.Offline})
		}
	} else {
		for i, index := range scan.Device.Rounds[scan.Round].Points {
			reading := scan.Readings[i]
			if reading != d.readings[index] {
				recount = recount || reading.Quality != d.readings[index].Quality
				e.setReading(d, index, reading)
			}
		}
		for _, w := range d.timed[scan.Round] {
			e.markAffected(w)
		}
	}

	for _, w := range e.affected {
		w.affected = false
		e.evaluate(w, now)
	}
	e.affected = e.affected[:0]

	if recount {
		e.observeRefusals(d, scan, now)
	}
	e.observeHealth(d, scan, now)
	e.updateDirty(now)
}

func (e *Engine) setReading(d *device, index int, reading devicedefs.Reading) {
	if d.readings[index] != reading {
		d.readings[index] = reading
		for _, w := range d.readers[index] {
			e.markAffected(w)
		}
	}
}

func (e *Engine) markAffected(w *watch) {
	if !w.affected {
		w.affected = true
		e.affected = append(e.affected, w)
	}
}

// Run drives the alarm timers until ctx ends. If the engine has its own journal, pending changes are stored
// before Run returns.
func (e *Engine) Run(ctx context.Context) {
	if e.config.Journal == nil {
		var journal sync.WaitGroup
		journal.Go(func() { e.journal.Run(ctx) })
		defer journal.Wait()
	}

	ticker := time.NewTicker(tickInterval)
	defer ticker.Stop()
	for ctx.Err() == nil {
		select {
		case <-ctx.Done():
		case <-ticker.C:
			e.tick()
		case <-e.wake:
		}

		e.mu.Lock()
		changed := e.changed
		e.changed = false
		e.mu.Unlock()
		if changed && e.config.OnChange != nil {
			e.config.OnChange()
		}
	}

	e.mu.Lock()
	defer e.mu.Unlock()
	e.stopped = true
}

func (e *Engine) tick() {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.journal.engine != e {
		return
	}

	now := e.now()
	e.lastTick.Store(&now)
	e.checkClock(now)
	e.reportStore(now)
	e.updateWindows(now)

	for _, b := range e.buses {
		e.reportSilent(b, now)
	}
	for _, a := range e.entries {
		e.runTimers(a, now)
	}
	e.updateDirty(now)

	for _, a := range e.entries {
		e.notify(a, now)
		if a.idle() {
			e.dropEntry(a)
		}
	}
}

// signal sends on a channel with a buffer of one, unless a signal is already waiting there.
func signal(channel chan<- struct{}) {
	select {
	case channel <- struct{}{}:
	default:
	}
}

// All returns the alarms that are not normal, the most pressing first. Callers share the slice: do not change it.
func (e *Engine) All() []Alarm {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.listing == nil {
		alarms := make([]*Alarm, 0, len(e.entries))
		for _, a := range e.entries {
			if a.State != Normal {
				alarms = append(alarms, &a.Alarm)
			}
		}
		slices.SortFunc(alarms, compareUrgency)
		e.listing = make([]Alarm, len(alarms))
		for i, a := range alarms {
			e.listing[i] = *a
		}
	}
	return e.listing
}

// List returns the part of All that the operator sees: active or unacknowledged, and neither
// shelved, suppressed nor out of service.
func (e *Engine) List() []Alarm {
	all := e.All()
	shown, _ := slices.BinarySearchFunc(all, Shelved.rank(), func(a Alarm, rank int) int { return a.State.rank() - rank })
	return all[:shown:shown]
}

// Inputs returns the ids of the points that an alarm's rule reads on the devices that it is about.
func (e *Engine) Inputs(id string) []string {
	e.mu.Lock()
	defer e.mu.Unlock()
	var ids []string
	if a := e.find(id); a != nil {
		for _, d := range a.watch.devices() {
			for index, readers := range d.readers {
				if slices.Contains(readers, a.watch) && !d.Points[index].Secret {
					ids = append(ids, d.PointID(d.Points[index]))
				}
			}
		}
	}
	return ids
}

// Get returns an alarm in any state, normal included.
func (e *Engine) Get(id string) (Alarm, bool) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if a := e.find(id); a != nil {
		return a.Alarm, true
	}
	return Alarm{}, false
}
