package devicedefs

import (
	"cmp"
	"fmt"
)

// RareLayout names those parts of the point's layout that few points have, each after a space. It is
// "" for a point without them. It ends stored fingerprints, so its form must not change.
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
