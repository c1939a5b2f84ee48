package devicedefs

import (
	"math"
	"slices"
)

// Encode returns the Width registers that hold a value from Parse; for a coil, one 0 or 1.
// A point with Bits takes all other bits from current, its registers as they are now; any other
// point ignores current.
func (p *Point) Encode(value Value, current []uint16) []uint16 {
	if p.Table.HoldsBits() {
		return []uint16{uint16(min(value.Raw, 1))}
	}
	registers := make([]uint16, p.Width())
	if p.Type == String {
		text := make([]byte, 2*len(registers))
		copy(text, value.Text)
		for i := range registers {
			registers[i] = p.Order.swap(uint16(text[2*i])<<8 | uint16(text[2*i+1]))
		}
		return registers
	}
	copy(registers, current)
	pattern, mask := p.patternOf(value.Raw), lowBits(p.bitCount())<<p.Bits.First
	for word := range slices.Backward(registers) {
		at := p.Order.place(word, len(registers))
		registers[at] = registers[at]&^p.Order.swap(uint16(mask)) | p.Order.swap(uint16(pattern))
		pattern, mask = pattern>>16, mask>>16
	}
	return registers
}

// patternOf converts a raw reading to the registers' bit pattern, the reverse of rawOf. Bits that do not
// belong to the point are 0.
func (p *Point) patternOf(raw uint64) uint64 {
	switch {
	case p.isBCD():
		raw = toBCD(raw)
	case p.Type == Float16:
		raw = uint64(toHalf(math.Float32frombits(uint32(raw))))
	case p.SignMagnitude && int64(raw) < 0:
		raw = -raw | 1<<(p.bitCount()-1)
	}
	return raw & lowBits(p.bitCount()) << p.Bits.First
}

func toBCD(number uint64) uint64 {
	var field uint64
	for shift := 0; number != 0; number, shift = number/10, shift+4 {
		field |= number % 10 << shift
	}
	return field
}
