package devicedefs

import (
	"cmp"
	"fmt"
)

// RareLayout lists the uncommon options of the point's register layout, each preceded by a space, or returns
// "" if there are none. The text is part of stored fingerprints, so its format must not change.
func (p *Point) RareLayout() string {
	var parts string
	if p.SignMagnitude {
		parts += " magnitude"
	}
	if p.Wide {
		parts += " wide"
	}
	if e := p.ScaleFrom; e != nil {
		parts += fmt.Sprintf(" exponent(%d %s %s %d+%d %s %s%s)",
			e.Address, e.Type, cmp.Or(e.Order, ABCD), e.Bits.First, e.Bits.Count, e.Encoding().scale(), e.Offset, e.RareLayout())
	}
	return parts
}
