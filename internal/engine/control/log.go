package control

import (
	"context"
	"log/slog"
	"strings"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

const (
	secretMark = "(secret)"
	// maxBacklog bounds the entries that wait for a full disk.
	maxBacklog     = 10_000
	backlogRetries = 250 * time.Millisecond
)

// log writes this package's audit entries, and keeps those that the store cannot take yet.
type log struct {
	store   *records.Store
	mu      sync.Mutex
	backlog []records.AuditEntry
}

func newLog(st *records.Store) *log { return &log{store: st} }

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
	entry.Device, entry.Reason = result.Device.ID, audit.Shorten(strings.TrimSpace(result.Reason))
	entry.New = audit.Shorten(result.Value)
	if result.New.Known() {
		entry.New = result.New.String()
	}
	if result.Definition().Secret {
		entry.New = secretMark
	}
	if result.Old.Quality != devicedefs.Pending {
		entry.Old = recorded(result.Old)
	}
	if result.OverrideAlignment {
		entry.Detail = overriddenNote + " "
	}
	if result.Outcome == Different {
		entry.Detail += readBackNote + recorded(result.ReadBack) + ". "
	}
	entry.Detail = strings.TrimSpace(entry.Detail + result.Why.String())
	return entry
}

// intent durably records that a write is about to be sent.
func (l *log) intent(ctx context.Context, who auth.Principal, result Result) (id int64, ok bool) {
	id, err := l.store.AppendAudit(context.WithoutCancel(ctx), entryFor(who, audit.WriteIntent, result))
	if err != nil {
		slog.Error("a write was not sent, because it could not be recorded", "point", result.ID(), "error", err)
	}
	return id, err == nil
}

// outcome records how a write ended, even if whoever asked has gone.
func (l *log) outcome(ctx context.Context, who auth.Principal, result Result, intent int64) {
	entry := entryFor(who, audit.Write, result)
	entry.Outcome, entry.Intent = string(result.Outcome), intent
	if _, err := l.store.AppendAudit(context.WithoutCancel(ctx), entry); err != nil {
		l.later(entry)
	}
}

func (l *log) closeOpenIntents(ctx context.Context) error {
	intents, err := l.store.OpenIntents(ctx, audit.WriteIntent)
	for _, entry := range intents {
		entry.Intent, entry.Time, entry.Action, entry.Outcome = entry.ID, time.Now(), audit.Write, string(Unknown)
		entry.Detail = i18n.In(devicedefs.English, "write_log.cut_short")
		l.later(entry)
	}
	l.flush(ctx)
	return err
}

// later queues an entry without waiting for the disk.
func (l *log) later(entry records.AuditEntry) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if len(l.backlog) >= maxBacklog {
		logLost(entry)
		return
	}
	l.backlog = append(l.backlog, entry)
}

func logLost(e records.AuditEntry) {
	slog.Error("the audit log cannot take an entry", "at", e.Time, "action", e.Action, "actor", e.Actor,
		"point", e.Target, "old", e.Old, "new", e.New, "outcome", e.Outcome)
}

// flush returns what is still waiting. Only one goroutine calls it.
func (l *log) flush(ctx context.Context) []records.AuditEntry {
	l.mu.Lock()
	waiting := l.backlog
	l.mu.Unlock()
	stored := 0
	for _, entry := range waiting {
		if _, err := l.store.AppendAudit(context.WithoutCancel(ctx), entry); err != nil {
			break
		}
		stored++
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.backlog = l.backlog[stored:]
	return l.backlog
}
