package report

import (
	"cmp"
	"context"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/calc"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

func (j *job) energy(ctx context.Context, r *Report) error {
	r.Energy = []MeterEnergy{}
	for point := range j.pointsWith(devicedefs.Energy) {
		w := &meter{modulus: calc.Modulus(point.Definition())}
		if err := j.findStart(ctx, point, w); err != nil {
			return err
		}
		w.parts, w.good, w.counter.Resets = j.parts(), 0, 0
		if err := j.walk(ctx, point, j.From, j.To, w); err != nil {
			return err
		}
		result := MeterEnergy{
			Subject: j.subject(point), Unit: point.Definition().Unit,
			Resets: max(0, w.counter.Resets), NoData: seconds(j.length() - w.good), Parts: w.parts,
		}
		for _, part := range w.parts {
			if part.Used != nil {
				result.Used = plus(result.Used, *part.Used)
			}
		}
		r.Energy = append(r.Energy, result)
	}
	return nil
}

// findStart learns the counter's pace from the day before. A reading just before the period is
// its start, so that adjoining periods add up.
func (j *job) findStart(ctx context.Context, point expression.Point, w *meter) error {
	recently := j.From.Add(-quarter)
	if err := j.walk(ctx, point, recently.Add(-timespec.Day), recently, w); err != nil {
		return err
	}
	w.counting, w.counter = w.counter.Last > 0, calc.Counter{Rate: w.counter.Rate, Step: w.counter.Step}
	return j.walk(ctx, point, recently, j.From, w)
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

func plus(sum *float64, more float64) *float64 {
	if sum == nil {
		return &more
	}
	*sum = expression.Difference(*sum, -more)
	return sum
}

// meter adds up the rises of a counter.
type meter struct {
	counter  calc.Counter
	modulus  float64
	origin   history.Origin // of the readings that the counter has taken
	counting bool           // it stood above 0 on the day before
	good     time.Duration
	parts    []EnergyPart // none while it finds its start
	place    int          // in parts
}

// A quarter is plain if it began at its lowest and ended at its highest, of one origin, and not at 0.
func (m *meter) plain(b history.Bucket) bool {
	first, known := b.First.Float()
	beganAtZero := known && first == 0 && b.First != b.Last
	return b.First == b.Min && b.Last == b.Max && b.Origin != "" && !beganAtZero
}

func (m *meter) whole(b history.Bucket, _ bool) {
	first, ok := b.First.Float()
	if !ok {
		return
	}
	// Of a quarter with several origins whose readings are purged, nothing can be told.
	if m.follow(b.Origin); b.Origin == "" {
		return
	}
	m.good += b.Good
	c := &m.counter
	if c.Changed.IsZero() || first < c.Last || c.Before > 0 {
		m.take(b.First, b.Start)
	}
	if !m.plain(b) { // it fell, and its readings are purged
		m.take(b.Max, b.Start.Add(b.End.Sub(b.Start)/2))
	}
	step := c.Step
	c.Timed = true
	m.take(b.Last, b.End.Add(-time.Millisecond))
	// A rollup shows the pace, but not the steps between readings or when the last of them came.
	if c.Timed = false; m.plain(b) {
		c.Step = min(c.Step, max(step, c.Step/float64(max(b.Count, 1)), cmp.Or(b.Last.Encoding.Scale.Float(), 1)))
	}
}

func (m *meter) hold(s history.Hold) {
	if s.Value.Quality == devicedefs.Good {
		m.good += s.End.Sub(s.Start)
		m.follow(s.Origin)
		m.take(s.Value, s.Start)
	}
}

// follow starts afresh after a corrected address, unit id or scale, whose jump is no energy.
func (m *meter) follow(origin history.Origin) {
	if origin != m.origin {
		m.origin, m.counter = origin, calc.Counter{Resets: m.counter.Resets}
	}
}

func (m *meter) take(value devicedefs.Value, at time.Time) {
	reading, ok := value.Float()
	if !ok {
		return
	}
	// Some meters read 0 while they start. As a starting point, that would count their whole life.
	if reading == 0 && m.counting && m.counter.Changed.IsZero() {
		return
	}
	counted := m.counter.Advance(reading, at, m.modulus)
	if m.parts == nil {
		return
	}
	for m.place < len(m.parts)-1 && !at.Before(m.parts[m.place].End) {
		m.place++
	}
	m.parts[m.place].Used = plus(m.parts[m.place].Used, counted)
}
