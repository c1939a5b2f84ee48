package auth

import (
	"context"
	"log/slog"
	"sync"
	"sync/atomic"
	"time"

	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// DefaultSessionIdle is how long a session lasts without being used.
const DefaultSessionIdle = 12 * time.Hour

// Service manages accounts and credentials. Other processes may change the same store.
type Service struct {
	store       *records.Store
	sessionIdle atomic.Int64 // a time.Duration
	hasher      hasher
	throttle    throttle

	// accountChanges is held across a check and its change, so that the last admin stays.
	accountChanges sync.Mutex
	setupSecret    string // guarded by accountChanges

	mu       sync.Mutex
	revoked  chan struct{}              // closed and replaced when a credential may have ended
	unstored map[string]unstoredSession // by secret
}

// NewService returns the service of a store's accounts.
func NewService(st *records.Store) *Service {
	s := &Service{store: st, hasher: newHasher(), revoked: make(chan struct{}), unstored: map[string]unstoredSession{}}
	s.SetSessionIdle(DefaultSessionIdle)
	return s
}

// SetSessionIdle sets how long a session lasts without being used.
func (s *Service) SetSessionIdle(idle time.Duration) { s.sessionIdle.Store(int64(idle)) }

func (s *Service) idle() time.Duration { return time.Duration(s.sessionIdle.Load()) }

// Record logs an event whose course does not depend on the log being written.
func (s *Service) Record(ctx context.Context, entry records.AuditEntry) {
	if _, err := s.store.AppendAudit(context.WithoutCancel(ctx), entry); err != nil {
		slog.Error("cannot write to the audit log", "action", entry.Action, "actor", entry.Actor,
			"address", entry.Address, "outcome", entry.Outcome, "error", err)
	}
}

func (s *Service) announceRevocation() {
	s.mu.Lock()
	defer s.mu.Unlock()
	close(s.revoked)
	s.revoked = make(chan struct{})
}

func (s *Service) nextRevocation() <-chan struct{} {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.revoked
}
