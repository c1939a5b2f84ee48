package sim

import (
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/modbus"
)

func (m *image) WriteCoils(address uint16, values []bool) error {
	words := make([]uint16, len(values))
	for i, on := range values {
		if on {
			words[i] = 1
		}
	}
	return m.write(spanAt(modbus.Coils, address, len(values)), words)
}

func (m *image) WriteRegisters(address uint16, values []uint16) error {
	return m.write(spanAt(modbus.HoldingRegisters, address, len(values)), values)
}

// write applies all of a write request, or refuses it and changes nothing.
func (m *image) write(written span, words []uint16) error {
	limit := m.def.Protocol.MaxWriteRegisters
	if written.table.HoldsBits() {
		limit = m.def.Protocol.MaxWriteBits
	}
	if limit > 0 && len(words) > limit {
		return modbus.IllegalDataValue
	}

	target, isRedirected := m.redirect(written)
	if !isRedirected && (!m.exists(written) || slices.ContainsFunc(m.readOnly, written.overlaps)) {
		return modbus.IllegalDataAddress
	}
	if m.frozen {
		return nil
	}

	before := m.get(target)
	m.set(target, words)
	for _, point := range m.def.Polled() {
		if !point.Writable || !target.contains(m.spanOf(point)) {
			continue
		}
		if reading, _ := m.load(point); reading.Quality == devicedefs.OutOfRange {
			m.set(target, before)
			return modbus.IllegalDataValue
		}
	}

	m.resetCommands(target)
	return nil
}

// redirect maps a write at a point's separate write address to the address that the point is read from. Other
// writes are returned unchanged.
func (m *image) redirect(written span) (target span, isRedirected bool) {
	for _, point := range m.def.Polled() {
		inbox := m.spanAt(point.WriteAddresses())
		if point.WriteAddress != nil && point.Writable && inbox.contains(written) {
			shift := m.spanOf(point).first - inbox.first
			return span{point.Table, written.first + shift, written.last + shift}, true
		}
	}
	return written, false
}

// resetCommands clears the commands among some addresses, as a device does once it has acted on them.
func (m *image) resetCommands(written span) {
	for _, point := range m.def.Polled() {
		if point.Command && written.overlaps(m.spanOf(point)) {
			m.store(point, devicedefs.Value{})
		}
	}
}
