package site

import (
	"maps"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// Alarming holds a site's settings for alarms, other than the rules.
type Alarming struct {
	Maintenance []alarm.Window
}

// checkRules checks the points and alarms that the rules of the site and its devices name.
func (l *loader) checkRules() {
	if l.pointsMissing {
		return
	}

	scope := expression.NewScope(l.site.Devices)
	ruleIDs := map[string]bool{}
	checked := map[*profile.Rule]bool{}
	for _, device := range l.site.Devices {
		// Devices that share their rules share their points too, so one check covers them all.
		rules := l.deviceRules[device]
		if len(rules) == 0 || checked[&rules[0]] {
			continue
		}

		checked[&rules[0]] = true
		for _, rule := range rules {
			rule.Check(scope, device)
			ruleIDs[rule.ID] = true
		}
	}
	for _, rule := range l.rules {
		rule.Check(scope, nil)
		ruleIDs[rule.ID] = true
	}

	known := slices.Sorted(maps.Keys(ruleIDs))
	for _, rule := range l.rules {
		l.checkSuppressed(rule, known)
	}
}

// checkSuppressed checks that each pattern matches the id of a rule, or starts with that of a
// device or a bus.
func (l *loader) checkSuppressed(rule profile.Rule, ruleIDs []string) {
	for n, pattern := range rule.Suppressed() {
		end := strings.IndexAny(pattern, ".~")
		switch {
		case end >= 0 && !l.hasDeviceOrBus(pattern[:end]):
			n.Mistake("mistake.no_alarm")
		case end < 0 && !slices.ContainsFunc(ruleIDs, func(id string) bool { return expression.Glob(pattern, id) }):
			n.Unknown("mistake.unknown_alarm_rule", ruleIDs)
		}
	}
}

func (l *loader) hasDeviceOrBus(glob string) bool {
	return slices.ContainsFunc(l.site.Devices, func(device *devicedefs.Device) bool {
		return expression.Glob(glob, device.ID) || expression.Glob(glob, device.Bus)
	})
}
