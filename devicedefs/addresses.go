package devicedefs

import (
	"slices"

	"github.com/coilwatch/coilwatch/modbus"
)

// Count returns the number of addresses.
func (r Range) Count() int { return int(r.Last) - int(r.First) + 1 }

// Contains reports whether all of other lies in r.
func (r Range) Contains(other Range) bool {
	return r.Table == other.Table && r.First <= other.First && other.Last <= r.Last
}

// Overlaps reports whether two ranges have an address in common.
func (r Range) Overlaps(other Range) bool {
	return r.Table == other.Table && r.First <= other.Last && other.First <= r.Last
}

// Addresses returns the addresses that hold the point, before the device's AddressOffset.
func (p *Point) Addresses() Range {
	count := p.Width()
	if p.Wide {
		count = (count + 1) / 2
	}
	return Range{Table: p.Table, First: p.Address, Last: uint16(min(int(p.Address)+max(count, 1)-1, 0xFFFF))}
}

// WriteAddresses returns the addresses that a write to the point goes to.
func (p *Point) WriteAddresses() Range {
	own := p.Addresses()
	if p.WriteAddress == nil {
		return own
	}

	table := modbus.HoldingRegisters
	if p.Table.HoldsBits() {
		table = modbus.Coils
	}
	return Range{Table: table, First: *p.WriteAddress, Last: *p.WriteAddress + (own.Last - own.First)}
}

// Request returns the smallest range that one request must read to decode the point. That is the point's own
// addresses, extended to include its exponent register, or a whole range that the device answers only in one
// piece.
func (p *Protocol) Request(point *Point) Range {
	needed := point.Addresses()
	if point.ScaleFrom != nil {
		exponent := point.ScaleFrom.Addresses()
		needed.First = min(needed.First, exponent.First)
		needed.Last = max(needed.Last, exponent.Last)
	}

	if p.WholeRanges {
		for _, whole := range p.Ranges {
			if whole.Contains(needed) {
				return whole
			}
		}
	}
	return needed
}

// IsWide reports whether any of the addresses carries four bytes.
func (p *Protocol) IsWide(addresses Range) bool {
	return slices.ContainsFunc(p.Wide, addresses.Overlaps)
}

// DecodeFrom reads the point from the data of the reply to a read that began at the address first.
// The read must include the point's Request.
func (p *Point) DecodeFrom(data []byte, first int) (Reading, string) {
	at := int(p.Address) - first
	switch {
	case p.InServerID:
		return p.Decode(data)
	case p.Table.HoldsBits():
		return p.DecodeBit(data[at/8]>>(at%8)&1 == 1), ""
	case p.Wide:
		at *= 2
	}

	if p.ScaleFrom == nil {
		return p.Decode(data[2*at:])
	}
	exponent, _ := p.ScaleFrom.DecodeFrom(data, first)
	return p.decodeScaled(data[2*at:], exponent), ""
}
