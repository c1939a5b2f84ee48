package alarm

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

const (
	// maxBacklog is how many events, notices and audit entries, each, are held while the disk takes none.
	maxBacklog = 50_000
	// saveGap gathers a flood into few transactions; retryGap spares a disk that is failing.
	saveGap, retryGap = 20 * time.Millisecond, time.Second
	// systemGrace is how long a restored system alarm waits to be set again.
	systemGrace = 2 * time.Minute
	logAlarm    = "alarm-log"
)

// backlog is what has happened but is not yet on the disk.
type backlog struct {
	entries    map[string]bool // ids
	events     []records.AlarmEvent
	audit      []records.AuditEntry
	notices    []records.Notice // kept until they are stored, so that Unstored can offer them
	lastNotice int64
	lost       int // events dropped since the last save
	limit      int
	failing    bool
	saved      chan struct{} // closed after each attempt to save notices
}

// due reports whether to save now. The start of a delay can wait for others, since a noisy value
// starts many and each save costs a sync.
func (b *backlog) due(sinceLast time.Duration) bool {
	return len(b.events)+len(b.notices) > 0 || len(b.entries) > 0 && sinceLast >= time.Second
}

// keep has the entry stored.
func (e *Engine) keep(a *entry) {
	a.stored = true
	e.backlog.entries[a.ID] = true
}

func (e *Engine) keepSaving(ctx context.Context, due <-chan struct{}) {
	for ctx.Err() == nil {
		select {
		case <-ctx.Done():
		case <-due:
			gap := saveGap
			if e.save(ctx) != nil {
				gap = retryGap
			}
			select {
			case <-ctx.Done():
			case <-time.After(gap):
			}
		}
	}
	e.mu.Lock()
	e.stopped = true
	e.mu.Unlock()
	if err := e.save(ctx); err != nil {
		e.config.Log.Error("the last alarm changes could not be stored", "error", err)
	}
}

// save stores the backlog in one transaction. Once begun, it is finished even if ctx ends.
func (e *Engine) save(ctx context.Context) error {
	e.saving.Lock()
	defer e.saving.Unlock()
	changes, lost := e.unsaved()
	if len(changes.States)+len(changes.Events)+len(changes.Notices) == 0 {
		return nil
	}
	err := e.store.SaveAlarms(context.WithoutCancel(ctx), changes)
	if e.finishSave(changes, lost, err) {
		if err != nil {
			e.config.Log.Error("alarms are not being stored; they go on in memory", "error", err)
		} else {
			e.config.Log.Info("alarms are being stored again")
		}
		e.SetSystem(logAlarm, err != nil, devicedefs.High, i18n.Text("alarm.says.not_stored"))
	}
	return err
}

// unsaved returns the backlog, and whether its last event is a note of lost ones.
func (e *Engine) unsaved() (changes records.AlarmChanges, lost bool) {
	e.mu.Lock()
	b := &e.backlog
	changes = records.AlarmChanges{
		States: make(map[string][]byte, len(b.entries)),
		Events: slices.Clip(b.events), Notices: slices.Clip(b.notices), Audit: slices.Clip(b.audit),
	}
	copies := make([]entry, 0, len(b.entries))
	for id := range b.entries {
		changes.States[id] = nil
		if a := e.entries[id]; a != nil {
			copied := *a
			copied.Raises, copied.Told = slices.Clone(a.Raises), maps.Clone(a.Told)
			copies = append(copies, copied)
		}
	}
	clear(b.entries)
	if lost = b.lost > 0; lost {
		changes.Events = append(changes.Events, records.AlarmEvent{
			Time: time.Now(), Alarm: SystemID(logAlarm), Kind: EventLost, State: string(Normal), Priority: devicedefs.High, Message: i18n.Text("alarm.says.not_stored"),
			Comment: fmt.Sprintf("%d events did not fit in memory", b.lost),
		})
	}
	e.mu.Unlock()
	for i := range copies {
		changes.States[copies[i].ID] = encode(&copies[i])
	}
	return changes, lost
}

// finishSave takes what was stored out of the backlog, and reports whether the disk's health has changed.
func (e *Engine) finishSave(changes records.AlarmChanges, lost bool, err error) bool {
	e.mu.Lock()
	defer e.mu.Unlock()
	b := &e.backlog
	if err == nil {
		stored := len(changes.Events)
		if lost {
			stored--
		}
		b.events, b.notices, b.lost = slices.Clone(b.events[stored:]), slices.Clone(b.notices[len(changes.Notices):]), 0
		b.audit = slices.Clone(b.audit[len(changes.Audit):])
		e.changed = e.changed || stored > 0
		signal(e.wake)
	} else {
		for id := range changes.States {
			b.entries[id] = true
		}
		// The first events show how the trouble began and the last how things stand.
		if excess := len(b.events) - b.limit; excess > 0 {
			b.events, b.lost = slices.Delete(b.events, b.limit/2, b.limit/2+excess), b.lost+excess
		}
		b.notices, b.audit = b.notices[max(0, len(b.notices)-b.limit):], b.audit[max(0, len(b.audit)-b.limit):]
	}
	if len(changes.Notices) > 0 {
		close(b.saved)
		b.saved = make(chan struct{})
	}
	turned := b.failing != (err != nil)
	b.failing = err != nil
	return turned
}

func encode[T entry | Notice](value *T) []byte {
	encoded, _ := json.Marshal(value) // only a year past 9999 could fail
	return encoded
}

// restore carries on from the stored states, and closes those that the site no longer has.
func (e *Engine) restore(ctx context.Context, now time.Time) error {
	states, err := e.store.AlarmStates(ctx)
	if err == nil {
		e.backlog.lastNotice, err = e.store.LastNoticeID(ctx)
	}
	if err != nil {
		return fmt.Errorf("read the alarms: %w", err)
	}
	e.moveWindows(now)
	for _, id := range slices.Sorted(maps.Keys(states)) {
		stored := &entry{stored: true}
		if err := json.Unmarshal(states[id], stored); err != nil || stored.Priority > devicedefs.Critical {
			e.config.Log.Error("an alarm's stored state is damaged; it starts afresh", "alarm", id, "error", err)
			e.backlog.entries[id] = true
			continue
		}
		if strings.HasSuffix(id, SystemID("")) {
			stored.watch, stored.expires = e.watchSystem(id, stored.Priority, stored.Message), now.Add(systemGrace)
		} else if fresh := e.find(id); fresh != nil {
			stored.watch, stored.Description = fresh.watch, fresh.Description
		} else {
			e.remove(stored, now)
			continue
		}
		if stored.watch.rule.Stuck == 0 {
			stored.Still = still{}
		}
		stored.watch.entry, e.entries[id] = stored, stored
		e.touch(stored)
	}
	e.settle(now)
	signal(e.wake)
	return nil
}

func (e *Engine) remove(a *entry, now time.Time) {
	e.keep(a)
	if a.State == Normal {
		return
	}
	a.State, a.Active = Normal, false
	e.backlog.events = append(e.backlog.events, a.event(deed{kind: EventRemoved}, now))
	for _, route := range e.config.Routes {
		if _, told := a.Told[route.Channel]; told && route.Cleared {
			e.post(route, NoticeRemoved, a, now)
		}
	}
}
