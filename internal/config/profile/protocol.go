package profile

import (
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/modbus"
)

// usualFunctions is what a device that lists none is asked with.
var usualFunctions = []uint8{1, 2, 3, 4, 5, 6, 15, 16, 17}

// ReadProtocol returns p with the changes that a protocol section makes.
func ReadProtocol(n yamlfile.Node, p devicedefs.Protocol) devicedefs.Protocol {
	m := n.Map("functions", "write_with", "max_read_bits", "max_read_registers", "max_write_bits", "max_write_registers",
		"gap", "settle", "ranges", "exceptions")
	if list := m.Get("functions"); list.Present() {
		p.Functions = nil
		for _, item := range list.List() {
			p.Functions = append(p.Functions, uint8(item.Int(1, 1, 127)))
		}
	}
	p.Functions = readWriteWith(m.Get("write_with"), p.Functions)
	// The upper bounds are those of the application protocol, sections 6.1 to 6.12.
	p.MaxReadBits = m.Get("max_read_bits").Int(p.MaxReadBits, 1, 2000)
	p.MaxReadRegisters = m.Get("max_read_registers").Int(p.MaxReadRegisters, 1, 125)
	p.MaxWriteBits = m.Get("max_write_bits").Int(p.MaxWriteBits, 1, 1968)
	p.MaxWriteRegisters = m.Get("max_write_registers").Int(p.MaxWriteRegisters, 1, 123)
	p.Gap = m.Get("gap").Duration(p.Gap, 0, time.Minute)
	p.Settle = readSettle(m.Get("settle"), p.Settle)
	if ranges := m.Get("ranges"); ranges.Present() {
		p.Ranges = readRanges(ranges)
	}
	if exceptions := m.Get("exceptions"); exceptions.Present() {
		inherited := p.Exceptions
		p.Exceptions = map[uint8]devicedefs.Text{}
		maps.Copy(p.Exceptions, inherited)
		for _, entry := range exceptions.Entries() {
			p.Exceptions[uint8(entry.Key.Int(1, 1, 255))] = ReadText(entry.Value, devicedefs.Text{})
		}
	}
	return p
}

// maxSettle is bounded because a request for a write waits that long for its answer.
const maxSettle = 5 * time.Minute

func readSettle(n yamlfile.Node, inherited *time.Duration) *time.Duration {
	if !n.Present() {
		return inherited
	}
	return new(n.Duration(0, 0, maxSettle))
}

// readWriteWith takes the other kind of write out of a device's functions.
func readWriteWith(n yamlfile.Node, functions []uint8) []uint8 {
	var unwanted []uint8
	switch n.Choice("", "single", "multiple") {
	case "single":
		unwanted = []uint8{15, 16, 23}
	case "multiple":
		unwanted = []uint8{5, 6}
	default:
		return functions
	}
	if len(functions) == 0 {
		functions = usualFunctions
	}
	return slices.DeleteFunc(slices.Clone(functions), func(code uint8) bool { return slices.Contains(unwanted, code) })
}

func readRanges(n yamlfile.Node) []devicedefs.Range {
	m := n.Map("coil", "discrete", "input", "holding")
	var ranges []devicedefs.Range
	for table := modbus.Coils; table <= modbus.HoldingRegisters; table++ {
		for _, item := range m.Get(table.String()).List() {
			if first, last, ok := readSpan(item, lastAddress); ok {
				ranges = append(ranges, devicedefs.Range{Table: table, First: uint16(first), Last: uint16(last)})
			}
		}
	}
	return ranges
}

var readFunctions = [...]uint8{modbus.Coils: 1, modbus.DiscreteInputs: 2, modbus.HoldingRegisters: 3, modbus.InputRegisters: 4}

// warnOfMissingFunction is no error, because a manual may leave out what its device can do.
func warnOfMissingFunction(at yamlfile.Node, point *devicedefs.Point, functions []uint8) {
	needs := func(message string, codes ...uint8) {
		if len(functions) > 0 && !slices.ContainsFunc(codes, func(code uint8) bool { return slices.Contains(functions, code) }) {
			at.Warn(message, "point", point.Key, "function", fmt.Sprintf("%02d", codes[0]))
		}
	}
	if point.InServerID {
		needs("mistake.read_function", 17)
		return
	}
	needs("mistake.read_function", readFunctions[point.Table])
	switch {
	case !point.Writable:
	case point.Table == modbus.Coils:
		needs("mistake.write_function", 5, 15)
	case point.Width() == 1:
		needs("mistake.write_function", 6, 16)
	case len(functions) > 0 && !slices.Contains(functions, 16):
		at.Warn("mistake.no_function_16", "point", point.Key)
	}
}
