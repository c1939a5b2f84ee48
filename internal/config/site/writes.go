package site

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/engine/control"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// Writes is a site's own rules for writes.
type Writes = control.Rules

func (l *loader) readWrites() {
	m := l.top.Get("writes").Map("interlocks", "schedules")
	scope := expression.NewScope(l.site.Devices)
	interlocks, schedules := yamlfile.IDs{}, yamlfile.IDs{}
	for _, n := range m.Get("interlocks").List() {
		l.readInterlock(n, scope, interlocks)
	}
	for _, n := range m.Get("schedules").List() {
		l.readSchedule(n, scope, schedules)
	}
}

// readInterlock compiles the condition for each point, since a bare key means the written device's.
func (l *loader) readInterlock(n yamlfile.Node, scope *expression.Scope, ids yamlfile.IDs) {
	m := n.Map("id", "point", "value", "require", "message")
	id, _ := ids.Add(m.Need("id"))
	message, require := profile.ReadText(m.Get("message"), devicedefs.Text{}), m.Need("require")
	for _, point := range l.readWritablePoints(m.Need("point"), scope) {
		interlock := control.Interlock{ID: id, Point: point, Message: message}
		if value := m.Get("value"); value.Present() {
			interlock.Value = new(readValue(value, point))
		}
		var err error
		if interlock.Require, err = scope.Compile(require.Text(), point.Device); err != nil && require.Present() && !l.pointsMissing {
			require.Refuse(err)
		}
		l.site.Writes.Interlocks = append(l.site.Writes.Interlocks, interlock)
	}
}

func (l *loader) readSchedule(n yamlfile.Node, scope *expression.Scope, ids yamlfile.IDs) {
	m := n.Map("id", "point", "value", "days", "at", "reason")
	id, _ := ids.Add(m.Need("id"))
	points, value := m.Need("point"), m.Need("value")
	schedule := control.Schedule{
		ID: id, Points: l.readWritablePoints(points, scope), Value: value.Text(), Days: readDays(m.Get("days")), Reason: m.Get("reason").Text(),
	}
	schedule.Hour, schedule.Minute = readTimeOfDay(m.Need("at"))
	if len(schedule.Points) > control.MaxAtOnce {
		points.Mistake("mistake.schedule_too_large", "most", control.MaxAtOnce)
	}
	for _, point := range schedule.Points {
		switch definition := point.Definition(); {
		case !point.Device.Writable:
			points.Mistake("mistake.schedule_monitored", "device", point.Device.ID)
		case definition.Secret:
			points.Mistake("mistake.schedule_secret", "point", definition.Key)
		case value.FromEnvironment():
			value.Mistake("mistake.schedule_variable")
		case definition.Critical && strings.TrimSpace(schedule.Reason) == "":
			n.Mistake("mistake.schedule_reason", "point", definition.Key)
		case value.Present():
			readValue(value, point)
		}
	}
	l.site.Writes.Schedules = append(l.site.Writes.Schedules, schedule)
}

// readWritablePoints reads one id or glob, or a list of them.
func (l *loader) readWritablePoints(list yamlfile.Node, scope *expression.Scope) []expression.Point {
	var points []expression.Point
	for _, n := range list.List() {
		for _, point := range l.matchPoints(n, scope) {
			if !point.Definition().Writable {
				n.Mistake("mistake.not_writable", "point", point.Definition().Key)
			} else if !slices.Contains(points, point) {
				points = append(points, point)
			}
		}
	}
	if list.Present() && len(list.List()) == 0 {
		list.Mistake("mistake.no_point")
	}
	return points
}

// matchPoints returns the points that a pattern names. A miss goes unreported while points are
// missing, since the error that left them out is the one to mend.
func (l *loader) matchPoints(n yamlfile.Node, scope *expression.Scope) []expression.Point {
	pattern, _ := n.Word()
	matches, err := scope.Match(pattern, nil)
	if err != nil {
		if !l.pointsMissing {
			n.Refuse(err)
		}
		return nil
	}
	return matches
}

func readValue(n yamlfile.Node, point expression.Point) devicedefs.Value {
	value, err := point.Definition().Parse(n.Text())
	if err != nil {
		n.Mistake("mistake.of_point", "point", point.Definition().Key, "mistake", err)
	}
	return value
}

// readDays reads days and ranges of days, such as [Mon-Fri, Sun]. A missing list is every day.
func readDays(list yamlfile.Node) []time.Weekday {
	const week = 7
	var days []time.Weekday
	items := strings.Split(strings.Join(list.Texts(), ","), ",")
	if !list.Present() {
		items = []string{"Mon-Sun"}
	}
	for _, item := range items {
		from, to, isRange := strings.Cut(item, "-")
		if !isRange {
			to = from
		}
		first, firstKnown := parseDay(from)
		last, lastKnown := parseDay(to)
		if !firstKnown || !lastKnown {
			list.Mistake("mistake.day", "day", strconv.Quote(strings.TrimSpace(item)))
			continue
		}
		for step := range (last-first+week)%week + 1 {
			if day := (first + step) % week; !slices.Contains(days, day) {
				days = append(days, day)
			}
		}
	}
	return days
}

func parseDay(text string) (time.Weekday, bool) {
	const shortName = 3
	text = strings.ToLower(strings.TrimSpace(text))
	for day := time.Sunday; day <= time.Saturday; day++ {
		if len(text) >= shortName && strings.HasPrefix(strings.ToLower(day.String()), text) {
			return day, true
		}
	}
	return 0, false
}

func readTimeOfDay(n yamlfile.Node) (hour, minute int) {
	text, given := n.Word()
	clock, err := time.Parse("15:04", text)
	if err != nil && given {
		n.Mistake("mistake.time_of_day")
	}
	return clock.Hour(), clock.Minute()
}
