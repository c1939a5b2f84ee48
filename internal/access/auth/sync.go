package auth

import (
	"context"
	"errors"
	"log/slog"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/bounded"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
)

const (
	// readWait is how long a request waits to learn of other processes' changes before it trusts the cache.
	readWait = 500 * time.Millisecond
	// readTimeout is when a background read of the credentials is cancelled. The timeout also tells the store
	// that its disk hangs.
	readTimeout = 2 * time.Second
	// writeWait is how long a request waits for a non-essential write before it continues.
	writeWait = 2 * time.Second
	// syncInterval bounds how long a websocket outlives a revocation by another process.
	syncInterval = time.Second
)

// Load brings the cache up to date with the store. A server calls it when it starts, so that a
// credential that is first used after the disk has failed still works.
func (s *Service) Load(ctx context.Context) error {
	version, err := s.store.CredentialsVersion(ctx)
	if err != nil {
		return err
	}
	if cached, loaded := s.cache.loadedVersion(); loaded && cached == version {
		return nil
	}

	// Only one load runs at a time, so that an older result cannot bring back a credential that was revoked.
	if err := s.loadLock.Lock(ctx); err != nil {
		return err
	}
	defer s.loadLock.Unlock()

	stored, err := s.store.Credentials(ctx)
	if err != nil {
		return err
	}
	s.cache.replace(stored, s.now())
	return nil
}

// refresh updates the cache from the store before a request is authenticated. It fails only if the cache has
// never been loaded.
func (s *Service) refresh(ctx context.Context) error {
	if _, loaded := s.cache.loadedVersion(); !loaded {
		ctx, cancel := context.WithTimeout(ctx, requestTimeout)
		defer cancel()
		return s.Load(ctx)
	}

	// The error is ignored: the cache still serves, and the store reports its own faults.
	_, _ = bounded.Call(ctx, &s.reads, readWait, func(ctx context.Context) (struct{}, error) {
		ctx, cancel := context.WithTimeout(ctx, readTimeout)
		defer cancel()
		return struct{}{}, s.Load(ctx)
	})
	return nil
}

// Run keeps the cache and the store in sync until ctx ends. Reading and writing run separately, because a
// store that cannot be written can often still be read.
func (s *Service) Run(ctx context.Context) {
	var loops sync.WaitGroup
	loops.Go(func() { repeat(ctx, s.readChanges) })
	loops.Go(func() { repeat(ctx, s.storeChanges) })
	loops.Wait()

	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), writeWait)
	defer cancel()
	if err := errors.Join(s.storeChanges(ctx), s.awaitRecords(ctx)); err != nil {
		slog.Error("the last changes to sessions and tokens are not stored", "error", err)
	}
}

func repeat(ctx context.Context, step func(context.Context) error) {
	timespec.Repeat(ctx, syncInterval, func() {
		if err := step(ctx); err != nil {
			slog.Debug("sessions and tokens are out of step with the store", "error", err)
		}
	})
}

func (s *Service) readChanges(ctx context.Context) error {
	refreshErr := s.refresh(ctx)
	_, setupErr := s.pendingSetup(ctx)
	return errors.Join(refreshErr, setupErr)
}

func (s *Service) storeChanges(ctx context.Context) error {
	changes := s.cache.unstored(s.now())
	for _, r := range changes.revocations {
		if err := s.storeRevocation(ctx, r); err != nil {
			return err
		}
	}

	if len(changes.expiries) == 0 && len(changes.expired) == 0 {
		return nil
	}
	return s.store.UpdateSessions(ctx, changes.expiries, changes.expired)
}
