package control

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// The outcomes of a keepalive's audit entries. They are stored and exported.
const (
	keepaliveStarted = "started"
	keepaliveFailed  = "failed"
	keepaliveResumed = "resumed"
	keepaliveStopped = "stopped"
)

// keepaliveLog reports each change of a keepalive's state to the audit log and the alarms. It survives
// reloads.
type keepaliveLog struct {
	log *auditLog

	mu     sync.Mutex
	states []*keepaliveState
}

// keepaliveState is a keepalive's running state. It survives reloads that do not change the keepalive.
type keepaliveState struct {
	identity keepaliveIdentity
	entry    records.AuditEntry // what its audit entries have in common

	// The next fields are used only by the goroutine that writes this keepalive.
	due      time.Time
	failures int // in a row

	// The next fields are guarded by keepaliveLog.mu.
	started <-chan struct{} // closed once its start is stored; nil before it starts
	wroteAt time.Time       // zero before the first write
	failure i18n.Message    // empty unless it is failing
}

type keepaliveIdentity struct {
	id, point, value string
	every            time.Duration
}

func identityOf(k Keepalive) keepaliveIdentity {
	return keepaliveIdentity{id: k.ID, point: k.Point.ID(), value: k.Value, every: k.Every}
}

// keepaliveAlarm is called with the reason why a keepalive fails, or with an empty message when it no longer
// does.
type keepaliveAlarm func(id string, failure i18n.Message)

// replace switches to the keepalives of a new version of the site. It returns the state of each, and stops
// those that were removed.
func (l *keepaliveLog) replace(keepalives []Keepalive, alarm keepaliveAlarm) []*keepaliveState {
	l.mu.Lock()
	defer l.mu.Unlock()

	states := make([]*keepaliveState, len(keepalives))
	for i, k := range keepalives {
		states[i] = l.find(k)
		if states[i] == nil {
			states[i] = &keepaliveState{identity: identityOf(k), entry: entryFor(k.principal(), audit.Keepalive, Result{Request: k.request()})}
		}
	}

	for _, old := range l.states {
		if !slices.Contains(states, old) {
			l.stop(old, "write_log.keepalive_removed")
		}
		if !slices.ContainsFunc(keepalives, func(k Keepalive) bool { return k.ID == old.identity.id }) {
			alarm(old.identity.id, i18n.Message{})
		}
	}

	l.states = states
	return states
}

// find returns the running state of a keepalive, or nil if the keepalive is new or has changed. The caller
// holds the lock.
func (l *keepaliveLog) find(k Keepalive) *keepaliveState {
	for _, state := range l.states {
		if state.identity == identityOf(k) {
			return state
		}
	}
	return nil
}

// stopAll records that the server is stopping.
func (l *keepaliveLog) stopAll() {
	l.mu.Lock()
	defer l.mu.Unlock()

	for _, state := range l.states {
		l.stop(state, "write_log.keepalive_shutdown")
	}
	l.states = nil
}

func (l *keepaliveLog) stop(state *keepaliveState, message string) {
	if state.started != nil {
		l.record(state, keepaliveStopped, i18n.NewMessage(message))
	}
}

func (l *keepaliveLog) record(state *keepaliveState, outcome string, detail i18n.Message) <-chan struct{} {
	entry := state.entry
	entry.Time = clock.Now()
	entry.Outcome = outcome
	entry.SetDetail(detail)
	return l.log.addOutcome(records.WriteOutcome{Entry: entry})
}

// recordStart reports whether the keepalive's start is in the audit log. Nothing is written before that.
func (l *keepaliveLog) recordStart(ctx context.Context, state *keepaliveState) bool {
	l.mu.Lock()
	if state.started == nil {
		state.started = l.record(state, keepaliveStarted, i18n.NewMessage("write_log.keepalive_every", "every", state.identity.every.String()))
	}
	started := state.started
	l.mu.Unlock()

	waitFor(ctx, started, storeWithin)
	select {
	case <-started:
		return true
	default:
		return false
	}
}

func (l *keepaliveLog) succeeded(state *keepaliveState, alarm keepaliveAlarm) {
	l.mu.Lock()
	defer l.mu.Unlock()

	wasFailing := state.failure.En != ""
	if wasFailing {
		l.record(state, keepaliveResumed, i18n.Message{})
	}
	// The first write also ends an alarm from before a restart or an edit.
	if wasFailing || state.wroteAt.IsZero() {
		alarm(state.identity.id, i18n.Message{})
	}
	state.failure = i18n.Message{}
	state.wroteAt = clock.Now()
}

func (l *keepaliveLog) failed(state *keepaliveState, why i18n.Message, alarm keepaliveAlarm) {
	l.mu.Lock()
	defer l.mu.Unlock()

	if state.failure.En == "" {
		l.record(state, keepaliveFailed, why)
		alarm(state.identity.id, i18n.NewMessage("keepalive.failing", "id", state.identity.id, "point", state.identity.point, "why", why))
	}
	state.failure = why
}

// KeepaliveStatus is a keepalive and how it is doing.
type KeepaliveStatus struct {
	Keepalive
	WroteAt time.Time    // of its last write that the device acknowledged; zero if there is none
	Failure i18n.Message // empty unless it is failing
}

// Keepalives returns the site's keepalives.
func (w *Writer) Keepalives() []KeepaliveStatus {
	w.keepalives.mu.Lock()
	defer w.keepalives.mu.Unlock()

	statuses := make([]KeepaliveStatus, len(w.config.Keepalives))
	for i, k := range w.config.Keepalives {
		statuses[i].Keepalive = k
		if state := w.keepalives.find(k); state != nil {
			statuses[i].WroteAt = state.wroteAt
			statuses[i].Failure = state.failure
		}
	}
	return statuses
}
