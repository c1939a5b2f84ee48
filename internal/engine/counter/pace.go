package counter

import (
	"slices"
	"time"
)

const (
	quarter = 15 * time.Minute
	day     = 24 * time.Hour

	// MemoryDays is how many days' busiest quarter hours are remembered. Days without consumption do not
	// count.
	MemoryDays = 7

	floorGrains   = 32   // a step of this many grains is always accepted
	openingGrains = 1000 // the same limit for the counter's first step
	stepSlack     = 5    // a step of this many times a recent step is always accepted
	stepFading    = 0.8  // what is left of the recent step after each rise
	likelySlack   = 2    // over a gap, this many times the known rate is accepted at once
	possibleSlack = 4    // over a gap, this many times the known rate is accepted if later readings confirm it
	quarterSlack  = 1.25 // a step of this many times the busiest quarter hour is accepted if confirmed
)

// pace is the counter's observed rate. Apart from Step and Interval, it is kept per quarter hour, so that a
// report computes the same rate from rollups as a total does from single readings.
type pace struct {
	Step     float64       `json:"step"`     // the largest recent step between two polls
	Interval time.Duration `json:"interval"` // between the last two readings

	Quarter  int64 `json:"quarter"` // of Current, counted from 1970
	Current  usage `json:"current"`
	Previous usage `json:"previous"`

	Day   int64               `json:"day"`   // of Peaks[0], counted from 1970
	Peaks [MemoryDays]float64 `json:"peaks"` // the use in each day's busiest quarter hour, newest first
}

// usage is what was counted in some observed time.
type usage struct {
	Used    float64 `json:"used"`
	Seconds float64 `json:"seconds"`
}

// perQuarter returns the consumption per quarter hour, averaging it if the observed time is longer than that.
func (u usage) perQuarter() float64 {
	return u.Used * quarter.Seconds() / max(u.Seconds, quarter.Seconds())
}

// record updates the rate with the consumption between two readings.
func (p *pace) record(used float64, elapsed time.Duration, at time.Time) {
	p.addUsage(used, elapsed, at)

	if used > 0 {
		step := used
		if p.Interval > 0 && elapsed > 2*p.Interval { // a gap holds many steps
			step *= 2 * p.Interval.Seconds() / elapsed.Seconds()
		}
		p.Step = max(step, p.Step*stepFading)
	}
	if elapsed > 0 {
		p.Interval = elapsed
	}
}

func (p *pace) addUsage(used float64, elapsed time.Duration, at time.Time) {
	number := at.Unix() / int64(quarter.Seconds())
	if number != p.Quarter {
		p.closeQuarter()
		p.Quarter = number
	}

	p.Current.Used += used
	p.Current.Seconds += elapsed.Seconds()
}

func (p *pace) closeQuarter() {
	used := p.Current.perQuarter()
	p.Previous = p.Current
	p.Current = usage{}
	if used == 0 {
		return
	}

	number := p.Quarter / int64(day/quarter)
	if number != p.Day {
		copy(p.Peaks[1:], p.Peaks[:])
		p.Peaks[0] = 0
		p.Day = number
	}
	p.Peaks[0] = max(p.Peaks[0], used)
}

// peak returns the use in the busiest quarter hour that is remembered.
func (p *pace) peak() float64 { return max(slices.Max(p.Peaks[:]), p.Current.perQuarter()) }

// over returns what the counter would gain in some time at its highest known rate.
func (p *pace) over(elapsed time.Duration) float64 {
	rate := p.peak() / quarter.Seconds()

	// A counter that has been watched only briefly has no whole quarter hour yet.
	seconds := p.Current.Seconds + p.Previous.Seconds
	if seconds > 0 {
		rate = max(rate, (p.Current.Used+p.Previous.Used)/seconds)
	}
	return rate * elapsed.Seconds()
}

// track is the state of a run of accepted readings: the counter's present value and its rate so far.
type track struct {
	Level   Reading   `json:"level"`   // the highest accepted reading, at the time it was last confirmed
	Changed time.Time `json:"changed"` // when Level was first read
	Counted float64   `json:"counted"` // since the counter's first reading
	Pace    pace      `json:"pace"`
}

// small returns the largest rise between two polls that is ordinary for this counter.
func (t *track) small(m Meter) float64 { return max(m.floor(t.Level), stepSlack*t.Pace.Step) }

// standsOut reports whether a step is unusual enough to be undone if the counter falls back.
func (t *track) standsOut(m Meter, rise float64) bool {
	return rise > t.small(m) || (t.Pace.Step > 0 && rise > stepSlack*max(t.Pace.Step, m.grain))
}

// likely returns the largest rise that is accepted at once, given the time elapsed since the previous reading.
func (t *track) likely(m Meter, elapsed time.Duration) float64 {
	return max(t.small(m), likelySlack*t.Pace.over(elapsed), m.maxRate*elapsed.Seconds())
}

// possible returns the largest rise that is accepted if later readings confirm it. Frozen is how long the
// value had been unchanged before the rise, since some meters and gateways update only now and then.
func (t *track) possible(m Meter, elapsed, frozen time.Duration) float64 {
	return max(
		t.likely(m, elapsed),
		quarterSlack*t.Pace.peak(),
		possibleSlack*t.Pace.over(elapsed),
		likelySlack*t.Pace.over(min(frozen, day)),
		m.maxRate*min(frozen, time.Hour).Seconds(),
	)
}

// reaches returns the rise from the last accepted value to a reading, and whether that rise is small enough to
// accept at once.
func (t *track) reaches(m Meter, r Reading) (rise float64, believed bool) {
	rise, wrapped := m.rise(t.Level, r)
	limit := t.likely(m, between(t.Level.At, r.At))

	switch {
	case wrapped && r.Value == 0: // a 0 after a gap is far more likely a reset than a wrap
		limit = t.small(m)
	case !wrapped && t.Pace.Step == 0:
		limit = max(limit, min(openingGrains*m.grain, t.Level.Value))
	}
	return rise, rise <= min(limit, m.ceiling(t.Level, between(t.Changed, r.At)))
}

// lags reports whether a reading is only a little below the last accepted value, as when a meter jitters or
// loses its last counts in a power cut. Counting resumes once the meter passes that value.
func (t *track) lags(m Meter, r Reading) bool {
	behind, wrapped := m.rise(r, t.Level)
	restarted := !wrapped && r.Value >= 0 && r.Value < t.Level.Value/2
	return behind <= t.small(m) && !restarted
}

// between returns the time from one reading to the next. If the clock was set back, that is not
// known, and a quarter hour is assumed.
func between(earlier, later time.Time) time.Duration {
	elapsed := later.Sub(earlier)
	if elapsed < 0 {
		return quarter
	}
	return elapsed
}
