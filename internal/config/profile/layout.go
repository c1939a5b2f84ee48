package profile

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/modbus"
)

// readLayout reads a point's address and how its bits are arranged.
func (d *Definition) readLayout(m spec.Map, point *devicedefs.Point) {
	clean := m.Clean()
	point.Type = pointType.ReadOr(m, point.Type)
	point.Table = pointTable.ReadOr(m, point.Table)
	point.Length = pointLength.ReadOr(m, point.Length)
	readBits(m, point)

	addresses := m.Given(addressKeys...)
	if len(addresses) > 1 {
		addresses[1].Mistake("mistake.two_places", "first", addresses[0].Name())
	} else if len(addresses) == 1 {
		d.readAddress(m, addresses[0], point)
	}

	if !point.InServerID {
		point.Table = cmp.Or(point.Table, modbus.HoldingRegisters)
	}
	if point.Bits.Count == 1 && point.Width() == 1 && point.Type.IsInteger() {
		point.Type = devicedefs.Bool
	}
	point.Type = cmp.Or(point.Type, defaultType(point.Table))
	if point.Order == "" && point.Width() > 1 && point.Type != devicedefs.String {
		point.Order = d.order
	}
	point.Order = pointOrder.ReadOr(m, point.Order)

	if clean() {
		checkLayout(m, point)
	}
}

// readAddress reads n, which is the value of one of the addressKeys.
func (d *Definition) readAddress(m spec.Map, n yamlfile.Node, point *devicedefs.Point) {
	word, ok := n.Word()
	if !ok {
		return
	}

	point.InServerID, point.AddressName = false, ""
	var place Place
	switch {
	case m.Has(pointServerIDByte):
		point.InServerID = true
		place.Address = uint16(pointServerIDByte.Read(m))
	case m.Has(pointRef):
		place, point.AddressName = readReference(n, word), word
	case word == "" || strings.ContainsAny(word[:1], "0123456789+-"):
		point.Address = readWireAddress(m, word)
		return
	default:
		asWord := point.Bits.Count > 0 || (point.Type != "" && point.Type != devicedefs.Bool) || point.Table == modbus.HoldingRegisters
		var err error
		if place, err = d.Locate(word, asWord); err != nil {
			n.Mistake("mistake.not_address", "mistake", err)
			return
		}
		point.AddressName = strings.ToUpper(word)
		if point.Bits.Count > 1 && place.Type == devicedefs.Int16 {
			place.Type = devicedefs.Uint16 // part of a register has no sign unless the point says so
		}
	}

	if table := m.Get(pointTable); table.Present() && point.Table != place.Table && (place.Table != 0 || point.InServerID) {
		table.Mistake("mistake.wrong_table", "name", n.Name(), "place", fmt.Sprintf("%.60q", n.Written()), "table", point.Table)
	}
	point.Table, point.Address, point.Type = place.Table, place.Address, cmp.Or(point.Type, place.Type)
}

func readWireAddress(m spec.Map, word string) uint16 {
	n := m.Get(pointAddress)
	address, negative, ok := yamlfile.ParseWhole(word)
	switch {
	case !ok || negative || address > lastAddress:
		n.Mistake("mistake.address", "last", lastAddress)
	case len(word) == 5 && (word[0] == '3' || word[0] == '4') && !m.Has(pointTable):
		n.Warn("mistake.address_like_ref")
	}
	return uint16(address)
}

var (
	referencePattern = regexp.MustCompile(`^[0134]\d{4,5}$`)
	referenceTables  = map[byte]modbus.Table{'0': modbus.Coils, '1': modbus.DiscreteInputs, '3': modbus.InputRegisters, '4': modbus.HoldingRegisters}
)

func readReference(n yamlfile.Node, word string) Place {
	if !referencePattern.MatchString(word) {
		n.Mistake("mistake.ref")
		return Place{}
	}
	number, _ := strconv.Atoi(word[1:])
	if number < 1 || number > lastAddress+1 {
		n.Mistake("mistake.ref_range", "last", lastAddress+1)
		return Place{}
	}
	return Place{Table: referenceTables[word[0]], Address: uint16(number - 1)}
}

func readBits(m spec.Map, point *devicedefs.Point) {
	switch {
	case m.Has(pointBit) && m.Has(pointBits):
		m.Get(pointBits).Mistake("mistake.bit_and_bits")
	case m.Has(pointBit):
		point.Bits = devicedefs.BitRange{First: pointBit.Read(m), Count: 1}
	default:
		if bits := pointBits.Read(m); bits != nil {
			point.Bits = devicedefs.BitRange{First: bits.first, Count: bits.last - bits.first + 1}
		}
	}
}

func checkLayout(m spec.Map, point *devicedefs.Point) {
	bits, kind := m.Get(pointBit).Or(m.Get(pointBits)), m.Get(pointType)
	switch {
	case point.Table.HoldsBits() && point.Bits.Count > 0:
		bits.Mistake("mistake.already_a_bit", "table", point.Table)
	case point.Table.HoldsBits() && point.Type != devicedefs.Bool:
		kind.Mistake("mistake.only_bits", "table", point.Table, "type", point.Type)
	case point.Type == devicedefs.String && point.Length == 0:
		kind.Mistake("mistake.string_length")
	case m.Has(pointLength) && point.Length != point.Width():
		m.Get(pointLength).Mistake("mistake.stray_length", "type", point.Type, "width", point.Width())
	case point.Bits.Count > 0 && !canBeReadAs(point.Bits, point.Type):
		bits.Or(kind).Mistake("mistake.bits_type", "type", point.Type)
	case point.Bits.First+point.Bits.Count > bitsPerWord*point.Width():
		bits.Or(kind).Mistake("mistake.bits_range", "last", bitsPerWord*point.Width()-1)
	case int(point.Address)+point.Width()-1 > lastAddress:
		m.Get(pointAddress).Or(m.Get(pointRef)).Mistake("mistake.past_last", "point", point.Key, "width", point.Width(), "address", point.Address, "last", lastAddress)
	}
}

func canBeReadAs(bits devicedefs.BitRange, kind devicedefs.Type) bool {
	switch {
	case kind == devicedefs.Bool:
		return bits.Count == 1
	case kind.IsBCD():
		return bits.Count%4 == 0
	default:
		return kind.IsInteger()
	}
}
