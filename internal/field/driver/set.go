package driver

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// HangTimeout is how long a Set waits for a driver call that should have returned. A call into a port or a
// library can block for ever, and must not block reloads and shutdown too.
const HangTimeout = 10 * time.Second

// Set runs one driver of each kind, and routes every bus and device to the right one. It is a Driver itself.
type Set struct {
	members []*member
	routes  atomic.Pointer[routes]

	applying sync.Mutex
	stopping chan struct{} // closed when the context of Run is done
	stopped  atomic.Bool   // Run has returned
}

// routes records which driver handles each device. Each Apply replaces it as a whole.
type routes struct {
	busOrder    map[string]int
	devices     map[*devicedefs.Device]*member
	assignments map[*member]assignment
}

// NewSet returns a set of the given drivers, without buses.
func NewSet(kinds []Kind, publish Publish) *Set {
	s := &Set{stopping: make(chan struct{})}
	s.routes.Store(&routes{})

	// Drop scans once the set has stopped: a driver that hung at shutdown may resume after the consumers of
	// its scans have closed.
	untilStopped := func(scan *devicedefs.Scan) {
		if !s.stopped.Load() {
			publish(scan)
		}
	}
	for _, kind := range kinds {
		s.members = append(s.members, &member{name: kind.Name, driver: kind.New(untilStopped), publish: untilStopped})
	}
	return s
}

// Driver returns the driver of a name, or nil. It is for tools that belong to one protocol.
func (s *Set) Driver(name string) Driver {
	m := s.member(name)
	if m == nil {
		return nil
	}
	return m.driver
}

func (s *Set) member(name string) *member {
	for _, m := range s.members {
		if m.name == name {
			return m
		}
	}
	return nil
}

// Apply gives each driver its buses and their devices. If one driver returns an error, the others are rolled
// back. A driver that hangs gets its new configuration when it returns, and its new devices are offline until
// then.
func (s *Set) Apply(buses []Bus, devices []*devicedefs.Device) error {
	s.applying.Lock()
	defer s.applying.Unlock()

	next, err := s.route(buses, devices)
	if err != nil {
		return err
	}

	previous := s.routes.Load()
	for i, m := range s.members {
		err := m.apply(next.assignments[m])
		if err == nil {
			continue
		}
		for _, changed := range s.members[:i] {
			err = errors.Join(err, changed.apply(previous.assignments[changed]))
		}
		return err
	}

	s.routes.Store(next)
	return nil
}

func (s *Set) route(buses []Bus, devices []*devicedefs.Device) (*routes, error) {
	r := &routes{
		busOrder:    make(map[string]int, len(buses)),
		devices:     make(map[*devicedefs.Device]*member, len(devices)),
		assignments: map[*member]assignment{},
	}

	owners := make(map[string]*member, len(buses))
	for index, bus := range buses {
		m := s.member(bus.Settings.Driver())
		if m == nil {
			return nil, fmt.Errorf("bus %s: there is no driver %q", bus.ID, bus.Settings.Driver())
		}
		if owners[bus.ID] != nil {
			return nil, fmt.Errorf("two buses have the id %q: rename one", bus.ID)
		}

		owners[bus.ID] = m
		r.busOrder[bus.ID] = index
		share := r.assignments[m]
		share.buses = append(share.buses, bus)
		r.assignments[m] = share
	}

	for _, device := range devices {
		if device.Bus == "" && len(device.Polled()) == 0 {
			continue // all of its points are calculated
		}
		m := owners[device.Bus]
		if m == nil {
			return nil, fmt.Errorf("device %s: there is no bus %q", device.ID, device.Bus)
		}

		r.devices[device] = m
		share := r.assignments[m]
		share.devices = append(share.devices, device)
		r.assignments[m] = share
	}
	return r, nil
}

// Run runs every driver until ctx is done. It then waits at most HangTimeout for the drivers to return.
func (s *Set) Run(ctx context.Context) {
	defer s.stopped.Store(true)

	ended := make([]chan struct{}, len(s.members))
	for i, m := range s.members {
		ended[i] = make(chan struct{})
		go func() {
			defer close(ended[i])
			m.driver.Run(ctx)
		}()
	}

	<-ctx.Done()
	close(s.stopping)

	deadline := time.Now().Add(HangTimeout)
	for i, m := range s.members {
		_, returned := receiveWithin(ended[i], time.Until(deadline))
		if !returned {
			slog.Error("a driver has not stopped, and is left behind", "driver", m.name)
		}
	}
}

// Stats returns the state of each bus, in the order given to Apply.
func (s *Set) Stats() []BusStats {
	var all []BusStats
	for _, m := range s.members {
		for _, bus := range m.driver.Stats() {
			bus.Driver = m.name
			all = append(all, bus)
		}
	}

	order := s.routes.Load().busOrder
	slices.SortStableFunc(all, func(a, b BusStats) int { return order[a.ID] - order[b.ID] })
	return all
}

// receiveWithin reports false if the channel stays empty and open for the whole timeout.
func receiveWithin[T any](results <-chan T, timeout time.Duration) (result T, received bool) {
	timer := time.NewTimer(timeout)
	defer timer.Stop()

	select {
	case result = <-results:
		return result, true
	case <-timer.C:
	}

	// Check the channel once more, because select picks at random if a result and the timeout are both ready.
	select {
	case result = <-results:
		return result, true
	default:
		return result, false
	}
}
