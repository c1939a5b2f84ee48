package poller

import (
	"slices"
	"sync"

	"github.com/coilwatch/coilwatch/modbus"
)

// A bus keeps its last traceLength events. On a large site, all buses share siteTraceLength between them.
const (
	traceLength      = 128
	leastTraceLength = 16
	siteTraceLength  = 128 * traceLength
)

// trace is a ring buffer of a link's latest events.
type trace struct {
	lock   sync.Mutex
	events []modbus.TraceEvent
	next   int
	full   bool

	// hasSecrets keeps discarded bytes out of the trace. They may be a reply to an earlier process or
	// to another master, and hold a secret point. It is set before the bus runs.
	hasSecrets bool
}

func newTrace(buses int) *trace {
	return &trace{events: make([]modbus.TraceEvent, min(max(siteTraceLength/buses, leastTraceLength), traceLength))}
}

// Trace returns the last bytes that crossed a bus, the oldest first, or nil if there is no such
// bus. The bytes must not be changed. It does not wait for the bus.
func (p *Poller) Trace(busID string) []modbus.TraceEvent {
	b := p.layout.Load().bus(busID)
	if b == nil {
		return nil
	}
	t := b.trace
	t.lock.Lock()
	defer t.lock.Unlock()
	if !t.full {
		return slices.Clone(t.events[:t.next])
	}
	return slices.Concat(t.events[t.next:], t.events[:t.next])
}

// attach returns the link with a Trace function that also records into t.
func (t *trace) attach(link modbus.Config) modbus.Config {
	own := link.Trace
	link.Trace = func(event modbus.TraceEvent) {
		if t.hasSecrets && event.Direction == modbus.Discarded {
			event.Bytes = nil
		}

		t.lock.Lock()
		t.events[t.next] = event
		t.next = (t.next + 1) % len(t.events)
		t.full = t.full || t.next == 0
		t.lock.Unlock()
		if own != nil {
			own(event)
		}
	}
	return link
}
