package commission

import (
	"context"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/poller"
)

// Advice is based on the counters of the last adviceMinutes, so that it disappears after its cause.
const adviceMinutes = 5

// Health is the state of a Modbus bus of the site, and the advice that follows from it.
type Health struct {
	poller.BusStats
	Advice []Advice
}

// Health returns the state of each bus of the site. It does not wait for any bus.
func (s *Service) Health() []Health {
	var all []Health
	current := s.site()
	for _, stats := range s.poller.Stats() {
		bus, found := current.Bus(stats.ID)
		if !found {
			continue // the site is changing
		}
		all = append(all, Health{BusStats: stats, Advice: advise(bus, since(stats, s.baseline(stats)))})
	}
	return all
}

func (s *Service) sample(ctx context.Context) {
	timespec.Repeat(ctx, time.Minute, func() {
		stats := s.poller.Stats()
		s.lock.Lock()
		s.past = append(s.past, stats)
		s.past = slices.Delete(s.past, 0, max(0, len(s.past)-adviceMinutes-1))
		s.lock.Unlock()
	})
}

// baseline returns the bus's counters as they were adviceMinutes ago, or zeros if the bus started since.
func (s *Service) baseline(now poller.BusStats) poller.BusStats {
	s.lock.Lock()
	defer s.lock.Unlock()
	if len(s.past) > adviceMinutes {
		for _, old := range s.past[0] {
			if old.ID == now.ID && old.Started.Equal(now.Started) {
				return old
			}
		}
	}
	return poller.BusStats{}
}

// since returns the current statistics with the counters of old subtracted.
func since(now, old poller.BusStats) poller.BusStats {
	now.Link.ChecksumErrors -= old.Link.ChecksumErrors
	now.Link.Timeouts -= old.Link.Timeouts
	now.Link.Mismatches -= old.Link.Mismatches
	now.Link.LateFrames -= old.Link.LateFrames
	now.Link.DiscardedBytes -= old.Link.DiscardedBytes
	now.Link.ForeignRequests -= old.Link.ForeignRequests
	now.Link.EarlyTimeouts -= old.Link.EarlyTimeouts
	now.Link.Redials -= old.Link.Redials
	now.Devices = slices.Clone(now.Devices)
	for i, before := range old.Devices {
		device := &now.Devices[i]
		device.Requests -= before.Requests
		device.Timeouts -= before.Timeouts
		device.BadFrames -= before.BadFrames
	}
	return now
}
