package sim

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/modbus"
)

// span is a run of wire addresses of one table, both ends included.
type span struct {
	table       modbus.Table
	first, last int
}

func spanAt(table modbus.Table, address uint16, count int) span {
	return span{table, int(address), int(address) + count - 1}
}

func (s span) overlaps(other span) bool {
	return s.table == other.table && s.first <= other.last && other.first <= s.last
}

func (s span) contains(other span) bool {
	return s.table == other.table && s.first <= other.first && other.last <= s.last
}

// area is a set of addresses.
type area []span

// areaOf merges adjacent spans, so that any run of addresses in the area lies within a single span.
func areaOf(spans []span) area {
	slices.SortFunc(spans, func(a, b span) int { return cmp.Or(cmp.Compare(a.table, b.table), cmp.Compare(a.first, b.first)) })
	var joined area
	for _, next := range spans {
		if end := len(joined) - 1; end >= 0 && joined[end].table == next.table && next.first <= joined[end].last+1 {
			joined[end].last = max(joined[end].last, next.last)
		} else {
			joined = append(joined, next)
		}
	}
	return joined
}

func (a area) contains(s span) bool {
	return slices.ContainsFunc(a, func(part span) bool { return part.contains(s) })
}

// image holds a Device's registers and implements modbus.Tables. The Device's lock protects it.
type image struct {
	def         *devicedefs.Device
	memory      modbus.Memory
	serverID    []byte
	secondWords map[int]uint16 // of the wide addresses, whose first words are in memory
	frozen      bool           // writes are accepted and change nothing

	mapped     area   // the addresses that belong to points
	readOnly   area   // the points that share no address with a writable one
	documented area   // nil if every address exists
	absent     area   // the points of groups left out
	wide       area   // the addresses that carry four bytes
	whole      []span // the ranges that are only answered whole
}

func (m *image) spanOf(point *devicedefs.Point) span {
	if point.InServerID {
		return span{}
	}
	return m.spanAt(point.Addresses())
}

// spanAt converts addresses of the device's definition to wire addresses.
func (m *image) spanAt(addresses devicedefs.Range) span {
	return span{addresses.Table, int(addresses.First) + m.def.AddressOffset, int(addresses.Last) + m.def.AddressOffset}
}

func (m *image) layOut(def *devicedefs.Device) {
	m.def = def
	var mapped, writable, documented []span
	for _, point := range def.Polled() {
		mapped = append(mapped, m.spanOf(point))
		if point.Writable && point.WriteAddress == nil {
			writable = append(writable, m.spanOf(point))
		}
	}

	for _, known := range def.Protocol.Ranges {
		documented = append(documented, m.spanAt(known))
	}
	if def.Protocol.WholeRanges {
		m.whole = slices.Clone(documented)
	}
	for _, wide := range def.Protocol.Wide {
		m.wide = append(m.wide, m.spanAt(wide))
	}
	m.wide = areaOf(m.wide)
	m.secondWords = map[int]uint16{}
	if documented != nil {
		m.documented = areaOf(append(documented, mapped...))
	}

	m.readOnly = areaOf(slices.DeleteFunc(slices.Clone(mapped), func(s span) bool { return slices.ContainsFunc(writable, s.overlaps) }))
	m.mapped = areaOf(mapped)
	for _, point := range def.Profile.Points {
		if _, kept := def.PointIndex(point.Key); !kept && !m.mapped.contains(m.spanOf(point)) {
			m.absent = append(m.absent, m.spanOf(point))
		}
	}
}

func (m *image) exists(s span) bool {
	return (m.documented == nil || m.documented.contains(s)) && !slices.ContainsFunc(m.absent, s.overlaps)
}

func (m *image) checkRead(s span) error {
	limit := m.def.Protocol.MaxReadRegisters
	if s.table.HoldsBits() {
		limit = m.def.Protocol.MaxReadBits
	}
	switch {
	case limit > 0 && s.last-s.first >= limit:
		return modbus.IllegalDataValue
	case !m.exists(s), slices.ContainsFunc(m.whole, s.overlaps) && !slices.Contains(m.whole, s):
		return modbus.IllegalDataAddress
	}
	return nil
}

func (m *image) ReadBits(table modbus.Table, address uint16, dst []bool) error {
	if err := m.checkRead(spanAt(table, address, len(dst))); err != nil {
		return err
	}
	return m.memory.ReadBits(table, address, dst)
}

func (m *image) ReadRegisters(table modbus.Table, address uint16, dst []uint16) error {
	if err := m.checkRead(spanAt(table, address, len(dst))); err != nil {
		return err
	}
	return m.memory.ReadRegisters(table, address, dst)
}

// registers returns what a point's addresses hold.
func (m *image) registers(point *devicedefs.Point) []uint16 {
	if !point.InServerID {
		return m.get(m.spanOf(point))
	}
	return registersOf(m.serverIDAt(point))
}

func (m *image) setRegisters(point *devicedefs.Point, registers []uint16) {
	if point.InServerID {
		copy(m.serverIDAt(point), bytesOf(registers))
		return
	}
	m.set(m.spanOf(point), registers)
}

// serverIDAt returns a point's part of the answer to function 17, which grows to hold it.
func (m *image) serverIDAt(point *devicedefs.Point) []byte {
	end := int(point.Address) + 2*point.Width()
	m.serverID = append(m.serverID, make([]byte, max(0, end-len(m.serverID)))...)
	return m.serverID[point.Address:end]
}

func (m *image) store(point *devicedefs.Point, value devicedefs.Value) {
	m.setRegisters(point, point.Encode(value, m.registers(point)))
}

func (m *image) load(point *devicedefs.Point) (devicedefs.Reading, string) {
	switch {
	case point.InServerID:
		return point.DecodeFrom(m.serverID, 0)
	case point.Table.HoldsBits():
		return point.DecodeBit(m.registers(point)[0] != 0), ""
	default:
		request := m.def.Protocol.Request(point)
		return point.DecodeFrom(bytesOf(m.get(m.spanAt(request))), int(request.First))
	}
}

func bytesOf(registers []uint16) []byte {
	data := make([]byte, 0, 2*len(registers))
	for _, register := range registers {
		data = binary.BigEndian.AppendUint16(data, register)
	}
	return data
}

func registersOf(data []byte) []uint16 {
	registers := make([]uint16, len(data)/2)
	for i := range registers {
		registers[i] = binary.BigEndian.Uint16(data[2*i:])
	}
	return registers
}
