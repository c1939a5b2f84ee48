package driver

import (
	"log/slog"
	"sync"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// assignment is the buses and devices of a site that belong to one driver.
type assignment struct {
	buses   []Bus
	devices []*devicedefs.Device
}

// member is a driver in a Set.
type member struct {
	name    string
	driver  Driver
	publish Publish

	mu       sync.Mutex
	applied  assignment  // the last that the driver accepted
	applying bool        // a call of its Apply has not returned
	queued   *assignment // to be applied when that call returns
}

// apply calls the driver's Apply, but waits no longer than HangTimeout for it.
func (m *member) apply(share assignment) error {
	result := make(chan error, 1)
	if m.startOrQueue(share, result) {
		err, returned := receiveWithin(result, HangTimeout)
		if returned {
			return err
		}
	}

	slog.Error("a driver does not respond, and gets the changed site when it does", "driver", m.name)
	m.reportUnpolled(share.devices)
	return nil
}

// startOrQueue applies an assignment in the background. If the driver is still busy with an earlier one, it
// queues the assignment and returns false.
func (m *member) startOrQueue(share assignment, result chan<- error) (started bool) {
	m.mu.Lock()
	defer m.mu.Unlock()

	if m.applying {
		m.queued = &share
		return false
	}

	m.applying = true
	go func() {
		next, err := m.applyNow(share)
		result <- err
		for next != nil {
			next, _ = m.applyNow(*next) // it logs the error, which nobody waits for any more
		}
	}()
	return true
}

// applyNow calls the driver's Apply, and returns the assignment that was queued meanwhile, if any.
func (m *member) applyNow(share assignment) (next *assignment, err error) {
	err = m.driver.Apply(share.buses, share.devices)
	if err != nil {
		slog.Error("a driver refuses its buses", "driver", m.name, "error", err)
	}

	m.mu.Lock()
	defer m.mu.Unlock()

	if err == nil {
		m.applied = share
	}
	next = m.queued
	m.queued = nil
	m.applying = next != nil
	return next, err
}

// reportUnpolled publishes offline scans for the given devices that the driver has not accepted. They would
// otherwise stay pending, which raises no alarm.
func (m *member) reportUnpolled(devices []*devicedefs.Device) {
	m.mu.Lock()
	polled := make(map[*devicedefs.Device]bool, len(m.applied.devices))
	for _, device := range m.applied.devices {
		polled[device] = true
	}
	m.mu.Unlock()

	for _, device := range devices {
		if !polled[device] {
			PublishOffline(m.publish, device, Classify(ErrLinkDown, ErrHung))
		}
	}
}
