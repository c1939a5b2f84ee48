package alarm

import (
	"context"
	"log/slog"
	"maps"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
)

// systemGrace is how long a system alarm stays active after a restart if SetSystem does not raise it again.
const systemGrace = 2 * time.Minute

// load reads the stored states and notices, unless that has been done.
func (j *Journal) load(ctx context.Context) {
	j.mu.Lock()
	tables := j.tables
	j.mu.Unlock()

	if tables[statesTable].unread {
		j.loadStates(ctx)
	}
	if tables[noticesTable].unread {
		j.loadNotices(ctx)
	}
}

// finishRead records the result of reading a table, and reports whether to use the rows. The readable rows of
// a damaged table are used; after any other error the table is read again later.
func (j *Journal) finishRead(t table, err error) bool {
	if err != nil && !sqlitefile.IsDamage(err) {
		j.setStatus(t, err)
		return false
	}

	if err != nil {
		j.logLater(slog.LevelError, "a table is damaged; going on with the rows that could be read", "table", t.String(), "error", err)
		j.lost[damagedTables]++
	}
	j.setStatus(t, nil)
	j.tables[t].unread = false
	return true
}

func (j *Journal) loadNotices(ctx context.Context) {
	// Ignore a failure to read the last notice id, since the rescue file and the clock also keep ids from
	// repeating.
	if id, err := j.store.LastNoticeID(ctx); err == nil {
		j.outbox.SkipPast(id)
		j.lastIDRead = true
	}
	rows, err := j.store.Notices(ctx)

	j.mu.Lock()
	defer j.mu.Unlock()
	if j.finishRead(noticesTable, err) {
		j.outbox.Restore(rows, true, j.lastAlive)
	}
}

func (j *Journal) loadStates(ctx context.Context) {
	lastEvent, logErr := j.store.LastAlarmEvent(ctx) // only a hint, so its error is not fatal
	rows, err := j.store.AlarmStates(ctx)

	j.mu.Lock()
	defer j.mu.Unlock()
	if !j.finishRead(statesTable, err) {
		return
	}

	j.emptyLog = logErr == nil && lastEvent.ID == 0
	j.releasedLog = logErr == nil && lastEvent.MessageData == ""
	j.clock.compare(clock.Stamp{Wall: lastEvent.Time})
	if j.lastAlive.Wall.IsZero() {
		j.lastAlive.Wall = lastEvent.Time
	}

	windows := map[string]*manualWindow{}
	for id, row := range rows {
		if isWindowRow(id) {
			j.restoreWindow(windows, id, row)
			continue
		}

		state, err := decodeState(row, j.lastAlive)
		if err != nil {
			j.logLater(slog.LevelError, "an alarm's stored state is damaged; it starts afresh", "alarm", id, "error", err)
			j.lost[lostStates]++
			j.markUnsaved(id)
			continue
		}
		if revision, found := j.rescued[id]; !found || state.Revision > revision {
			j.restored[id] = &state.entry
		}
	}

	maps.Copy(j.manualWindows, windows)
	if j.engine != nil {
		j.engine.adoptManualWindows(windows, time.Now())
		j.engine.merge(j.restored, time.Now())
		clear(j.restored)
	}
}

// takeOver makes the engine the journal's current one, and carries on from the last one's state or
// from the stored one.
func (e *Engine) takeOver(now time.Time) {
	j := e.journal
	channels := make([]string, len(e.config.Routes))
	for i, route := range e.config.Routes {
		channels[i] = route.Channel
	}
	j.outbox.SetChannels(channels)

	states := maps.Clone(j.restored)
	clear(j.restored)
	previous := j.engine
	if previous != nil {
		previous.stopped = true
		for id, a := range previous.entries {
			states[id] = a.copyState()
		}
	}

	j.engine = e
	e.takeOverWindows(previous, now)
	e.merge(states, now)
}

// merge takes in states from the disk or from the engine before, and closes the alarms that the
// site no longer has.
func (e *Engine) merge(states map[string]*entry, now time.Time) {
	e.renameStates(states)

	var replaced []*watch
	for _, id := range slices.Sorted(maps.Keys(states)) {
		state := states[id]
		e.journal.lastSerial = max(e.journal.lastSerial, state.Serial)

		isSystem := isSystemID(id)
		present := e.find(id)
		if present == nil && isSystem {
			present = e.entryFor(e.watchSystem(id, state.Priority, state.Message))
			present.MessageData = state.MessageData
		}

		switch {
		case present == nil:
			e.remove(state, now)
			continue
		case !present.activeFrom.IsZero():
			present.mergeEarlier(state)
		default:
			present.replaceState(state)
			replaced = append(replaced, present.watch)
			if isSystem {
				present.expires = now.Add(systemGrace)
			}
		}

		// Save the state again, so that its timestamp is from the present boot.
		e.saveLater(present)
		e.markDirty(present)
	}

	// Evaluate the restored alarms now. If their state was loaded late, readings have already arrived and may
	// not change again.
	for _, w := range replaced {
		if w.condition != nil {
			e.evaluate(w, now)
		}
	}
	e.updateDirty(now)
	signal(e.wake)
}

func (a *entry) replaceState(state *entry) {
	description := a.Description
	delayStart := a.DelayStart
	a.Alarm = state.Alarm
	a.logicState = state.logicState
	a.Description = description
	if a.watch.isCooling() { // these tell its level
		a.Priority, a.Message, a.MessageData = state.Priority, state.Message, state.MessageData
	}

	// Keep an on delay that started before the stored state was loaded.
	if a.DelayStart.IsZero() && !a.Holds {
		a.DelayStart = delayStart
	}
	if a.watch.rule.Stuck == 0 {
		a.Unchanged = unchangedReading{}
	}
}

// mergeEarlier merges a stored state into an alarm that was raised before the state could be read. It keeps
// the stored operator actions and the list of channels that were notified.
func (a *entry) mergeEarlier(state *entry) {
	for channel, told := range state.Notified {
		if _, found := a.Notified[channel]; !found {
			a.setNotified(channel, told)
		}
	}

	switch {
	case a.By != "": // an operator has acted since
		return
	case state.hiddenByOperator():
		a.Disabled = state.Disabled
		a.ShelfEnds = state.ShelfEnds
		a.ShelvedUntil = state.ShelvedUntil
		a.rearm()
	case a.Active && state.Active && state.Announced:
		a.Since = state.Since
		a.activeFrom = state.activeFrom
		a.Value = state.Value
		a.UnackedSince = state.UnackedSince
		a.AnnouncedAt = state.AnnouncedAt
	default:
		return
	}
	a.By = state.By
	a.Comment = state.Comment
}

// remove closes an alarm whose rule or device has left the site.
func (e *Engine) remove(a *entry, now time.Time) {
	e.saveLater(a)
	if a.State == Normal {
		return
	}

	a.State = Normal
	a.Active = false
	e.journal.addEvent(a.event(pendingEvent{kind: EventRemoved}, now))
	for _, route := range e.config.Routes {
		if _, told := a.Notified[route.Channel]; told && route.Cleared {
			e.post(route, NoticeRemoved, a, now)
		}
	}
}
