package snmpdriver

import (
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
)

// busCounters are the counters of a bus. They are kept when its devices change.
type busCounters struct {
	traps, unloggedTraps atomic.Uint64

	mu sync.Mutex
	driver.Counters
}

// responseTimes holds a device's most recent response times.
type responseTimes struct {
	recent [5]time.Duration
	count  int
}

func (r *responseTimes) add(took time.Duration) {
	r.recent[r.count%len(r.recent)] = took
	r.count++
}

func (r *responseTimes) median() time.Duration {
	if r.count == 0 {
		return 0
	}

	recent := r.recent
	sorted := recent[:min(r.count, len(recent))]
	slices.Sort(sorted)
	return sorted[len(sorted)/2]
}

// count updates the device's statistics with an event from its SNMP client.
func (d *device) count(event snmp.Event, took time.Duration) {
	d.mu.Lock()
	defer d.mu.Unlock()
	bus := d.busCounters
	bus.mu.Lock()
	defer bus.mu.Unlock()

	switch event {
	case snmp.Sent:
		d.stats.Requests++
		bus.Requests++
	case snmp.Answered:
		d.times.add(took)
		d.stats.SlowestResponse = max(d.stats.SlowestResponse, took)
	case snmp.TimedOut:
		d.stats.Timeouts++
		bus.Timeouts++
	case snmp.Damaged:
		d.stats.BadReplies++
		bus.DamagedReplies++
	case snmp.Mismatched:
		d.stats.BadReplies++
		bus.Mismatches++
	case snmp.Late:
		bus.LateReplies++
	case snmp.Rejected:
		d.stats.Refusals++
		bus.Refusals++
	}
}

func (d *snmpDriver) Stats() []driver.BusStats {
	d.mu.Lock()
	buses := d.buses
	d.mu.Unlock()

	all := make([]driver.BusStats, len(buses))
	for i, b := range buses {
		all[i] = b.stats()
	}
	return all
}

// stats gives the bus as online, since it has no link that could be down.
func (b *bus) stats() driver.BusStats {
	stats := driver.BusStats{ID: b.id, Started: b.started, Status: driver.Online, Devices: make([]driver.DeviceStats, len(b.devices))}
	for i, dev := range b.devices {
		dev.mu.Lock()
		stats.Devices[i] = dev.stats
		stats.Devices[i].ResponseTime = dev.times.median()
		dev.mu.Unlock()
	}

	if b.listener != nil {
		stats.Traps = &driver.TrapStats{
			Accepted: b.counters.traps.Load(),
			Unlogged: b.counters.unloggedTraps.Load(),
			Dropped:  b.listener.dropped.Load(),
		}
		if problem := b.listener.problem.Load(); problem != nil {
			stats.Traps.Problem = *problem
		}
	}

	b.counters.mu.Lock()
	defer b.counters.mu.Unlock()
	stats.Counters = b.counters.Counters
	return stats
}
