package report

import (
	"context"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/calc"
	"github.com/coilwatch/coilwatch/internal/engine/counter"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// maxBreaks is how many breaks of one counter a report lists.
const maxBreaks = 1000

func (j *job) energy(ctx context.Context, r *Report) (err error) {
	r.Energy, err = j.meters(ctx, slices.Collect(j.pointsWith(devicedefs.Energy)))
	return err
}

// otherCounters reports the points that are given to total() but do not count energy.
func (j *job) otherCounters(ctx context.Context, r *Report) (err error) {
	var points []expression.Point
	for _, term := range calc.Terms(j.Devices) {
		point := term.Counter
		if point.Definition().Role != devicedefs.Energy && j.covers(point.Device) && !slices.Contains(points, point) {
			points = append(points, point)
		}
	}

	r.Counters, err = j.meters(ctx, points)
	return err
}

func (j *job) meters(ctx context.Context, points []expression.Point) ([]MeterEnergy, error) {
	meters := []MeterEnergy{}
	for _, point := range points {
		replay := &replay{job: j, point: point, tally: tally{from: j.From, to: j.To, parts: j.parts()}}
		if err := replay.run(ctx); err != nil {
			return nil, err
		}

		meter := replay.tally.result()
		meter.Subject = j.subject(point)
		meter.Unit = point.Definition().Unit
		meter.NoData = seconds(j.length() - replay.good)
		meters = append(meters, meter)
	}
	return meters, nil
}

// parts divides the period by the site's hours, days or months.
func (j *job) parts() (parts []EnergyPart) {
	step := timespec.Months(1, j.Zone)
	if j.length() <= 2*timespec.Day {
		step = timespec.Every(time.Hour, j.Zone)
	} else if j.length() <= 93*timespec.Day {
		step = timespec.Every(timespec.Day, j.Zone)
	}

	for start := j.From; start.Before(j.To); start = parts[len(parts)-1].End {
		_, end := step.Bucket(start)
		parts = append(parts, EnergyPart{Start: start, End: earlier(later(end, start.Add(time.Millisecond)), j.To)})
	}
	return parts
}

// tally adds a counter's usage to the hours, days or months of a period. It is a counter.Listener.
type tally struct {
	from, to time.Time
	parts    []EnergyPart
	after    float64 // gained after the period, and so the first to be taken back

	breaks   []CounterBreak
	unlisted int // breaks beyond maxBreaks
	falls    int // of those, the ones that count as resets
	// purged holds the quarter hours that the counter model needed single readings for, but of which only
	// rollups are left.
	purged map[int64]bool
	// gap is the long gap that crosses the period's start, if there is one.
	gap *CarriedIn
}

// part returns the part that holds a time, or nil if the period does not.
func (t *tally) part(at time.Time) *EnergyPart {
	if at.Before(t.from) || !at.Before(t.to) {
		return nil
	}

	index, exact := slices.BinarySearchFunc(t.parts, at, func(p EnergyPart, at time.Time) int { return p.Start.Compare(at) })
	if !exact {
		index--
	}
	return &t.parts[index]
}

// seen records a good reading. The usage of the hour, day or month that holds it then changes from unknown to
// at least 0.
func (t *tally) seen(at time.Time) {
	if part := t.part(at); part != nil && part.Used == nil {
		part.Used = new(0.0)
	}
}

// Gain implements counter.Listener.
func (t *tally) Gain(at time.Time, amount float64) {
	part := t.part(at)

	switch {
	case amount < 0:
		t.takeBack(-amount)
	case part != nil:
		part.Used = plus(part.Used, amount)
	case !at.Before(t.to):
		t.after += amount
	}

	if t.gap != nil && at.Equal(t.gap.Until) {
		t.gap.Used = max(amount, 0)
	}
}

// takeBack subtracts an amount from the usage counted so far, starting with the most recent.
func (t *tally) takeBack(amount float64) {
	take := func(from *float64) {
		taken := min(*from, amount)
		*from = expression.Difference(*from, taken)
		amount = expression.Difference(amount, taken)
	}

	take(&t.after)
	for _, part := range slices.Backward(t.parts) {
		if part.Used != nil && amount > 0 {
			take(part.Used)
		}
	}
}

// Break implements counter.Listener.
func (t *tally) Break(b counter.Break) {
	if t.part(b.Time) == nil {
		return
	}

	if len(t.breaks) == maxBreaks {
		t.unlisted++
		if isFall(b) {
			t.falls++
		}
		return
	}

	b.Time = b.Time.In(t.from.Location())
	t.breaks = append(t.breaks, CounterBreak{Break: b, Approximate: t.purged[b.Time.Truncate(quarter).Unix()]})
}

// Retract implements counter.Listener.
func (t *tally) Retract(since time.Time) {
	t.breaks = slices.DeleteFunc(t.breaks, func(b CounterBreak) bool { return !b.Time.Before(since) })
}

func isFall(b counter.Break) bool { return b.Kind == counter.Reset || b.Kind == counter.Drop }

func (t *tally) result() MeterEnergy {
	slices.SortStableFunc(t.breaks, func(a, b CounterBreak) int { return a.Time.Compare(b.Time) })
	meter := MeterEnergy{
		Parts: t.parts, Resets: t.falls,
		Breaks: append([]CounterBreak{}, t.breaks...), BreakCount: len(t.breaks) + t.unlisted,
	}

	for _, part := range t.parts {
		if part.Used != nil {
			meter.Used = plus(meter.Used, *part.Used)
		}
	}
	for _, b := range t.breaks {
		if isFall(b.Break) {
			meter.Resets++
		}
	}
	if t.gap != nil && t.gap.Used > 0 {
		meter.CarriedIn = t.gap
	}
	return meter
}

func plus(sum *float64, more float64) *float64 {
	if sum == nil {
		return &more
	}
	*sum = expression.Difference(*sum, -more)
	return sum
}
