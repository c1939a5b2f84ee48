package auth

import (
	"context"
	"errors"
	"log/slog"
	"sync/atomic"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/bounded"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// DefaultSessionIdle is how long a session lasts without being used.
const DefaultSessionIdle = 12 * time.Hour

// maxPendingRecords bounds the audit entries that can wait for a slow disk.
const maxPendingRecords = 256

// Service manages accounts and credentials. Other processes may change the same store.
type Service struct {
	store       *records.Store
	sessionIdle atomic.Int64 // a time.Duration
	hasher      hasher
	throttle    throttle

	wallClock func() time.Time // a field so that tests can step it
	started   time.Time

	cache    credentialCache
	reads    bounded.Gate
	loadLock bounded.Mutex

	accountLock    bounded.Mutex
	setupSecret    atomic.Pointer[string] // nil unless the set-up link works
	pendingRecords chan struct{}          // a semaphore
}

// NewService returns the service of a store's accounts. A server also calls Load and Run.
func NewService(st *records.Store) *Service {
	s := &Service{
		store:          st,
		hasher:         newHasher(),
		wallClock:      time.Now,
		started:        time.Now(),
		pendingRecords: make(chan struct{}, maxPendingRecords),
	}
	s.SetSessionIdle(DefaultSessionIdle)
	return s
}

// SetSessionIdle sets how long a session lasts without being used.
func (s *Service) SetSessionIdle(idle time.Duration) { s.sessionIdle.Store(int64(idle)) }

func (s *Service) idle() time.Duration { return time.Duration(s.sessionIdle.Load()) }

func (s *Service) now() instant {
	return instant{wall: s.wallClock().Round(0), uptime: time.Since(s.started), idle: s.idle()}
}

// Record adds an entry to the audit log for something that happens whether or not it can be logged,
// such as a failed login. It waits only briefly. An entry that cannot be stored goes to the server's log.
func (s *Service) Record(ctx context.Context, entry records.AuditEntry) {
	select {
	case s.pendingRecords <- struct{}{}:
	default:
		logUnrecorded(entry, errors.New("too many entries are waiting for the disk"))
		return
	}

	stored := make(chan struct{})
	go func() {
		if _, err := s.store.AppendAudit(context.WithoutCancel(ctx), entry); err != nil {
			logUnrecorded(entry, err)
		}
		<-s.pendingRecords
		close(stored)
	}()

	select {
	case <-stored:
	case <-time.After(writeWait):
	}
}

// awaitRecords waits for audit entries that were still being written when Record returned.
func (s *Service) awaitRecords(ctx context.Context) error {
	for len(s.pendingRecords) > 0 {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(10 * time.Millisecond):
		}
	}
	return nil
}

func logUnrecorded(entry records.AuditEntry, err error) {
	slog.Error("cannot write to the audit log", "action", entry.Action, "actor", entry.Actor,
		"address", entry.Address, "outcome", entry.Outcome, "error", err)
}
