package findings

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

const (
	// quarter is the shortest slot of a rule. History keeps rollups of this length, which are quick to read.
	quarter = 15 * time.Minute
	// minGoodShare is the fraction of a slot that a point's good readings must cover. Otherwise the slot is
	// unknown.
	minGoodShare = 0.6
	// maxCachedSlots bounds a reader's memory, at 40 bytes for each slot.
	maxCachedSlots = 1 << 19
)

// grid is consecutive slots of time. They begin at multiples of their length in UTC, so they depend neither on
// the time of a run nor on daylight saving.
type grid struct {
	start time.Time
	step  time.Duration
	count int
}

// newGrid returns a grid that starts with the slot containing from, and ends with the last slot that is
// complete by to.
func newGrid(from, to time.Time, step time.Duration) grid {
	start := from.UTC().Truncate(step)
	return grid{start: start, step: step, count: max(0, int(to.Sub(start)/step))}
}

// at returns when a slot begins.
func (g grid) at(index int) time.Time { return g.start.Add(time.Duration(index) * g.step) }

// index returns the slot that holds a time. It may lie outside the grid.
func (g grid) index(at time.Time) int { return int(at.Truncate(g.step).Sub(g.start) / g.step) }

// slotsIn returns how many slots it takes to cover a length of time.
func (g grid) slotsIn(length time.Duration) int { return int((length + g.step - 1) / g.step) }

// slot summarises a value over one interval of a grid, in the standard unit of its meaning. The zero slot is
// unknown.
type slot struct {
	mean, low, high float64
	hours           float64 // how long the value had good readings
	events          float64 // starts of a bit, or swings
}

func (s slot) known() bool { return s.hours > 0 }

// isFull reports whether a value was known throughout a slot.
func (g grid) isFull(s slot) bool { return s.hours >= g.step.Hours() }

// steadySlot returns a slot that had the given value, with good readings, for its whole length.
func (g grid) steadySlot(value float64) slot {
	return slot{mean: value, low: value, high: value, hours: g.step.Hours()}
}

// series is a value over time, with one slot for each interval of a grid.
type series []slot

type seriesKey struct {
	point expression.Point
	grid  grid
}

// reader reads history for one goroutine, and caches it, since many rules read the same points. After an error
// all of its results are unknown, so a caller checks err once, at the end.
type reader struct {
	ctx    context.Context //nolint:containedctx // A reader lives for one call.
	query  *history.Query
	err    error
	cache  map[seriesKey]series
	cached int // how many slots the cache holds

	memory *slotMemory
	// present is the current time in the engine's periodic runs, which are the only ones that update
	// slotMemory. It is zero for other readers.
	present time.Time
}

func newReader(ctx context.Context, h *history.History, memory *slotMemory) *reader {
	return &reader{ctx: ctx, query: h.NewQuery(), cache: map[seriesKey]series{}, memory: memory}
}

// point returns a point's series. The caller must not change it.
func (r *reader) point(point expression.Point, g grid) series {
	key := seriesKey{point, g}
	if cached, found := r.cache[key]; found {
		return cached
	}

	var slots series
	if r.present.IsZero() || r.present.Sub(g.at(g.count)) >= g.step {
		slots, _ = r.read(point, g)
	} else {
		// Cache one day more than this run needs, so that a query for the last day's findings is served from
		// the cache too.
		longer := newGrid(g.start.Add(-timespec.Day), g.at(g.count), g.step)
		all, final := r.read(point, longer)
		if r.err == nil {
			r.memory.remember(point, longer, all[:final])
		}
		slots = all[longer.count-g.count:]
	}

	if r.cached > maxCachedSlots {
		clear(r.cache)
		r.cached = 0
	}
	r.cache[key] = slots
	r.cached += g.count
	return slots
}

// read returns a point's series, from slotMemory as far as possible and otherwise from history. It also
// returns how many leading slots are final. The newest recorded slot is final only if it is full, since later
// scans may add to it.
func (r *reader) read(point expression.Point, g grid) (slots series, final int) {
	slots = make(series, g.count)
	final = r.memory.recall(point, g, slots)
	if final == g.count {
		return slots, final
	}

	newest := r.eachBucket(point, g.at(final), g.at(g.count), g.step, func(start time.Time, s slot) {
		if s.hours < minGoodShare*g.step.Hours() {
			return
		}
		for _, number := range s.numbers() {
			*number = rounded(*number)
		}
		slots[g.index(start)] = s
	})

	if !newest.IsZero() {
		final = g.index(newest)
		if g.isFull(slots[final]) {
			final++
		}
	}
	return slots, final
}

// eachBucket visits the buckets in which a point had good readings. It converts each from the unit that the
// point had at the time. It returns the start of the last bucket with any readings, good or bad.
func (r *reader) eachBucket(point expression.Point, from, to time.Time, step time.Duration, visit func(time.Time, slot)) (newest time.Time) {
	if r.err == nil {
		r.err = r.ctx.Err()
	}
	if r.err != nil {
		return newest
	}

	means := point.Definition().Means
	convert := newConversion(point.Definition().Unit, means)
	for bucket, err := range r.query.Buckets(r.ctx, point.ID(), from, to, timespec.Every(step, time.UTC)) {
		if err != nil {
			r.err = err
			return newest
		}

		newest = bucket.Start
		if bucket.Unit != convert.from {
			convert = newConversion(bucket.Unit, means)
		}

		low, hasValue := bucket.Min.Float()
		high, _ := bucket.Max.Float()
		if hasValue && convert.factor != 0 && bucket.IsBit() == isBit(means) {
			visit(bucket.Start, slot{
				mean: convert.apply(bucket.Mean()), low: convert.apply(low), high: convert.apply(high),
				hours: bucket.Good.Hours(), events: float64(bucket.Starts),
			})
		}
	}
	return newest
}

// conversion turns numbers into the standard unit of a meaning. Its factor is 0 if the units cannot be
// converted, as from kW to °C.
type conversion struct {
	from         string
	factor, zero float64
}

func newConversion(from string, means devicedefs.Meaning) conversion {
	if isBit(means) {
		return conversion{from: from, factor: 1}
	}

	factor, zero, _ := meaning.Linear(from, meaning.Unit(means))
	return conversion{from: from, factor: factor, zero: zero}
}

func (c conversion) apply(number float64) float64 { return number*c.factor + c.zero }

// formula returns a formula's series on a device. It is worked out from each slot's means.
func (r *reader) formula(f *Formula, device *devicedefs.Device, g grid) series {
	inputs := make([][]series, len(f.inputs))
	for i, means := range f.inputs {
		for _, point := range pointsOf(device, means) {
			inputs[i] = append(inputs[i], r.point(point, g))
		}
	}

	result := make(series, g.count)
	values := make([]float64, len(inputs))
	var parts []float64
	for index := range result {
		for i, points := range inputs {
			parts = parts[:0]
			for _, slots := range points {
				parts = append(parts, slots[index].meanOrNaN())
			}
			values[i] = combine(f.inputs[i], parts)
		}

		if value, known := f.evaluate(values); known {
			result[index] = g.steadySlot(value)
		}
	}
	return result
}

func (s slot) meanOrNaN() float64 {
	if !s.known() {
		return math.NaN()
	}
	return s.mean
}

// pointsOf returns a device's points that have one of the meanings.
func pointsOf(device *devicedefs.Device, meanings ...devicedefs.Meaning) []expression.Point {
	var points []expression.Point
	for _, means := range meanings {
		for _, index := range meaning.Points(device, means) {
			points = append(points, expression.Point{Device: device, Index: index})
		}
	}
	return points
}

func hasAll(device *devicedefs.Device, meanings ...devicedefs.Meaning) bool {
	return !slices.ContainsFunc(meanings, func(means devicedefs.Meaning) bool { return len(meaning.Points(device, means)) == 0 })
}

// resolution returns the smallest step that a point's type and scale can show, in the standard unit. It is 0 for
// a float.
func resolution(point expression.Point) float64 {
	definition := point.Definition()
	encoding := definition.Encoding()
	if encoding.Kind != devicedefs.KindSigned && encoding.Kind != devicedefs.KindUnsigned {
		return 0
	}

	step := math.Abs(encoding.Scale.Float())
	if step == 0 {
		step = 1
	}
	return step * newConversion(definition.Unit, definition.Means).factor
}
