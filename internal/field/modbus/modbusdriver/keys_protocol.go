package modbusdriver

import (
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/modbus"
)

// usualFunctions are the function codes that a device is assumed to support if it lists none.
var usualFunctions = []uint8{1, 2, 3, 4, 5, 6, 15, 16, 17}

var (
	// The upper bounds are those of the application protocol, sections 6.1 to 6.12.
	maxReadRegisters  = spec.NewKey("max_read_registers", spec.Int(1, 125)).DefaultText("125")
	maxReadBits       = spec.NewKey("max_read_bits", spec.Int(1, 2000)).DefaultText("2000")
	maxWriteRegisters = spec.NewKey("max_write_registers", spec.Int(1, 123)).DefaultText("123")
	maxWriteBits      = spec.NewKey("max_write_bits", spec.Int(1, 1968)).DefaultText("1968")

	protocolGap        = spec.NewKey("gap", spec.Duration(0, time.Minute))
	protocolWriteWith  = spec.NewKey("write_with", spec.Choice("single", "multiple"))
	protocolFunctions  = spec.NewKey("functions", spec.List(spec.Int(1, 127)))
	protocolExceptions = spec.NewKey("exceptions", spec.Table(spec.Bilingual)).Example("9: Checksum")
	protocolRanges     = spec.NewKey("ranges", spec.Nested(spec.NewSection("ranges",
		rangeKey(modbus.Coils), rangeKey(modbus.DiscreteInputs), rangeKey(modbus.InputRegisters), rangeKey(modbus.HoldingRegisters),
	)))
	protocolWholeRanges = spec.NewKey("whole_ranges", spec.Bool).Default(false)
	protocolWide        = spec.NewKey("wide", spec.List(spanValue(lastAddress))).Example("7001-7999")

	protocolKeys = spec.Group{
		maxReadRegisters, maxReadBits, maxWriteRegisters, maxWriteBits,
		protocolGap, protocolWriteWith, protocolFunctions, protocolRanges, protocolWholeRanges, protocolWide, protocolExceptions,
	}
)

func rangeKey(table modbus.Table) *spec.Key[[]*span] {
	return spec.NewKey(table.String(), spec.List(spanValue(lastAddress))).Example("0-54, 100-105")
}

// ReadProtocol applies the changes that a profile or a device makes in its protocol section.
func (*Model) ReadProtocol(m spec.Map, p *devicedefs.Protocol) {
	if m.Has(protocolFunctions) {
		p.Functions = nil
		for _, code := range protocolFunctions.Read(m) {
			p.Functions = append(p.Functions, uint8(code))
		}
	}
	p.Functions = readWriteWith(m, p.Functions)

	p.MaxReadBits = maxReadBits.ReadOr(m, p.MaxReadBits)
	p.MaxReadRegisters = maxReadRegisters.ReadOr(m, p.MaxReadRegisters)
	p.MaxWriteBits = maxWriteBits.ReadOr(m, p.MaxWriteBits)
	p.MaxWriteRegisters = maxWriteRegisters.ReadOr(m, p.MaxWriteRegisters)
	p.Gap = protocolGap.ReadOr(m, p.Gap)

	if m.Has(protocolRanges) {
		p.Ranges = readRanges(protocolRanges.Read(m))
	}
	p.WholeRanges = protocolWholeRanges.ReadOr(m, p.WholeRanges)
	if p.WholeRanges && len(p.Ranges) == 0 && m.Has(protocolWholeRanges) {
		m.Get(protocolWholeRanges).Mistake("mistake.whole_ranges_alone")
	}
	if m.Has(protocolWide) {
		p.Wide = rangesIn(modbus.HoldingRegisters, protocolWide.Read(m))
	}

	if m.Has(protocolExceptions) {
		inherited := p.Exceptions
		p.Exceptions = map[uint8]devicedefs.Text{}
		maps.Copy(p.Exceptions, inherited)
		for entry, name := range protocolExceptions.Read(m) {
			p.Exceptions[uint8(entry.Key.Int(1, 1, 255))] = name
		}
	}
}

// readWriteWith removes the write functions that the device must not be sent.
func readWriteWith(m spec.Map, functions []uint8) []uint8 {
	var unwanted []uint8
	switch protocolWriteWith.Read(m) {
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

func readRanges(m spec.Map) []devicedefs.Range {
	var ranges []devicedefs.Range
	for table := modbus.Coils; table <= modbus.HoldingRegisters; table++ {
		ranges = append(ranges, rangesIn(table, rangeKey(table).Read(m))...)
	}
	return ranges
}

func rangesIn(table modbus.Table, spans []*span) []devicedefs.Range {
	var ranges []devicedefs.Range
	for _, addresses := range spans {
		if addresses != nil {
			ranges = append(ranges, devicedefs.Range{Table: table, First: uint16(addresses.first), Last: uint16(addresses.last)})
		}
	}
	return ranges
}

var readFunctions = [...]uint8{modbus.Coils: 1, modbus.DiscreteInputs: 2, modbus.HoldingRegisters: 3, modbus.InputRegisters: 4}

// warnOfMissingFunction warns of a point that needs a function which the device does not list. It
// is not an error, because manuals often leave out functions that a device has.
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
	if !point.Command {
		needs("mistake.read_function", readFunctions[point.Table])
	}
	switch {
	case !point.Writable:
	case point.Table.HoldsBits():
		needs("mistake.write_function", 5, 15)
	case point.Width() == 1:
		needs("mistake.write_function", 6, 16)
	case len(functions) > 0 && !slices.Contains(functions, 16):
		at.Warn("mistake.no_function_16", "point", point.Key)
	}
}
