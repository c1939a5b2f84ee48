package alarm

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/units"
)

// subject holds the data from which an alarm's message is built. It never changes, so it is read without the
// lock.
type subject struct {
	rule   *devicedefs.AlarmRule
	device *devicedefs.Device
	index  int // of the point
	origin origin
}

func (w *watch) describe() Description {
	description := Description{
		ID:       w.id(),
		Location: commonLocation(w.devices()),
		Advice:   w.rule.Advice,
		Priority: w.rule.Priority,
		subject:  subject{rule: w.rule, index: w.point, origin: w.origin},
	}
	if description.Priority == 0 {
		description.Priority = devicedefs.Medium
	}
	if w.device != nil {
		description.subject.device = w.device.Device
		description.Device = w.device.ID
		description.DeviceName = orElse(w.device.Name, w.device.ID)
	}
	if w.point != noPoint {
		point := w.device.Points[w.point]
		description.Point = w.device.PointID(point)
		description.Unit = point.Unit
		description.Degrees = units.DegreesOf(point)
	}

	description.Message, description.MessageData = w.message(description.subject)
	return description
}

// message returns the rule's own message, or a generated one if the rule has none.
func (w *watch) message(s subject) (devicedefs.Text, i18n.Data) {
	switch {
	case w.origin == deviceHealth:
		return i18n.NewText("alarm.says." + w.rule.ID)
	case w.origin == lostLink:
		return linkMessage(w.devices())
	case w.origin == system || w.rule.Message != devicedefs.Text{}:
		return w.rule.Message, i18n.Verbatim
	case w.rule.When != "":
		return devicedefs.Text{En: w.rule.ID + ": " + w.rule.When}, i18n.Verbatim
	}

	p := s.phrase()
	if p.id == "" {
		return p.point, i18n.Verbatim
	}
	if p.limit.Number != "" {
		return i18n.NewText(p.id, "point", p.point, "value", p.limit, "other", p.other)
	}
	return i18n.NewText(p.id, "point", p.point, "value", p.value, "other", p.other)
}

func linkMessage(devices []*device) (devicedefs.Text, i18n.Data) {
	// If the link has only one device, a power loss of that device looks like a dead link, so the message
	// names both causes.
	if len(devices) == 1 {
		return i18n.NewText("alarm.says.link_of_one", "bus", devices[0].Bus)
	}
	return i18n.NewText("alarm.says.link", "bus", devices[0].Bus)
}

// phrase holds the parts from which a message about a point's condition is generated.
type phrase struct {
	id           string // "" if the point's name says it all
	point, other devicedefs.Text
	limit        i18n.Quantity
	value        devicedefs.Text // where there is no limit
}

func (s subject) phrase() phrase {
	rule, point := s.rule, s.point()
	p := phrase{point: orElse(point.Name, point.Key)}
	labelOrLimit := func(number devicedefs.Decimal) {
		label, found := point.Labels[int64(number.Float())]
		if found && number.Places() == 0 {
			p.value = label
		} else {
			p.limit = i18n.Amount(point, number.String())
		}
	}

	switch {
	case s.origin == sensorFault:
		p.id = "alarm.says.sensor_fault"
	case rule.Above != nil:
		p.id = "alarm.says.above"
		p.limit = i18n.Amount(point, rule.Above.String()).Rescaled()
	case rule.Below != nil:
		p.id = "alarm.says.below"
		p.limit = i18n.Amount(point, rule.Below.String()).Rescaled()
	case rule.Equals != nil && point.Encoding().Kind == devicedefs.KindBool && len(point.Labels) == 0:
		if *rule.Equals == (devicedefs.Decimal{}) {
			p.id = "alarm.says.off"
		}
	case rule.Equals != nil:
		p.id = "alarm.says.is"
		labelOrLimit(*rule.Equals)
	case rule.NotEquals != nil:
		p.id = "alarm.says.is_not"
		labelOrLimit(*rule.NotEquals)
	case rule.Bit != nil:
		p.id = "alarm.says.is"
		p.value = orElse(point.Flags[*rule.Bit], fmt.Sprint("bit ", *rule.Bit))
	case rule.Deviation != nil:
		p.id = "alarm.says.deviates"
		p.limit = i18n.Difference(point, rule.Deviation.By.String()).Rescaled()
		p.other = devicedefs.Text{En: rule.Deviation.From}
		if index, found := s.device.PointIndex(rule.Deviation.From); found {
			p.other = orElse(s.device.Points[index].Name, rule.Deviation.From)
		}
	case rule.Rate != nil:
		p.id = "alarm.says.moved"
		p.limit = i18n.Difference(point, rule.Rate.By.String()).Rescaled()
		p.other = Spell(rule.Rate.Per)
	default:
		p.id = "alarm.says.stuck"
		p.value = Spell(rule.Stuck)
	}
	return p
}

func orElse(text devicedefs.Text, fallback string) devicedefs.Text {
	if text == (devicedefs.Text{}) {
		return devicedefs.Text{En: fallback}
	}
	return text
}

// Spell writes a duration in its two greatest units, such as "2 h 5 min".
func Spell(duration time.Duration) devicedefs.Text {
	steps := []struct {
		length time.Duration
		en, zh string
	}{{24 * time.Hour, "d", "天"}, {time.Hour, "h", "小时"}, {time.Minute, "min", "分钟"}, {time.Second, "s", "秒"}}
	for len(steps) > 1 && duration < steps[0].length {
		steps = steps[1:]
	}

	var english, chinese []string
	for i, unit := range steps[:min(2, len(steps))] {
		if count := max(0, duration/unit.length); count > 0 || i == 0 {
			english = append(english, fmt.Sprintf("%d %s", count, unit.en))
			chinese = append(chinese, fmt.Sprintf("%d %s", count, unit.zh))
		}
		duration %= unit.length
	}
	return devicedefs.Text{En: strings.Join(english, " "), Zh: strings.Join(chinese, " ")}
}

// commonLocation returns the smallest location that holds all the devices.
func commonLocation(devices []*device) string {
	if len(devices) == 0 {
		return ""
	}
	common := strings.Split(devices[0].Location, "/")
	for _, d := range devices[1:] {
		levels := strings.Split(d.Location, "/")
		for len(common) > len(levels) || !slices.Equal(common, levels[:len(common)]) {
			common = common[:len(common)-1]
		}
	}
	return strings.Join(common, "/")
}

// Rule returns the rule that raises the alarm, and the point that it watches. The point is nil for a rule
// that has none, and both are nil for an alarm that no rule of the site file or of a profile raises.
func (d Description) Rule() (*devicedefs.AlarmRule, *devicedefs.Point) {
	if d.subject.origin != deviceRule && d.subject.origin != siteRule {
		return nil, nil
	}
	return d.subject.rule, d.subject.point()
}
