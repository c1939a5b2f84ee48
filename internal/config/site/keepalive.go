package site

import (
	"slices"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/engine/control"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

var (
	keepalivePoint   = spec.NewKey("point", spec.Pattern(spec.ToWritablePoint)).Required().Example("plc-1.watchdog")
	keepaliveValue   = writeValue.Required()
	keepaliveEvery   = spec.NewKey("every", spec.Duration(100*time.Millisecond, 24*time.Hour)).Required().Example("20s")
	keepaliveReason  = spec.NewKey("reason", spec.Verbatim)
	keepaliveSection = spec.NewSection("keepalive", spec.ID, keepalivePoint, keepaliveValue, keepaliveEvery, keepaliveReason)

	keepaliveKey = spec.NewKey("keepalive", spec.Sections(keepaliveSection))
)

// readKeepalive reads one keepalive entry. It must be called after the schedules have been read.
func (l *loader) readKeepalive(m spec.Map, scope *expression.Scope, ids yamlfile.IDs) {
	id, _ := ids.Add(m.Need(spec.ID))
	keepalive := control.Keepalive{ID: id, Value: keepaliveValue.Read(m), Every: keepaliveEvery.Read(m), Reason: keepaliveReason.Read(m)}

	pattern := keepalivePoint.Read(m)
	if pattern == "" {
		return
	}

	at := m.Get(keepalivePoint)
	points := l.matchPoints(at, pattern, scope)
	if len(points) > 1 {
		at.Mistake("mistake.keepalive_one_point", "count", len(points))
	}
	if len(points) != 1 {
		return
	}

	keepalive.Point = points[0]
	l.checkKeepalive(m, keepalive)
	l.site.Writes.Keepalives = append(l.site.Writes.Keepalives, keepalive)
}

func (l *loader) checkKeepalive(m spec.Map, keepalive control.Keepalive) {
	point, definition := keepalive.Point, keepalive.Point.Definition()
	at, value := m.Get(keepalivePoint), m.Get(keepaliveValue)
	isScheduled := slices.ContainsFunc(l.site.Writes.Schedules, func(s control.Schedule) bool { return slices.Contains(s.Points, point) })
	isKept := slices.ContainsFunc(l.site.Writes.Keepalives, func(k control.Keepalive) bool { return k.Point == point })

	switch {
	case !definition.Writable:
		at.Mistake("mistake.not_writable", "point", definition.Key)
	case !point.Device.Writable:
		at.Mistake("mistake.keepalive_monitored", "device", point.Device.ID)
	case isScheduled || isKept:
		at.Mistake("mistake.keepalive_contested", "point", point.ID())
	case value.FromEnvironment():
		value.Mistake("mistake.keepalive_variable")
	case definition.Critical && strings.TrimSpace(keepalive.Reason) == "":
		m.Mistake("mistake.keepalive_reason", "point", definition.Key)
	case value.Present():
		readValue(m, point)
	}
}
