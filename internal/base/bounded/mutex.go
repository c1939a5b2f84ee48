package bounded

import (
	"context"
	"sync"
)

// Mutex is a lock for work that does I/O. Unlike with sync.Mutex, a waiter can give up, and the fake clock of
// testing/synctest advances while it waits. The zero Mutex is unlocked.
type Mutex struct {
	once  sync.Once
	token chan struct{}
}

// Lock waits for the lock until ctx ends. Unless it returns an error, the caller must Unlock.
func (m *Mutex) Lock(ctx context.Context) error {
	m.once.Do(func() { m.token = make(chan struct{}, 1) })

	select {
	case m.token <- struct{}{}:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

// Unlock frees the lock.
func (m *Mutex) Unlock() { <-m.token }
