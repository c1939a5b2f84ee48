package devices

import (
	"context"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// span is a range of values. An open end is infinite.
type span struct{ low, high float64 }

// gauge is a bar that shows a value against its normal range. Its positions are percentages of its width.
type gauge struct {
	bandFrom, bandTo, pointer float64
	level                     float64 // how far a bar with no normal range is filled
	known, outside            bool
	words                     string // the normal range, or else the scale
}

// normalRange returns where a point raises no alarm: inside the profile's normal range, and the
// limits of every rule on it. It reports false while a setting that holds an end has no reading.
func (s *Server) normalRange(snapshot live.Snapshot, point live.Point) (span, bool) {
	normal, device := span{math.Inf(-1), math.Inf(1)}, snapshot.Device
	if ends, declared := device.Profile.Normal[point.Key]; declared {
		if slices.ContainsFunc(snapshot.Keys(ends[:]), func(setting live.Point) bool { return !setting.Value.Known() }) {
			return normal, false
		}
		normal = span{boundOf(snapshot, ends[0], normal.low), boundOf(snapshot, ends[1], normal.high)}
	}
	narrow := func(rule devicedefs.AlarmRule) {
		if rule.Below != nil {
			normal.low = max(normal.low, rule.Below.Float())
		}
		if rule.Above != nil {
			normal.high = min(normal.high, rule.Above.Float())
		}
	}
	for _, rule := range device.Alarms {
		if rule.Point == point.Key {
			narrow(rule)
		}
	}
	for _, rule := range s.Site.Alarms {
		if core.NamesPoint(rule.Point, device, point.Key) {
			narrow(rule)
		}
	}
	return normal, true
}

// boundOf reads an end of a normal range: a number, or the key of the setting that holds it.
func boundOf(snapshot live.Snapshot, end string, open float64) float64 {
	if setting, isKey := snapshot.Key(end); isKey {
		end = setting.Value.String()
	}
	if number, err := devicedefs.ParseDecimal(end); err == nil {
		return number.Float()
	}
	return open
}

// gaugeOf returns a point's bar, or false if the point has no normal range. With orLimits, such a point is
// drawn between its min and max instead.
func (s *Server) gaugeOf(ctx context.Context, snapshot live.Snapshot, point live.Point, orLimits bool) (gauge, bool) {
	if !IsQuantity(point.Point) {
		return gauge{}, false
	}
	normal, whole := s.normalRange(snapshot, point)
	scale, drawable := scaleAround(normal, limitsOf(point.Point), isPercentage(point.Point))
	hasBand := !math.IsInf(normal.low, 0) || !math.IsInf(normal.high, 0)
	if !whole || !drawable || (!hasBand && !orLimits) {
		return gauge{}, false
	}
	place := func(value float64) float64 {
		return math.Round(min(max((value-scale.low)/(scale.high-scale.low), 0), 1)*1000) / 10
	}
	value, known := point.Value.Float()
	g := gauge{pointer: place(value), known: known, outside: value < normal.low || value > normal.high, words: spanText(ctx, scale, point.Point)}
	if hasBand {
		g.bandFrom, g.bandTo = place(normal.low), place(normal.high)
		g.words = i18n.T(ctx, "device.normal", "range", spanText(ctx, normal, point.Point))
	} else if known {
		g.level = g.pointer
	}
	return g, true
}

// IsQuantity reports whether a point has a size that a bar or a line can show.
func IsQuantity(point *devicedefs.Point) bool {
	kind := point.Encoding().Kind
	return kind != devicedefs.KindBool && kind != devicedefs.KindText && !point.Secret && len(point.Labels)+len(point.Flags) == 0
}

func limitsOf(point *devicedefs.Point) span {
	limits := span{math.Inf(-1), math.Inf(1)}
	if point.Min != nil {
		limits.low = point.Min.Float()
	}
	if point.Max != nil {
		limits.high = point.Max.Float()
	}
	return limits
}

func isPercentage(point *devicedefs.Point) bool { return point.Unit == "%" || point.Unit == "%RH" }

// scaleAround returns the range of a bar: the normal range with a margin, so that a value outside it can be
// seen. The margin stops at the point's limits, and at 0 and 100 for a percentage whose normal range is inside
// those.
func scaleAround(normal, limits span, percentage bool) (span, bool) {
	scale := limits
	switch margin := (normal.high - normal.low) / 3; {
	case !math.IsInf(margin, 0):
		scale = span{normal.low - margin, normal.high + margin}
	case !math.IsInf(normal.high, 0) && math.IsInf(limits.high-limits.low, 0):
		scale = span{normal.high - math.Abs(normal.high), normal.high + math.Abs(normal.high)/3}
	case !math.IsInf(normal.low, 0) && math.IsInf(limits.high-limits.low, 0):
		scale = span{normal.low - math.Abs(normal.low)/3, normal.low + math.Abs(normal.low)}
	}

	// Stop the bar at 0 and 100 only if the normal range lies inside them. A load's alarm limit may be 100% or
	// more, and a value beyond it must be visible.
	inside := func(end float64) bool { return math.IsInf(end, 0) || end > 0 && end < 100 }
	if percentage && !math.IsInf(scale.high-scale.low, 0) && inside(normal.low) && inside(normal.high) {
		if math.IsInf(limits.low, 0) {
			limits.low = 0
		}
		if math.IsInf(limits.high, 0) {
			limits.high = 100
		}
	}
	scale = span{max(scale.low, limits.low), min(scale.high, limits.high)}

	width := scale.high - scale.low
	return scale, width > 0 && !math.IsInf(width, 0)
}

func spanText(ctx context.Context, of span, point *devicedefs.Point) string {
	view := units.Of(ctx, point)
	low, _ := view.Rounded(strconv.FormatFloat(of.low, 'f', -1, 64))
	high, _ := view.Rounded(strconv.FormatFloat(of.high, 'f', -1, 64))
	unit := view.Unit()
	if !point.Writable { // a setting is shown in its own unit
		var ends []string
		ends, unit = units.Rescaled(unit, low, high)
		low, high = ends[0], ends[1]
	}

	text := low + " – " + high
	switch {
	case math.IsInf(of.low, 0):
		text = "≤ " + high
	case math.IsInf(of.high, 0):
		text = "≥ " + low
	}
	return strings.TrimSpace(text + " " + unit)
}
