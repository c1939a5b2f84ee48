package modbusdriver

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/modbus"
)

// linker relates the points of one profile or device to each other and to its protocol.
type linker struct {
	points   []*devicedefs.Point
	protocol *devicedefs.Protocol
	nodeOf   func(key string) yamlfile.Node
}

// LinkPoints marks the points at wide addresses, ties each scale_from to its point, and checks that
// one request can read what each point needs.
func (*Model) LinkPoints(points []*devicedefs.Point, protocol *devicedefs.Protocol, nodeOf func(key string) yamlfile.Node) {
	l := linker{points: points, protocol: protocol, nodeOf: nodeOf}
	for i := range points {
		l.markWide(i)
	}

	for i, point := range points {
		if point.Calculated() || point.ScaleFrom != nil && !l.linkExponent(i) {
			continue
		}
		if l.checkWide(points[i]) && !point.InServerID && !point.Command {
			l.checkRequest(points[i])
		}
	}
}

// edit replaces a point with a copy and returns the copy, because the profile and other devices share the
// original.
func (l linker) edit(index int) *devicedefs.Point {
	copied := *l.points[index]
	l.points[index] = &copied
	return &copied
}

func (l linker) markWide(index int) {
	point := l.points[index]
	wide := l.protocol.IsWide(devicedefs.Range{Table: point.Table, First: point.Address, Last: point.Address})
	if wide != point.Wide {
		l.edit(index).Wide = wide
	}
}

func (l linker) linkExponent(index int) bool {
	point := l.points[index]
	key := point.ScaleFrom.Key
	at := slices.IndexFunc(l.points, func(other *devicedefs.Point) bool { return other.Key == key })
	if at < 0 {
		l.nodeOf(point.Key).Mistake("mistake.exponent_missing", "point", point.Key, "exponent", key)
		return false
	}

	exponent := l.points[at]
	isPlainNumber := exponent.Type.IsInteger() && exponent.Bits.Count != 1 && exponent.ScaleFrom == nil
	switch {
	case !isPlainNumber || exponent.Calculated() || exponent.Secret || exponent.Command:
		l.nodeOf(point.Key).Mistake("mistake.exponent_kind", "point", point.Key, "exponent", key)
	case exponent.Table != point.Table || exponent.InServerID != point.InServerID:
		l.nodeOf(point.Key).Mistake("mistake.exponent_table", "point", point.Key, "exponent", key)
	default:
		if point.ScaleFrom != exponent {
			l.edit(index).ScaleFrom = exponent
		}
		return true
	}
	return false
}

// checkWide checks that no request for the point mixes wide addresses with ordinary ones.
func (l linker) checkWide(point *devicedefs.Point) bool {
	if len(l.protocol.Wide) == 0 {
		return true
	}

	fits := func(addresses devicedefs.Range) bool {
		if point.Wide {
			return slices.ContainsFunc(l.protocol.Wide, func(wide devicedefs.Range) bool { return wide.Contains(addresses) })
		}
		return !l.protocol.IsWide(addresses)
	}
	functions := l.protocol.Functions

	switch {
	case point.Wide && point.Width()%2 != 0:
		l.nodeOf(point.Key).Mistake("mistake.wide_type", "point", point.Key, "type", point.Type)
	case !fits(l.protocol.Request(point)) || !fits(point.WriteAddresses()):
		l.nodeOf(point.Key).Mistake("mistake.wide_mixed", "point", point.Key)
	case point.Wide && point.Writable && len(functions) > 0 && !slices.Contains(functions, uint8(modbus.FuncWriteRegisters)):
		l.nodeOf(point.Key).Mistake("mistake.wide_function", "point", point.Key)
	default:
		return true
	}
	return false
}

func (l linker) checkRequest(point *devicedefs.Point) {
	if point.ScaleFrom == nil && !l.protocol.WholeRanges {
		return
	}

	request := l.protocol.Request(point)
	touched := slices.IndexFunc(l.protocol.Ranges, request.Overlaps)
	inOneRange := slices.ContainsFunc(l.protocol.Ranges, func(known devicedefs.Range) bool { return known.Contains(request) })
	addresses := fmt.Sprintf("%d-%d", request.First, request.Last)

	most := cmp.Or(l.protocol.MaxReadRegisters, modbus.MaxReadRegisters)
	if point.Table.HoldsBits() {
		most = cmp.Or(l.protocol.MaxReadBits, modbus.MaxReadBits)
	} else if point.Wide {
		most /= 2
	}

	switch {
	case touched >= 0 && !inOneRange:
		l.nodeOf(point.Key).Mistake("mistake.request_leaves_range", "point", point.Key, "addresses", addresses)
	case request.Count() > most && l.protocol.WholeRanges && inOneRange:
		l.nodeOf(point.Key).Mistake("mistake.whole_range_too_long", "point", point.Key, "addresses", addresses, "most", most)
	case request.Count() > most && point.ScaleFrom != nil:
		l.nodeOf(point.Key).Mistake("mistake.exponent_too_far", "point", point.Key, "exponent", point.ScaleFrom.Key, "addresses", addresses, "most", most)
	}
}
