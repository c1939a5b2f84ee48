package modbus

import "sync"

// Memory implements Tables and Files. Every address exists and starts at zero. The zero Memory is ready to
// use, from any goroutine.
type Memory struct {
	mu    sync.Mutex
	cells map[cell]uint16
}

type cell struct {
	table   Table  // 0 for a file record
	file    uint16 // 0 in a table
	address uint16
}

func (m *Memory) store(at cell, values []uint16) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.cells == nil {
		m.cells = map[cell]uint16{}
	}
	for _, value := range values {
		m.cells[at] = value
		at.address++
	}
}

func (m *Memory) load(at cell, dst []uint16) []uint16 {
	m.mu.Lock()
	defer m.mu.Unlock()
	for i := range dst {
		dst[i] = m.cells[at]
		at.address++
	}
	return dst
}

// Set stores values from an address on, in any table. A bit is on unless its value is zero.
func (m *Memory) Set(table Table, address uint16, values ...uint16) {
	m.store(cell{table: table, address: address}, values)
}

// Get returns the value at one address.
func (m *Memory) Get(table Table, address uint16) uint16 {
	return m.load(cell{table: table, address: address}, make([]uint16, 1))[0]
}

// ReadBits implements Tables.
func (m *Memory) ReadBits(table Table, address uint16, dst []bool) error {
	for i, value := range m.load(cell{table: table, address: address}, make([]uint16, len(dst))) {
		dst[i] = value != 0
	}
	return nil
}

// ReadRegisters implements Tables.
func (m *Memory) ReadRegisters(table Table, address uint16, dst []uint16) error {
	m.load(cell{table: table, address: address}, dst)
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

// ReadFile implements Files.
func (m *Memory) ReadFile(file, record uint16, dst []uint16) error {
	m.load(cell{file: file, address: record}, dst)
	return nil
}

// WriteFile implements Files.
func (m *Memory) WriteFile(file, record uint16, values []uint16) error {
	m.store(cell{file: file, address: record}, values)
	return nil
}
