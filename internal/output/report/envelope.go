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

// envelope checks temperature and humidity points against their limits, each alone and all together. It covers
// the points that the site file names and the rooms' inlet probes that get assumed limits.
func (j *job) envelope(ctx context.Context, r *Report) error {
	r.Envelope, r.Assumed = []EnvelopeResult{}, []EnvelopeResult{}

	parts := slices.Concat(j.Envelope, j.assumedLimits())
	count := 0
	for i, limits := range parts {
		parts[i].Points = slices.DeleteFunc(slices.Clone(limits.Points), func(point expression.Point) bool { return !j.covers(point.Device) })
		count += len(parts[i].Points)
	}

	var whole jointAir
	for i, limits := range parts {
		if len(limits.Points) == 0 {
			continue
		}

		result, err := j.judge(ctx, limits, max(1, maxExcursions/count), &whole)
		if err != nil {
			return err
		}

		if i < len(j.Envelope) {
			r.Envelope = append(r.Envelope, result)
		} else {
			r.Assumed = append(r.Assumed, result)
		}
	}

	r.Air = whole.result(j.length())
	return nil
}

// judge checks the points of one envelope entry against its limits. It also adds each point to the combined
// figures of the report and of the point's rooms.
func (j *job) judge(ctx context.Context, limits Limits, listed int, whole *jointAir) (EnvelopeResult, error) {
	result := EnvelopeResult{
		Measure: limits.Measure, Unit: limits.Points[0].Definition().Unit, Min: number(limits.Min), Max: number(limits.Max),
		// A column is at least a quarter hour wide. A narrower one could get no rollup, and look like a gap.
		Spread: make([]Spread, min(maxSpreadColumns, max(1, j.length()/quarter))),
	}

	var together jointAir
	for _, point := range limits.Points {
		checked, err := j.check(ctx, point, &result, listed)
		if err != nil {
			return result, err
		}
		result.add(checked.summary(j.subject(point)))

		worst := checked.worst
		if worst != nil {
			worst.Point = j.subject(point)
			worst.convert(ctx, point)
		}

		together.include(checked.presence, worst)
		whole.include(checked.presence, worst)
		for _, room := range j.rooms {
			if room.Holds(point.Device) {
				room.air.include(checked.presence, worst)
			}
		}
	}

	air := together.result(j.length())
	result.AllInside = air.AllInside
	result.AnyOutside = air.AnyOutside
	result.convert(ctx, limits.Points)
	return result, nil
}

// check compares a point's history with the limits in an EnvelopeResult. It keeps at most the given number of
// excursions.
func (j *job) check(ctx context.Context, point expression.Point, limits *EnvelopeResult, listed int) (*limitChecker, error) {
	w := &limitChecker{job: j, result: limits, time: map[side]time.Duration{}, mixed: map[side]time.Duration{}, keep: listed}
	w.presence.patchy = map[span]time.Duration{}
	return w, j.walk(ctx, point, j.From, j.To, w)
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
	mixed      map[side]time.Duration // good time in purged quarters with readings on several sides, by the highest side
	presence   presence
	worst      *WorstExcursion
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
	if columns := w.result.Spread; len(columns) > 0 {
		middle := b.Start.Add(b.End.Sub(b.Start) / 2)
		column := int(float64(middle.Sub(w.From)) / float64(w.length()) * float64(len(columns)))
		columns[min(column, len(columns)-1)].include(lowest, highest)
	}

	last, _ := b.Last.Float()
	held, only := w.lastSide, w.result.sideOf(lowest)
	w.lastSide = w.result.sideOf(last)

	// Single readings are needed to find where an excursion or a gap starts and ends.
	return only == w.result.sideOf(highest) && only == held && complete(b)
}

func (w *limitChecker) addRollup(b history.Bucket, purged bool) {
	lowest, highest, ok := extremes(b)
	if !ok {
		return
	}

	low, high := w.result.sideOf(lowest), w.result.sideOf(highest)
	if low == high {
		w.time[low] += b.Good
		w.place(b, low)
	} else {
		// The readings were on different sides of a limit, and the time on each side is no longer known. Count
		// all of it as outside, so that the room does not look better than it was.
		w.mixed[high] += b.Good
		w.presence.add(spanOf(b.Start, b.Start.Add(b.Good)), above)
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

// place records the time covered by a quarter hour whose good readings are all on the same side of the limits.
func (w *limitChecker) place(b history.Bucket, where side) {
	whole := spanOf(b.Start, b.End)
	if where == inside && !complete(b) {
		w.presence.patchy[whole] = whole.length() - b.Good
	} else {
		// The position of any gaps is unknown, so assume that they were at the end of the quarter hour.
		w.presence.add(spanOf(b.Start, b.Start.Add(b.Good)), where)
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
	w.presence.add(spanOf(s.Start, s.End), where)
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
	w.noteIfWorst(*w.open)
	w.open = nil
	w.count++

	if len(w.excursions) >= 2*w.keep {
		w.trim()
	}
}

func (w *limitChecker) noteIfWorst(e Excursion) {
	limit := w.result.Max
	if e.Side == string(below) {
		limit = w.result.Min
	}

	candidate := WorstExcursion{Excursion: e, Measure: w.result.Measure, Limit: *limit, Unit: w.result.Unit}
	candidate.distance = rounded(distance(e.Peak, *limit, w.result.Unit))
	if w.worst == nil || candidate.isWorseThan(w.worst) {
		w.worst = new(candidate)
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
