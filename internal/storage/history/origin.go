package history

import (
	"cmp"
	"fmt"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// Origin says where and how a point was read. It is only for comparing: between readings of two
// origins, a counter's rise means nothing.
type Origin string

func (s series) origin() Origin {
	c := s.column()
	return Origin(s.stream.source + " " + c.Source + " " + c.Scale + " " + c.Offset)
}

// The sources of a device and of a point are stored apart, so that devices of one model share a layout.

func deviceSource(d *devicedefs.Device) string {
	return withPart(fmt.Sprintf("%s %d %d", d.Bus, d.Unit, d.AddressOffset), d.Address)
}

func pointSource(p *devicedefs.Point) string {
	if p.Calculated() {
		return p.Expr
	}
	layout := fmt.Sprintf("%d %d %s %s %d+%d", p.Table, p.Address, p.Type, cmp.Or(p.Order, devicedefs.ABCD), p.Bits.First, p.Bits.Count)
	return withPart(layout, p.Source) + p.RareLayout()
}

// withPart appends a driver-specific part to a source. An empty part adds nothing, so the stored origins of
// Modbus points stay valid.
func withPart(source, part string) string {
	if part == "" {
		return source
	}
	return source + " " + part
}
