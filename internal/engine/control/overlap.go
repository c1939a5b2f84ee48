package control

import (
	"encoding/binary"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// overlaps reports whether two points are the same, share a register or a coil of one device, or are
// a value and its exponent.
func overlaps(a, b expression.Point) bool {
	if a.Device != b.Device {
		return false
	}
	if a.Index == b.Index {
		return true
	}

	p, q := a.Definition(), b.Definition()
	_, shared := distance(p, q)
	return shared || p.ScaleFrom == q || q.ScaleFrom == p
}

// distance returns how many registers after p the point q begins, if they are read or written at a
// common address.
func distance(p, q *devicedefs.Point) (registers int, shared bool) {
	if !hasAddress(p) || !hasAddress(q) {
		return 0, false
	}

	for _, ofP := range [...]devicedefs.Range{p.Addresses(), p.WriteAddresses()} {
		for _, ofQ := range [...]devicedefs.Range{q.Addresses(), q.WriteAddresses()} {
			if ofP.Overlaps(ofQ) {
				return (int(ofQ.First) - int(ofP.First)) * (p.Width() / ofP.Count()), true
			}
		}
	}
	return 0, false
}

func hasAddress(p *devicedefs.Point) bool { return p.Table != 0 && !p.InServerID && !p.Calculated() }

// valueAfter returns what a point that overlaps the target will read once the target is written.
// Before is the point's present value.
func valueAfter(target expression.Point, written devicedefs.Value, point expression.Point, before devicedefs.Value) devicedefs.Value {
	p, q := target.Definition(), point.Definition()
	switch {
	case target == point:
		return written
	case !written.Known() || !before.Known() || p.ScaleFrom != nil || q.ScaleFrom != nil:
		return devicedefs.Value{}
	case q.Table.HoldsBits():
		return q.Value(q.DecodeBit(written.Raw != 0), "")
	}

	apart, _ := distance(p, q)
	registers := make([]uint16, p.Width()+q.Width())
	ofTarget := registers[max(0, -apart):][:p.Width()]
	ofPoint := registers[max(0, apart):][:q.Width()]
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
