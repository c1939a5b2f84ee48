package driver

import (
	"context"
	"sync"
	"time"
)

// Notice is something that a device has reported without being asked, such as an SNMP trap.
type Notice struct {
	Device string // its id
	Time   time.Time
	Title  string
	Detail string
}

// Announcer is a Driver whose devices send notices.
type Announcer interface {
	// Notices returns the same channel each time. The driver never waits for its reader.
	Notices() <-chan Notice
}

// RelayNotices passes the notices of every driver to take, until ctx is done.
func (s *Set) RelayNotices(ctx context.Context, take func(context.Context, Notice)) {
	var relays sync.WaitGroup
	for _, m := range s.members {
		announcer, ok := m.driver.(Announcer)
		if !ok {
			continue
		}

		relays.Go(func() {
			for {
				select {
				case notice := <-announcer.Notices():
					take(ctx, notice)
				case <-ctx.Done():
					return
				}
			}
		})
	}
	relays.Wait()
}
