package alarm

import (
	"cmp"
	"context"
	"log/slog"
	"slices"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// tickInterval is how late a delay, a shelf, a window or an escalation may end.
const tickInterval = 250 * time.Millisecond

// Config is what the engine needs to know of the site.
type Config struct {
	Devices     []*devicedefs.Device // the very ones that scans point to
	Rules       []devicedefs.AlarmRule
	Maintenance []Window
	Routes      []Route
	Zone        *time.Location // of windows and routes' hours; UTC if nil
	OnChange    func()         // called by Run, never under a lock, after the alarms or their stored log have changed
	Log         *slog.Logger   // the default logger if nil
}

// Engine keeps a site's alarms. Its methods may be called from many goroutines.
type Engine struct {
	store  *records.Store
	config Config
	now    func() time.Time // the wall clock, but for a Replay
	wake   chan struct{}
	saving sync.Mutex // keeps transactions in order

	mu       sync.Mutex
	devices  map[*devicedefs.Device]*device
	buses    []*bus
	watches  map[string][]*watch // by the first part of their ids
	entries  map[string]*entry   // the alarms that have something to remember
	causes   []*entry            // site rules that suppress others now
	windows  []bool              // which of Config.Maintenance are open
	affected []*watch            // scratch space of Observe
	touched  []*entry            // what settle has to look at
	backlog  backlog
	listing  []Alarm // nil when out of date
	stopped  bool    // Run is ending, and another engine may take over the store
	changed  bool    // OnChange is due
}

// New returns an engine that carries on from the state in the store.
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
		backlog: backlog{entries: map[string]bool{}, limit: maxBacklog, saved: make(chan struct{})},
	}
	if err := e.bind(); err != nil {
		return nil, err
	}
	if err := e.restore(ctx, time.Now()); err != nil {
		return nil, err
	}
	return e, nil
}

// Observe takes in a scan. It does no I/O, and looks only at the rules whose readings have changed.
func (e *Engine) Observe(scan *devicedefs.Scan) {
	e.mu.Lock()
	defer e.mu.Unlock()
	d := e.devices[scan.Device]
	if d == nil {
		return
	}
	now := e.now()
	recount := scan.Offline || !d.refusals.rounds[scan.Round].counted
	if scan.Offline {
		// The slower rounds' readings are no better than this one's.
		for index := range d.readings {
			e.take(d, index, devicedefs.Reading{Quality: devicedefs.Offline})
		}
	} else {
		for place, index := range scan.Device.Rounds[scan.Round].Points {
			if reading := scan.Readings[place]; reading != d.readings[index] {
				recount = recount || reading.Quality != d.readings[index].Quality
				e.take(d, index, reading)
			}
		}
		for _, w := range d.timed[scan.Round] {
			e.affect(w)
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
	e.settle(now)
}

func (e *Engine) take(d *device, index int, reading devicedefs.Reading) {
	if d.readings[index] != reading {
		d.readings[index] = reading
		for _, w := range d.readers[index] {
			e.affect(w)
		}
	}
}

func (e *Engine) affect(w *watch) {
	if !w.affected {
		w.affected = true
		e.affected = append(e.affected, w)
	}
}

// Run keeps the timers and stores each change until ctx ends. It stores what is left before it returns.
func (e *Engine) Run(ctx context.Context) {
	var saver sync.WaitGroup
	due := make(chan struct{}, 1)
	// Saving has its own goroutine so that a slow disk delays neither timers nor pages.
	saver.Go(func() { e.keepSaving(ctx, due) })
	defer saver.Wait()
	ticker := time.NewTicker(tickInterval)
	defer ticker.Stop()
	for offered := time.Now(); ; {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
			e.tick()
		case <-e.wake:
		}
		e.mu.Lock()
		changed, unsaved := e.changed, e.backlog.due(time.Since(offered))
		e.changed = false
		e.mu.Unlock()
		if unsaved {
			offered = time.Now()
			signal(due)
		}
		if changed && e.config.OnChange != nil {
			e.config.OnChange()
		}
	}
}

func (e *Engine) tick() {
	e.mu.Lock()
	defer e.mu.Unlock()
	now := e.now()
	e.moveWindows(now)
	for _, b := range e.buses {
		e.reportSilent(b, now)
	}
	for _, a := range e.entries {
		e.runTimers(a, now)
	}
	e.settle(now)
	for _, a := range e.entries {
		e.notify(a, now)
		if a.idle() {
			e.forget(a)
		}
	}
}

// signal wakes whoever waits on a channel with room for one, without ever blocking.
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

// List returns the part of All that is before the operator: active or unacknowledged, and neither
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
