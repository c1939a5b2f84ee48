package report

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

const (
	maxExcursions    = 50_000 // listed for all points of a report together
	maxSpreadColumns = 250
)

// side says whether a reading is inside, above or below the limits.
type side string

const (
	inside side = "inside"
	above  side = "above"
	below  side = "below"
)

// How an excursion ends.
const (
	returned    = "returned"
	noData      = "no_data"
	periodEnd   = "period_end"
	approximate = "approximate"
)

func (j *job) envelope(ctx context.Context, r *Report) error {
	r.Envelope = []EnvelopeResult{}

	covered := make([][]expression.Point, len(j.Envelope))
	count := 0
	for i, limits := range j.Envelope {
		covered[i] = slices.DeleteFunc(slices.Clone(limits.Points), func(point expression.Point) bool { return !j.covers(point.Device) })
		count += len(covered[i])
	}

	for i, limits := range j.Envelope {
		if len(covered[i]) == 0 {
			continue
		}

		result := EnvelopeResult{
			Measure: limits.Measure, Unit: covered[i][0].Definition().Unit, Min: number(limits.Min), Max: number(limits.Max),
			// A column is at least a quarter hour wide. A narrower one could get no rollup, and look like a gap.
			Spread: make([]Spread, min(maxSpreadColumns, max(1, j.length()/quarter))),
		}
		for _, point := range covered[i] {
			w := &limitChecker{job: j, result: &result, time: map[side]time.Duration{}, keep: max(1, maxExcursions/count)}
			if err := j.walk(ctx, point, j.From, j.To, w); err != nil {
				return err
			}
			result.add(w.summary(j.subject(point)))
		}

		result.convert(ctx, covered[i])
		r.Envelope = append(r.Envelope, result)
	}
	return nil
}

func number(limit *devicedefs.Decimal) *float64 {
	if limit == nil {
		return nil
	}
	return new(limit.Float())
}

func (e *EnvelopeResult) add(point EnvelopePoint) {
	e.Points = append(e.Points, point)
	addSeconds(&e.Inside, point.Inside)
	addSeconds(&e.Above, point.Above)
	addSeconds(&e.Below, point.Below)
	addSeconds(&e.NoData, point.NoData)
}

func (e *EnvelopeResult) sideOf(reading float64) side {
	switch {
	case e.Max != nil && reading > *e.Max:
		return above
	case e.Min != nil && reading < *e.Min:
		return below
	}
	return inside
}

// limitChecker is the walker that compares one point with its limits, and finds its excursions.
type limitChecker struct {
	*job
	result *EnvelopeResult

	lastSide   side // of the previous quarter's last good reading, which may hold into this one
	time       map[side]time.Duration
	seen       Spread
	open       *Excursion // the one that has not ended yet
	excursions []Excursion
	count      int // of all excursions, listed or not
	keep       int // how many of the longest are listed
}

func (w *limitChecker) rollupSuffices(b history.Bucket) bool {
	lowest, highest, ok := extremes(b)
	if !ok {
		return true
	}

	w.seen.include(lowest, highest)
	columns := w.result.Spread
	columnAt := func(at time.Time) int {
		return min(len(columns)-1, int(float64(at.Sub(w.From))/float64(w.length())*float64(len(columns))))
	}
	columns[columnAt(b.Start.Add(b.End.Sub(b.Start)/2))].include(lowest, highest)

	last, _ := b.Last.Float()
	held, only := w.lastSide, w.result.sideOf(lowest)
	w.lastSide = w.result.sideOf(last)

	// Single readings are needed to find where an excursion starts, ends or is interrupted by a gap.
	return only == w.result.sideOf(highest) && only == held && (complete(b) || only == inside)
}

func (w *limitChecker) addRollup(b history.Bucket, purged bool) {
	lowest, highest, ok := extremes(b)
	if !ok {
		return
	}

	low, high := w.result.sideOf(lowest), w.result.sideOf(highest)
	if low == high {
		w.time[low] += b.Good
	}

	switch {
	case low == inside && high == inside && purged && w.open != nil:
		w.close(approximate)
	case high == above:
		w.follow(b.Start, b.End, above, highest)
	case low == below:
		w.follow(b.Start, b.End, below, lowest)
	default:
		w.follow(b.Start, b.End, inside, 0)
	}

	if purged && w.open != nil {
		w.open.Ending = approximate
	}
	if low == below && high == above {
		w.follow(b.Start, b.End, below, lowest)
		w.open.Ending = approximate
	}
}

func (w *limitChecker) addReading(s history.Hold) {
	reading, _ := s.Value.Float()
	if s.Value.Quality != devicedefs.Good || !s.Value.Known() {
		w.close(noData)
		return
	}

	where := w.result.sideOf(reading)
	w.seen.include(reading, reading)
	w.time[where] += s.End.Sub(s.Start)
	w.follow(s.Start, s.End, where, reading)
}

// follow opens, lengthens or closes an excursion.
func (w *limitChecker) follow(start, end time.Time, where side, reading float64) {
	if w.open != nil && !w.open.End.Equal(start) {
		w.close(noData)
	} else if w.open != nil && w.open.Side != string(where) {
		w.close(returned)
	}
	if where == inside {
		return
	}

	if w.open == nil {
		w.open = &Excursion{Start: start.In(w.Zone), Side: string(where), Peak: reading}
	}
	w.open.End = end.In(w.Zone)
	if (where == above) == (reading > w.open.Peak) {
		w.open.Peak = reading
	}
}

func (w *limitChecker) close(ending string) {
	if w.open == nil {
		return
	}

	w.open.Ending = cmp.Or(w.open.Ending, ending)
	w.open.Seconds = seconds(w.open.End.Sub(w.open.Start))
	w.excursions = append(w.excursions, *w.open)
	w.open = nil
	w.count++

	if len(w.excursions) >= 2*w.keep {
		w.trim()
	}
}

// trim keeps the longest excursions.
func (w *limitChecker) trim() {
	slices.SortStableFunc(w.excursions, func(a, b Excursion) int { return cmp.Compare(b.Seconds, a.Seconds) })
	w.excursions = w.excursions[:min(w.keep, len(w.excursions))]
}

func (w *limitChecker) summary(subject Subject) EnvelopePoint {
	// A report up to now has no data after the newest reading. That does not end an excursion.
	const sliver = time.Minute
	if w.open != nil && (w.open.End.Equal(w.To) || clock.Now().Sub(w.open.End) < sliver) {
		w.close(periodEnd)
	}
	w.close(noData)

	w.trim()
	slices.SortFunc(w.excursions, func(a, b Excursion) int { return a.Start.Compare(b.Start) })

	point := EnvelopePoint{
		Subject: subject, ExcursionCount: w.count, Excursions: append([]Excursion{}, w.excursions...),
		Compliance: Compliance{
			Inside: seconds(w.time[inside]), Above: seconds(w.time[above]), Below: seconds(w.time[below]),
			NoData: seconds(w.length() - w.time[inside] - w.time[above] - w.time[below]),
		},
	}
	if w.seen.Known {
		point.Lowest, point.Highest = new(w.seen.Lowest), new(w.seen.Highest)
	}
	return point
}
