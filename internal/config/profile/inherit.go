package profile

import (
	"regexp"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

var withoutKey = spec.NewKey("without", spec.Each(spec.Ref(spec.ToGroup)))

// inherit gives a device its profile's groups, points and rules: with the rows that it lists, and
// without what it lacks.
func (b *builder) inherit(device spec.Map) {
	b.groups = slices.Clone(b.base.Groups)
	for _, point := range slices.Concat(b.base.Points, b.base.calculated) {
		if b.base.rowPoints[point.Key] == nil {
			b.put(point)
		}
	}
	b.rules = slices.DeleteFunc(slices.Clone(b.base.rules), func(rule Rule) bool { return b.base.rowPoints[rule.ID] != nil })

	rows := b.base.rowsOf(device)
	b.inProfile = true
	for _, table := range b.base.Tables {
		b.readRows(table, rows[table])
		b.rows = append(b.rows, TableRows{table, rows[table]})
	}
	b.inProfile = false

	b.readWithout(device)
	b.dropOmitted()
}

// readWithout reads the optional groups and the points that a device lacks.
func (b *builder) readWithout(device spec.Map) {
	var optional []string
	for _, group := range b.groups {
		if group.Optional {
			optional = append(optional, group.Key)
		}
	}

	for item, name := range withoutKey.Read(device) {
		isGroup := slices.Contains(optional, name)
		if isGroup {
			b.omittedGroups = append(b.omittedGroups, name)
		}

		matched := false
		for _, point := range b.points {
			isNamed := !isGroup && expression.Glob(name, point.Key)
			if isNamed && b.guardsWrites(point.Key) {
				item.Mistake("mistake.without_guard", "point", point.Key)
			}
			if isNamed || (isGroup && point.Group == name) {
				b.omitted[point.Key] = name
				matched = true
			}
		}
		if !isGroup && !matched && !b.mayLack(strings.ReplaceAll(name, "*", "1")) {
			item.Unknown("mistake.unknown_optional_group", optional)
		}
	}
}

func (b *builder) guardsWrites(key string) bool {
	isInPair := func(pair [2]string) bool { return slices.Contains(pair[:], key) }
	return slices.Contains(b.base.Alignment, key) || slices.ContainsFunc(b.base.Ascending, isInPair)
}

// dropOmitted removes the omitted groups and points, and the calculated points and rules that need them.
func (b *builder) dropOmitted() {
	for isSettled := false; !isSettled; {
		isSettled = true
		for _, point := range b.points {
			if !point.Calculated() || b.omitted[point.Key] != "" {
				continue
			}
			if cause := b.missingInput(point); cause != "" {
				b.omitted[point.Key] = cause
				isSettled = false
			}
		}
	}

	b.rules = slices.DeleteFunc(b.rules, b.usesOmittedPoint)
	b.groups = slices.DeleteFunc(b.groups, func(group devicedefs.Group) bool { return slices.Contains(b.omittedGroups, group.Key) })

	all := b.points
	b.points = nil
	clear(b.indexes)
	for _, point := range all {
		if b.omitted[point.Key] == "" {
			b.put(point)
		}
	}
}

// causeOfAbsence returns why the device lacks one of its profile's points, or "" if it does not.
func (b *builder) causeOfAbsence(key string) string {
	if _, isThere := b.indexes[key]; !isThere && b.mayLack(key) {
		return key
	}
	return b.omitted[key]
}

// ownPattern is a pattern in an expression that names points of the same device.
var ownPattern = regexp.MustCompile(`["']([\w*]*\*[\w*]*)["']`)

// missingInput returns why a calculated point cannot be worked out, or "" if it can.
func (b *builder) missingInput(point *devicedefs.Point) string {
	for _, key := range expression.OwnKeys(point.Expr) {
		if cause := b.causeOfAbsence(key); cause != "" {
			return cause
		}
	}

	for _, match := range ownPattern.FindAllStringSubmatch(point.Expr, -1) {
		fits := func(other *devicedefs.Point) bool {
			return other.Key != point.Key && expression.Glob(match[1], other.Key)
		}
		remains := func(other *devicedefs.Point) bool { return fits(other) && b.omitted[other.Key] == "" }
		if slices.ContainsFunc(b.base.Points, fits) && !slices.ContainsFunc(b.points, remains) {
			return match[1]
		}
	}
	return ""
}

var identifier = regexp.MustCompile(`\w+`)

func (b *builder) usesOmittedPoint(rule Rule) bool {
	keys := append(identifier.FindAllString(rule.When, -1), rule.Point)
	if rule.Deviation != nil {
		keys = append(keys, rule.Deviation.From)
	}
	return slices.ContainsFunc(keys, func(key string) bool { return b.causeOfAbsence(key) != "" })
}

func (b *builder) lacks(key string) bool {
	_, isThere := b.indexes[key]
	return !isThere
}

// reportOmitted reports a device's change to a point that it lacks.
func (b *builder) reportOmitted(n yamlfile.Node, key string) {
	if cause := b.omitted[key]; slices.Contains(b.omittedGroups, cause) {
		n.Mistake("mistake.point_left_out", "point", key, "group", cause)
	} else {
		n.Mistake("mistake.point_omitted", "point", key, "name", cause)
	}
}
