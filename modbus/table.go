package modbus

import (
	"fmt"
	"strconv"
)

// Table is one of the four address spaces of a device (application protocol, section 4.3).
type Table uint8

// The four tables. The zero Table is none of them.
const (
	Coils Table = iota + 1
	DiscreteInputs
	InputRegisters
	HoldingRegisters
)

var tableNames = [...]string{Coils: "coil", DiscreteInputs: "discrete", InputRegisters: "input", HoldingRegisters: "holding"}

// ParseTable reads a name that String gives.
func ParseTable(name string) (Table, error) {
	for table := Coils; table <= HoldingRegisters; table++ {
		if tableNames[table] == name {
			return table, nil
		}
	}
	return 0, newError("cause.unknown_table_use_coil", "unknown table {table}: use coil, discrete, input or holding", "table", strconv.Quote(name))
}

// String returns "coil", "discrete", "input" or "holding".
func (t Table) String() string {
	if t < Coils || t > HoldingRegisters {
		return fmt.Sprintf("table(%d)", uint8(t))
	}
	return tableNames[t]
}

// HoldsBits reports whether an address in the table is one bit, not a 16-bit register.
func (t Table) HoldsBits() bool { return t == Coils || t == DiscreteInputs }

// Writable reports whether the protocol has a function that writes to the table.
func (t Table) Writable() bool { return t == Coils || t == HoldingRegisters }

// ReadFunction returns the function that reads the table, or 0 if the table is none of the four.
func (t Table) ReadFunction() Function {
	switch t {
	case Coils:
		return FuncReadCoils
	case DiscreteInputs:
		return FuncReadDiscreteInputs
	case InputRegisters:
		return FuncReadInputRegisters
	case HoldingRegisters:
		return FuncReadHoldingRegisters
	default:
		return 0
	}
}

// MaxRead returns how many addresses of the table fit one read.
func (t Table) MaxRead() int {
	if t.HoldsBits() {
		return MaxReadBits
	}
	return MaxReadRegisters
}

func (t Table) byteCount(count int) int {
	if t.HoldsBits() {
		return (count + 7) / 8
	}
	return 2 * count
}
