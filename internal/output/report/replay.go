package report

import (
	"context"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/counter"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

const (
	// maxIdleDays is how many days of a counter that stands still are searched for its last use.
	maxIdleDays = 400
	// replayWindow is how much history is fetched at a time.
	replayWindow = 16 * timespec.Day
	// overrun is how far past the end of a window the replay continues through quarter hours that need their
	// single readings (see isOrderly).
	overrun = 3 * time.Hour
)

// replay passes a point's stored readings through the counter model that total() uses. It starts before the
// period, to learn the counter's rate, and continues past the end while a jump is still undecided. Every
// report therefore treats a jump the same way, and adjacent periods add up.
type replay struct {
	*job
	point   expression.Point
	counter counter.Counter
	tally   tally
	good    time.Duration // time with good readings in the period

	meter     counter.Meter
	origin    history.Origin // the origin that meter and source belong to
	source    string
	otherUnit bool      // readings in another unit have been left out since the last one taken
	lastSeen  time.Time // of the last reading taken
}

func (r *replay) run(ctx context.Context) error {
	at, err := r.findStart(ctx)
	if err != nil {
		return err
	}

	now := clock.Now()
	periodEnd := r.To.Add(quarter - 1).Truncate(quarter)
	// A reading just after the period can show that the last one in it was a glitch.
	for end := periodEnd.Add(quarter); at.Before(now); {
		if !at.Before(end) {
			since, open := r.counter.OpenSince(r.lastSeen)
			if !open || !since.Before(r.To) {
				break
			}
			end = at.Add(max(time.Hour, at.Sub(periodEnd)))
		}

		next := earlier(at.Add(replayWindow), end)
		if at, err = r.window(ctx, at, next); err != nil {
			return err
		}
	}

	if doubt, held := r.counter.Doubt(); held {
		r.tally.Break(doubt)
	}
	return r.addGoodTime(ctx)
}

// findStart returns where the replay must begin to cover the last few days before the period on which the
// counter moved. The counter model remembers nothing older.
func (r *replay) findStart(ctx context.Context) (time.Time, error) {
	start := r.From.Truncate(timespec.Day)
	oldest := start.Add(-maxDays * timespec.Day)
	days, activeDays := 0, 0

	length := counter.MemoryDays * timespec.Day
	for end := start; end.After(oldest); length *= 4 {
		begin := later(end.Add(-length), oldest)
		found, err := r.buckets(ctx, begin, end, timespec.Day)
		if err != nil {
			return start, err
		}

		for _, b := range slices.Backward(found) {
			if b.Quality() != devicedefs.Good {
				continue
			}

			start = b.Start
			days++
			if b.Min != b.Max {
				activeDays++
			}
			if activeDays == counter.MemoryDays || days == maxIdleDays {
				return start, nil
			}
		}
		end = begin
	}
	return start, nil
}

func (r *replay) buckets(ctx context.Context, from, to time.Time, step time.Duration) ([]history.Bucket, error) {
	var all []history.Bucket
	for b, err := range r.query.Buckets(ctx, r.point.ID(), from, to, timespec.Every(step, time.UTC)) {
		if err != nil {
			return nil, err
		}
		if all == nil {
			all = make([]history.Bucket, 0, min(to.Sub(b.Start), replayWindow)/step+1)
		}
		all = append(all, b)
	}
	return all, nil
}

// window replays the quarter hours of a range, and returns where it stopped.
func (r *replay) window(ctx context.Context, from, to time.Time) (time.Time, error) {
	quarters, err := r.buckets(ctx, from, to.Add(overrun), quarter)
	if err != nil {
		return to, err
	}

	for i := 0; i < len(quarters) && quarters[i].Start.Before(to); {
		if r.isOrderly(quarters, i) && r.skip(&quarters[i]) {
			r.countGood(&quarters[i])
			i++
			continue
		}

		// Replay consecutive irregular quarter hours together. If the clock stepped back, their readings can
		// be ordered only across all of them.
		end := i + 1
		for end < len(quarters) && (quarters[end].Start.Equal(quarters[end-1].Start) || !r.isOrderly(quarters, end)) {
			end++
		}
		if err := r.readings(ctx, quarters[i:end]); err != nil {
			return to, err
		}

		to = later(to, quarters[end-1].End)
		i = end
	}
	return to, nil
}

// isOrderly reports whether the rollups of a quarter hour and its neighbours show a counter that never fell,
// with no gap or other irregularity.
func (r *replay) isOrderly(quarters []history.Bucket, i int) bool {
	b := &quarters[i]
	switch {
	case b.Count == 0:
		return true
	case b.First != b.Min || b.Last != b.Max || b.Origin == "" || b.Good > quarter:
		return false
	case b.Unit != r.point.Definition().Unit || r.isCut(b):
		return false
	case b.Good < quarter*9/10 || (b.Good < quarter && b.Fault == devicedefs.Good):
		return false // it has a gap, next to which the times of the readings matter
	}
	return (i == 0 || precedes(&quarters[i-1], b)) && (i+1 == len(quarters) || precedes(b, &quarters[i+1]))
}

// precedes reports whether one quarter's readings were all taken before the next one's, and are no higher.
func precedes(b, next *history.Bucket) bool {
	if b.Start.Equal(next.Start) || b.Good > quarter || next.Good > quarter {
		return false
	}
	if b.Max == next.Min {
		return true
	}

	highest, known := b.Max.Float()
	lowest, nextKnown := next.Min.Float()
	return !known || !nextKnown || highest <= lowest
}

// isCut reports whether the period starts or ends inside a quarter.
func (r *replay) isCut(b *history.Bucket) bool {
	inside := func(at time.Time) bool { return at.After(b.Start) && at.Before(b.End) }
	return inside(r.From) || inside(r.To)
}

// skip replays a steadily rising quarter hour from its rollup alone, and reports whether the counter model
// allowed that.
func (r *replay) skip(b *history.Bucket) bool {
	if b.Count == 0 {
		return true
	}
	if r.otherUnit || b.Start.Sub(r.lastSeen) > quarter {
		return false
	}

	first, _ := counter.ReadingOf(b.First, b.Start)
	last, ok := counter.ReadingOf(b.Last, b.End.Add(-quarter/time.Duration(b.Count)))
	r.useOrigin(b.Origin, b.Last)
	if !ok || !r.counter.Skip(r.meter, r.source, counter.Summary{First: first, Last: last, Polls: b.Count}, &r.tally) {
		return false
	}

	r.tally.seen(last.At)
	r.lastSeen = last.At
	return true
}

// readings replays some quarters reading by reading, or from their rollups where the readings are purged.
func (r *replay) readings(ctx context.Context, quarters []history.Bucket) error {
	for i := range quarters {
		r.countGood(&quarters[i])
	}

	for run, err := range r.query.Runs(ctx, r.point.ID(), quarters[0].Start, quarters[len(quarters)-1].End) {
		if err != nil {
			return err
		}

		first := time.UnixMilli(run.Times[0])
		last := time.UnixMilli(run.Times[len(run.Times)-1])
		for ; len(quarters) > 0 && !quarters[0].Start.After(last); quarters = quarters[1:] {
			// A quarter hour that ends before the next reading has been purged, unless the clock later stepped
			// back into it. Estimate it from its rollup.
			if b := &quarters[0]; !b.End.After(first) && !r.hasReadings(ctx, b) {
				r.estimate(b)
			}
		}
		r.takeRun(run)
	}

	for i := range quarters {
		r.estimate(&quarters[i])
	}
	return nil
}

// hasReadings reports whether any single reading of a quarter can be read.
func (r *replay) hasReadings(ctx context.Context, b *history.Bucket) bool {
	for _, err := range r.query.Runs(ctx, r.point.ID(), b.Start, b.End) {
		return err == nil
	}
	return false
}

func (r *replay) takeRun(run history.Run) {
	reading, ok := counter.ReadingOf(run.Value, time.Time{})
	if !ok || r.leavesOut(run.Unit) {
		return
	}

	r.useOrigin(run.Origin, run.Value)
	for _, ms := range run.Times {
		reading.At = time.UnixMilli(ms)
		r.take(reading)
	}
}

// estimate replays a quarter of which only the first, last, lowest and highest reading are left.
func (r *replay) estimate(b *history.Bucket) {
	if b.Count == 0 || r.leavesOut(b.Unit) {
		return
	}

	if r.tally.purged == nil {
		r.tally.purged = map[int64]bool{}
	}
	r.tally.purged[b.Start.Unix()] = true

	if b.Origin == "" { // the quarter mixes several addresses or scales, so its readings cannot be compared
		r.otherUnit = true
		return
	}
	r.useOrigin(b.Origin, b.Last)

	take := func(value devicedefs.Value, after time.Duration) {
		if reading, ok := counter.ReadingOf(value, b.Start.Add(after)); ok {
			r.take(reading)
		}
	}

	// The first reading is left out where it just continues the last: after a quarter in which the
	// load rose, that small step would make the rise look like a swapped meter.
	first, _ := b.First.Float()
	if r.counter.Source != r.source || first < r.counter.Latest.Value || b.Start.Sub(r.lastSeen) > quarter {
		take(b.First, 0)
	}
	for _, extreme := range []devicedefs.Value{b.Max, b.Min} {
		if extreme != b.Last && extreme != b.First {
			take(extreme, quarter/2)
		}
	}
	take(b.Last, quarter-time.Millisecond)
}

// leavesOut reports whether readings are in another unit than the point has now.
func (r *replay) leavesOut(unit string) bool {
	other := unit != r.point.Definition().Unit
	r.otherUnit = r.otherUnit || other
	return other
}

// useOrigin switches the counter model to readings from the given origin (the point's address, type and scale
// at the time).
func (r *replay) useOrigin(origin history.Origin, sample devicedefs.Value) {
	if origin == r.origin && !r.otherUnit {
		return
	}

	r.origin = origin
	r.meter = counter.MeterAs(r.point.Definition(), sample.Encoding)
	// Give the source a new, unique name, so that the model does not compare earlier readings with those that
	// follow.
	r.source = string(origin) + r.lastSeen.String()
	r.otherUnit = false
}

func (r *replay) take(reading counter.Reading) {
	crossesStart := r.counter.Started && r.lastSeen.Before(r.From) && !reading.At.Before(r.From)
	if crossesStart && r.From.Sub(r.lastSeen) > quarter && reading.At.Before(r.To) {
		r.tally.gap = &CarriedIn{Since: r.lastSeen.In(r.Zone), Until: reading.At.In(r.Zone)}
	}

	r.counter.Advance(r.meter, r.source, reading, &r.tally)
	r.tally.seen(reading.At)
	r.lastSeen = reading.At
}

// countGood adds the time with good readings of a quarter that lies wholly in the period.
func (r *replay) countGood(b *history.Bucket) {
	if b.Unit == r.point.Definition().Unit && !b.Start.Before(r.From) && !b.End.After(r.To) {
		r.good += min(b.Good, quarter) // where the clock stepped back, time was recorded twice
	}
}

// addGoodTime adds the time with good readings in the partial quarter hours at the start and end of the
// period.
func (r *replay) addGoodTime(ctx context.Context) error {
	headEnd := earlier(r.From.Add(quarter-1).Truncate(quarter), r.To)
	tailStart := later(r.To.Truncate(quarter), headEnd)

	for _, edge := range [][2]time.Time{{r.From, headEnd}, {tailStart, r.To}} {
		found, err := r.buckets(ctx, edge[0], edge[1], quarter)
		if err != nil {
			return err
		}

		for _, b := range found {
			if b.Unit == r.point.Definition().Unit {
				r.good += min(b.Good, edge[1].Sub(edge[0]))
			}
		}
	}
	return nil
}
