package alarm

import (
	"cmp"
	"context"
	"log/slog"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/bounded"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/storage/outbox"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/internal/storage/rescue"
)

const (
	// maxBacklog is the most events, and separately the most audit entries, that are queued in memory for the
	// disk.
	maxBacklog = 50_000
	// saveGap is the pause between saves, which gathers a flood into few transactions.
	saveGap = 20 * time.Millisecond
	// retryGap is how often a failing table is tried again.
	retryGap = time.Second
	// startWait is the timeout at startup for reading the rescue file, and again for reading the stored alarm
	// states.
	startWait = 2 * time.Second
	// stopWait is the timeout at shutdown for the last save, and again for writing the rescue file.
	stopWait = 3 * time.Second
	// hungAfter is how long a save may take before an alarm is raised about it.
	hungAfter = 10 * time.Second

	logAlarm = "alarm-log"
)

// Journal holds the alarm state that outlives a reload of the site. It passes that state from one engine to
// the next, holds the outbox, and stores all changes in the background.
type Journal struct {
	store  *records.Store
	log    *slog.Logger
	outbox *outbox.Outbox
	rescue *rescue.File
	due    chan struct{} // there is something to save
	saving bounded.Mutex // held during a save, which keeps transactions in order

	// The engines lock mu too, so a save sees each alarm together with its events and its notices.
	mu            sync.Mutex
	engine        *Engine                  // the current one; nil before the first
	restored      map[string]*entry        // read from the disk, and not yet given to an engine
	manualWindows map[string]*manualWindow // the open ones, by the ids of their rows
	rescued       map[string]int64         // the revision of each state that came from the rescue file
	unsaved       map[string]int64         // the revision of each state that has changed
	revision      int64                    // grows with every change, also from one process to the next
	events        records.Spool[records.AlarmEvent]
	audit         records.Spool[records.AuditEntry]
	lost          losses // not yet in the stored log
	reporting     losses // the part of lost that the batch of events reports
	tables        [tableCount]tableStatus
	saveBegan     time.Time // zero unless a save is in progress
	saved         bool      // a write has been tried since the start
	lastIDRead    bool      // the last notice id has been read from the database
	emptyLog      bool      // the alarm log was empty at the start
	releasedLog   bool      // its last event was one of version 0.1
	lastAlive     clock.Stamp
	clock         clockMonitor
	lastSerial    int64 // of any annunciation
	carrying      bool  // the rescue file's backlog has not all been stored yet
	unlogged      []slog.Record
}

// OpenJournal loads the alarm state that the previous process stored. It never fails, and waits only briefly
// for the disk: state that cannot be read now is merged in later. Log may be nil.
func OpenJournal(ctx context.Context, store *records.Store, log *slog.Logger) *Journal {
	j := &Journal{
		store:         store,
		log:           cmp.Or(log, slog.Default()),
		due:           make(chan struct{}, 1),
		restored:      map[string]*entry{},
		manualWindows: map[string]*manualWindow{},
		rescued:       map[string]int64{},
		unsaved:       map[string]int64{},
		events:        records.Spool[records.AlarmEvent]{Limit: maxBacklog},
		audit:         records.Spool[records.AuditEntry]{Limit: maxBacklog},
		clock:         clockMonitor{earliest: clock.Earliest()},
	}
	j.clock.steps.Check()
	j.tables[statesTable].unread = true
	j.tables[noticesTable].unread = true
	record, current := j.openRescueFile(ctx)

	_, err := bounded.Within(ctx, startWait, func(ctx context.Context) (struct{}, error) {
		return struct{}{}, j.exclusively(ctx, j.load)
	})
	if err != nil {
		j.log.Error("the stored alarms are slow to read; starting without them", "error", err)
	}

	if current || err == nil && j.databaseKnowsIDs() {
		j.outbox.Resume(func(reserved int64) error {
			record.Reserved = reserved
			return j.replaceRescueFile(ctx, record)
		})
	}
	return j
}

// databaseKnowsIDs reports whether the database alone can be trusted for the last notice id that was used.
// That is so for a new site, and for a data folder last used by version 0.1. Later versions keep the id in the
// rescue file, since a database restored from a backup may be out of date.
func (j *Journal) databaseKnowsIDs() bool {
	whole := j.rescue != nil && j.lastIDRead && !j.lagging(0) && j.lost == losses{} && !j.store.WasLost()
	if j.emptyLog {
		return whole && !j.store.WasServed() // an earlier server may have sent notices, and stored nothing
	}
	return whole && j.releasedLog && j.store.WasServed()
}

// Run stores alarm changes until ctx ends. It then tries, for a limited time, to store those that remain.
func (j *Journal) Run(ctx context.Context) {
	rescueCtx, stopRescuing := context.WithCancel(context.WithoutCancel(ctx))
	rescued := make(chan struct{})
	go func() {
		defer close(rescued)
		j.keepRescueFile(rescueCtx)
	}()
	// Wait for the saving and rescue goroutines only with a time limit, since a hung disk may block them for
	// ever.
	go j.keepSaving(ctx)
	<-ctx.Done()

	err := j.saveWithin(context.WithoutCancel(ctx), stopWait, allTables...)

	stopRescuing()
	select {
	case <-rescued:
	case <-time.After(stopWait):
	}

	if err != nil {
		j.log.Error("the last alarm changes could not be stored", "error", err)
	}
}

func (j *Journal) keepSaving(ctx context.Context) {
	// A state change without an event, such as the start of a delay, is saved only at the next tick. A noisy
	// value starts many delays, and each save costs an fsync.
	ticker := time.NewTicker(retryGap)
	defer ticker.Stop()

	for {
		retry := false
		select {
		case <-ctx.Done():
			return
		case <-j.due:
		case <-j.outbox.Changed():
		case <-ticker.C:
			retry = true
		}

		_ = j.exclusively(ctx, func(ctx context.Context) { j.save(ctx, retry) }) // fails only once ctx has ended
		timespec.Sleep(ctx, saveGap)
	}
}

// exclusively runs work when no other load or save is in progress. Once begun, work is finished even if ctx ends.
func (j *Journal) exclusively(ctx context.Context, work func(context.Context)) error {
	if err := j.saving.Lock(ctx); err != nil {
		return err
	}
	defer j.writeLog(ctx) // after the next save is free to begin
	defer j.saving.Unlock()

	// Lock may succeed although ctx has ended.
	if err := ctx.Err(); err != nil {
		return err
	}

	j.mu.Lock()
	j.saveBegan = time.Now()
	j.mu.Unlock()

	work(context.WithoutCancel(ctx))

	j.mu.Lock()
	j.saveBegan = time.Time{}
	j.mu.Unlock()
	return nil
}

// logLater queues a line for the server's log. Writing it under the lock would stop the alarms
// whenever that log is on the disk that hangs.
func (j *Journal) logLater(level slog.Level, message string, attributes ...any) {
	record := slog.NewRecord(clock.Now(), level, message, 0)
	record.Add(attributes...)
	j.unlogged = append(j.unlogged, record)
}

func (j *Journal) writeLog(ctx context.Context) {
	j.mu.Lock()
	lines := j.unlogged
	j.unlogged = nil
	j.mu.Unlock()

	for _, line := range lines {
		if j.log.Enabled(ctx, line.Level) {
			_ = j.log.Handler().Handle(ctx, line) // there is nowhere else to report it
		}
	}
}

// Lag says how far the store is behind the alarms.
type Lag struct {
	Behind time.Duration // how long a save has been failing or running; 0 when there is none
	Events int           // how many events wait for the store
	Err    error         // why a table cannot be read or written; nil while a save is merely slow
}

// Lag returns how far the store is behind. It does no I/O.
func (j *Journal) Lag() Lag {
	j.mu.Lock()
	defer j.mu.Unlock()

	lag := Lag{Events: j.events.Len(), Err: j.failure()}
	if !j.saveBegan.IsZero() {
		lag.Behind = time.Since(j.saveBegan)
	}
	for _, table := range j.tables {
		if table.err != nil {
			lag.Behind = max(lag.Behind, time.Since(table.failingSince))
		}
	}
	return lag
}

// lagging reports whether a table is failing, or a save has been running for the given time.
func (j *Journal) lagging(limit time.Duration) bool {
	return j.failure() != nil || !j.saveBegan.IsZero() && time.Since(j.saveBegan) >= limit
}

// reportStore raises a system alarm while alarms are not being stored, and clears it once they are.
func (e *Engine) reportStore(now time.Time) {
	j := e.journal
	lagging := j.lagging(hungAfter)
	a := e.entries[SystemID(logAlarm)]
	active := a != nil && a.Holds

	switch {
	case lagging && (!active || !a.expires.IsZero()):
		e.setSystem(logAlarm, true, devicedefs.High, i18n.NewMessage("alarm.says.not_stored"), now)
	case !lagging && active && j.saved && j.saveBegan.IsZero():
		e.setSystem(logAlarm, false, devicedefs.High, i18n.Message{}, now)
	}
}

func (j *Journal) markUnsaved(id string) {
	j.revision++
	j.unsaved[id] = j.revision
}

func (j *Journal) addEvent(event records.AlarmEvent) {
	j.revision++
	j.lost[overflowedEvents] += j.events.Add(event)
	signal(j.due)
}

func (j *Journal) addAudit(entry records.AuditEntry) {
	j.revision++
	j.lost[lostAuditEntries] += j.audit.Add(entry)
}
