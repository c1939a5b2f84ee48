package counter_test

import (
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/counter"
	"github.com/coilwatch/coilwatch/internal/testkit/metertest"
)

// rig is a test fixture that feeds readings to a counter and records the gains and breaks that it reports.
type rig struct {
	counter.Counter
	point  *devicedefs.Point
	now    time.Time
	used   float64
	most   float64 // the highest that used has been
	breaks []counter.Break
}

func newRig(point devicedefs.Point) *rig {
	return &rig{point: &point, now: time.Unix(1_800_000_000, 0)}
}

func (r *rig) Gain(_ time.Time, amount float64) {
	r.used += amount
	r.most = max(r.most, r.used)
}

func (r *rig) Break(b counter.Break) { r.breaks = append(r.breaks, b) }

func (r *rig) Retract(since time.Time) {
	r.breaks = slices.DeleteFunc(r.breaks, func(b counter.Break) bool { return !b.Time.Before(since) })
}

func (r *rig) read(raw uint64, at time.Time) {
	value := r.point.Value(devicedefs.Reading{Raw: raw, Quality: devicedefs.Good}, "")
	reading, _ := counter.ReadingOf(value, at)
	r.Advance(counter.MeterOf(r.point), "", reading, r)
}

// restart simulates a server restart by encoding the counter as JSON and decoding it again.
func (r *rig) restart(t *testing.T) {
	t.Helper()
	stored, err := json.Marshal(r.Counter)
	if err != nil {
		t.Fatal(err)
	}
	r.Counter = counter.Counter{}
	if err := json.Unmarshal(stored, &r.Counter); err != nil {
		t.Fatal(err)
	}
}

func (r *rig) kinds() string {
	var kinds []string
	for _, b := range r.breaks {
		kinds = append(kinds, string(b.Kind))
	}
	if doubt, held := r.Doubt(); held {
		kinds = append(kinds, string(doubt.Kind))
	}
	return strings.Join(kinds, " ")
}

func TestListedCases(t *testing.T) {
	for _, c := range metertest.Cases() {
		for _, repeats := range []int{1, 3} {
			r := newRig(c.Point)
			for _, poll := range c.Polls(r.now, repeats) {
				r.read(poll.Raw, poll.At)
				r.restart(t)
			}

			if math.Abs(r.used-c.Used) > 1e-6 || r.kinds() != c.Breaks {
				t.Errorf("%s, each read %d times: used %v with breaks %q, want %v with %q", c.Name, repeats, r.used, r.kinds(), c.Used, c.Breaks)
			}
			if r.most > c.Used+1e-6 && !c.Overshoots {
				t.Errorf("%s, each read %d times: used rose to %v on the way to %v", c.Name, repeats, r.most, c.Used)
			}
		}
	}
}

func TestATotalDoesNotStartFromABadFirstReading(t *testing.T) {
	for name, readings := range map[string][]uint64{
		"zero":         {0, 82005, 82007},
		"waking":       {0, 3, 82005, 82007},
		"spike":        {2147422772, 82005, 82007},
		"good, then 0": {82005, 0, 82007},
	} {
		r := newRig(devicedefs.Point{Type: devicedefs.Uint32})
		for i, raw := range readings {
			r.read(raw, r.now.Add(time.Duration(i)*time.Second))
		}

		if total, known := r.Total(counter.MeterOf(r.point)); total != 82007 || !known {
			t.Errorf("%s: the total is %v (known: %v), want 82007", name, total, known)
		}
	}
}

func TestAFaultyMeterCountsWhatItTrulyUsed(t *testing.T) {
	for seed := range uint64(*metertest.Seeds) {
		run := metertest.Random(seed)
		r := newRig(run.Point)
		for i, poll := range run.Polls {
			r.read(poll.Raw, poll.At)
			if i%500 == 0 {
				r.restart(t)
			}
		}

		if r.used > run.Used+1e-3 || r.used < run.Used-run.Unknowable-1e-3 {
			t.Errorf("seed %d (%s): counted %v of %v, of which %v cannot be known\n%s", seed, run.Story, r.used, run.Used, run.Unknowable, r.kinds())
		}
		if (len(r.breaks) == 0) != (run.Faults == 0) {
			t.Errorf("seed %d (%s): %d faults gave the breaks %q", seed, run.Story, run.Faults, r.kinds())
		}
	}
}
