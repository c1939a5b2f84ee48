package site

import (
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/rename"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// Pattern is a text of the site's files that picks devices, points or alarms by a glob or a location.
type Pattern struct {
	Section string // the name of the section that has it, such as interlocks
	Item    string // the id of the item that has it; "" if that has none
	Key     string
	Text    string

	target spec.Target
	home   string // the device whose rule or calculated point has it; "" for all others
}

// isLocal reports whether a pattern matches only within the device that has it.
func (p Pattern) isLocal() bool { return p.home != "" && !strings.Contains(p.Text, ".") }

// findPatterns notes the patterns in a section. It follows the declared keys, so that a new section
// needs no code here.
func (l *loader) findPatterns(n yamlfile.Node, section *spec.Section, item string) {
	if key := section.IDKey(); key != "" {
		item = n.Peek(key).Text()
	}

	for _, field := range section.Fields {
		if field.Name != devicesName.Name() || section != l.format.file { // see Site.patterns
			l.findPatternsIn(n.Peek(field.Name), field.Shape, Pattern{Section: section.Name, Item: item, Key: field.Name})
		}
	}
}

func (l *loader) findPatternsIn(n yamlfile.Node, shape spec.Shape, p Pattern) {
	switch {
	case !n.Present():
	case shape.Kind == spec.KindList:
		for _, item := range n.List() {
			l.findPatternsIn(item, *shape.Item, p)
		}
	case shape.Kind == spec.KindSection && n.IsMap():
		l.findPatterns(n, shape.Section, p.Item)
	case shape.Format == spec.FormatExpression:
		for _, quoted := range p.appendQuoted(nil, n.Text()) {
			l.addPattern(n, quoted)
		}
	case shape.Pattern || shape.Refers == spec.ToLocation:
		p.Text, _ = n.Word()
		p.target = shape.Refers
		l.addPattern(n, p)
	}
}

func (l *loader) addPattern(n yamlfile.Node, p Pattern) {
	l.site.filePatterns = append(l.site.filePatterns, p)
	l.patternNodes = append(l.patternNodes, n)
}

// appendQuoted appends a copy of p for each pattern in an expression.
func (p Pattern) appendQuoted(patterns []Pattern, source string) []Pattern {
	p.target = spec.ToPoint
	for _, p.Text = range rename.Patterns(source) {
		patterns = append(patterns, p)
	}
	return patterns
}

// patterns returns all patterns of the site. A device's patterns are taken from the loaded device, so that
// those from its profile are included.
func (s *Site) patterns() []Pattern {
	patterns := append([]Pattern(nil), s.filePatterns...)
	for _, device := range s.Devices {
		for _, point := range device.Points[len(device.Polled()):] {
			patterns = Pattern{Section: "points", Item: device.PointID(point), Key: "expr", home: device.ID}.appendQuoted(patterns, point.Expr)
		}

		for _, rule := range device.Alarms {
			p := Pattern{Section: "alarms", Item: device.ID + "." + rule.ID, Key: "when", home: device.ID}
			if rule.When != "" {
				patterns = p.appendQuoted(patterns, rule.When)
			}

			p.Key, p.target = "suppresses", spec.ToAlarm
			for _, p.Text = range rule.Suppresses {
				patterns = append(patterns, p)
			}
			if strings.ContainsAny(rule.Point, "*?[") {
				p.Key, p.target, p.Text = "point", spec.ToPoint, rule.Point
				patterns = append(patterns, p)
			}
		}
	}
	return patterns
}

// matcher finds what patterns match in one version of a site.
type matcher struct {
	site    *Site
	scope   *expression.Scope
	devices map[string]*devicedefs.Device
	alarms  []alarmName // nil until they are needed
}

type alarmName struct{ id, rule string }

func newMatcher(s *Site) *matcher {
	m := &matcher{site: s, scope: expression.NewScope(s.Devices), devices: map[string]*devicedefs.Device{}}
	for _, device := range s.Devices {
		m.devices[device.ID] = device
	}
	return m
}

// match returns the ids of the devices, points or alarms that a pattern picks.
func (m *matcher) match(p Pattern) []string {
	var ids []string
	switch p.target {
	case spec.ToAlarm:
		return m.matchAlarms(p)

	case spec.ToDevice, spec.ToLocation:
		for _, device := range m.site.Devices {
			if p.target == spec.ToDevice && expression.Glob(p.Text, device.ID) || p.target == spec.ToLocation && expression.Within(device.Location, p.Text) {
				ids = append(ids, device.ID)
			}
		}

	default:
		for _, point := range m.points(p.Text, m.devices[p.home]) {
			ids = append(ids, point.ID())
		}
	}
	return ids
}

func (m *matcher) points(pattern string, home *devicedefs.Device) []expression.Point {
	// In a site's rule or an interlock, a key without a device matches that key on every device.
	if home == nil && !strings.Contains(pattern, ".") {
		pattern = "*." + pattern
	}

	points, err := m.scope.Match(pattern, home)
	if err != nil {
		return nil
	}
	return points
}

func (m *matcher) matchAlarms(p Pattern) []string {
	var ids []string
	if home := m.devices[p.home]; home != nil {
		for _, rule := range home.Alarms {
			if expression.Glob(p.Text, rule.ID) {
				ids = append(ids, home.ID+"."+rule.ID)
			}
		}
		return ids
	}

	byID := strings.ContainsAny(p.Text, ".~")
	for _, name := range m.allAlarms() {
		if byID && expression.Glob(p.Text, name.id) || !byID && name.rule != "" && expression.Glob(p.Text, name.rule) {
			ids = append(ids, name.id)
		}
	}
	return ids
}

// allAlarms returns the alarms that are about one device.
func (m *matcher) allAlarms() []alarmName {
	if m.alarms != nil {
		return m.alarms
	}

	for _, device := range m.site.Devices {
		m.alarms = append(m.alarms, alarmName{id: device.ID + "~offline"})
		for _, rule := range device.Alarms {
			m.alarms = append(m.alarms, alarmName{device.ID + "." + rule.ID, rule.ID})
		}
		for _, point := range device.Points {
			if len(point.Sentinels) > 0 {
				m.alarms = append(m.alarms, alarmName{id: device.PointID(point) + "~sensor_fault"})
			}
		}
	}

	for _, rule := range m.site.Alarms {
		for _, point := range m.points(rule.Point, nil) {
			m.alarms = append(m.alarms, alarmName{point.ID() + "." + rule.ID, rule.ID})
		}
	}
	return m.alarms
}

// has reports whether the site has a device, a point or an alarm with the id. A built-in alarm, such as
// "offline", counts as present if its device is.
func (m *matcher) has(id string, target spec.Target) bool {
	deviceID, rest, hasRest := strings.Cut(id, ".")
	deviceID, _, _ = strings.Cut(deviceID, "~")
	device := m.devices[deviceID]

	switch {
	case device == nil || !hasRest || strings.ContainsAny(rest, ".~"):
		return device != nil
	case target == spec.ToAlarm:
		return slices.ContainsFunc(device.Alarms, func(rule devicedefs.AlarmRule) bool { return rule.ID == rest })
	}
	_, found := device.PointIndex(rest)
	return found
}
