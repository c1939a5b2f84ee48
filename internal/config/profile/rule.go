package profile

import (
	"slices"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

// Rule is an alarm rule with its place in a file, for the checks that need the whole site.
type Rule struct {
	devicedefs.AlarmRule
	Source yamlfile.Map
}

// Plain returns the rules without their places.
func Plain(rules []Rule) []devicedefs.AlarmRule {
	var plain []devicedefs.AlarmRule
	for _, rule := range rules {
		plain = append(plain, rule.AlarmRule)
	}
	return plain
}

const maxRuleTime = 30 * 24 * time.Hour

var (
	conditionKeys = []string{"above", "below", "equals", "not_equals", "bit", "deviation", "rate", "stuck", "when"}
	pointRuleKeys = slices.Concat(conditionKeys,
		[]string{"deadband", "on_delay", "off_delay", "latching", "priority", "message", "advice", "suppresses"})
	ruleKeys      = slices.Concat([]string{"id", "point"}, pointRuleKeys)
	priorityNames = []string{"critical", "high", "medium", "low"}
)

// ReadRules reads a list of alarm rules, and returns those without a mistake. It does not look
// for the points that they name.
func ReadRules(list yamlfile.Node) []Rule {
	var rules []Rule
	ids := yamlfile.IDs{}
	for _, item := range list.List() {
		clean := item.Clean()
		rule := Rule{Source: item.Map(ruleKeys...)}
		rule.ID, _ = ids.Add(rule.Source.Need("id"))
		rule.Point, _ = rule.Source.Get("point").Word()
		rule.Priority = devicedefs.Medium
		rule.read()
		if rule.Source.Lacks(conditionKeys...) {
			item.Mistake("mistake.no_condition", "conditions", strings.Join(conditionKeys, ", "))
		}
		if rule.Source.Lacks("when") {
			rule.Source.Need("point")
		}
		if clean() {
			rules = append(rules, rule)
		}
	}
	return rules
}

// read changes the rule by what its Source gives.
func (r *Rule) read() {
	m := r.Source
	if given := m.Given(conditionKeys...); len(given) > 1 {
		m.Get(given[1]).Mistake("mistake.conditions", "conditions", i18n.And(given))
	} else if len(given) == 1 {
		r.readCondition()
	}
	r.Deadband = *readDecimal(m.Get("deadband"), &r.Deadband)
	if r.Deadband.Compare(devicedefs.Decimal{}) < 0 {
		m.Get("deadband").Mistake("mistake.negative_deadband")
	}
	r.OnDelay = m.Get("on_delay").Duration(r.OnDelay, 0, maxRuleTime)
	r.OffDelay = m.Get("off_delay").Duration(r.OffDelay, 0, maxRuleTime)
	r.Latching = m.Get("latching").Bool(r.Latching)
	r.Priority = ReadPriority(m.Get("priority"), r.Priority)
	r.Message = ReadText(m.Get("message"), r.Message)
	r.Advice = ReadText(m.Get("advice"), r.Advice)
	if list := m.Get("suppresses"); list.Present() {
		r.Suppresses = list.Texts()
	}
}

func (r *Rule) readCondition() {
	m := r.Source
	r.Above, r.Below = readDecimal(m.Get("above"), nil), readDecimal(m.Get("below"), nil)
	r.Equals, r.NotEquals = readState(m.Get("equals")), readState(m.Get("not_equals"))
	r.Stuck = m.Get("stuck").Duration(0, time.Second, maxRuleTime)
	r.Bit, r.Deviation, r.Rate = nil, nil, nil
	when, given := m.Get("when").Word()
	if r.When = when; given && when == "" {
		m.Get("when").Mistake("mistake.empty_when")
	}
	if n := m.Get("bit"); n.Present() {
		r.Bit = new(n.Int(0, 0, 63))
	}
	if fields := m.Get("deviation").Map("from", "by"); fields.Present() {
		r.Deviation = &devicedefs.Deviation{From: fields.Need("from").Text(), By: orZero(readPositive(fields.Need("by"), nil))}
	}
	if fields := m.Get("rate").Map("by", "per"); fields.Present() {
		r.Rate = &devicedefs.Rate{By: orZero(readPositive(fields.Need("by"), nil)), Per: fields.Need("per").Duration(0, time.Second, 24*time.Hour)}
	}
}

// readState reads a number, or true or false for a bit.
func readState(n yamlfile.Node) *devicedefs.Decimal {
	switch word, _ := n.Word(); strings.ToLower(word) {
	case "true", "on":
		return new(devicedefs.WholeDecimal(1))
	case "false", "off":
		return new(devicedefs.Decimal)
	}
	return readDecimal(n, nil)
}

// ReadPriority returns fallback if the priority is missing or wrong.
func ReadPriority(n yamlfile.Node, fallback devicedefs.Priority) devicedefs.Priority {
	if priority, ok := devicedefs.ParsePriority(n.Choice("", priorityNames...)); ok {
		return priority
	}
	return fallback
}

// readRules adds a profile's list of rules to those of its points.
func (a *assembly) readRules(list yamlfile.Node) {
	for _, rule := range ReadRules(list) {
		if a.ruleIndex(rule.ID) >= 0 {
			rule.Source.Get("id").Mistake("mistake.alarm_id", "point", rule.ID)
		}
		a.checkKey(rule.Source.Get("point"))
		a.checkKey(rule.Source.Get("deviation").Map("from", "by").Get("from"))
		a.rules = append(a.rules, rule)
	}
}

// readPointRule reads a point's alarm: a priority, a rule without id and point, or "none". It
// changes the profile's rule whose id is the point's key, if there is one.
func (a *assembly) readPointRule(n yamlfile.Node, point *devicedefs.Point) {
	if !n.Present() {
		return
	}
	clean := n.Clean()
	rule := Rule{AlarmRule: devicedefs.AlarmRule{ID: point.Key, Point: point.Key, Priority: devicedefs.Medium}}
	at := a.ruleIndex(point.Key)
	if at >= 0 {
		rule = a.rules[at]
		a.rules = slices.Delete(a.rules, at, at+1)
	}
	switch {
	case n.IsMap():
		rule.Source = n.Map(pointRuleKeys...)
		rule.read()
	case n.Choice("none", append(slices.Clip(priorityNames), "none")...) == "none":
		return
	default:
		rule.Source, rule.Priority = yamlfile.Map{Node: n}, ReadPriority(n, rule.Priority)
	}
	if at < 0 && len(rule.Source.Given(conditionKeys...)) == 0 && clean() {
		rule.Equals = new(devicedefs.WholeDecimal(1))
		if point.Encoding().Kind != devicedefs.KindBool {
			n.Mistake("mistake.alarm_needs_condition", "point", point.Key)
		}
	}
	if at < 0 {
		at = len(a.rules)
	}
	if clean() {
		a.rules = slices.Insert(a.rules, at, rule)
	}
}

func (a *assembly) ruleIndex(id string) int {
	return slices.IndexFunc(a.rules, func(rule Rule) bool { return rule.ID == id })
}
