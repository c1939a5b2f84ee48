package sim

import (
	"context"
	"slices"

	"github.com/coilwatch/coilwatch/modbus"
)

// serve answers a request as the device's protocol says. The caller holds the lock.
func (d *Device) serve(ctx context.Context, request modbus.Request) ([]byte, error) {
	table, address, count, ok := request.Span()
	asked := spanAt(table, address, count)
	if !ok || !slices.ContainsFunc(d.image.wide, asked.overlaps) {
		return d.protocol.Handle(ctx, request)
	}

	const writeHeader = 5 // an address, a count and a byte count
	functions := d.protocol.Functions
	switch {
	case len(functions) > 0 && !slices.Contains(functions, request.Function):
		return nil, modbus.IllegalFunction
	case !d.image.wide.contains(asked):
		return nil, modbus.IllegalDataAddress
	case count < 1 || 2*count > modbus.MaxReadRegisters:
		return nil, modbus.IllegalDataValue
	case request.Function == modbus.FuncReadHoldingRegisters:
		return append([]byte{byte(4 * count)}, bytesOf(d.image.get(asked))...), d.image.checkRead(asked)
	case request.Function == modbus.FuncWriteRegisters && len(request.Data) == writeHeader+4*count:
		return request.Data[:4], d.image.write(asked, registersOf(request.Data[writeHeader:]))
	default:
		return nil, modbus.IllegalDataValue
	}
}

// get returns what some addresses hold: a 0 or 1, a register, or two registers for a wide address.
func (m *image) get(s span) []uint16 {
	var words []uint16
	for address := s.first; address <= s.last; address++ {
		words = append(words, m.memory.Get(s.table, uint16(address)))
		if m.wide.contains(span{s.table, address, address}) {
			words = append(words, m.secondWords[address])
		}
	}
	return words
}

// set is the reverse of get.
func (m *image) set(s span, words []uint16) {
	for address := s.first; address <= s.last; address++ {
		m.memory.Set(s.table, uint16(address), words[0])
		words = words[1:]
		if m.wide.contains(span{s.table, address, address}) {
			m.secondWords[address] = words[0]
			words = words[1:]
		}
	}
}
