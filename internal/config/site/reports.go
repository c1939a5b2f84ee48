package site

import (
	"slices"
	"strconv"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/output/notify"
	"github.com/coilwatch/coilwatch/internal/output/report"
)

// Reports holds the limits (the envelope) that reports compare readings with, and who gets the reports by
// mail.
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

var (
	envelopeMeasure = spec.NewKey("measure", spec.Choice("temperature", "humidity", "dew_point")).Required()
	envelopePoints  = spec.NewKey("points", spec.Each(spec.Pattern(spec.ToPoint))).Required().Example("rack-*.inlet_temp")
	envelopeSection = spec.NewSection("envelope", envelopeMeasure, envelopePoints, profile.Min, profile.Max)

	reportEvery    = spec.NewKey("every", spec.Choice(report.Day, report.Week, report.Month)).Required()
	reportAt       = spec.NewKey("at", timeOfDayValue).Default(timeOfDay{hour: 7})
	reportChannel  = spec.NewKey("channel", spec.Ref(spec.ToMailChannel)).Required()
	reportTo       = spec.NewKey("to", spec.List(spec.Mailbox))
	reportLanguage = spec.NewKey("language", spec.Language)
	reportSection  = spec.NewSection("mail", spec.ID, reportEvery, reportAt, reportChannel, reportTo, locationKey, reportLanguage)

	envelopeKey    = spec.NewKey("envelope", spec.Sections(envelopeSection))
	reportMailKey  = spec.NewKey("mail", spec.Sections(reportSection))
	reportsSection = spec.NewSection("reports", envelopeKey, reportMailKey)
)

func (l *loader) readReports() {
	reports := reportsKey.Read(l.top)

	scope := expression.NewScope(l.site.Devices)
	taken := map[expression.Point]int{}
	for _, m := range envelopeKey.Read(reports) {
		l.site.Reports.Envelope = append(l.site.Reports.Envelope, l.readEnvelope(m, scope, taken))
	}

	ids := yamlfile.IDs{}
	for _, m := range reportMailKey.Read(reports) {
		l.site.Reports.Mail = append(l.site.Reports.Mail, l.readReportMail(m, ids))
	}
}

func (l *loader) readEnvelope(m spec.Map, scope *expression.Scope, taken map[expression.Point]int) report.Limits {
	clean := m.Clean()
	limits := report.Limits{Measure: envelopeMeasure.ReadOr(m, "temperature")}
	limits.Min, limits.Max = profile.ReadLimits(m, nil, nil)
	limits.Points = l.readEnvelopePoints(m, scope, taken)

	switch {
	case !clean():
	case len(limits.Points) == 0:
		if !l.pointsMissing {
			m.Mistake("mistake.envelope_empty")
		}
	case limits.Min == nil && limits.Max == nil:
		usual := recommended[limits.Measure]
		limits.Min, limits.Max = usual.min, usual.max

		first := limits.Points[0]
		if unit := first.Definition().Unit; !slices.Contains(usual.units, unit) {
			m.Mistake("mistake.envelope_unit", "usual", usual.units[0], "point", first.ID(), "unit", strconv.Quote(unit))
		}
	}
	return limits
}

// readEnvelopePoints returns the points of one part of the envelope. Taken records the line of the
// part that each point is in, because a point may only be in one.
func (l *loader) readEnvelopePoints(m spec.Map, scope *expression.Scope, taken map[expression.Point]int) (points []expression.Point) {
	own := map[expression.Point]bool{}
	for n, pattern := range envelopePoints.Read(m) {
		matches := l.matchPoints(n, pattern, scope)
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
				taken[point] = m.Get(envelopePoints).Line()
				own[point] = true
				points = append(points, point)
				continue
			}
			return points
		}
	}
	return points
}

func (l *loader) readReportMail(m spec.Map, ids yamlfile.IDs) report.Schedule {
	s := report.Schedule{Every: reportEvery.Read(m), Channel: l.readMailChannel(m.Need(reportChannel))}
	s.ID, _ = ids.Add(m.Need(spec.ID))

	at := reportAt.Read(m)
	s.Hour, s.Minute = at.hour, at.minute

	s.To = reportTo.Read(m)
	if len(s.To) == 0 {
		s.To = s.Channel.Recipients()
	}

	s.Location = l.readAlarmLocation(m.Get(locationKey))
	s.Language = reportLanguage.ReadOr(m, s.Channel.Language)
	return s
}

func (l *loader) readMailChannel(n yamlfile.Node) notify.Channel {
	id, given := n.Word()
	var known []string
	for _, channel := range l.site.Notify.Channels {
		if !channel.SendsLetters() {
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
