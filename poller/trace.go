package poller

import (
	"slices"
	"sync"

	"github.com/coilwatch/coilwatch/modbus"
)

// traceLength is how many events a bus remembers.
const traceLength = 128

// trace is the last events of a link.
type trace struct {
	lock   sync.Mutex
	events [traceLength]modbus.TraceEvent
	next   int
	full   bool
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

// attach returns the link with t told of its bytes too.
func (t *trace) attach(link modbus.Config) modbus.Config {
	own := link.Trace
	link.Trace = func(event modbus.TraceEvent) {
		t.lock.Lock()
		t.events[t.next] = event
		t.next = (t.next + 1) % traceLength
		t.full = t.full || t.next == 0
		t.lock.Unlock()
		if own != nil {
			own(event)
		}
	}
	return link
}
