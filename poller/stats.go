package poller

import (
	"context"
	"errors"
	"time"

	"github.com/coilwatch/coilwatch/modbus"
)

// Status is whether a device answers, or whether a link is up.
type Status uint8

// The statuses.
const (
	Pending Status = iota // not tried yet
	Online
	Offline
)

// String returns "pending", "online" or "offline".
func (s Status) String() string { return [...]string{"pending", "online", "offline"}[s] }

// BusStats is the state of a bus, and what has been counted on it.
type BusStats struct {
	ID      string
	Started time.Time // when the counting began: a change to the bus or its devices begins it anew
	Status  Status    // of the port or connection, whatever its devices do
	Problem string    // why it is offline
	Cause   error     // the error whose text is Problem

	// Load is the share of the bus's time that the intervals of the live devices ask for, as measured.
	Load float64
	// Stretch is the factor on every interval: 1 unless the bus is overloaded.
	Stretch float64

	Link    modbus.Stats // frames, late frames, echo and redials
	Devices []DeviceStats
}

// DeviceStats is the state of a device, and what has been counted of it.
type DeviceStats struct {
	ID      string
	Status  Status
	Since   time.Time // when Status last changed
	Problem string    // why it is offline
	Cause   error     // the error whose text is Problem

	Scans       uint64
	MissedScans uint64 // scans that were skipped because the bus was a whole interval behind

	Requests   uint64
	Timeouts   uint64 // a gateway's reports of silence included
	BadFrames  uint64 // replies that were damaged or did not match the request
	Exceptions uint64

	// Response times run from the start of a request to the end of its reply.
	ResponseTime    time.Duration // the median of the last five
	SlowestResponse time.Duration

	Blocks        int // requests in the present plans of its rounds
	RefusedPoints int // points that those plans leave out because the device refuses them
}

// Stats returns the state of each bus, in the order given to New. It does not wait for any bus.
func (p *Poller) Stats() []BusStats {
	buses := p.layout.Load().buses
	all := make([]BusStats, len(buses))
	for i, b := range buses {
		b.statsLock.Lock()
		all[i] = b.stats
		all[i].Devices = make([]DeviceStats, len(b.devices))
		for j, d := range b.devices {
			all[i].Devices[j] = d.stats
		}
		b.statsLock.Unlock()
		all[i].Link = b.client.Stats()
	}
	return all
}

// count adds a finished request to the statistics. It returns the response time, or 0 without a reply.
func (d *device) count(ctx context.Context, err error) (took time.Duration) {
	d.bus.watchdog.beat()
	if failure, ok := errors.AsType[*modbus.Error](err); ok && !failure.Sent {
		return 0
	}

	d.bus.statsLock.Lock()
	defer d.bus.statsLock.Unlock()
	d.stats.Requests++
	if err != nil {
		d.bus.expectLateReply(err)
	}

	switch {
	case !unanswered(err):
		if err != nil {
			d.stats.Exceptions++
		}
		took = d.bus.client.Stats().ResponseTime
		if d.stats.SlowestResponse == 0 {
			d.responses.fill(took)
		}
		d.responses.add(took)
		d.stats.ResponseTime, d.stats.SlowestResponse = d.responses.typical(), max(d.stats.SlowestResponse, took)
	case errors.Is(err, modbus.ErrChecksum) || errors.Is(err, modbus.ErrMismatch):
		d.stats.BadFrames++
	case ctx.Err() == nil && !linkFailed(err):
		d.stats.Timeouts++
	}
	return took
}

func (d *device) recordScan(missed uint64) {
	d.bus.statsLock.Lock()
	defer d.bus.statsLock.Unlock()
	d.stats.Scans++
	d.stats.MissedScans += missed
	d.stats.Blocks, d.stats.RefusedPoints = 0, 0
	for _, r := range d.rounds {
		d.stats.Blocks += len(r.blocks)
		for _, b := range r.skipped {
			d.stats.RefusedPoints += len(b.indexes)
		}
	}
}

func (d *device) recordStatus(status Status, cause error) {
	d.bus.statsLock.Lock()
	defer d.bus.statsLock.Unlock()
	if d.stats.Status != status {
		d.stats.Since = time.Now()
	}
	d.stats.Status = status
	d.stats.Problem, d.stats.Cause = errorText(cause), cause
}

func (b *bus) recordLink(status Status, cause error) {
	b.statsLock.Lock()
	defer b.statsLock.Unlock()
	b.stats.Status = status
	b.stats.Problem, b.stats.Cause = errorText(cause), cause
}

func errorText(err error) string {
	if err == nil {
		return ""
	}
	return err.Error()
}

func (b *bus) recordLoad(load float64) {
	b.statsLock.Lock()
	defer b.statsLock.Unlock()
	b.stats.Load, b.stats.Stretch = load, max(1, load)
}
