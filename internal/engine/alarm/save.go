package alarm

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"maps"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/bounded"
	"github.com/coilwatch/coilwatch/internal/storage/outbox"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
)

// table is one of the tables that the journal writes.
type table int

// The tables, in the order used when each is saved separately. A notice is saved before the alarm state that
// marks it as posted.
const (
	noticesTable table = iota
	statesTable
	eventsTable
	auditTable
	deliveriesTable
	tableCount
)

var (
	allTables = []table{noticesTable, statesTable, eventsTable, auditTable, deliveriesTable}
	// actionTables are the tables in which an operator's action is recorded.
	actionTables = []table{statesTable, eventsTable, auditTable}
)

func (t table) String() string {
	return [...]string{"outbox", "alarm_states", "alarm_events", "audit", "deliveries"}[t]
}

type tableStatus struct {
	err          error // of the last attempt to read or write it
	failingSince time.Time
	unread       bool // it is not written before it is read, so that nothing in it is overwritten unseen
}

// tableWrite is one table's share of a save.
type tableWrite struct {
	table  table
	fill   func(*records.AlarmChanges) // called without the lock
	stored func()                      // called under the lock
	more   bool                        // other changes wait behind these
	alone  bool                        // the table has been failing
}

// saveWithin saves now. It returns an error unless all pending changes to the given tables are stored within
// the time limit.
func (j *Journal) saveWithin(ctx context.Context, limit time.Duration, needed ...table) error {
	_, err := bounded.Within(ctx, limit, func(ctx context.Context) (_ struct{}, failure error) {
		err := j.exclusively(ctx, func(ctx context.Context) {
			j.save(ctx, true)

			j.mu.Lock()
			defer j.mu.Unlock()
			for _, t := range needed {
				failure = cmp.Or(failure, j.tables[t].err)
			}
		})
		return struct{}{}, errors.Join(err, failure)
	})
	return err
}

// checkWritable returns an error unless the store could record an operator's action now.
func (j *Journal) checkWritable(ctx context.Context, limit time.Duration) error {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()

	// Save the backlog first, since the action's rows would have to wait behind it.
	if err := j.saveWithin(ctx, limit, actionTables...); err != nil {
		return err
	}
	return j.store.CheckAlarmWrites(ctx, j.outbox.LastID())
}

// save stores the changes in one transaction. If that fails, each table is saved in its own transaction, so
// that a damaged table does not block the others. Tables that have been failing are skipped unless retry is
// set.
func (j *Journal) save(ctx context.Context, retry bool) {
	if retry {
		j.load(ctx)
	}

	for more := true; more; {
		var together, alone []tableWrite
		for _, write := range j.nextWrites(retry) {
			if write.alone {
				alone = append(alone, write)
			} else {
				together = append(together, write)
			}
		}

		more = false
		if len(together) > 1 && j.commit(ctx, together...) == nil {
			more = j.finish(nil, together...)
		} else {
			alone = append(together, alone...)
		}

		for _, write := range alone {
			err := j.commit(ctx, write)
			more = j.finish(err, write) || more
		}
	}

	j.mu.Lock()
	defer j.mu.Unlock()
	j.carrying = j.carrying && j.failure() != nil
}

func (j *Journal) commit(ctx context.Context, writes ...tableWrite) error {
	var changes records.AlarmChanges
	for _, write := range writes {
		write.fill(&changes)
	}
	return j.store.SaveAlarms(ctx, changes)
}

// finish records how writes ended, and reports whether there is more to save at once.
func (j *Journal) finish(err error, writes ...tableWrite) (more bool) {
	j.mu.Lock()
	defer j.mu.Unlock()

	j.saved = true
	for _, write := range writes {
		j.setStatus(write.table, err)
		if err == nil {
			j.revision++
			write.stored()
			more = more || write.more
		}
	}
	if err == nil {
		j.saveBegan = time.Now() // a long backlog that is moving is not a hung disk
	}
	return more
}

// failure returns the error of the first table that is failing, or nil.
func (j *Journal) failure() error {
	for _, status := range j.tables {
		if status.err != nil {
			return status.err
		}
	}
	return nil
}

func (j *Journal) setStatus(t table, err error) {
	status := &j.tables[t]
	switch {
	case err != nil && status.err == nil:
		status.failingSince = time.Now()
		j.logLater(slog.LevelError, "alarms are not being stored; they go on in memory", "table", t.String(), "error", err)
	case err == nil && status.err != nil:
		j.logLater(slog.LevelInfo, "alarms are being stored again", "table", t.String())
	}

	if losesRows(err) && !losesRows(status.err) {
		j.markAllUnsaved()
	}
	status.err = err
}

// losesRows reports whether an error shows that what was stored earlier may be gone too.
func losesRows(err error) bool {
	state := sqlitefile.StateOf(err)
	return state == sqlitefile.Missing || state == sqlitefile.Damaged
}

// markAllUnsaved puts every state and notice in the backlog, and thereby in the rescue file.
func (j *Journal) markAllUnsaved() {
	j.outbox.MarkAllUnstored()
	for id := range j.manualWindows {
		j.markUnsaved(id)
	}
	if j.engine == nil {
		return
	}
	for id, a := range j.engine.entries {
		if a.stored {
			j.markUnsaved(id)
		}
	}
}

func (j *Journal) nextWrites(retry bool) []tableWrite {
	j.mu.Lock()
	defer j.mu.Unlock()

	var writes []tableWrite
	for t, next := range [tableCount]func() (tableWrite, bool){
		noticesTable: j.nextNotices, statesTable: j.nextStates, eventsTable: j.nextEvents,
		auditTable: j.nextAudit, deliveriesTable: j.nextDeliveries,
	} {
		status := j.tables[t]
		if status.unread || status.err != nil && !retry {
			continue
		}
		if write, found := next(); found {
			write.table = table(t)
			write.alone = status.err != nil
			writes = append(writes, write)
		}
	}
	return writes
}

func (j *Journal) nextNotices() (tableWrite, bool) {
	notices, more := j.outbox.NextNotices()
	return tableWrite{
		fill:   func(changes *records.AlarmChanges) { changes.Notices = outbox.Rows(notices) },
		stored: func() { j.outbox.NoticesStored(notices) },
		more:   more,
	}, len(notices) > 0
}

func (j *Journal) nextStates() (tableWrite, bool) {
	states := j.unsavedStates()
	return tableWrite{
		fill: func(changes *records.AlarmChanges) {
			changes.States = make(map[string][]byte, len(states))
			for _, state := range states {
				changes.States[state.id] = state.encode()
			}
		},
		stored: func() {
			for _, state := range states {
				if j.unsaved[state.id] == state.revision {
					delete(j.unsaved, state.id)
				}
			}
		},
	}, len(states) > 0
}

// unsavedStates copies the states that have changed, so that they can be encoded without the lock.
func (j *Journal) unsavedStates() []stateChange {
	entries := j.restored
	if j.engine != nil {
		entries = j.engine.entries
	}

	states := make([]stateChange, 0, len(j.unsaved))
	for _, id := range slices.Sorted(maps.Keys(j.unsaved)) {
		state := stateChange{id: id, revision: j.unsaved[id], window: j.manualWindows[id]}
		if a := entries[id]; a != nil {
			state.entry = a.copyState()
		}
		states = append(states, state)
	}
	return states
}

func (j *Journal) nextEvents() (tableWrite, bool) {
	j.lost[lostNotices] += j.outbox.TakeLost()
	batch, more := j.events.Next()

	// Log the lost records only once the queue of events is empty, so that there is a single report and it is
	// not dropped too.
	unreported := j.lost != j.reporting
	if unreported && batch == nil {
		j.reporting = j.lost
		j.events.Add(j.lost.event())
		batch, more = j.events.Next()
		unreported = false
	}

	return tableWrite{
		fill: func(changes *records.AlarmChanges) { changes.Events = batch },
		stored: func() {
			j.events.Stored()
			j.lost = j.lost.minus(j.reporting)
			j.reporting = losses{}
			if j.engine != nil {
				j.engine.changed = true
				signal(j.engine.wake)
			}
		},
		more: more || unreported,
	}, batch != nil
}

func (j *Journal) nextAudit() (tableWrite, bool) {
	batch, more := j.audit.Next()
	return tableWrite{
		fill:   func(changes *records.AlarmChanges) { changes.Audit = batch },
		stored: j.audit.Stored,
		more:   more,
	}, batch != nil
}

func (j *Journal) nextDeliveries() (tableWrite, bool) {
	batch, more := j.outbox.NextDeliveries()
	return tableWrite{
		fill:   func(changes *records.AlarmChanges) { changes.Deliveries = batch },
		stored: j.outbox.DeliveriesStored,
		more:   more,
	}, batch != nil
}
