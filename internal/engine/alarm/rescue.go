package alarm

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/bounded"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/storage/outbox"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/internal/storage/rescue"
)

const (
	// rescueInterval is how far the rescue file may be behind while the store is lagging.
	rescueInterval = 250 * time.Millisecond
	// aliveInterval is how often the rescue file records that the process is running. An alarm timer can lose
	// this much time in a power cut that also resets the clock.
	aliveInterval = 30 * time.Second
	// maxRescued is the most alarm states, and the most notices, that are written to the rescue file.
	maxRescued = 2000
	// revisionStep is added to the rescue file's revision at startup, so that new revisions exceed all stored
	// ones. It is more than the number of changes that can be stored between two writes of that file.
	revisionStep = 1 << 32
)

// rescueRecord is the content of the rescue file: state that the next process needs, and that may not have
// reached the database.
type rescueRecord struct {
	Alive    clock.Stamp     `json:"alive"`
	Reserved int64           `json:"reserved"` // no notice has a greater id
	Revision int64           `json:"revision"`
	Lost     losses          `json:"lost,omitzero"`
	Clock    clockError      `json:"clock,omitzero"`
	States   []rescuedState  `json:"states,omitempty"`
	Notices  []rescuedNotice `json:"notices,omitempty"`
}

type rescuedState struct {
	ID       string          `json:"id"`
	Revision int64           `json:"revision"`
	State    json.RawMessage `json:"state,omitempty"` // none if the row is to be deleted
}

type rescuedNotice struct {
	ID      int64           `json:"id"`
	Channel string          `json:"channel"`
	Body    json.RawMessage `json:"body,omitempty"` // none if it is complete
}

// openRescueFile restores the outbox and the alarm states that the previous process could not store in the
// database. It returns that process's record, and whether the record is known to be up to date.
func (j *Journal) openRescueFile(ctx context.Context) (_ rescueRecord, current bool) {
	type opened struct {
		file   *rescue.File
		record rescueRecord
		marked bool
	}
	found, err := bounded.Within(ctx, startWait, func(context.Context) (found opened, _ error) {
		var content []byte
		found.file, content = rescue.Open(j.store.AlarmRescuePath())
		_ = json.Unmarshal(content, &found.record) // a new site has none
		found.marked = found.file.MarkedStale()
		return found, nil
	})
	if err != nil {
		j.log.Error("the alarms' rescue file cannot be read; running without it", "error", err)
	}

	record := found.record
	j.rescue = found.file
	j.lastAlive = record.Alive
	j.lost = record.Lost
	if found.marked {
		j.lost[uncountedStops]++
	}
	j.carrying = j.lost != losses{} || len(record.States) > 0 || len(record.Notices) > 0
	j.clock.resume(record.Alive, record.Clock)

	j.outbox = outbox.New(j.store, record.Reserved)
	notices := make([]records.Notice, len(record.Notices))
	for i, notice := range record.Notices {
		notices[i] = records.Notice{ID: notice.ID, Channel: notice.Channel, Body: notice.Body}
	}
	j.outbox.Restore(notices, false, record.Alive)

	j.revision = max(record.Revision+revisionStep, j.outbox.LastID())
	for _, rescued := range record.States {
		j.rescued[rescued.ID] = rescued.Revision
		j.markUnsaved(rescued.ID)
		if isWindowRow(rescued.ID) {
			if window, err := decodeWindow(rescued.State, record.Alive); err == nil {
				j.manualWindows[rescued.ID] = &window.manualWindow
			}
		} else if state, err := decodeState(rescued.State, record.Alive); err == nil {
			j.restored[rescued.ID] = &state.entry
		}
	}
	return record, !record.Alive.Wall.IsZero() && !found.marked
}

// replaceRescueFile writes a record to the rescue file and syncs it, so that it survives a power cut.
func (j *Journal) replaceRescueFile(ctx context.Context, record rescueRecord) error {
	if record.Alive.Wall.IsZero() {
		record.Alive = clock.Mark()
	}

	// Open a separate handle, because a write that times out may still be running afterwards.
	file, err := bounded.Within(ctx, startWait, func(context.Context) (*rescue.File, error) {
		file, _ := rescue.Open(j.store.AlarmRescuePath())
		encoded, _ := json.Marshal(record) // only a year past 9999 could fail
		return file, errors.Join(file.Write(encoded), file.Sync())
	})
	if err == nil {
		j.rescue = file
	}
	return err
}

// keepRescueFile keeps the rescue file up to date until ctx ends, and then writes it a last time.
func (j *Journal) keepRescueFile(ctx context.Context) {
	if j.rescue == nil {
		return
	}

	// Sync on a separate goroutine. If a sync hangs, writes continue, and they still survive a crash of the
	// process.
	unsynced := make(chan struct{}, 1)
	defer close(unsynced)
	go func() {
		for range unsynced {
			_ = j.rescue.Sync() // a failing disk has its own alarm
		}
	}()

	var written rescueVersion
	var writtenAt time.Time
	for running := true; ; running = timespec.Sleep(ctx, rescueInterval) {
		version := j.rescueVersion()
		changed := version != written || writtenAt.IsZero() || !running

		if changed || time.Since(writtenAt) >= aliveInterval {
			// At shutdown always write the backlog, since the final save may have left changes unstored.
			err := j.writeRescueFile(version.backlog || !running, !running)
			if err == nil {
				written = version
				writtenAt = time.Now()
			}
			j.rescue.MarkStale(err != nil && version.backlog)

			if changed && err == nil {
				signal(unsynced)
			}
		}
		if !running {
			return
		}
	}
}

// rescueVersion identifies the content that the rescue file should hold, to tell when it needs rewriting.
type rescueVersion struct {
	backlog bool // while the store keeps up, the file holds none, since it would be stale at once
	journal int64
	outbox  uint64
}

func (j *Journal) rescueVersion() rescueVersion {
	j.mu.Lock()
	defer j.mu.Unlock()
	if !j.carrying && !j.lagging(rescueInterval) {
		return rescueVersion{}
	}
	return rescueVersion{backlog: true, journal: j.revision, outbox: j.outbox.Version()}
}

// writeRescueFile writes as much of the backlog as fits, and counts the rest as lost.
func (j *Journal) writeRescueFile(withBacklog, last bool) error {
	var states []stateChange
	var notices []outbox.Change

	j.mu.Lock()
	base := rescueRecord{Alive: clock.Mark(), Reserved: j.outbox.Reserve(), Revision: j.revision, Clock: j.clock.clockError}
	if last {
		base.Reserved = j.outbox.LastID() // so that the next process leaves no gap
	}
	if withBacklog {
		states = slices.DeleteFunc(j.unsavedStates(), j.wouldHideStoredState)
		notices = j.outbox.Unstored()
		base.Lost = j.lost
		base.Lost[lostAuditEntries] += j.audit.Len()
		base.Lost[unstoredEvents] += j.events.Len()
		if j.reporting != (losses{}) {
			base.Lost[unstoredEvents]-- // do not count the queued event that reports these losses
		}
	}
	j.mu.Unlock()

	slices.SortStableFunc(states, func(a, b stateChange) int { return cmp.Compare(b.importance(), a.importance()) })
	for limit := maxRescued; ; limit /= 2 {
		encoded, err := json.Marshal(base.with(states, notices, limit))
		if err == nil {
			err = j.rescue.Write(encoded)
		}
		if !errors.Is(err, rescue.ErrTooLarge) || limit == 0 {
			return err
		}
	}
}

// wouldHideStoredState reports whether a change is a blank state for an alarm whose stored state has not been
// read yet. In the rescue file it would override the stored state, and a cleared notice could be lost.
func (j *Journal) wouldHideStoredState(s stateChange) bool {
	_, rescuedBefore := j.rescued[s.id]
	blank := s.entry == nil || s.entry.activeFrom.IsZero() && s.entry.By == ""
	return j.tables[statesTable].unread && !rescuedBefore && blank
}

// importance ranks a state for a place in the rescue file. Maintenance comes first, then alarms for which a
// channel still awaits a cleared notice, and then higher priorities.
func (s stateChange) importance() int {
	switch {
	case isWindowRow(s.id):
		return 20
	case s.entry == nil:
		return 0
	case len(s.entry.Notified) > 0:
		return 10 + int(s.entry.Priority)
	default:
		return int(s.entry.Priority)
	}
}

// with returns the record with up to limit states and notices.
func (r rescueRecord) with(states []stateChange, notices []outbox.Change, limit int) rescueRecord {
	for i, state := range states {
		if i < limit {
			r.States = append(r.States, rescuedState{state.id, state.revision, state.encode()})
		} else if state.entry != nil {
			r.Lost[lostStates]++
		}
	}

	for _, row := range outbox.Rows(notices[:min(limit, len(notices))]) {
		r.Notices = append(r.Notices, rescuedNotice{row.ID, row.Channel, row.Body})
	}
	for _, notice := range notices[min(limit, len(notices)):] {
		if !notice.Complete() {
			r.Lost[lostNotices]++
		}
	}
	return r
}
