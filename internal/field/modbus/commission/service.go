// Package commission finds out what is on a bus and how it behaves: it scans for units, suggests
// their profiles, reads any address, and explains a bus's troubles.
//
// On a bus of the site, every request goes through the poller and takes turns with the polls.
// Only a disruptive diagnostic changes anything in a device.
package commission

import (
	"context"
	"sync"
	"sync/atomic"

	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/poller"
)

// Service outlives changes of the site file. Its methods may be called from any goroutine.
type Service struct {
	poller *poller.Poller
	site   func() *site.Site

	// ownLink holds a token while a link outside the site is open. Two clients on one gateway
	// could take each other's replies.
	ownLink chan struct{}

	lock    sync.Mutex
	scan    *scanner // the latest, or nil
	closed  bool
	version atomic.Uint64
	past    [][]poller.BusStats // a sample each minute, the oldest first

	stopSampling context.CancelFunc
	sampling     sync.WaitGroup
}

// New returns a service for the buses of the poller. currentSite returns the site as it is now.
func New(p *poller.Poller, currentSite func() *site.Site) *Service {
	ctx, stop := context.WithCancel(context.Background())
	s := &Service{poller: p, site: currentSite, ownLink: make(chan struct{}, 1), stopSampling: stop}
	s.sampling.Go(func() { s.sample(ctx) })
	return s
}

// Close ends a running scan and waits for it. Call it before the poller stops.
func (s *Service) Close() error {
	s.lock.Lock()
	s.closed = true
	s.lock.Unlock()
	s.CancelScan()
	s.stopSampling()
	s.sampling.Wait()
	return nil
}
