package poller

import (
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller/internal/plan"
)

// device is the polling state of one device.
type device struct {
	*devicedefs.Device
	bus       *bus
	rounds    []*round
	secrets   []*devicedefs.Point
	health    health
	responses recentDurations
	stats     DeviceStats // guarded by the bus's statsLock

	limits     learnedLimits
	costs      requestCost       // the estimates that the current plans are based on
	turnaround recentDurations   // its measured time between a request and the reply
	rejected   []modbus.Function // write functions that it has answered with exception 01
}

func (b *bus) add(def *devicedefs.Device) *device {
	d := &device{Device: def, bus: b, costs: requestCostOf(b.Link, def), stats: DeviceStats{ID: def.ID}}
	d.turnaround.fill(d.costs.turnaround)
	for _, point := range def.Points {
		if point.Secret {
			d.secrets = append(d.secrets, point)
			b.trace.hasSecrets = true
		}
	}

	for index, defined := range def.Rounds {
		if len(defined.Points) == 0 || defined.Calculated {
			continue
		}
		r := &round{device: d, index: index, interval: defined.Interval, points: pointsAt(def, defined.Points)}
		r.plan()
		r.cost.fill(d.costs.ofAll(r.blocks))
		d.rounds = append(d.rounds, r)
	}

	b.rounds = append(b.rounds, d.rounds...)
	b.devices = append(b.devices, d)
	return d
}

// touchesSecret reports whether addresses, moved by offset, hold part of a secret point.
func (d *device) touchesSecret(table modbus.Table, span plan.Span, offset int) bool {
	if shift := offset - d.AddressOffset; table != serverID {
		span = plan.Span{First: span.First + shift, Last: span.Last + shift}
	}
	return slices.ContainsFunc(d.secrets, func(secret *devicedefs.Point) bool {
		written := secret.WriteAddresses()
		return tableOf(secret) == table && spanOf(secret).Overlaps(span) || written.Table == table && toSpan(written).Overlaps(span)
	})
}

// start makes every round of the device due now.
func (d *device) start() {
	now := time.Now()
	for _, r := range d.rounds {
		r.due, r.deadline = now, now
		r.lead = min(r.interval, time.Second) * time.Duration(d.bus.phase) / phases
	}
}

// updateCosts triggers new plans if the device's measured turnaround differs clearly from the one that the
// current plans assume.
func (d *device) updateCosts() {
	measured, assumed := d.turnaround.typical(), d.costs.turnaround
	if (measured - assumed).Abs() > assumed/4+time.Millisecond {
		d.costs.turnaround = measured
		d.limits.version++
	}
}

// recentDurations holds the last five measurements of a duration.
type recentDurations struct {
	samples [5]time.Duration
	next    int
	median  time.Duration
}

func (r *recentDurations) fill(estimate time.Duration) {
	for range r.samples {
		r.add(estimate)
	}
}

func (r *recentDurations) add(sample time.Duration) {
	r.samples[r.next] = sample
	r.next = (r.next + 1) % len(r.samples)
	sorted := r.samples
	slices.Sort(sorted[:])
	r.median = sorted[len(sorted)/2]
}

// typical returns the median, so that a single timeout does not distort it.
func (r *recentDurations) typical() time.Duration { return r.median }
