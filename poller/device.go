package poller

import (
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller/internal/plan"
)

// device is what a bus knows of one device.
type device struct {
	*devicedefs.Device
	bus       *bus
	rounds    []*round
	secrets   []*devicedefs.Point
	health    health
	responses recent
	stats     DeviceStats // guarded by the bus's statsLock

	lessons    lessons
	price      tariff            // what the rounds were planned with
	turnaround recent            // measured
	lacks      []modbus.Function // write functions that it has answered with exception 01
}

func (b *bus) add(def *devicedefs.Device) *device {
	d := &device{Device: def, bus: b, price: tariffOf(b.Link, def), stats: DeviceStats{ID: def.ID}}
	d.turnaround.fill(d.price.turnaround)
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
		r.cost.fill(d.price.ofAll(r.blocks))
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
		return tableOf(secret) == table && spanOf(secret).Overlaps(span)
	})
}

// start begins the timetable of every round now.
func (d *device) start() {
	now := time.Now()
	for _, r := range d.rounds {
		r.due, r.deadline = now, now
		r.lead = min(r.interval, time.Second) * time.Duration(d.bus.phase) / phases
	}
}

// reprice has the rounds planned anew if the device is clearly quicker or slower than they assume.
func (d *device) reprice() {
	measured, assumed := d.turnaround.typical(), d.price.turnaround
	if (measured - assumed).Abs() > assumed/4+time.Millisecond {
		d.price.turnaround = measured
		d.lessons.edition++
	}
}

// recent holds the last few measurements of a duration.
type recent struct {
	samples [5]time.Duration
	next    int
	median  time.Duration
}

func (r *recent) fill(estimate time.Duration) {
	for range r.samples {
		r.add(estimate)
	}
}

func (r *recent) add(sample time.Duration) {
	r.samples[r.next] = sample
	r.next = (r.next + 1) % len(r.samples)
	sorted := r.samples
	slices.Sort(sorted[:])
	r.median = sorted[len(sorted)/2]
}

// typical returns the median, which a stray timeout does not move.
func (r *recent) typical() time.Duration { return r.median }
