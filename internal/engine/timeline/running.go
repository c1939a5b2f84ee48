package timeline

import (
	"context"
	"hash/fnv"
	"slices"
	"sync/atomic"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

const (
	// settleTime is how long after its timestamp a scan may still reach the history, since scans are dated by
	// the start of their polling round. More recent history is not cached, but read again for each query.
	settleTime = 5 * time.Minute
	// cachedRange is how far back starts and stops are cached. It covers the shift page's ranges of up to a
	// day.
	cachedRange = 25 * time.Hour
	// maxCachedChanges is the most starts and stops that are cached for a point, so that one that chatters
	// cannot fill the memory.
	maxCachedChanges = 100
	// minGap is the shortest time without a good reading that counts as a gap. For slow points it is three polls.
	minGap = 5 * time.Minute
)

// lookbacks are how far to search before a time range for a point's state at its start. They are tried in
// order.
var lookbacks = []time.Duration{15 * time.Minute, timespec.Day}

// runningPoint is a point that means "running".
type runningPoint struct {
	device *devicedefs.Device
	point  *devicedefs.Point
	id     string
	key    int64         // for cursors; positive, and the same after a reload
	gap    time.Duration // see minGap
	cached atomic.Pointer[track]
}

func runningPoints(devices []*devicedefs.Device) []*runningPoint {
	var points []*runningPoint
	for _, device := range devices {
		for _, index := range meaning.Points(device, meaning.Running) {
			p := &runningPoint{device: device, point: device.Points[index], id: device.PointID(device.Points[index]), gap: minGap}
			for _, round := range device.Rounds {
				if slices.Contains(round.Points, index) {
					p.gap = max(minGap, 3*round.Interval)
				}
			}

			hash := fnv.New64a()
			_, _ = hash.Write([]byte(p.id)) // it never fails
			p.key = int64(hash.Sum64()>>2) + 1
			points = append(points, p)
		}
	}
	return points
}

// change is a good reading that differs from the good one before it. Times are Unix milliseconds.
type change struct {
	at, previous int64
	running      bool
}

// track is a point's changes over a range, and its state at the end of that range.
type track struct {
	from, to time.Time
	changes  []change
	dropped  bool  // the earliest changes are gone, since no page could hold them
	lastGood int64 // 0 while no good reading is known
	running  bool
}

func (t *Timeline) startsAndStops(ctx context.Context, q Query) ([]Event, error) {
	if !q.wants(Start) && !q.wants(Stop) {
		return nil, nil
	}

	reader := auth.From(ctx).Rights
	to, _ := q.Before.bounds(historySource, q.To)
	readings := t.config.History.NewQuery()

	var events []Event
	for _, p := range t.running {
		if !q.covers(reader, p.device.Location) {
			continue
		}
		changes, err := p.changesIn(ctx, readings, q.From, to)
		if err != nil {
			return nil, err
		}

		for _, c := range changes {
			event := p.event(c)
			if q.wants(event.Kind) && (q.Before == Cursor{} || event.position.compare(q.Before) < 0) {
				events = append(events, event)
			}
		}
		if len(events) > 4*(q.Limit+1) {
			events = latest(events, q.Limit+1)
		}
	}
	return events, nil
}

func (p *runningPoint) event(c change) Event {
	event := Event{
		Time: time.UnixMilli(c.at), Kind: Stop, Device: p.device.ID, Location: p.device.Location, Point: p.id,
		position: Cursor{c.at, historySource, p.key},
	}
	if c.running {
		event.Kind = Start
	}
	if c.at-c.previous > p.gap.Milliseconds() {
		event.Earliest = time.UnixMilli(c.previous)
	}
	return event
}

// changesIn returns the point's starts and stops in a time range. If there are more than a page can hold, the
// earliest may be left out. An open shift page repeats nearly the same query, so changes older than settleTime
// are cached.
func (p *runningPoint) changesIn(ctx context.Context, readings *history.Query, from, to time.Time) ([]change, error) {
	now := clock.Now()
	settled := now.Add(-settleTime)
	oldest := now.Add(-cachedRange)

	tr, err := p.trackFrom(ctx, readings, from, settled)
	if err != nil {
		return nil, err
	}

	if to.After(settled) {
		if err := tr.extend(ctx, readings, p, settled); err != nil {
			return nil, err
		}
		p.cache(tr, oldest, settled)
	}
	if err := tr.extend(ctx, readings, p, to); err != nil {
		return nil, err
	}
	return slices.DeleteFunc(tr.changes, func(c change) bool { return c.at < from.UnixMilli() || c.at >= to.UnixMilli() }), nil
}

// trackFrom returns a track that covers the time from. It is a copy of the cached track if possible, and
// otherwise a new one that holds only the point's state at that time.
func (p *runningPoint) trackFrom(ctx context.Context, readings *history.Query, from, settled time.Time) (track, error) {
	// Ignore a cached track that ends after the time settled, which means that the clock has been set back.
	if cached := p.cached.Load(); cached != nil && !from.Before(cached.from) && !from.After(cached.to) && !cached.to.After(settled) {
		tr := *cached
		tr.changes = slices.Clone(cached.changes)
		return tr, nil
	}

	var tr track
	for _, lookback := range lookbacks {
		tr = track{to: from.Add(-lookback)}
		if err := tr.extend(ctx, readings, p, from); err != nil {
			return tr, err
		}
		if tr.lastGood != 0 {
			break
		}
	}
	return track{from: from, to: from, lastGood: tr.lastGood, running: tr.running}, nil
}

// cache stores a copy of a track, without its changes before oldest. It skips a track that has dropped
// changes, ends after settled, or has more than maxCachedChanges.
func (p *runningPoint) cache(tr track, oldest, settled time.Time) {
	if tr.dropped || tr.to.After(settled) {
		return
	}

	if tr.from.Before(oldest) {
		tr.from = oldest
	}
	tr.changes = slices.DeleteFunc(slices.Clone(tr.changes), func(c change) bool { return c.at < tr.from.UnixMilli() })
	if len(tr.changes) <= maxCachedChanges {
		p.cached.Store(&tr)
	}
}

// extend reads the history from the end of the track up to a time. Bad readings and gaps are skipped, so they
// never count as a start or a stop.
func (tr *track) extend(ctx context.Context, readings *history.Query, p *runningPoint, to time.Time) error {
	const keep = 2*MaxLimit + 4 // a page of only starts, or only stops, takes every other change

	for tr.to.Before(to) {
		end := tr.to.Add(min(to.Sub(tr.to), 2*timespec.Day))
		for run, err := range readings.Runs(ctx, p.id, tr.to, end) {
			if err != nil {
				return err
			}
			number, good := meaning.Number(p.point, run.Value)
			if !good {
				continue
			}

			running := number != 0
			if tr.lastGood != 0 && running != tr.running {
				tr.changes = append(tr.changes, change{at: run.Times[0], previous: tr.lastGood, running: running})
			}
			tr.running = running
			tr.lastGood = run.Times[len(run.Times)-1]

			if len(tr.changes) > 2*keep {
				tr.changes = slices.Delete(tr.changes, 0, keep)
				tr.dropped = true
			}
		}
		tr.to = end
	}
	return nil
}
