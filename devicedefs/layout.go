package devicedefs

import "math/bits"

// place returns the index of the register that holds a word of the value. Word 0 is the most significant.
func (o Order) place(word, width int) int {
	if o == CDAB || o == DCBA {
		return width - 1 - word
	}
	return word
}

func (o Order) swapsBytes() bool { return o == BADC || o == DCBA }

// swap exchanges a register's two bytes if the byte order requires it. It serves both decoding and encoding.
func (o Order) swap(register uint16) uint16 {
	if o.swapsBytes() {
		return bits.ReverseBytes16(register)
	}
	return register
}

// bitCount returns how many bits of its registers hold the point's number.
func (p *Point) bitCount() int {
	if p.Bits.Count > 0 {
		return p.Bits.Count
	}
	return 16 * p.Width()
}

func (p *Point) isBCD() bool { return p.Type.IsBCD() }

func lowBits(count int) uint64 { return 1<<count - 1 }
