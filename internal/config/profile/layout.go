package profile

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/modbus"
)

const (
	maxStringLength = 125 // registers: one read
	maxServerIDByte = 249 // function 17's answer has at most 251 bytes of data
)

var placeKeys = []string{"address", "ref", "server_id_byte"}

// readLayout reads where a point lies and how its bits are arranged.
func (d *Definition) readLayout(m yamlfile.Map, point *devicedefs.Point) {
	clean := m.Clean()
	point.Type = readType(m.Get("type"), point.Type)
	point.Table = readTable(m.Get("table"), point.Table)
	point.Length = m.Get("length").Int(point.Length, 1, maxStringLength)
	readBits(m, point)
	if given := m.Given(placeKeys...); len(given) > 1 {
		m.Get(given[1]).Mistake("mistake.two_places", "first", given[0])
	} else if len(given) == 1 {
		d.readPlace(m, m.Get(given[0]), point)
	}
	if !point.InServerID {
		point.Table = cmp.Or(point.Table, modbus.HoldingRegisters)
	}
	if point.Bits.Count == 1 && point.Width() == 1 && (point.Type == "" || isInteger(point.Type)) {
		point.Type = devicedefs.Bool
	}
	point.Type = cmp.Or(point.Type, defaultType(point.Table))
	if point.Order == "" && point.Width() > 1 && point.Type != devicedefs.String {
		point.Order = d.order
	}
	point.Order = readOrder(m.Get("order"), point.Order)
	if clean() {
		checkLayout(m, point)
	}
}

func (d *Definition) readPlace(m yamlfile.Map, n yamlfile.Node, point *devicedefs.Point) {
	word, ok := n.Word()
	if !ok {
		return
	}
	point.InServerID, point.AddressName = false, ""
	var place Place
	switch {
	case n.Name() == "server_id_byte":
		point.InServerID = true
		place.Address = uint16(n.Int(0, 0, maxServerIDByte))
	case n.Name() == "ref":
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
	if table := m.Get("table"); table.Present() && point.Table != place.Table && (place.Table != 0 || point.InServerID) {
		table.Mistake("mistake.wrong_table", "name", n.Name(), "place", fmt.Sprintf("%.60q", n.Written()), "table", point.Table)
	}
	point.Table, point.Address, point.Type = place.Table, place.Address, cmp.Or(point.Type, place.Type)
}

func readWireAddress(m yamlfile.Map, word string) uint16 {
	n := m.Get("address")
	address, negative, ok := yamlfile.ParseWhole(word)
	switch {
	case !ok || negative || address > lastAddress:
		n.Mistake("mistake.address", "last", lastAddress)
	case len(word) == 5 && (word[0] == '3' || word[0] == '4') && !m.Get("table").Present():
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

func readBits(m yamlfile.Map, point *devicedefs.Point) {
	bit, bits := m.Get("bit"), m.Get("bits")
	if bit.Present() && bits.Present() {
		bits.Mistake("mistake.bit_and_bits")
	} else if bit.Present() {
		point.Bits = devicedefs.BitRange{First: bit.Int(0, 0, 63), Count: 1}
	} else if first, last, ok := readSpan(bits, 63); ok {
		point.Bits = devicedefs.BitRange{First: first, Count: last - first + 1}
	}
}

func checkLayout(m yamlfile.Map, point *devicedefs.Point) {
	bits, kind := m.Get("bit").Or(m.Get("bits")), m.Get("type")
	switch {
	case point.Table.HoldsBits() && point.Bits.Count > 0:
		bits.Mistake("mistake.already_a_bit", "table", point.Table)
	case point.Table.HoldsBits() && point.Type != devicedefs.Bool:
		kind.Mistake("mistake.only_bits", "table", point.Table, "type", point.Type)
	case point.Type == devicedefs.String && point.Length == 0:
		kind.Mistake("mistake.string_length")
	case m.Get("length").Present() && point.Length != point.Width():
		m.Get("length").Mistake("mistake.stray_length", "type", point.Type, "width", point.Width())
	case point.Bits.Count > 0 && !canBeReadAs(point.Bits, point.Type):
		bits.Or(kind).Mistake("mistake.bits_type", "type", point.Type)
	case point.Bits.First+point.Bits.Count > bitsPerWord*point.Width():
		bits.Or(kind).Mistake("mistake.bits_range", "last", bitsPerWord*point.Width()-1)
	case int(point.Address)+point.Width()-1 > lastAddress:
		m.Get("address").Or(m.Get("ref")).Mistake("mistake.past_last", "point", point.Key, "width", point.Width(), "address", point.Address, "last", lastAddress)
	}
}

func canBeReadAs(bits devicedefs.BitRange, kind devicedefs.Type) bool {
	switch kind {
	case devicedefs.Bool:
		return bits.Count == 1
	case devicedefs.BCD16, devicedefs.BCD32:
		return bits.Count%4 == 0
	default:
		return isInteger(kind)
	}
}

func isInteger(kind devicedefs.Type) bool { return strings.Contains(string(kind), "int") }
