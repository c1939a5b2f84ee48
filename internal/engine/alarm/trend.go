package alarm

import "time"

// rateDetector is the condition of a rate rule: the highest and lowest readings of the last period are too far apart.
type rateDetector struct {
	per         time.Duration
	margin      margin
	since       time.Time  // when the present run of good readings began
	highs, lows slidingMax // lows holds negated values
}

func (m *rateDetector) check(w *watch, now time.Time) (holds, known bool) {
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

	// After a restart or a gap, the alarm can only clear once a whole period has been seen.
	return holds, holds || !m.since.After(start)
}

// slidingMax finds the maximum of a sliding window. It holds, oldest first, each reading that is higher than all later ones.
type slidingMax []sample

type sample struct {
	value float64
	time  time.Time
}

// add takes a reading and returns the highest since start. The previous reading is kept for two
// periods, so that a rule whose period equals the polling interval still sees a jump in a late scan.
func (e *slidingMax) add(value float64, now, start time.Time) float64 {
	kept := *e
	twoPeriodsAgo := start.Add(start.Sub(now))
	for len(kept) > 0 && kept[0].time.Before(start) && (len(kept) > 1 || kept[0].time.Before(twoPeriodsAgo)) {
		kept = kept[1:]
	}
	for len(kept) > 0 && kept[len(kept)-1].value <= value {
		kept = kept[:len(kept)-1]
	}
	kept = append(kept, sample{value, now})
	*e = kept
	return kept[0].value
}

// unchangedReading is a reading and when it was first seen.
type unchangedReading struct {
	Raw   uint64    `json:"raw"`
	Since time.Time `json:"since"`
}

// minStoredStandstill is how long a value must be unchanged before that is stored. Storing sooner would
// cost a write for every change of a healthy sensor.
const minStoredStandstill = time.Minute

// stuckDetector is the condition of a stuck rule.
type stuckDetector struct {
	engine *Engine
	last   unchangedReading
}

func (s *stuckDetector) check(w *watch, now time.Time) (holds, known bool) {
	value := w.value()
	if !value.Known() {
		return false, false
	}
	if s.last.Since.IsZero() && w.entry != nil {
		s.last = w.entry.Unchanged
	}
	if s.last.Since.IsZero() || s.last.Raw != value.Raw {
		s.last = unchangedReading{value.Raw, now}
	}

	stood := now.Sub(s.last.Since)
	var stored unchangedReading
	if stood >= min(minStoredStandstill, w.rule.Stuck/2) {
		stored = s.last
	}
	if (w.entry != nil || stored != unchangedReading{}) {
		a := s.engine.entryFor(w)
		if a.Unchanged != stored {
			a.Unchanged = stored
			s.engine.saveLater(a)
		}
	}
	return stood >= w.rule.Stuck, true
}
