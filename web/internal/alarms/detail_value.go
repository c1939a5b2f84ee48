package alarms

import (
	"context"
	"math"
	"math/big"
	"strings"

	"github.com/a-h/templ"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/internal/engine/rooms"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// maxInputs is how many of a rule's points an alarm's page shows. An expression may read thousands.
const maxInputs = 8

// input is a point that an alarm's rule reads, with its present reading.
type input struct {
	snapshot live.Snapshot
	point    live.Point
}

func (in input) id() string { return in.snapshot.Device.PointID(in.point.Point) }

// presentValue is what an alarm's rule reads now, against its limit.
type presentValue struct {
	alarm     alarm.Alarm
	inputs    []input  // the alarm's own point first
	verdict   string   // the value against the limit; "" where the alarm's message says it all
	notes     []string // what else decides when it is raised and cleared
	condition string   // the rule's expression
}

func (s *Server) valueFragment(ctx context.Context, id string) (core.Fragment, error) {
	a, err := s.visibleAlarm(ctx, id)
	if err != nil {
		return core.Fragment{}, err
	}

	watched := s.inputsOf(ctx, a)
	return core.Fragment{
		Version: func() uint64 {
			version := s.AlarmVersion()
			for _, in := range watched {
				version += s.Live.DeviceVersion(in.snapshot.Device)
			}
			return version
		},
		Pause: alarmPause,
		Content: func(ctx context.Context) (templ.Component, error) {
			a, err := s.visibleAlarm(ctx, id)
			return s.valueCard(s.presentValueOf(ctx, a)), err
		},
	}, nil
}

// inputsOf returns the points that an alarm's rule reads and the reader may see, the alarm's own first.
func (s *Server) inputsOf(ctx context.Context, a alarm.Alarm) []input {
	var inputs []input
	ids := s.Alarms.Inputs(a.ID)
	if rule, _ := a.Rule(); rule != nil && rule.Deviation != nil && strings.Contains(rule.Deviation.From, ".") && len(ids) == 1 {
		ids = append(ids, rule.Deviation.From) // it is on another device
	}

	if a.ID == alarm.CoolingID(a.Device) { // it has no rule, but the room's own figures explain it
		ids = []string{a.Device + "." + rooms.KeyAvailable, a.Device + "." + rooms.KeyNeeded, a.Device + "." + rooms.KeyWarmestInlet}
	}

	for _, id := range ids {
		device, key, _ := strings.Cut(id, ".")
		snapshot, point, err := s.VisiblePoint(ctx, device, key)
		switch {
		case err != nil:
		case id == a.Point:
			inputs = append([]input{{snapshot, point}}, inputs...)
		default:
			inputs = append(inputs, input{snapshot, point})
		}
	}
	return inputs[:min(len(inputs), maxInputs)]
}

func (s *Server) presentValueOf(ctx context.Context, a alarm.Alarm) presentValue {
	present := presentValue{alarm: a, inputs: s.inputsOf(ctx, a)}
	rule, point := a.Rule()
	if rule == nil || len(present.inputs) == 0 {
		return present
	}

	if auth.From(ctx).WholeSite() { // it may name devices anywhere
		present.condition = rule.When
	}
	if point != nil && present.inputs[0].id() == a.Point {
		present.compare(ctx, rule, units.Of(ctx, point))
	}

	if a.Active && rule.OffDelay > 0 {
		present.notes = append(present.notes, i18n.T(ctx, "explain.off_delay", "time", ui.Duration(ctx, rule.OffDelay)))
	}
	if !a.Active && rule.OnDelay > 0 {
		present.notes = append(present.notes, i18n.T(ctx, "explain.on_delay", "time", ui.Duration(ctx, rule.OnDelay)))
	}
	if a.Active && rule.Latching && !a.Acknowledged {
		present.notes = append(present.notes, i18n.T(ctx, "explain.latching"))
	}
	return present
}

// compare words the alarm's own reading against the rule's limit. A bad reading is compared with nothing.
func (p *presentValue) compare(ctx context.Context, rule *devicedefs.AlarmRule, view units.View) {
	value := exactValue(p.inputs[0])
	distances := view.Differences()

	switch {
	case rule.Above != nil:
		p.verdict = againstLimit(ctx, view, value, *rule.Above)
		p.noteRelease(ctx, view, rule, new(big.Rat).Sub(rule.Above.Rat(), rule.Deadband.Rat()))
	case rule.Below != nil:
		p.verdict = againstLimit(ctx, view, value, *rule.Below)
		p.noteRelease(ctx, view, rule, new(big.Rat).Add(rule.Below.Rat(), rule.Deadband.Rat()))
	case rule.Deviation != nil:
		limit := distances.Readable(rule.Deviation.By.String())
		p.verdict = i18n.T(ctx, "explain.limit", "limit", limit)
		if other := exactValue(p.inputs[len(p.inputs)-1]); len(p.inputs) == 2 && value != nil && other != nil {
			p.verdict = i18n.T(ctx, "explain.apart", "by", distanceWords(view, value, other), "limit", limit)
		}
	case rule.Rate != nil:
		p.verdict = i18n.T(ctx, "explain.rate", "limit", distances.Readable(rule.Rate.By.String()), "time", ui.Duration(ctx, rule.Rate.Per))
	case rule.Stuck > 0:
		p.verdict = i18n.T(ctx, "explain.stuck", "time", ui.Duration(ctx, rule.Stuck))
	}
}

// noteRelease explains why an alarm with a deadband stays active inside its limit.
func (p *presentValue) noteRelease(ctx context.Context, view units.View, rule *devicedefs.AlarmRule, release *big.Rat) {
	if p.alarm.Active && rule.Deadband != (devicedefs.Decimal{}) {
		p.notes = append(p.notes, i18n.T(ctx, "explain.clears_at", "value", view.Readable(decimalText(release))))
	}
}

func againstLimit(ctx context.Context, view units.View, value *big.Rat, limit devicedefs.Decimal) string {
	words := view.Readable(limit.String())
	if value == nil {
		return i18n.T(ctx, "explain.limit", "limit", words)
	}

	message := [...]string{"explain.below", "explain.at_limit", "explain.above"}[1+value.Cmp(limit.Rat())]
	return i18n.T(ctx, message, "by", distanceWords(view, value, limit.Rat()), "limit", words)
}

// exactValue returns a good reading's number, or nil.
func exactValue(in input) *big.Rat {
	number, isNumber := new(big.Rat).SetString(in.point.Value.String())
	if !isNumber || in.point.Value.Quality != devicedefs.Good {
		return nil
	}
	return number
}

func distanceWords(view units.View, a, b *big.Rat) string {
	distance := new(big.Rat).Sub(a, b)
	text, unit := view.Differences().Rounded(decimalText(distance.Abs(distance)))
	texts, unit := units.Rescaled(unit, text)
	return strings.TrimSpace(texts[0] + " " + unit)
}

// decimalText writes a number with the places that it needs. The long tail of a float is cut at four digits that matter.
func decimalText(number *big.Rat) string {
	const digits = 4
	places, _ := number.FloatPrec()
	size, _ := number.Float64()
	if size != 0 {
		places = min(places, max(2, digits-1-int(math.Floor(math.Log10(math.Abs(size))))))
	}
	return number.FloatString(places)
}
