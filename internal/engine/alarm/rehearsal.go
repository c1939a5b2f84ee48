package alarm

import (
	"math"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// Rehearsal works out when a rule on one point would have been active, from that point's past values. It runs
// the engine's own condition, deadband and delays, and stores and announces nothing.
type Rehearsal struct {
	engine  *Engine
	watch   *watch
	periods []ActivePeriod
}

// ActivePeriod is a time for which an alarm was active.
type ActivePeriod struct{ From, To time.Time }

// NewRehearsal returns nil unless the rule's condition is a limit, a state or a bit.
func NewRehearsal(rule *devicedefs.AlarmRule) *Rehearsal {
	condition := plainCondition(rule)
	if condition == nil {
		return nil
	}

	// Past values may have had other types and scales than the point has now, so all go through one type.
	point := &devicedefs.Point{Type: devicedefs.Float64}
	if rule.Bit != nil {
		point.Type = devicedefs.Uint64
	}

	d := &device{Device: &devicedefs.Device{Points: []*devicedefs.Point{point}}, readings: make([]devicedefs.Reading, 1)}
	w := &watch{rule: rule, device: d, condition: condition}
	w.entry = &entry{watch: w}
	return &Rehearsal{engine: &Engine{journal: &Journal{unsaved: map[string]int64{}}}, watch: w}
}

// Observe takes the point's next past value, in the rule's unit. Pass an unknown value to mark a gap in the
// history.
func (r *Rehearsal) Observe(at time.Time, value devicedefs.Value) {
	// First end any delay that ran out before this value, as the engine's timer would have done.
	r.step(at, func() { r.engine.endDelay(r.watch.entry, at) })

	reading := devicedefs.Reading{Quality: devicedefs.Offline}
	if number, known := value.Float(); known {
		reading = devicedefs.Reading{Raw: math.Float64bits(number), Quality: devicedefs.Good}
		if r.watch.rule.Bit != nil {
			reading.Raw = value.Raw
		}
	}

	if reading != r.watch.device.readings[0] {
		r.watch.device.readings[0] = reading
		r.step(at, func() { r.engine.evaluate(r.watch, at) })
	}
}

// step runs one engine operation, and records whether it raised or cleared the alarm.
func (r *Rehearsal) step(at time.Time, run func()) {
	held := r.watch.holding()
	run()

	if held {
		r.periods[len(r.periods)-1].To = at
	} else if r.watch.holding() {
		r.periods = append(r.periods, ActivePeriod{From: at, To: at})
	}
}

// Periods returns one period for each time that the alarm would have been raised. They start and end at the
// times of values.
func (r *Rehearsal) Periods() []ActivePeriod { return r.periods }
