package alarm

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// subject is what an alarm's message is made from. None of it changes, so it is read without the lock.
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
		Message:  w.rule.Message,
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
	}

	if description.Message == (devicedefs.Text{}) {
		description.Message = description.subject.generateMessage(func(number devicedefs.Decimal) string {
			return strings.TrimSpace(number.String() + " " + description.Unit)
		})
	}
	return description
}

// generateMessage makes a message from the point's name and the condition.
func (s subject) generateMessage(withUnit func(devicedefs.Decimal) string) devicedefs.Text {
	rule := s.rule
	if rule.When != "" {
		return devicedefs.Text{En: rule.ID + ": " + rule.When}
	}

	point := s.point()
	name := orElse(point.Name, point.Key)
	amount := func(number devicedefs.Decimal) devicedefs.Text { return devicedefs.Text{En: withUnit(number)} }
	label := func(number devicedefs.Decimal) devicedefs.Text {
		if text, found := point.Labels[int64(number.Float())]; found && number.Places() == 0 {
			return text
		}
		return amount(number)
	}
	say := func(id string, value, other devicedefs.Text) devicedefs.Text {
		in := func(language devicedefs.Language) string {
			return i18n.In(language, id, "point", name.In(language), "value", value.In(language), "other", other.In(language))
		}
		return devicedefs.Text{En: in(devicedefs.English), Zh: in(devicedefs.Chinese)}
	}

	var none devicedefs.Text
	switch {
	case s.origin == sensorFault:
		return say("alarm.says.sensor_fault", none, none)
	case rule.Above != nil:
		return say("alarm.says.above", amount(*rule.Above), none)
	case rule.Below != nil:
		return say("alarm.says.below", amount(*rule.Below), none)
	case rule.Equals != nil && point.Encoding().Kind == devicedefs.KindBool && len(point.Labels) == 0:
		if *rule.Equals == (devicedefs.Decimal{}) {
			return say("alarm.says.off", none, none)
		}
		return name
	case rule.Equals != nil:
		return say("alarm.says.is", label(*rule.Equals), none)
	case rule.NotEquals != nil:
		return say("alarm.says.is_not", label(*rule.NotEquals), none)
	case rule.Bit != nil:
		return say("alarm.says.is", orElse(point.Flags[*rule.Bit], fmt.Sprint("bit ", *rule.Bit)), none)
	case rule.Deviation != nil:
		from := devicedefs.Text{En: rule.Deviation.From}
		if index, found := s.device.PointIndex(rule.Deviation.From); found {
			from = orElse(s.device.Points[index].Name, rule.Deviation.From)
		}
		return say("alarm.says.deviates", amount(rule.Deviation.By), from)
	case rule.Rate != nil:
		return say("alarm.says.moved", amount(rule.Rate.By), Spell(rule.Rate.Per))
	default:
		return say("alarm.says.stuck", Spell(rule.Stuck), none)
	}
}

func orElse(text devicedefs.Text, fallback string) devicedefs.Text {
	if text == (devicedefs.Text{}) {
		return devicedefs.Text{En: fallback}
	}
	return text
}

// Spell writes a duration in its two greatest units, such as "2 h 5 min".
func Spell(duration time.Duration) devicedefs.Text {
	units := []struct {
		length time.Duration
		en, zh string
	}{{24 * time.Hour, "d", "天"}, {time.Hour, "h", "小时"}, {time.Minute, "min", "分钟"}, {time.Second, "s", "秒"}}
	for len(units) > 1 && duration < units[0].length {
		units = units[1:]
	}

	var english, chinese []string
	for i, unit := range units[:min(2, len(units))] {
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
