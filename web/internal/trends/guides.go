package trends

import (
	"context"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/web/internal/chart"
)

// guideKind says which sort of limit or setpoint a guide is. It is also the message id of the guide's label.
type guideKind string

const (
	setpoint   guideKind = "trend.setpoint"
	lowLimit   guideKind = "trend.low_limit"
	highLimit  guideKind = "trend.high_limit"
	alarmBelow guideKind = "trend.alarm_below"
	alarmAbove guideKind = "trend.alarm_above"
)

// guideColumns is how many buckets are read for a limit or setpoint. It is fewer than a chart has, because
// settings seldom change, and lets rollups serve ranges from about a day up.
const guideColumns = 200

// guide is a limit or a setpoint: a fixed number, or a setting with a history.
type guide struct {
	kind     guideKind
	priority devicedefs.Priority
	value    float64
	setting  string // the id of the point that holds it, or ""
	buckets  []history.Bucket
}

func (g guide) drawn(ctx context.Context, unit string) chart.Guide {
	value := withUnit(numberWords(g.value, -1), unit)
	return chart.Guide{
		Label: i18n.T(ctx, string(g.kind), "value", value), Value: g.value, Buckets: g.buckets,
		Priority: g.priority, Setpoint: g.kind == setpoint,
	}
}

func (s *Server) rulesReading(point pastPoint) []alarm.PointRule {
	if point.present == nil {
		return nil
	}

	index, _ := point.device.PointIndex(point.Key)
	return s.Alarms.RulesReading(point.device, index)
}

// guidesOf returns a point's setpoints, the limits of its alarm rules, and the ends of its normal range.
func (s *Server) guidesOf(ctx context.Context, point pastPoint) []guide {
	if point.present == nil || point.Kind == devicedefs.KindBool || point.namesStates() {
		return nil
	}

	var guides []guide
	addNumber := func(kind guideKind, limit *devicedefs.Decimal, priority devicedefs.Priority) {
		if limit != nil {
			guides = append(guides, guide{kind: kind, priority: priority, value: units.Of(ctx, point.present).Number(limit.Float())})
		}
	}
	addSetting := func(kind guideKind, name string) {
		id := point.sibling(name)
		if !slices.ContainsFunc(guides, func(g guide) bool { return g.setting == id }) {
			guides = append(guides, guide{kind: kind, setting: id})
		}
	}

	for _, index := range meaning.Points(point.device, point.present.Means+"_setpoint") {
		addSetting(setpoint, point.device.Points[index].Key)
	}

	for _, reading := range s.rulesReading(point) {
		if !reading.IsSubject {
			continue
		}

		rule := reading.Rule
		addNumber(alarmAbove, rule.Above, rule.Priority)
		addNumber(alarmBelow, rule.Below, rule.Priority)
		if rule.Deviation != nil {
			if target := s.Definition(point.sibling(rule.Deviation.From)); target != nil && target.Writable {
				addSetting(setpoint, rule.Deviation.From)
			}
		}
	}

	for i, end := range point.device.Profile.Normal[point.Key] {
		kind := [...]guideKind{lowLimit, highLimit}[i]
		if number, err := devicedefs.ParseDecimal(end); err == nil {
			addNumber(kind, &number, 0)
		} else if end != "" {
			addSetting(kind, end)
		}
	}
	return guides
}

// sibling turns the key of a point on p's device into a full point id. A name that is already an id is
// returned unchanged.
func (p pastPoint) sibling(name string) string {
	if strings.Contains(name, ".") {
		return name
	}
	return p.Device + "." + name
}

// readGuides returns a point's guides in its unit. It leaves out a setting that is a series of the trend
// itself, that the caller may not see, or that has no good reading in the range.
func (s *Server) readGuides(ctx context.Context, r reader, t trend, point pastPoint) ([]guide, error) {
	var guides []guide
	for _, g := range s.guidesOf(ctx, point) {
		if g.setting == "" {
			guides = append(guides, g)
			continue
		}

		setting, err := s.pastPoint(ctx, g.setting)
		if err != nil || (slices.Contains(t.ids(), g.setting) && !t.hides(setting)) {
			continue
		}
		c, alike := newConversion(setting.shownUnit(ctx), point.shownUnit(ctx))
		if !alike {
			continue
		}

		g.buckets, err = r.read(ctx, setting, t.from, t.to, guideColumns)
		if err != nil {
			return nil, err
		}
		g.buckets = slices.DeleteFunc(g.buckets, func(b history.Bucket) bool { return b.Unit != c.from || !b.Last.Known() })
		c.buckets(g.buckets)

		if len(g.buckets) > 0 {
			g.value, _ = g.buckets[len(g.buckets)-1].Last.Float()
			guides = append(guides, g)
		}
	}
	return guides, nil
}
