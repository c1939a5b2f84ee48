package values

import (
	"cmp"
	"context"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/width"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// delays are the choices for how long a condition must last, or be over, as the site file writes them.
var delays = []string{"0s", "10s", "30s", "1m", "2m", "5m", "10m", "15m", "30m", "1h"}

// worseWhenLow lists the meanings for which the form starts with "below".
var worseWhenLow = []devicedefs.Meaning{meaning.BatteryCharge, meaning.BatteryRuntime, meaning.BatteryVoltage, meaning.FuelLevel}

// worseWhenOff lists the bits for which the form starts with their off state.
var worseWhenOff = []devicedefs.Meaning{meaning.Running, meaning.Available, meaning.OutletOn}

// alarmForm is the form that adds an alarm to a point, as it is shown or was sent.
type alarmForm struct {
	point      expression.Point
	unit       fieldUnit
	conditions []condition // the first is the default
	fields     url.Values

	rule     devicedefs.AlarmRule // what the fields say, in the point's own unit
	mistakes map[string]string    // by field
	refusal  string               // why a rule that was in order was not saved
}

// condition is a choice of what raises the alarm. key is the rule's key in the site file, and value is that
// key's value, unless it is a limit that the user types.
type condition struct{ key, value, label string }

func (c condition) id() string { return c.key + c.value }

func (c condition) takesLimit() bool { return c.value == "" }

// conditionsOf returns a point's states or flags if it names any, and else the two kinds of limit.
func conditionsOf(ctx context.Context, point *devicedefs.Point) []condition {
	var conditions []condition
	addState := func(key, value, name string) {
		conditions = append(conditions, condition{key: key, value: value, label: i18n.T(ctx, "new_alarm.is", "state", name)})
	}

	if point.Encoding().Kind == devicedefs.KindBool {
		addState("equals", "1", ui.StateWords(ctx, point, true))
		addState("equals", "0", ui.StateWords(ctx, point, false))
	} else {
		for _, bit := range slices.Sorted(maps.Keys(point.Flags)) {
			addState("bit", strconv.Itoa(bit), ui.Local(ctx, point.Flags[bit]))
		}
		for _, raw := range slices.Sorted(maps.Keys(point.Labels)) {
			value := point.Value(devicedefs.Reading{Raw: uint64(raw), Quality: devicedefs.Good}, "")
			addState("equals", value.String(), ui.Local(ctx, point.Labels[raw]))
		}
	}

	// A quantity may have labels too, for values such as "Off".
	if len(conditions) == 0 || point.Unit != "" && point.Encoding().Kind != devicedefs.KindBool {
		limits := []condition{{key: "above", label: i18n.T(ctx, "new_alarm.above")}, {key: "below", label: i18n.T(ctx, "new_alarm.below")}}
		conditions = append(limits, conditions...)
	}

	if slices.Contains(worseWhenLow, point.Means) || slices.Contains(worseWhenOff, point.Means) {
		slices.Reverse(conditions[:min(2, len(conditions))])
	}
	return conditions
}

// newAlarmForm reads the fields that were sent, if any. unit is the one for a form that has none yet.
func newAlarmForm(ctx context.Context, point expression.Point, unit fieldUnit, fields url.Values) *alarmForm {
	f := &alarmForm{point: point, unit: unit, conditions: conditionsOf(ctx, point.Definition()), fields: fields, mistakes: map[string]string{}}
	if fields.Has("unit") {
		sent, known := unitNamed(ctx, point.Definition(), fields.Get("unit"))
		if known {
			f.unit = sent
		} else {
			f.mistakes["limit"] = i18n.T(ctx, "new_alarm.unit_changed")
		}
	}

	f.rule = devicedefs.AlarmRule{Point: point.ID(), OnDelay: f.readDelay(ctx, "on_delay"), OffDelay: f.readDelay(ctx, "off_delay")}
	priority, known := devicedefs.ParsePriority(cmp.Or(fields.Get("priority"), devicedefs.Medium.String()))
	if !known {
		f.mistakes["priority"] = i18n.T(ctx, "new_alarm.choose")
	}
	f.rule.Priority = priority

	f.readCondition(ctx)
	return f
}

// condition returns the chosen one, or the default.
func (f *alarmForm) condition() condition {
	at := slices.IndexFunc(f.conditions, func(c condition) bool { return c.id() == f.fields.Get("when") })
	return f.conditions[max(at, 0)]
}

// hasLimits reports whether any of the conditions takes a limit.
func (f *alarmForm) hasLimits() bool { return slices.ContainsFunc(f.conditions, condition.takesLimit) }

func (f *alarmForm) readCondition(ctx context.Context) {
	chosen := f.condition()
	if sent := f.fields.Get("when"); sent != "" && sent != chosen.id() {
		f.mistakes["when"] = i18n.T(ctx, "new_alarm.choose")
	}

	switch chosen.key {
	case "bit":
		bit, _ := strconv.Atoi(chosen.value) // conditionsOf wrote it
		f.rule.Bit = &bit
	case "equals":
		state, err := devicedefs.ParseDecimal(chosen.value)
		if err != nil {
			f.mistakes["when"] = i18n.T(ctx, "new_alarm.choose")
		}
		f.rule.Equals = &state
	case "above":
		f.rule.Above = f.readLimit(ctx)
	default:
		f.rule.Below = f.readLimit(ctx)
	}
}

// readLimit reads the limit, and the deadband that goes with it.
func (f *alarmForm) readLimit(ctx context.Context) *devicedefs.Decimal {
	limit, err := f.unit.parse(f.number("limit"))
	if f.number("limit") == "" {
		f.mistakes["limit"] = i18n.T(ctx, "new_alarm.no_limit")
	} else if err != nil {
		f.mistakes["limit"] = i18n.T(ctx, "new_alarm.not_a_number")
	}

	deadband, err := f.unit.forDifferences().parse(cmp.Or(f.number("deadband"), "0"))
	if err != nil {
		f.mistakes["deadband"] = i18n.T(ctx, "new_alarm.not_a_number")
	} else if deadband.Float() < 0 {
		f.mistakes["deadband"] = i18n.T(ctx, "new_alarm.negative_deadband")
	}

	f.rule.Deadband = deadband
	return &limit
}

// number returns a field's text, with the full-width digits of a Chinese keyboard made plain.
func (f *alarmForm) number(name string) string {
	return strings.TrimSpace(width.Fold.String(f.fields.Get(name)))
}

func (f *alarmForm) readDelay(ctx context.Context, name string) time.Duration {
	text := cmp.Or(f.fields.Get(name), delays[0])
	if !slices.Contains(delays, text) {
		f.mistakes[name] = i18n.T(ctx, "new_alarm.choose")
	}

	delay, _ := time.ParseDuration(text)
	return delay
}

// limit returns the rule's limit, or nil if its condition is a state.
func (f *alarmForm) limit() *devicedefs.Decimal { return cmp.Or(f.rule.Above, f.rule.Below) }

func (f *alarmForm) isComplete() bool { return len(f.mistakes) == 0 }

func delayWords(ctx context.Context, text string) string {
	delay, _ := time.ParseDuration(text)
	if delay == 0 {
		return i18n.T(ctx, "new_alarm.at_once")
	}
	return i18n.T(ctx, "new_alarm.after", "time", ui.Duration(ctx, delay))
}
