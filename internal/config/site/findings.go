package site

import (
	_ "embed" // for the catalogue
	"iter"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/engine/findings"
)

const defaultFindingWindow = 2 * time.Hour

//go:embed findings.yaml
var findingCatalogue []byte

var (
	findingEnabled = spec.NewKey("enabled", spec.Bool).Default(true)
	findingAbove   = spec.NewKey("above", spec.Number)
	findingBelow   = spec.NewKey("below", spec.Number)
	findingWindow  = spec.NewKey("window", spec.Duration(30*time.Minute, 60*timespec.Day)).Example("2h")
	findingAlarm   = spec.NewKey("alarm", spec.Priority)
	findingDevices = spec.NewKey("devices", spec.Each(spec.Pattern(spec.ToDevice))).Example("crac-*")
	findingExcept  = spec.NewKey("except", spec.Each(spec.Pattern(spec.ToDevice)))

	findingName    = spec.NewKey("name", spec.Bilingual)
	findingCheck   = spec.NewKey("check", spec.Bilingual)
	findingMeasure = spec.NewKey("measure", spec.Choice(findings.Measures()...))
	findingEach    = spec.NewKey("each", spec.List(spec.Choice(meaning.All()...)))
	findingValue   = spec.NewKey("value", formulas(false)).Example("return_air_temperature - supply_air_temperature")
	findingUnit    = spec.NewKey("unit", spec.Text).Example("K")
	findingWhile   = spec.NewKey("while", formulas(true)).Example("compressor_running")
	findingAgainst = spec.NewKey("against", formulas(true))
	findingLike    = spec.NewKey("like", formulas(false))
	findingBy      = spec.NewKey("by", spec.Positive)
	findingChart   = spec.NewKey("chart", spec.List(spec.Choice(meaning.All()...)))

	findingSection = spec.NewSection("finding",
		spec.ID, findingEnabled, findingAbove, findingBelow, findingWindow, findingAlarm,
		spec.Fold("finding_scope", profile.Kind, locationKey, findingDevices, findingExcept),
		spec.Fold("finding_own", findingName, findingCheck, findingMeasure, findingEach, findingValue, findingUnit,
			findingWhile, findingAgainst, findingLike, findingBy, findingChart),
	)

	findingsSettle  = spec.NewKey("settle", spec.Duration(0, 6*time.Hour)).Default(30 * time.Minute)
	findingsRules   = spec.NewKey("rules", spec.Sections(findingSection))
	findingsSection = spec.NewSection("findings", findingsSettle, findingAlarm, findingsRules)
	findingsKey     = spec.NewKey("findings", spec.Nested(findingsSection))
)

// formulas is a list of expressions over meanings.
func formulas(areConditions bool) spec.Type[[]*findings.Formula] {
	return spec.List(spec.Convert(spec.Text, func(n yamlfile.Node, source string) (*findings.Formula, bool) {
		formula, err := findings.ParseFormula(source, areConditions)
		if err != nil {
			n.Mistake("mistake.finding_formula", "cause", i18n.Words(err))
		}
		return formula, err == nil
	}))
}

// loadBuiltInRules reads the catalogue once, since a site is loaded again at each edit.
var loadBuiltInRules = sync.OnceValue(func() []findings.Rule {
	var report yamlfile.Report
	var rules []findings.Rule
	for _, m := range findingsRules.Read(findingsSection.Open(report.Parse("findings.yaml", findingCatalogue))) {
		rule := findings.Rule{ID: spec.ID.Read(m), Measure: findings.Level}
		readFindingTest(m, &rule)
		rules = append(rules, rule)
	}

	if err := report.Err(); err != nil {
		panic(err) // the catalogue is part of the program
	}
	return rules
})

// readFindings starts from the built-in rules, and applies the site's changes and additions.
func (l *loader) readFindings() {
	section := findingsKey.Read(l.top)
	alarm := findingAlarm.Read(section)

	var rules []*findings.Rule
	for _, rule := range loadBuiltInRules() {
		texts := "finding.rule." + strings.ReplaceAll(rule.ID, "-", "_")
		rule.Name = i18n.NewMessage(texts)
		rule.Check = i18n.NewMessage(texts + "_check")
		rule.Sentence = texts + "_says"
		rule.Alarm = alarm
		rules = append(rules, &rule)
	}

	ids := yamlfile.IDs{}
	disabled := map[*findings.Rule]bool{}
	for _, m := range findingsRules.Read(section) {
		id, _ := ids.Add(m.Need(spec.ID))
		index := slices.IndexFunc(rules, func(rule *findings.Rule) bool { return rule.ID == id })
		if index < 0 && m.Lacks(findingEach, findingValue) {
			m.Get(spec.ID).Unknown("mistake.finding_unknown", builtInRuleIDs())
		} else if index < 0 && m.Lacks(findingAbove, findingBelow) {
			m.Mistake("mistake.finding_limit")
		}

		if index < 0 {
			index = len(rules)
			rules = append(rules, &findings.Rule{
				ID: id, Name: i18n.Literal(id), Measure: findings.Level, Window: defaultFindingWindow, Alarm: alarm,
			})
		}

		l.readFindingRule(m, rules[index])
		disabled[rules[index]] = !findingEnabled.Read(m)
	}

	rules = slices.DeleteFunc(rules, func(rule *findings.Rule) bool { return disabled[rule] })
	l.site.Findings = findings.Config{Rules: rules, Settle: findingsSettle.Read(section)}
}

func builtInRuleIDs() []string {
	var ids []string
	for _, rule := range loadBuiltInRules() {
		ids = append(ids, rule.ID)
	}
	return ids
}

// readFindingRule changes a rule by the keys that m has.
func (l *loader) readFindingRule(m spec.Map, rule *findings.Rule) {
	before := *rule
	rule.IsListed = true
	readFindingTest(m, rule)

	// A built-in sentence would be untrue of another measurement.
	if rule.Below != before.Below || len(m.Given(findingEach, findingValue, findingAgainst)) > 0 || rule.Measure != before.Measure {
		rule.Sentence = ""
	}
	if name := findingName.Read(m); name != (devicedefs.Text{}) {
		rule.Name = i18n.Local(name)
	}
	if check := findingCheck.Read(m); check != (devicedefs.Text{}) {
		rule.Check = i18n.Local(check)
	}

	rule.Alarm = findingAlarm.ReadOr(m, rule.Alarm)
	rule.Location = l.readAlarmLocation(m.Get(locationKey))
	rule.Devices = l.readFindingDevices(m, findingDevices)
	rule.Except = l.readFindingDevices(m, findingExcept)
}

func (l *loader) readFindingDevices(m spec.Map, key *spec.Key[iter.Seq2[yamlfile.Node, string]]) []string {
	var patterns []string
	for n, pattern := range key.Read(m) {
		matches := func(device *devicedefs.Device) bool { return expression.Glob(pattern, device.ID) }
		if !l.pointsMissing && !slices.ContainsFunc(l.site.Devices, matches) {
			n.Mistake("mistake.finding_devices")
		}
		patterns = append(patterns, pattern)
	}
	return patterns
}

// readFindingTest reads what a rule measures and its limit, over what the rule has so far.
func readFindingTest(m spec.Map, rule *findings.Rule) {
	rule.Kind = profile.Kind.ReadOr(m, rule.Kind)
	rule.Window = findingWindow.ReadOr(m, rule.Window)
	rule.Unit = findingUnit.ReadOr(m, rule.Unit)
	rule.While = findingWhile.ReadOr(m, rule.While)
	rule.Chart = findingChart.ReadOr(m, rule.Chart)

	if measure := findingMeasure.ReadOr(m, rule.Measure); measure != rule.Measure {
		rule.Measure = measure
		rule.Against, rule.Like, rule.By = nil, nil, 0
	}
	rule.Against = findingAgainst.ReadOr(m, rule.Against)
	rule.Like = findingLike.ReadOr(m, rule.Like)
	if by := findingBy.Read(m); by != nil {
		rule.By = by.Float()
	}

	if len(m.Given(findingEach, findingValue)) > 0 {
		rule.Each = slices.Compact(slices.Sorted(slices.Values(findingEach.Read(m))))
		rule.Value = findingValue.Read(m)
	}

	above, below := findingAbove.Read(m), findingBelow.Read(m)
	switch {
	case above != nil && below != nil:
		m.Mistake("mistake.finding_limit")
	case above != nil:
		rule.Limit, rule.Below = above.Float(), false
	case below != nil:
		rule.Limit, rule.Below = below.Float(), true
	}

	if m.Sound() {
		checkFindingTest(m, rule)
	}
}

// checkFindingTest reports keys that do not suit the rule's measure.
func checkFindingTest(m spec.Map, rule *findings.Rule) {
	units := map[string]bool{}
	for _, means := range rule.Each {
		units[meaning.Unit(means)] = true
	}

	switch measure := rule.Measure; {
	case (len(rule.Each) > 0) == (len(rule.Value) > 0):
		m.Mistake("mistake.finding_subject")
	case measure.NeedsPoints() && len(rule.Each) == 0:
		m.Mistake("mistake.finding_needs", "measure", measure, "needed", findingEach.Name())
	case measure == findings.Starts && (!units[""] || len(units) > 1):
		m.Mistake("mistake.finding_bits")
	case measure == findings.Swings && units[""]:
		m.Mistake("mistake.finding_numbers")
	case measure.OfRoom() && len(units) > 1:
		m.Mistake("mistake.finding_units")
	case rule.Limit < 0 && measure != findings.Level && measure != findings.Highest && measure != findings.Drop:
		m.Mistake("mistake.finding_negative", "measure", measure)
	case rule.Limit >= 100 && (measure == findings.Overlap || measure == findings.Drop || measure == findings.Spread && units[""]):
		m.Mistake("mistake.finding_percent", "measure", measure)
	}

	for _, own := range []struct {
		measure findings.Measure
		key     spec.Named
		isGiven bool
	}{
		{findings.Overlap, findingAgainst, len(rule.Against) > 0},
		{findings.Drop, findingLike, len(rule.Like) > 0},
		{findings.Swings, findingBy, rule.By > 0},
	} {
		if own.isGiven && rule.Measure != own.measure {
			m.Get(own.key).Mistake("mistake.finding_only", "measure", own.measure)
		} else if !own.isGiven && rule.Measure == own.measure {
			m.Mistake("mistake.finding_needs", "measure", own.measure, "needed", own.key.Name())
		}
	}
}
