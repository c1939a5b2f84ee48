package site

import (
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// Alarming is what a site says about alarms, beside their rules.
type Alarming struct {
	Maintenance []alarm.Window
}

func (l *loader) readAlarming() {
	for _, item := range l.top.Get("maintenance").List() {
		l.readWindow(item)
	}
	if l.pointsMissing {
		return
	}
	scope := expression.NewScope(l.site.Devices)
	ruleIDs := map[string]bool{}
	checked := map[*profile.Rule]bool{}
	for _, device := range l.site.Devices {
		// Devices that share their rules share their points too.
		if rules := l.deviceRules[device]; len(rules) > 0 && !checked[&rules[0]] {
			checked[&rules[0]] = true
			for _, rule := range rules {
				checkRule(scope, rule, device)
				ruleIDs[rule.ID] = true
			}
		}
	}
	for _, rule := range l.rules {
		checkRule(scope, rule, nil)
		ruleIDs[rule.ID] = true
	}
	known := slices.Sorted(maps.Keys(ruleIDs))
	for _, rule := range l.rules {
		for _, n := range rule.Source.Get("suppresses").List() {
			pattern := n.Text()
			if end := strings.IndexAny(pattern, ".~"); end >= 0 {
				if !l.hasDeviceOrBus(pattern[:end]) {
					n.Mistake("mistake.no_alarm")
				}
			} else if !slices.ContainsFunc(known, func(id string) bool { return expression.Glob(pattern, id) }) {
				n.Unknown("mistake.unknown_alarm_rule", known)
			}
		}
	}
}

func (l *loader) hasDeviceOrBus(glob string) bool {
	return slices.ContainsFunc(l.site.Devices, func(device *devicedefs.Device) bool {
		return expression.Glob(glob, device.ID) || expression.Glob(glob, device.Bus)
	})
}

// checkRule checks what a rule names, as the alarm engine will look it up. Owner is nil for a rule of the site.
func checkRule(scope *expression.Scope, rule profile.Rule, owner *devicedefs.Device) {
	m := rule.Source
	points := []expression.Point{{Device: owner}}
	if rule.Point != "" {
		var err error
		if points, err = scope.Match(rule.Point, owner); err != nil {
			m.Get("point").Or(m.Node).Refuse(err)
			return
		}
	}
	for _, point := range points {
		if rule.When != "" {
			if _, err := scope.Compile(rule.When, point.Device); err != nil {
				m.Get("when").Refuse(err)
				return
			}
		} else if !checkCondition(scope, rule, point) {
			return
		}
	}
	for _, pattern := range rule.Suppresses {
		if _, err := path.Match(pattern, ""); err != nil && owner != nil {
			m.Get("suppresses").Mistake("mistake.bad_pattern", "pattern", strconv.Quote(pattern))
		}
	}
	if rule.Deadband != (devicedefs.Decimal{}) && rule.Above == nil && rule.Below == nil && rule.Deviation == nil && rule.Rate == nil {
		m.Get("deadband").Warn("mistake.idle_deadband")
	}
}

// checkCondition reports whether the rule's condition makes sense for a point.
func checkCondition(scope *expression.Scope, rule profile.Rule, point expression.Point) bool {
	m, definition := rule.Source, point.Definition()
	clean := m.Clean()
	kind, width := definition.Encoding().Kind, 16*definition.Width()
	if definition.Bits.Count > 0 {
		width = definition.Bits.Count
	}
	state := rule.Equals
	if state == nil {
		state = rule.NotEquals
	}
	switch {
	case rule.Bit != nil && kind != devicedefs.KindSigned && kind != devicedefs.KindUnsigned:
		m.Get("bit").Mistake("mistake.no_bits", "point", point.ID())
	case rule.Bit != nil && *rule.Bit >= width:
		m.Get("bit").Mistake("mistake.bit_range", "point", point.ID(), "last", width-1)
	case kind == devicedefs.KindBool && state != nil && *state != devicedefs.WholeDecimal(0) && *state != devicedefs.WholeDecimal(1):
		m.Get("equals").Or(m.Get("not_equals")).Mistake("mistake.bit_state", "point", point.ID())
	case rule.Deviation != nil:
		if _, err := scope.Find(rule.Deviation.From, point.Device); err != nil {
			m.Get("deviation").Refuse(err)
		}
	}
	return clean()
}
