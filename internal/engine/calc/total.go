package calc

import (
	"encoding/json"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/internal/engine/counter"
)

const (
	maxBreaks = 10 // the most counter breaks that a total remembers
	// maxWaiting is how many readings are buffered for a total that is not yet loaded. Others can be dropped,
	// since the counter is cumulative and later readings include their consumption.
	maxWaiting = 1000
)

// total is the running total of one term.
type total struct {
	counter counter.Counter
	breaks  []counter.Break // the newest, oldest first
	clock   steadyClock     // the counter's times are on this clock

	waiting      []termReading // taken before the stored state was read
	damaged      bool          // the stored state makes no sense, and is left for an engineer to correct
	damagedState string        // that state, which a rename takes along
	unsaved      bool
	urgent       bool // save soon: after a crash, the change could not be recovered from the counter
}

type termReading struct {
	term *Term
	counter.Reading
}

// storedTotal is a total as JSON. Version 0.1 wrote only the fields of Released.
type storedTotal struct {
	counter.Released
	Counter *counter.Counter `json:"counter,omitempty"`
	Breaks  []counter.Break  `json:"breaks,omitempty"`
	Skew    time.Duration    `json:"skew,omitempty"`
}

func (t *total) decode(term *Term, state string) {
	var stored storedTotal
	err := json.Unmarshal([]byte(state), &stored)

	switch {
	case err != nil || (stored.Counter == nil && !stored.Started):
		t.damaged = true
		t.damagedState = state
	case stored.Counter != nil:
		t.counter = *stored.Counter
		t.breaks = stored.Breaks
		t.clock.skew = stored.Skew
	default:
		if stored.Source == term.source {
			stored.Source = term.sourceAndUnit()
		}
		t.counter = stored.Upgrade(term.meter)
	}
}

// encode fails only if a number is infinite.
func (t *total) encode() (string, error) {
	state, err := json.Marshal(struct {
		Sum     float64          `json:"sum"`
		Started bool             `json:"started"`
		Counter *counter.Counter `json:"counter"`
		Breaks  []counter.Break  `json:"breaks,omitempty"`
		Skew    time.Duration    `json:"skew,omitempty"`
	}{t.counter.Sum(), t.counter.Started, &t.counter, t.breaks, t.clock.skew})
	return string(state), err
}

func (t *total) advance(r termReading) {
	c := &t.counter
	source := r.term.sourceAndUnit()

	changed := !c.Started || r.Raw != c.Latest.Raw || source != c.Source
	t.unsaved = t.unsaved || changed
	t.urgent = t.urgent || !c.Started || r.Value < c.Latest.Value

	r.At = t.clock.convert(r.At)
	c.Advance(r.term.meter, source, r.Reading, t)
}

// wait buffers a reading until the stored total has been loaded.
func (t *total) wait(r termReading) {
	count := len(t.waiting)
	sameAs := func(index int) bool { return t.waiting[index].term == r.term && t.waiting[index].Raw == r.Raw }

	switch {
	case count >= 2 && sameAs(count-1) && sameAs(count-2): // of a run of equal readings, keep only the first and last
		t.waiting = t.waiting[:count-1]
	case count == maxWaiting:
		t.waiting = slices.Delete(t.waiting, maxWaiting/2, maxWaiting/2+1)
	}
	t.waiting = append(t.waiting, r)
}

// Gain implements counter.Listener.
func (t *total) Gain(time.Time, float64) { t.unsaved = true }

// Break implements counter.Listener.
func (t *total) Break(b counter.Break) {
	if len(t.breaks) >= maxBreaks {
		t.breaks = slices.Delete(t.breaks, 0, 1)
	}

	b.Time = t.clock.wall(b.Time)
	t.breaks = append(t.breaks, b)
	t.unsaved = true
	t.urgent = true
}

// Retract implements counter.Listener.
func (t *total) Retract(since time.Time) {
	since = t.clock.wall(since)
	t.breaks = slices.DeleteFunc(t.breaks, func(b counter.Break) bool { return !b.Time.Before(since) })
}
