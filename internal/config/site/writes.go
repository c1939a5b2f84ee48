package site

import (
	"slices"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/engine/control"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// Writes is a site's own rules for writes.
type Writes = control.Rules

var (
	writePoints = spec.NewKey("point", spec.Each(spec.Pattern(spec.ToWritablePoint))).Required().Example("crac-*.power")
	writeValue  = spec.NewKey("value", spec.Verbatim.As(spec.FormatValue))

	interlockRequire = spec.NewKey("require", spec.Expression).Required().Example(`count("crac-*.power", # == 1) >= 2`)
	interlockMessage = spec.NewKey("message", spec.Bilingual)
	interlockSection = spec.NewSection("interlocks", spec.ID, writePoints, writeValue, interlockRequire, interlockMessage)

	scheduleValue   = writeValue.Required()
	scheduleAt      = spec.NewKey("at", timeOfDayValue).Required().Example("22:00")
	scheduleDays    = spec.NewKey("days", daysValue).DefaultText("Mon-Sun")
	scheduleReason  = spec.NewKey("reason", spec.Verbatim)
	scheduleSection = spec.NewSection("schedules", spec.ID, writePoints, scheduleValue, scheduleAt, scheduleDays, scheduleReason)

	interlocksKey = spec.NewKey("interlocks", spec.Sections(interlockSection))
	schedulesKey  = spec.NewKey("schedules", spec.Sections(scheduleSection))
	writesSection = spec.NewSection("writes", interlocksKey, schedulesKey, keepaliveKey)
)

func (l *loader) readWrites() {
	writes := writesKey.Read(l.top)
	scope := expression.NewScope(l.site.Devices)

	interlockIDs := yamlfile.IDs{}
	for _, m := range interlocksKey.Read(writes) {
		l.readInterlock(m, scope, interlockIDs)
	}

	scheduleIDs := yamlfile.IDs{}
	for _, m := range schedulesKey.Read(writes) {
		l.readSchedule(m, scope, scheduleIDs)
	}

	keepaliveIDs := yamlfile.IDs{}
	for _, m := range keepaliveKey.Read(writes) {
		l.readKeepalive(m, scope, keepaliveIDs)
	}
}

// readInterlock compiles the condition once for each guarded point, because a key without a device
// in it means a point of the device that is written.
func (l *loader) readInterlock(m spec.Map, scope *expression.Scope, ids yamlfile.IDs) {
	id, _ := ids.Add(m.Need(spec.ID))
	message := interlockMessage.Read(m)
	condition := interlockRequire.Read(m)

	for _, point := range l.readWritablePoints(m, scope) {
		interlock := control.Interlock{ID: id, Point: point, Message: message}
		if m.Has(writeValue) {
			interlock.Value = new(readValue(m, point))
		}

		var err error
		interlock.Require, err = scope.Compile(condition, point.Device)
		if err != nil && m.Has(interlockRequire) && !l.pointsMissing {
			m.Get(interlockRequire).Refuse(err)
		}
		if err == nil {
			checkReadsDevices(m, interlock)
		}
		l.site.Writes.Interlocks = append(l.site.Writes.Interlocks, interlock)
	}
}

// checkReadsDevices refuses an interlock that reads a calculated point. Such a point still has its
// old value when a write is checked, so the interlock could not see the write's effect.
func checkReadsDevices(m spec.Map, interlock control.Interlock) {
	for _, input := range interlock.Require.Points() {
		if input.Definition().Calculated() && m.Sound() {
			m.Get(interlockRequire).Mistake("mistake.interlock_calculated", "id", interlock.ID, "point", input.ID())
		}
	}
}

func (l *loader) readSchedule(m spec.Map, scope *expression.Scope, ids yamlfile.IDs) {
	id, _ := ids.Add(m.Need(spec.ID))
	schedule := control.Schedule{
		ID:     id,
		Points: l.readWritablePoints(m, scope),
		Value:  scheduleValue.Read(m),
		Days:   scheduleDays.ReadOr(m, addDays(nil, time.Monday, time.Sunday)),
		Reason: scheduleReason.Read(m),
	}
	at := scheduleAt.Read(m)
	schedule.Hour, schedule.Minute = at.hour, at.minute

	points, value := m.Get(writePoints), m.Get(scheduleValue)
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
			m.Mistake("mistake.schedule_reason", "point", definition.Key)
		case value.Present():
			readValue(m, point)
		}
	}
	l.site.Writes.Schedules = append(l.site.Writes.Schedules, schedule)
}

// readWritablePoints returns the points that the writePoints of m match.
func (l *loader) readWritablePoints(m spec.Map, scope *expression.Scope) []expression.Point {
	var points []expression.Point
	for n, pattern := range writePoints.Read(m) {
		for _, point := range l.matchPoints(n, pattern, scope) {
			if !point.Definition().Writable {
				n.Mistake("mistake.not_writable", "point", point.Definition().Key)
			} else if !slices.Contains(points, point) {
				points = append(points, point)
			}
		}
	}

	if list := m.Get(writePoints); list.Present() && len(list.List()) == 0 {
		list.Mistake("mistake.no_point")
	}
	return points
}

// matchPoints returns the points that a pattern matches, and reports at n if there are none. It
// stays silent if an earlier error has left points out, since that is the error to fix.
func (l *loader) matchPoints(n yamlfile.Node, pattern string, scope *expression.Scope) []expression.Point {
	matches, err := scope.Match(pattern, nil)
	if err == nil {
		return matches
	}

	if !l.pointsMissing {
		n.Refuse(err)
	}
	return nil
}

// readValue reads the writeValue of m as a value of a point.
func readValue(m spec.Map, point expression.Point) devicedefs.Value {
	value, err := point.Definition().Parse(writeValue.Read(m))
	if err != nil {
		m.Get(writeValue).Mistake("mistake.of_point", "point", point.Definition().Key, "mistake", err)
	}
	return value
}
