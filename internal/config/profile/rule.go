package profile

import (
	"iter"
	"slices"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

const (
	maxRuleTime = 30 * 24 * time.Hour

	// NoAlarm is the value of a point's "alarm" key that removes the alarm inherited from its profile.
	NoAlarm = "none"
)

// The conditions. A rule has exactly one.
var (
	ruleAbove     = spec.NewKey("above", spec.Number)
	ruleBelow     = spec.NewKey("below", spec.Number)
	ruleEquals    = spec.NewKey("equals", spec.State)
	ruleNotEquals = spec.NewKey("not_equals", spec.State)
	ruleBit       = spec.NewKey("bit", spec.Optional(spec.Int(0, maxBit)))
	ruleStuck     = spec.NewKey("stuck", spec.Duration(time.Second, maxRuleTime)).Example("1h")
	ruleWhen      = spec.NewKey("when", spec.Expression).Example(`count("*.running") < 2`)
	ruleDeviation = spec.NewKey("deviation", spec.Nested(spec.NewSection("deviation", deviationFrom, amountBy)))
	ruleRate      = spec.NewKey("rate", spec.Nested(spec.NewSection("rate", amountBy, ratePer)))

	deviationFrom = spec.NewKey("from", spec.Ref(spec.ToPoint)).Required()
	amountBy      = spec.NewKey("by", spec.Positive).Required()
	ratePer       = spec.NewKey("per", spec.Duration(time.Second, 24*time.Hour)).Required().Example("5m")

	conditionKeys = []spec.Named{ruleAbove, ruleBelow, ruleEquals, ruleNotEquals, ruleBit, ruleDeviation, ruleRate, ruleStuck, ruleWhen}
)

var (
	rulePoint      = spec.NewKey("point", spec.Pattern(spec.ToPoint)).Example("crac-*.return_temp")
	rulePriority   = spec.NewKey("priority", spec.Priority).Default(devicedefs.Medium)
	ruleDeadband   = spec.NewKey("deadband", spec.Number).DefaultText("0")
	ruleOnDelay    = spec.NewKey("on_delay", spec.Duration(0, maxRuleTime)).Default(0)
	ruleOffDelay   = spec.NewKey("off_delay", spec.Duration(0, maxRuleTime)).Default(0)
	ruleLatching   = spec.NewKey("latching", spec.Bool).Default(false)
	ruleMessage    = spec.NewKey("message", spec.Bilingual)
	ruleAdvice     = spec.NewKey("advice", spec.Bilingual)
	ruleSuppresses = spec.NewKey("suppresses", spec.Each(spec.Pattern(spec.ToAlarm)))

	commonRuleKeys = spec.Group{
		rulePriority, ruleAbove, ruleBelow, ruleEquals, ruleDeadband, ruleOnDelay, ruleOffDelay,
		spec.Fold("conditions", ruleNotEquals, ruleBit, ruleStuck, ruleDeviation, ruleRate, ruleWhen),
		spec.Fold("more", ruleMessage, ruleAdvice, ruleLatching, ruleSuppresses),
	}

	// A point's own alarm is a rule without id and point, or only a priority.
	pointRuleSection = spec.NewSection("alarms", commonRuleKeys)
	shortAlarm       = spec.Choice(slices.Concat(spec.Priority.Shape().Choices, []string{NoAlarm})...)
)

// Alarms is the list of alarm rules of a site or a profile.
var Alarms = spec.NewKey("alarms", spec.Sections(spec.NewSection("alarms", spec.ID, rulePoint, commonRuleKeys)))

// Rule is an alarm rule with its position in a file, for the checks that need the whole site.
type Rule struct {
	devicedefs.AlarmRule
	source  spec.Map
	isWrong bool // an error has been reported in it
}

// Plain returns the rules without their positions in files.
func Plain(rules []Rule) []devicedefs.AlarmRule {
	var plain []devicedefs.AlarmRule
	for _, rule := range rules {
		plain = append(plain, rule.AlarmRule)
	}
	return plain
}

// Suppressed returns the patterns of the alarms that the rule suppresses, with their positions in the file.
func (r *Rule) Suppressed() iter.Seq2[yamlfile.Node, string] { return ruleSuppresses.Read(r.source) }

// ReadRules reads the Alarms of a site or a profile, including those with errors. It does not
// check the points that they name.
func ReadRules(owner spec.Map) []Rule {
	var rules []Rule
	ids := yamlfile.IDs{}
	for item, m := range Alarms.Read(owner) {
		rule := Rule{source: m}
		rule.ID, _ = ids.Add(m.Need(spec.ID))
		rule.Point = rulePoint.Read(m)
		rule.Priority = rulePriority.DefaultValue()
		rule.read()

		if m.Lacks(conditionKeys...) {
			item.Mistake("mistake.no_condition", "conditions", strings.Join(spec.Names(conditionKeys...), ", "))
		}
		if m.Lacks(ruleWhen) && m.Need(rulePoint).Present() && rule.Point == "" {
			m.Get(rulePoint).Mistake("mistake.no_point")
		}
		rule.isWrong = !m.Sound()
		rules = append(rules, rule)
	}
	return rules
}

// read applies the keys of the rule's source. What the source leaves out stays as it is.
func (r *Rule) read() {
	m := r.source
	conditions := m.Given(conditionKeys...)
	if len(conditions) > 1 {
		conditions[1].Mistake("mistake.conditions", "conditions", i18n.And(spec.Names(conditions...)))
	} else if len(conditions) == 1 {
		r.readCondition()
	}

	r.Deadband = *ruleDeadband.ReadOr(m, &r.Deadband)
	if r.Deadband.Compare(devicedefs.Decimal{}) < 0 {
		m.Get(ruleDeadband).Mistake("mistake.negative_deadband")
	}

	r.OnDelay = ruleOnDelay.ReadOr(m, r.OnDelay)
	r.OffDelay = ruleOffDelay.ReadOr(m, r.OffDelay)
	r.Latching = ruleLatching.ReadOr(m, r.Latching)
	r.Priority = rulePriority.ReadOr(m, r.Priority)
	r.Message = ruleMessage.ReadOr(m, r.Message)
	r.Advice = ruleAdvice.ReadOr(m, r.Advice)

	if m.Has(ruleSuppresses) {
		r.Suppresses = nil
		for _, pattern := range r.Suppressed() {
			r.Suppresses = append(r.Suppresses, pattern)
		}
	}
}

// readCondition replaces the rule's condition.
func (r *Rule) readCondition() {
	m := r.source
	r.Above = ruleAbove.Read(m)
	r.Below = ruleBelow.Read(m)
	r.Equals = ruleEquals.Read(m)
	r.NotEquals = ruleNotEquals.Read(m)
	r.Stuck = ruleStuck.Read(m)
	r.Bit = ruleBit.Read(m)

	clean := m.Clean()
	r.When = ruleWhen.Read(m)
	if m.Has(ruleWhen) && r.When == "" && clean() {
		m.Get(ruleWhen).Mistake("mistake.empty_when")
	}

	r.Deviation, r.Rate = nil, nil
	if deviation := ruleDeviation.Read(m); deviation.Present() {
		r.Deviation = &devicedefs.Deviation{From: deviationFrom.Read(deviation), By: orZero(amountBy.Read(deviation))}
	}
	if rate := ruleRate.Read(m); rate.Present() {
		r.Rate = &devicedefs.Rate{By: orZero(amountBy.Read(rate)), Per: ratePer.Read(rate)}
	}
}

// readRules adds the rules in a profile's list to the rules of its points. A rule replaces an inherited one
// with the same id from the list of a profile that this one extends.
func (b *builder) readRules(profile spec.Map) {
	for _, rule := range ReadRules(profile) {
		if rule.isWrong {
			continue
		}

		switch index := b.ruleIndex(rule.ID); {
		case index < 0:
		case b.rules[index].source.Has(spec.ID):
			b.rules = slices.Delete(b.rules, index, index+1)
		default:
			rule.source.Get(spec.ID).Mistake("mistake.alarm_id", "point", rule.ID)
		}

		b.checkKey(rule.source.Get(rulePoint))
		b.checkKey(ruleDeviation.Read(rule.source).Get(deviationFrom))
		b.rules = append(b.rules, rule)
	}
}

// readPointRule reads a point's own alarm. If the profile has a rule whose id is the point's key,
// the alarm changes that rule.
func (b *builder) readPointRule(owner spec.Map, point *devicedefs.Point) {
	if !owner.Has(pointAlarm) {
		return
	}

	rule := Rule{AlarmRule: devicedefs.AlarmRule{ID: point.Key, Point: point.Key, Priority: rulePriority.DefaultValue()}}
	index := b.ruleIndex(point.Key)
	isInherited := index >= 0
	if isInherited {
		rule = b.rules[index]
		b.rules = slices.Delete(b.rules, index, index+1)
	} else {
		index = len(b.rules)
	}

	m := pointAlarm.Read(owner)
	rule.source = m
	switch {
	case m.IsMap():
		rule.read()
	case shortAlarm.Read(m.Node, NoAlarm) == NoAlarm:
		return
	default:
		rule.Priority = spec.Priority.Read(m.Node, rule.Priority)
	}

	// A bit needs no condition: it alarms when it is on.
	if !isInherited && len(m.Given(conditionKeys...)) == 0 && m.Sound() {
		rule.Equals = new(devicedefs.WholeDecimal(1))
		if point.Encoding().Kind != devicedefs.KindBool {
			m.Mistake("mistake.alarm_needs_condition", "point", point.Key)
		}
	}
	if m.Sound() {
		b.rules = slices.Insert(b.rules, index, rule)
	}
}

func (b *builder) ruleIndex(id string) int {
	return slices.IndexFunc(b.rules, func(rule Rule) bool { return rule.ID == id })
}
