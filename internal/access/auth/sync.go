package auth

import (
	"context"
	"errors"
	"log/slog"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/bounded"
)

const (
	// readWait is how long a request waits to learn of other processes' changes before it trusts the cache.
	readWait = 500 * time.Millisecond
	// readTimeout is when that read is given up, which is also how the store learns that it hangs.
	readTimeout = 2 * time.Second
	// writeWait is how long a request waits for a write that it can do without.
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

	// Loads take turns, so that an older result cannot bring back a credential that was revoked.
	select {
	case s.loadLock <- struct{}{}:
		defer func() { <-s.loadLock }()
	case <-ctx.Done():
		return ctx.Err()
	}

	stored, err := s.store.Credentials(ctx)
	if err != nil {
		return err
	}
	s.cache.replace(stored, s.now())
	return nil
}

// refresh is Load for a request. It fails only if there is no cache to fall back on.
func (s *Service) refresh(ctx context.Context) error {
	if _, loaded := s.cache.loadedVersion(); !loaded {
		ctx, cancel := context.WithTimeout(ctx, requestTimeout)
		defer cancel()
		return s.Load(ctx)
	}

	// The store reports its own faults.
	_, _ = bounded.Call(ctx, &s.reads, readWait, func(ctx context.Context) (struct{}, error) {
		ctx, cancel := context.WithTimeout(ctx, readTimeout)
		defer cancel()
		return struct{}{}, s.Load(ctx)
	})
	return nil
}

// Run keeps the cache and the store in step until ctx ends. Reading and writing are apart, because
// a store that takes no writes can often still be read.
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
	ticker := time.NewTicker(syncInterval)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}

		if err := step(ctx); err != nil {
			slog.Debug("sessions and tokens are out of step with the store", "error", err)
		}
	}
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
