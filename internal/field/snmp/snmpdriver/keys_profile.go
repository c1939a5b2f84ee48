package snmpdriver

import (
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
)

// The keys of a condition on an object's value.
var (
	conditionOID     = spec.NewKey("oid", OID).Required()
	conditionIs      = spec.NewKey("is", spec.List(spec.Text))
	conditionIsNot   = spec.NewKey("is_not", spec.List(spec.Text))
	conditionSection = spec.NewSection("condition", conditionOID, conditionIs, conditionIsNot)

	findOID   = spec.NewKey("oid", spec.Convert(spec.Text, parseColumn)).Required().Example("1.3.6.1.2.1.33.1.4.4.1.2.<index>")
	tableFind = spec.NewKey("find", spec.Nested(spec.NewSection("find", findOID, conditionIs, conditionIsNot)))
)

var (
	identifyModels  = spec.NewKey("sys_object_id", spec.List(OID)).Example("1.3.6.1.4.1.318.1.3.27")
	identifyObjects = spec.NewKey("objects", spec.Sections(conditionSection))
	identifyKey     = spec.NewKey("identify", spec.Nested(spec.NewSection("identify", identifyModels, identifyObjects)))
)

// The keys of a point that name other OIDs, which hold its scale or unit or say whether it is valid.
var (
	pointDecimalsFrom = spec.NewKey("decimals_from", OID)
	pointDivisorFrom  = spec.NewKey("divisor_from", OID)
	pointUnitFrom     = spec.NewKey("unit_from", OID)
	pointUnits        = spec.NewKey("units", spec.Table(spec.Text)).Example("2: °F")
	pointValidIf      = spec.NewKey("valid_if", spec.Nested(spec.NewSection("valid_if", validIfOID, conditionIs, conditionIsNot)))

	validIfOID = spec.NewKey("oid", OID)
)

// Identity is how the agents of a model are recognised. The zero Identity fits none.
type Identity struct {
	SysObjectIDs []string // an agent's is one of these or under one; empty for any
	// Objects lists conditions that must all be true. A condition that tests no value is also true if there
	// are objects under its OID.
	Objects []*devicedefs.Condition
}

func readModel(profile spec.Map) driver.Model {
	if !profile.Present() {
		return Model{}
	}

	m := identifyKey.Peek(profile.Node) // not inherited, or two profiles would claim the same agents
	identity := Identity{SysObjectIDs: identifyModels.Read(m)}
	for _, object := range identifyObjects.Read(m) {
		identity.Objects = append(identity.Objects, readCondition(object, conditionOID))
	}
	return Model{Identity: identity}
}

func readTable(table spec.Map) *devicedefs.Condition {
	return readCondition(tableFind.Read(table), findOID)
}

func readCondition(m spec.Map, oid *spec.Key[string]) *devicedefs.Condition {
	if !m.Present() {
		return nil
	}
	return &devicedefs.Condition{Source: oid.Need(m), Is: conditionIs.Read(m), IsNot: conditionIsNot.Read(m)}
}

// parseColumn reads an OID in which driver.RowIndex stands for some arcs.
func parseColumn(n yamlfile.Node, text string) (string, bool) {
	before, after, hasIndex := strings.Cut(text, "."+driver.RowIndex)
	column, isOID := snmp.ParseOID(before)
	whole, isWhole := snmp.ParseOID(column + after)
	if !hasIndex || !isOID || !isWhole || (after != "" && after[0] != '.') {
		n.Mistake("mistake.snmp_column")
		return "", false
	}
	return column + "." + driver.RowIndex + strings.TrimPrefix(whole, column), true
}

func readNeighbours(m spec.Map, mapping *devicedefs.Mapping) {
	mapping.DecimalsFrom = pointDecimalsFrom.ReadOr(m, mapping.DecimalsFrom)
	mapping.DivisorFrom = pointDivisorFrom.ReadOr(m, mapping.DivisorFrom)
	mapping.UnitFrom = pointUnitFrom.ReadOr(m, mapping.UnitFrom)
	if m.Has(pointValidIf) {
		mapping.ValidIf = readCondition(pointValidIf.Read(m), validIfOID)
	}
	if !m.Has(pointUnits) {
		return
	}

	mapping.Units = map[string]string{}
	for entry, unit := range pointUnits.Read(m) {
		code, _ := entry.Key.Word()
		mapping.Units[code] = unit
	}
}

func checkNeighbours(m spec.Map, point *devicedefs.Point) {
	mapping := &point.Mapping
	at := m.Get(pointUnitFrom).Or(m.Get(pointDecimalsFrom)).Or(m.Get(pointDivisorFrom)).Or(m.Node)
	isAdjusted := mapping.DecimalsFrom != "" || mapping.DivisorFrom != "" || mapping.UnitFrom != ""
	switch {
	case isAdjusted && (point.Type != devicedefs.Float64 || point.Writable):
		at.Mistake("mistake.snmp_adjusted", "point", point.Key)
	case mapping.UnitFrom != "" && point.Unit == "":
		at.Mistake("mistake.snmp_unit_from", "point", point.Key)
	case mapping.Units != nil && mapping.UnitFrom == "":
		m.Need(pointUnitFrom)
	}

	for _, unit := range mapping.Units {
		if _, converts := meaning.Convert(0, unit, point.Unit); !converts && point.Unit != "" {
			m.Get(pointUnits).Or(at).Mistake("mistake.snmp_units", "from", unit, "to", point.Unit)
		}
	}
}
