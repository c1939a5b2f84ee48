package control

import (
	"context"
	"log/slog"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

const (
	secretMark = "(secret)"
	// maxBacklog bounds the entries that wait for a failing store.
	maxBacklog = 10_000
	// storeRetryInterval is the pause after the store has failed.
	storeRetryInterval = 250 * time.Millisecond
	// storeWithin is how long a request, a start or a stop waits for the store before going on without it.
	storeWithin = 2 * time.Second
)

// auditLog stores this package's audit entries in order, and keeps those that the store cannot take
// yet. It outlives reloads.
type auditLog struct {
	store *records.Store
	owner int64 // tells this process's rows from those that a crash left behind
	wake  chan struct{}

	mu       sync.Mutex
	backlog  []*queuedEntry
	cleanups []func(context.Context) error // each runs after the entries that were queued before it
}

type queuedEntry struct {
	records.WriteOutcome
	stored chan struct{}
}

func newAuditLog(store *records.Store) *auditLog {
	owner := rand.Int64() //nolint:gosec // It only has to differ between processes.
	return &auditLog{store: store, owner: owner, wake: make(chan struct{}, 1)}
}

// recorded returns a value as the audit log shows it.
func recorded(value devicedefs.Value) string {
	switch {
	case value.Hidden:
		return secretMark
	case value.Known():
		return value.String()
	default:
		return "(" + value.Quality.String() + ")"
	}
}

func entryFor(who auth.Principal, action string, result Result) records.AuditEntry {
	entry := who.Entry(action, result.ID())
	entry.Device = result.Device.ID
	entry.Outcome = string(result.Outcome)
	entry.Reason = audit.Shorten(strings.TrimSpace(result.Reason))

	switch {
	case result.Definition().Secret:
		entry.New = secretMark
	case result.New.Known():
		entry.New = result.New.String()
	default:
		entry.New = audit.Shorten(result.Value)
	}
	if result.Old.Quality != devicedefs.Pending {
		entry.Old = recorded(result.Old)
	}

	var notes []i18n.Message
	if result.OverrideAlignment {
		notes = append(notes, i18n.NewMessage("write_log.overridden"))
	}
	if result.Outcome == Different {
		notes = append(notes, readBackNote(result.Definition(), recorded(result.ReadBack)))
	}
	entry.SetDetail(i18n.Join(" ", append(notes, result.Why)...))
	return entry
}

// readBackNote returns the audit note for a value that was read back. Its stored English has the bare value,
// for programs to parse; people are shown the value's label or unit.
func readBackNote(point *devicedefs.Point, value string) i18n.Message {
	note := i18n.NewMessage("write_log.read_back", "value", recordedMessage(point, value))
	note.En = i18n.NewMessage("write_log.read_back", "value", value).En
	return note
}

// add queues an entry without waiting for the disk.
func (l *auditLog) add(entry records.AuditEntry) { l.addOutcome(records.WriteOutcome{Entry: entry}) }

// addOutcome queues an entry, and returns a channel that is closed when it has been stored.
func (l *auditLog) addOutcome(outcome records.WriteOutcome) <-chan struct{} {
	queued := &queuedEntry{WriteOutcome: outcome, stored: make(chan struct{})}
	l.mu.Lock()
	defer l.mu.Unlock()

	if len(l.backlog) >= maxBacklog {
		logUnstored("the audit log cannot take an entry", outcome.Entry)
		close(queued.stored)
		return queued.stored
	}

	l.backlog = append(l.backlog, queued)
	l.signal()
	return queued.stored
}

func (l *auditLog) settleWrite(intent int64) {
	l.addCleanup(func(ctx context.Context) error { return l.store.SettleWrite(ctx, intent) })
}

// addCleanup queues a change that can be repeated safely. If it is lost, the next start is only
// more cautious than it needs to be.
func (l *auditLog) addCleanup(cleanup func(context.Context) error) {
	l.mu.Lock()
	defer l.mu.Unlock()

	if len(l.cleanups) < maxBacklog {
		l.cleanups = append(l.cleanups, cleanup)
		l.signal()
	}
}

func (l *auditLog) signal() {
	select {
	case l.wake <- struct{}{}:
	default:
	}
}

func logUnstored(message string, e records.AuditEntry) {
	slog.Error(message, "at", e.Time, "action", e.Action, "actor", e.Actor, "point", e.Target, "old", e.Old, "new", e.New, "outcome", e.Outcome)
}

// run stores what is queued until ctx ends, and then tries once more.
func (l *auditLog) run(ctx context.Context) {
	for ctx.Err() == nil {
		if l.flush(ctx) != nil {
			timespec.Sleep(ctx, storeRetryInterval)
			continue
		}

		select {
		case <-l.wake:
		case <-ctx.Done():
		}
	}

	last, cancel := context.WithTimeout(context.WithoutCancel(ctx), storeWithin)
	defer cancel()
	if l.flush(last) == nil {
		return
	}

	l.mu.Lock()
	defer l.mu.Unlock()
	for _, queued := range l.backlog {
		logUnstored("an entry is not in the audit log yet, and is lost if the server is stopping", queued.Entry)
	}
}

// flush stores all that is queued. Only run calls it.
func (l *auditLog) flush(ctx context.Context) error {
	l.mu.Lock()
	entries := slices.Clone(l.backlog)
	cleanups := slices.Clone(l.cleanups)
	l.mu.Unlock()

	for _, queued := range entries {
		if err := l.store.AppendWriteOutcome(ctx, queued.WriteOutcome); err != nil {
			queued.Retry = true
			return err
		}

		l.mu.Lock()
		l.backlog = l.backlog[1:]
		l.mu.Unlock()
		close(queued.stored)
	}

	// A cleanup that fails, as on a damaged table, moves to the back of the queue so that it holds up no
	// other.
	var lastErr error
	for _, cleanup := range cleanups {
		err := cleanup(ctx)

		l.mu.Lock()
		l.cleanups = l.cleanups[1:]
		if err != nil {
			l.cleanups = append(l.cleanups, cleanup)
			lastErr = err
		}
		l.mu.Unlock()
	}
	return lastErr
}
