package control

import (
	"encoding/binary"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// overlaps reports whether two points are the same, or share a register or a coil of one device.
func overlaps(a, b expression.Point) bool {
	if a.Device != b.Device {
		return false
	}
	if a.Index == b.Index {
		return true
	}

	p, q := a.Definition(), b.Definition()
	if !hasAddress(p) || !hasAddress(q) || p.Table != q.Table {
		return false
	}
	return int(p.Address) < int(q.Address)+q.Width() && int(q.Address) < int(p.Address)+p.Width()
}

func hasAddress(p *devicedefs.Point) bool { return p.Table != 0 && !p.InServerID && !p.Calculated() }

// valueAfter returns what a point that overlaps the target will read once the target is written.
// Before is the point's present value.
func valueAfter(target expression.Point, written devicedefs.Value, point expression.Point, before devicedefs.Value) devicedefs.Value {
	p, q := target.Definition(), point.Definition()
	switch {
	case target == point:
		return written
	case !written.Known() || !before.Known():
		return devicedefs.Value{}
	case q.Table.HoldsBits():
		return q.Value(q.DecodeBit(written.Raw != 0), "")
	}

	first := int(min(p.Address, q.Address))
	registers := make([]uint16, p.Width()+q.Width())
	ofTarget := registers[int(p.Address)-first:][:p.Width()]
	ofPoint := registers[int(q.Address)-first:][:q.Width()]
	copy(ofPoint, q.Encode(before, nil))
	copy(ofTarget, p.Encode(written, ofTarget))

	var data []byte
	for _, register := range ofPoint {
		data = binary.BigEndian.AppendUint16(data, register)
	}
	return q.Value(q.Decode(data))
}

// sameValue reports whether both values are known and equal.
func sameValue(a, b devicedefs.Value) bool {
	return a.Known() && b.Known() && (a.Raw == b.Raw && a.Text == b.Text || a.String() == b.String())
}

// isNumber reports whether a value is known and is the given number. A bit is 0 or 1.
func isNumber(value devicedefs.Value, number float64) bool {
	have, known := value.Float()
	return known && have == number
}

func isOnOrOff(value devicedefs.Value) bool { return isNumber(value, 0) || isNumber(value, 1) }
