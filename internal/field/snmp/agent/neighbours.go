package agent

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
)

// putNeighbours adds the objects that hold a point's scale and unit, with values that leave its number as it is.
func (a *Agent) putNeighbours(point *devicedefs.Point) {
	mapping := point.Mapping
	unit := point.Unit
	for _, code := range slices.Sorted(maps.Keys(mapping.Units)) {
		if mapping.Units[code] == point.Unit {
			unit = code
		}
	}

	for oid, text := range map[string]string{mapping.DecimalsFrom: "0", mapping.DivisorFrom: "1", mapping.UnitFrom: unit} {
		if oid != "" {
			a.putText(oid, text)
		}
	}
	if mapping.ValidIf != nil {
		a.Satisfy(mapping.ValidIf)
	}
}

// Satisfy makes a profile's condition true, by setting the OID that it tests. A value that already
// passes is kept.
func (a *Agent) Satisfy(condition *devicedefs.Condition) {
	for _, text := range append(slices.Clone(condition.Is), "1", "2") {
		if snmp.Holds(condition, a.Value(condition.Source)) {
			return
		}
		a.putText(condition.Source, strings.ReplaceAll(text, "*", ""))
	}
}

func (a *Agent) putText(oid, text string) {
	value := snmp.Value{OID: oid, Type: snmp.OctetString, Data: text}
	if _, err := strconv.ParseInt(text, 10, 32); err == nil {
		value.Type = snmp.Integer
	}
	a.Put(value)
}
