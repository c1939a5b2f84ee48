package snmp

import (
	"cmp"
	"strconv"
	"strings"
)

// Objects that every agent has (RFC 3418).
const (
	SysDescr    = "1.3.6.1.2.1.1.1.0"
	SysObjectID = "1.3.6.1.2.1.1.2.0"
	SysUpTime   = "1.3.6.1.2.1.1.3.0"
	SysName     = "1.3.6.1.2.1.1.5.0"
	SysLocation = "1.3.6.1.2.1.1.6.0"
)

// maxArcs is the limit of RFC 2578, section 3.5.
const maxArcs = 128

// ParseOID returns a numeric OID as this package writes them all: without a leading dot or leading
// zeros. It also takes "iso.3.6.1", as Net-SNMP prints an OID when it has no MIBs.
func ParseOID(text string) (string, bool) {
	arcs := strings.Split(strings.TrimPrefix(strings.TrimSpace(text), "."), ".")
	if len(arcs) < 2 || len(arcs) > maxArcs {
		return "", false
	}
	if arcs[0] == "iso" {
		arcs[0] = "1"
	}

	// The first two arcs share one number on the wire.
	limits := []uint64{2, 39}
	for i, arc := range arcs {
		number, err := strconv.ParseUint(arc, 10, 32)
		if err != nil || (i < len(limits) && number > limits[i]) {
			return "", false
		}
		arcs[i] = strconv.FormatUint(number, 10)
	}
	return strings.Join(arcs, "."), true
}

// CompareOIDs orders OIDs as an agent does, arc by arc.
func CompareOIDs(a, b string) int {
	for a != "" && b != "" {
		var arcA, arcB string
		arcA, a, _ = strings.Cut(a, ".")
		arcB, b, _ = strings.Cut(b, ".")

		order := cmp.Or(cmp.Compare(len(arcA), len(arcB)), strings.Compare(arcA, arcB))
		if order != 0 {
			return order
		}
	}
	return cmp.Compare(len(a), len(b))
}

// IndexUnder returns the arcs of oid that follow root, such as a row's index under a column.
func IndexUnder(root, oid string) (index string, isUnder bool) {
	return strings.CutPrefix(oid, root+".")
}
