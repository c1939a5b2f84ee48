package site

import (
	"slices"
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/output/notify"
	"github.com/coilwatch/coilwatch/internal/output/report"
)

// Reports is the envelope that reports judge by, and who gets them by mail.
type Reports = report.Config

var celsius = []string{"°C", "℃", "C", "degC"}

// recommended is ASHRAE's recommended range at the inlet of IT equipment, with the units that it is in.
var recommended = map[string]struct {
	min, max *devicedefs.Decimal
	units    []string
}{
	"temperature": {new(devicedefs.WholeDecimal(18)), new(devicedefs.WholeDecimal(27)), celsius},
	"dew_point":   {new(devicedefs.WholeDecimal(-9)), new(devicedefs.WholeDecimal(15)), celsius},
	"humidity":    {nil, new(devicedefs.WholeDecimal(60)), []string{"%RH", "%", "%rh", "% RH"}},
}

func (l *loader) readReports() {
	m := l.top.Get("reports").Map("envelope", "mail")
	scope, taken := expression.NewScope(l.site.Devices), map[expression.Point]int{}
	for _, item := range m.Get("envelope").List() {
		part := item.Map("measure", "points", "min", "max")
		clean := part.Clean()
		limits := report.Limits{Measure: part.Need("measure").Choice("temperature", "temperature", "humidity", "dew_point")}
		limits.Min, limits.Max = profile.ReadLimits(part, nil, nil)
		limits.Points = l.readEnvelopePoints(part.Need("points"), scope, taken)
		if len(limits.Points) == 0 && clean() && !l.pointsMissing {
			item.Mistake("mistake.envelope_empty")
		} else if len(limits.Points) > 0 && limits.Min == nil && limits.Max == nil && clean() {
			usual, first := recommended[limits.Measure], limits.Points[0]
			if limits.Min, limits.Max = usual.min, usual.max; !slices.Contains(usual.units, first.Definition().Unit) {
				item.Mistake("mistake.envelope_unit", "usual", usual.units[0], "point", first.ID(), "unit", strconv.Quote(first.Definition().Unit))
			}
		}
		l.site.Reports.Envelope = append(l.site.Reports.Envelope, limits)
	}
	ids := yamlfile.IDs{}
	for _, item := range m.Get("mail").List() {
		l.site.Reports.Mail = append(l.site.Reports.Mail, l.readReportMail(item, ids))
	}
}

// readEnvelopePoints notes in taken the line of the list that each point is in.
func (l *loader) readEnvelopePoints(list yamlfile.Node, scope *expression.Scope, taken map[expression.Point]int) (points []expression.Point) {
	own := map[expression.Point]bool{}
	for _, n := range list.List() {
		matches := l.matchPoints(n, scope)
		for _, point := range slices.DeleteFunc(matches, func(point expression.Point) bool { return own[point] }) {
			definition := point.Definition()
			switch line, twice := taken[point]; {
			case twice:
				n.Mistake("mistake.envelope_twice", "point", point.ID(), "line", line)
			case definition.Encoding().Kind == devicedefs.KindBool:
				n.Mistake("mistake.envelope_bit", "point", point.ID())
			case len(points) > 0 && definition.Unit != points[0].Definition().Unit:
				n.Mistake("mistake.envelope_units", "other", points[0].ID(), "point", point.ID())
			default:
				taken[point], own[point], points = list.Line(), true, append(points, point)
				continue
			}
			return points
		}
	}
	return points
}

func (l *loader) readReportMail(item yamlfile.Node, ids yamlfile.IDs) report.Schedule {
	m := item.Map("id", "every", "at", "channel", "to", "location", "language")
	s := report.Schedule{Every: report.Period(m.Need("every").Choice("day", "day", "week", "month")), Hour: 7, Channel: l.readMailChannel(m.Need("channel"))}
	s.ID, _ = ids.Add(m.Need("id"))
	if text, given := m.Get("at").Word(); given {
		at, err := time.Parse("15:04", text)
		if s.Hour, s.Minute = at.Hour(), at.Minute(); err != nil {
			m.Get("at").Mistake("mistake.report_time")
		}
	}
	for _, n := range m.Get("to").List() {
		s.To = append(s.To, readMailbox(n))
	}
	if len(s.To) == 0 {
		s.To = s.Channel.Mail.To
	}
	if m.Get("location").Present() {
		s.Location = l.readAlarmLocation(m.Get("location"))
	}
	if s.Language = devicedefs.English; m.Get("language").Choice(string(s.Channel.Language), "en", "zh-CN", "zh") != "en" {
		s.Language = devicedefs.Chinese
	}
	return s
}

func (l *loader) readMailChannel(n yamlfile.Node) notify.Channel {
	id, given := n.Word()
	var known []string
	for _, channel := range l.site.Notify.Channels {
		if channel.Kind != notify.Email {
			continue
		} else if channel.Route.Channel == id {
			return channel
		}
		known = append(known, channel.Route.Channel)
	}
	if given && len(known) == 0 {
		n.Mistake("mistake.no_mail_channel")
	} else if given {
		n.Unknown("mistake.unknown_email_channel", known)
	}
	return notify.Channel{}
}
