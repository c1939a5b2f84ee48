package poller

import (
	"context"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// never is a duration that is longer than any real wait of a bus.
const never = 100 * 365 * 24 * time.Hour

// On a large site, buses are spread over the phases of a second, in groups of busesInPhase. If all polled
// at once, their scans would queue up on the way to the pages. If each had its own moment, the process
// would wake up far more often.
const (
	busesInPhase = 16
	phases       = 16
)

// round is the read plan and the schedule of the points of a device that share an interval.
type round struct {
	device   *device
	index    int
	interval time.Duration
	points   []*devicedefs.Point

	blocks, skipped []*block
	version         int // of the learned limits that the blocks were planned with

	due      time.Time
	deadline time.Time       // among the rounds that are due, the earliest goes first
	dropped  time.Duration   // schedule time that was skipped, but does not yet add up to a missed scan
	lead     time.Duration   // how much earlier the next scan is, once, to move the round into its bus's phase
	cost     recentDurations // the bus time of a scan
}

func (r *round) plan() {
	d := r.device
	r.blocks, r.skipped = planBlocks(d.Device, r.points, &d.limits, d.costs)
	r.version = d.limits.version
}

// pollSoon makes the round due now.
func (r *round) pollSoon() {
	now := time.Now()
	r.due, r.deadline = earlier(r.due, now), earlier(r.deadline, now)
}

// nextRound returns the round to read now, if any, and the time at which the earliest round is due.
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

// poll scans a round and schedules its next scan. On an overloaded bus, every interval is stretched by the
// same factor.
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

// advance schedules the scan after the one that began at start. Scans whose time has passed are skipped,
// so that no backlog builds up. It returns how many were skipped.
func (r *round) advance(start time.Time, period time.Duration, crowded bool) (missed uint64) {
	late := start.Sub(r.due)
	dropped := late.Truncate(period)
	if crowded {
		// On an overloaded bus, skipping whole periods would always hit the same rounds. So skip only the part
		// of the delay beyond one period.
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
