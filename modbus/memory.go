package modbus

import "sync"

// Memory is Tables in which every address exists and starts at zero. The zero Memory is ready to
// use, from any goroutine.
type Memory struct {
	mu    sync.Mutex
	cells map[cell]uint16
}

type cell struct {
	table   Table
	address uint16
}

// Set stores values from an address on, in any table. A bit is on unless its value is zero.
func (m *Memory) Set(table Table, address uint16, values ...uint16) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.cells == nil {
		m.cells = map[cell]uint16{}
	}
	for i, value := range values {
		m.cells[cell{table, address + uint16(i)}] = value
	}
}

// Get returns the value at one address.
func (m *Memory) Get(table Table, address uint16) uint16 {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.cells[cell{table, address}]
}

// ReadBits implements Tables.
func (m *Memory) ReadBits(table Table, address uint16, dst []bool) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	for i := range dst {
		dst[i] = m.cells[cell{table, address + uint16(i)}] != 0
	}
	return nil
}

// ReadRegisters implements Tables.
func (m *Memory) ReadRegisters(table Table, address uint16, dst []uint16) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	for i := range dst {
		dst[i] = m.cells[cell{table, address + uint16(i)}]
	}
	return nil
}

// WriteCoils implements Tables.
func (m *Memory) WriteCoils(address uint16, values []bool) error {
	words := make([]uint16, len(values))
	for i, on := range values {
		if on {
			words[i] = 1
		}
	}
	m.Set(Coils, address, words...)
	return nil
}

// WriteRegisters implements Tables.
func (m *Memory) WriteRegisters(address uint16, values []uint16) error {
	m.Set(HoldingRegisters, address, values...)
	return nil
}
