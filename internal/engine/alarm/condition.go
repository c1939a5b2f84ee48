package alarm

import (
	"errors"
	"math"
	"math/big"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// condition says whether a watch's alarm should be on. Known is false when the readings cannot tell.
type condition func(w *watch, now time.Time) (holds, known bool)

// holding reports whether the watch's condition currently holds. The deadband applies only while it does.
func (w *watch) holding() bool { return w.entry != nil && w.entry.Holds }

func (w *watch) value() devicedefs.Value { return w.device.value(w.point) }

// plainCondition returns a condition that all of a rule's watches can share, or nil.
func plainCondition(rule *devicedefs.AlarmRule) condition {
	switch {
	case rule.Above != nil:
		return limitCondition(*rule.Above, rule.Deadband, +1)
	case rule.Below != nil:
		return limitCondition(*rule.Below, rule.Deadband, -1)
	case rule.Equals != nil, rule.NotEquals != nil, rule.Bit != nil:
		return matches
	}
	return nil
}

// compile gives the watch a condition if it has none, and returns the points that it reads.
func (e *Engine) compile(w *watch, scope *expression.Scope) ([]expression.Point, error) {
	rule := w.rule
	var home *devicedefs.Device
	if w.device != nil {
		home = w.device.Device
	}

	if rule.When != "" {
		compiled, err := scope.Compile(rule.When, home)
		if err != nil {
			return nil, err
		}
		lookup := e.lookup
		w.condition = func(*watch, time.Time) (bool, bool) { return compiled.Evaluate(lookup) }
		return compiled.Points(), nil
	}

	if w.point == noPoint {
		return nil, errors.New("it needs a point, or an expression in when")
	}
	inputs := []expression.Point{{Device: home, Index: w.point}}
	switch {
	case w.condition != nil:
	case rule.Deviation != nil:
		from, err := scope.Find(rule.Deviation.From, home)
		if err != nil {
			return nil, err
		}
		w.condition = e.deviates(from, newMargin(rule.Deviation.By, rule.Deadband))
		inputs = append(inputs, from)
	case rule.Rate != nil:
		w.condition = (&rateDetector{per: rule.Rate.Per, margin: newMargin(rule.Rate.By, rule.Deadband)}).check
	case rule.Stuck > 0:
		w.condition = (&stuckDetector{engine: e}).check
	default:
		return nil, errors.New("it has no condition")
	}
	return inputs, nil
}

func (e *Engine) lookup(point expression.Point) devicedefs.Value {
	return e.devices[point.Device].value(point.Index)
}

// limitCondition holds above (side +1) or below (side -1) a limit, until the value is back by the deadband.
func limitCondition(limit, deadband devicedefs.Decimal, side int) condition {
	release := limit
	if deadband != (devicedefs.Decimal{}) {
		back := new(big.Rat).Mul(deadband.Rat(), big.NewRat(int64(-side), 1))
		back.Add(back, limit.Rat())

		// Parsing fails only past 18 digits, where the deadband is too small to matter.
		exact, err := devicedefs.ParseDecimal(back.FloatString(max(limit.Places(), deadband.Places())))
		if err == nil {
			release = exact
		}
	}
	return func(w *watch, _ time.Time) (bool, bool) {
		value, bound := w.value(), limit
		if w.holding() {
			bound = release
		}
		return value.Known() && value.Compare(bound) == side, value.Known()
	}
}

func matches(w *watch, _ time.Time) (holds, known bool) {
	switch value := w.value(); {
	case !value.Known():
		return false, false
	case w.rule.Bit != nil:
		return value.Raw>>*w.rule.Bit&1 == 1, true
	case w.rule.Equals != nil:
		return value.Compare(*w.rule.Equals) == 0, true
	default:
		return value.Compare(*w.rule.NotEquals) != 0, true
	}
}

// margin holds two thresholds for the difference between two values: one that raises an alarm, and a smaller
// one that keeps it active.
type margin struct{ raise, keep float64 }

func newMargin(by, deadband devicedefs.Decimal) margin {
	return margin{by.Float(), max(0, expression.Difference(by.Float(), deadband.Float()))}
}

func (m margin) exceeded(w *watch, a, b float64) bool {
	distance := math.Abs(expression.Difference(a, b))
	return distance > m.raise || w.holding() && distance > m.keep
}

func (e *Engine) deviates(from expression.Point, by margin) condition {
	return func(w *watch, _ time.Time) (bool, bool) {
		value, known := w.value().Float()
		target, targetKnown := e.lookup(from).Float()
		return by.exceeded(w, value, target), known && targetKnown
	}
}

func isSensorFault(w *watch, _ time.Time) (holds, known bool) {
	quality := w.device.readings[w.point].Quality
	return quality == devicedefs.SensorFault, quality == devicedefs.SensorFault || quality.HasValue()
}
