package alarm

import "time"

// movement is the condition of a rate rule: the highest and lowest readings of the last while are too far apart.
type movement struct {
	per         time.Duration
	margin      margin
	since       time.Time // when the present run of good readings began
	highs, lows extremes  // lows holds negated values
}

func (m *movement) check(w *watch, now time.Time) (holds, known bool) {
	value, good := w.value().Float()
	if !good {
		m.since = time.Time{}
		return false, false
	}
	if m.since.IsZero() {
		m.since = now
	}
	start := now.Add(-m.per)
	holds = m.margin.exceeded(w, m.highs.add(value, now, start), -m.lows.add(-value, now, start))
	// After a restart or a gap, calm proves nothing until a whole period has been seen.
	return holds, holds || !m.since.After(start)
}

// extremes keeps, oldest first, each reading that no later one has reached.
type extremes []sample

type sample struct {
	value float64
	time  time.Time
}

// add takes a reading and returns the highest since start. The reading before counts for twice as
// long, so that a period equal to the polling interval still sees a jump in a late scan.
func (e *extremes) add(value float64, now, start time.Time) float64 {
	kept := *e
	for len(kept) > 0 && kept[0].time.Before(start) && (len(kept) > 1 || kept[0].time.Before(start.Add(start.Sub(now)))) {
		kept = kept[1:]
	}
	for len(kept) > 0 && kept[len(kept)-1].value <= value {
		kept = kept[:len(kept)-1]
	}
	kept = append(kept, sample{value, now})
	*e = kept
	return kept[0].value
}

// still is a reading and when it was first seen.
type still struct {
	Raw   uint64    `json:"raw"`
	Since time.Time `json:"since"`
}

// worthStoring is how long a value must stand before that is put on the disk. Storing sooner would
// cost a write for every change of a healthy sensor.
const worthStoring = time.Minute

// standstill is the condition of a stuck rule.
type standstill struct {
	engine *Engine
	last   still
}

func (s *standstill) check(w *watch, now time.Time) (holds, known bool) {
	value := w.value()
	if !value.Known() {
		return false, false
	}
	if s.last.Since.IsZero() && w.entry != nil {
		s.last = w.entry.Still
	}
	if s.last.Since.IsZero() || s.last.Raw != value.Raw {
		s.last = still{value.Raw, now}
	}
	stood, stored := now.Sub(s.last.Since), still{}
	if stood >= min(worthStoring, w.rule.Stuck/2) {
		stored = s.last
	}
	if (w.entry != nil || stored != still{}) {
		if a := s.engine.open(w); a.Still != stored {
			a.Still = stored
			s.engine.keep(a)
		}
	}
	return stood >= w.rule.Stuck, true
}
