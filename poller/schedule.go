package poller

import (
	"context"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// never is further off than anything a bus waits for.
const never = 100 * 365 * 24 * time.Hour

// Many buses take turns, some at a time, in the phases of a second. All at once, their readings would
// queue up on the way to the screens; one at a time, each would have to wake the process.
const (
	busesInPhase = 16
	phases       = 16
)

// round is the plan and the timetable of one round of a device.
type round struct {
	device   *device
	index    int
	interval time.Duration
	points   []*devicedefs.Point

	blocks, parked []*block
	edition        int // of the lessons that the blocks were planned with

	due      time.Time
	deadline time.Time     // among the rounds that are due, the earliest goes first
	dropped  time.Duration // of its timetable, short of a whole turn
	lead     time.Duration // by which its next turn is brought forward, once, into the phase of its bus
	cost     recent        // the bus time of a scan
}

func (r *round) plan() {
	d := r.device
	r.blocks, r.parked = planBlocks(d.Device, r.points, &d.lessons, d.price)
	r.edition = d.lessons.edition
}

// hurry brings the round's turn forward to now.
func (r *round) hurry() {
	now := time.Now()
	r.due, r.deadline = earlier(r.due, now), earlier(r.deadline, now)
}

// nextRound returns the round to read now, or else nil, and the time until which the bus is idle.
func (b *bus) nextRound(now time.Time) (next *round, idleUntil time.Time) {
	idleUntil = now.Add(never)
	for _, r := range b.rounds {
		if r.device.health.status == Offline {
			continue
		}
		idleUntil = earlier(idleUntil, r.due)
		if !r.due.After(now) && (next == nil || r.deadline.Before(next.deadline)) {
			next = r
		}
	}
	return next, idleUntil
}

// load returns the share of the bus's time that the intervals of its live devices ask for.
func (b *bus) load() float64 {
	var load float64
	for _, r := range b.rounds {
		if r.device.health.status != Offline {
			load += float64(r.cost.typical()) / float64(r.interval)
		}
	}
	return load
}

// poll scans a round and sets its next turn. On an overloaded bus every interval is stretched by
// the same factor.
func (b *bus) poll(ctx context.Context, r *round) {
	start, jobTime := time.Now(), b.jobTime
	b.probedLast = false
	if !b.scan(ctx, r) {
		return
	}
	r.cost.add(time.Since(start) - (b.jobTime - jobTime))
	load := b.load()
	missed := r.advance(start, time.Duration(float64(r.interval)*max(1, load)), load > 1-probeShare)
	b.recordLoad(load)
	r.device.recordScan(missed)
}

// advance sets the turn that follows one taken at start. Turns that have passed are dropped, so
// nothing ever queues up, and their number is returned.
func (r *round) advance(start time.Time, period time.Duration, crowded bool) (missed uint64) {
	late := start.Sub(r.due)
	dropped := late.Truncate(period)
	if crowded {
		// With no slack to catch up in, whole turns would always be lost by the same rounds.
		dropped = max(0, late-period)
	}
	r.due = r.due.Add(dropped + period - r.lead)
	r.lead = 0
	r.deadline = r.due.Add(period / 2)
	r.dropped += dropped
	missed = uint64(r.dropped / period)
	r.dropped %= period
	return missed
}
