package trends

import (
	"context"
	"net/url"
	"slices"
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/control"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/web/internal/chart"
)

// The most events that one chart reads singly. Older alarms are only counted.
const (
	maxAlarmMarks = 500
	maxWriteMarks = 500
)

// burstColumns is how many intervals a range is divided into for counting alarms. They are narrower than a
// mark.
const burstColumns = 200

// marks returns the alarms and writes of the points that a trend shows, and whether older writes were left out.
// With allWrites it adds the writes to the other points of their devices.
func (s *Server) marks(ctx context.Context, t trend, allWrites bool) (marks []chart.Mark, cut bool, err error) {
	t.points = slices.DeleteFunc(slices.Clone(t.points), t.hides)
	if len(t.points) == 0 {
		return nil, false, nil
	}

	alarms, err := s.alarmMarks(ctx, t)
	if err != nil {
		return nil, false, err
	}
	writes, cut, err := s.writeMarks(ctx, t, allWrites)

	marks = slices.Concat(alarms, writes)
	slices.SortFunc(marks, func(a, b chart.Mark) int { return a.Time.Compare(b.Time) })
	return marks, cut, err
}

func (s *Server) alarmMarks(ctx context.Context, t trend) (marks []chart.Mark, err error) {
	var alarms []string
	for _, point := range t.points {
		for _, rule := range s.rulesReading(point) {
			alarms = append(alarms, rule.Alarm)
		}
	}

	filter := records.AlarmEventFilter{Kind: "raised", From: t.from, To: t.to, Locations: auth.From(ctx).Locations}
	events, err := s.Store.AlarmEventsAbout(ctx, t.ids(), alarms, filter, maxAlarmMarks)
	if len(events) == maxAlarmMarks {
		// The query's limit may have cut through events with the same timestamp, so count all events at the
		// oldest timestamp instead of naming them.
		oldest := events[len(events)-1].Time
		events = slices.DeleteFunc(events, func(event records.AlarmEvent) bool { return event.Time.Equal(oldest) })
		filter.To = oldest.Add(time.Millisecond)
		marks, err = s.burstMarks(ctx, t, alarms, filter)
	}

	// Cache the translations, because translating is slow and an alarm usually repeats its message.
	type message struct{ alarm, text string }
	translated := map[message]string{}
	for _, event := range events {
		key := message{event.Alarm, event.Message.En}
		if translated[key] == "" {
			translated[key] = s.alarmWords(ctx, t, event)
		}

		page := "/alarms/" + url.PathEscape(event.Alarm) + "/detail?at=" + strconv.FormatInt(event.Time.UnixMilli(), 10)
		marks = append(marks, chart.Mark{Time: event.Time, Kind: chart.Alarm, Priority: event.Priority, Words: translated[key], Href: s.Href(page)})
	}
	return marks, err
}

// burstMarks returns marks that each stand for the alarms of a short time, without naming them.
func (s *Server) burstMarks(ctx context.Context, t trend, alarms []string, filter records.AlarmEventFilter) ([]chart.Mark, error) {
	bursts, err := s.Store.AlarmBurstsAbout(ctx, t.ids(), alarms, filter, t.to.Sub(t.from)/burstColumns)

	marks := make([]chart.Mark, len(bursts))
	for i, burst := range bursts {
		marks[i] = chart.Mark{
			Time: burst.First, Until: burst.Last, Count: burst.Count,
			Kind: chart.Alarm, Priority: burst.Priority, Words: i18n.T(ctx, "trend.counted_alarm"),
		}
	}
	return marks, err
}

// alarmWords names the alarm's device too, if the trend shows several.
func (s *Server) alarmWords(ctx context.Context, t trend, event records.AlarmEvent) string {
	words := s.EventMessage(ctx, event)
	own := slices.IndexFunc(t.points, func(p pastPoint) bool { return p.Device == event.Device })
	if own < 0 || !slices.ContainsFunc(t.points, func(p pastPoint) bool { return p.Device != event.Device }) {
		return words
	}
	return t.points[own].deviceName(ctx) + ": " + words
}

// writeMarks returns the writes that may have taken effect, to a trend's points and to their setpoints and limits.
func (s *Server) writeMarks(ctx context.Context, t trend, allWrites bool) (marks []chart.Mark, cut bool, err error) {
	query := records.AuditQuery{Actions: []string{audit.Write}, From: t.from, To: t.to, Limit: maxWriteMarks}
	targets := t.ids()
	for _, point := range t.points {
		query.Devices = append(query.Devices, point.Device)
		for _, g := range s.guidesOf(ctx, point) {
			targets = append(targets, g.setting)
		}
	}

	entries, err := s.Store.Audit(ctx, query)
	for _, entry := range entries {
		outcome := control.Outcome(entry.Outcome)
		mayHaveWorked := outcome.Succeeded() || outcome == control.Different || outcome == control.Unknown
		if !mayHaveWorked || (!allWrites && !slices.Contains(targets, entry.Target)) {
			continue
		}

		page := url.Values{"device": {entry.Device}, "action": {audit.Write}, "before": {strconv.FormatInt(entry.ID+1, 10)}}
		marks = append(marks, chart.Mark{Time: entry.Time, Kind: chart.Write, Words: s.writeWords(ctx, entry), Href: s.Href(pathWith("/settings/audit", page))})
	}
	return marks, len(entries) == maxWriteMarks, err
}

func (s *Server) writeWords(ctx context.Context, entry records.AuditEntry) string {
	name := entry.Target
	if point, err := s.pastPoint(ctx, entry.Target); err == nil {
		name = point.Title(i18n.Language(ctx))
	}
	return name + ": " + s.AuditChange(ctx, entry) + " (" + i18n.T(ctx, "outcome."+entry.Outcome) + ", " + entry.Actor + ")"
}

// groupLink returns the link of several merged marks. It zooms in on them or, if no zoom could separate them,
// opens a log at their time.
func (s *Server) groupLink(q Query, marks []chart.Mark) string {
	first, last := marks[0].Time.In(s.Site.Zone), marks[len(marks)-1].Time.In(s.Site.Zone)
	for _, mark := range marks {
		if mark.Until.After(last) {
			last = mark.Until.In(s.Site.Zone)
		}
	}

	margin := max(last.Sub(first)/4, 2*time.Second)
	around := q.withRange(first.Add(-margin).Format(time.RFC3339), last.Add(margin).Format(time.RFC3339))

	isOneCounted := len(marks) == 1 && marks[0].Count == 1 // zooming in will show which alarm it is
	switch {
	case last.Sub(first) >= time.Second || isOneCounted:
		return s.Href(Path(around))
	case slices.ContainsFunc(marks, func(m chart.Mark) bool { return m.Kind == chart.Alarm }):
		return s.Href(pathWith("/alarms/history", url.Values{"from": {around.From}, "to": {around.To}}))
	}
	return s.Href(pathWith("/settings/audit", url.Values{"from": {around.From}, "to": {around.To}}))
}
