package devicedefs

import (
	"bytes"
	"math"
	"strings"
)

// Decode reads the point from its registers, given as 2 × Width bytes as they are on the wire.
// For an InServerID point, data is all of function 17's answer after its byte count.
// The string is the value of a String point. Data that is too short gives Refused.
// A point with ScaleFrom needs DecodeFrom, and has no value here.
func (p *Point) Decode(data []byte) (Reading, string) {
	if p.ScaleFrom != nil {
		return Reading{Quality: NoValue}, ""
	}
	if p.InServerID {
		data = data[min(int(p.Address), len(data)):]
	}
	size := 2 * p.Width()
	if len(data) < size {
		return Reading{Quality: Refused}, ""
	}
	if p.Type == String {
		return Reading{Quality: Good}, p.decodeText(data[:size])
	}
	var pattern uint64
	for word := range p.Width() {
		at := 2 * p.Order.place(word, p.Width())
		pattern = pattern<<16 | uint64(p.Order.swap(uint16(data[at])<<8|uint16(data[at+1])))
	}
	if quality, ok := p.Sentinels[pattern]; ok {
		return Reading{Quality: quality}, ""
	}
	raw, ok := p.rawOf(pattern)
	if !ok {
		return Reading{Quality: SensorFault}, ""
	}
	reading := Reading{Raw: raw, Quality: Good}
	if !p.withinLimits(Value{Reading: reading, Encoding: p.Encoding()}) {
		reading.Quality = OutOfRange
	}
	return reading, ""
}

// DecodeBit reads the point from a coil or a discrete input.
func (p *Point) DecodeBit(on bool) Reading {
	if on {
		return Reading{Raw: 1, Quality: Good}
	}
	return Reading{Quality: Good}
}

// rawOf converts the registers' bit pattern to a Reading's Raw. It reports false if the bits are not a valid
// number.
func (p *Point) rawOf(pattern uint64) (uint64, bool) {
	field := pattern >> p.Bits.First & lowBits(p.bitCount())
	switch p.kind() {
	case KindBool:
		return min(field, 1), true
	case KindSigned:
		if size := field & lowBits(p.bitCount()-1); p.SignMagnitude && size != field {
			return -size, true
		}
		unused := 64 - p.bitCount()
		return uint64(int64(field<<unused) >> unused), true
	case KindFloat32:
		if p.Type == Float16 {
			field = uint64(math.Float32bits(fromHalf(uint16(field))))
		}
		return field, isFinite(float64(math.Float32frombits(uint32(field))))
	case KindFloat64:
		return field, isFinite(math.Float64frombits(field))
	}
	if p.isBCD() {
		return fromBCD(field)
	}
	return field, true
}

func (p *Point) withinLimits(value Value) bool {
	return (p.Min == nil || value.Compare(*p.Min) >= 0) && (p.Max == nil || value.Compare(*p.Max) <= 0)
}

// decodeText decodes a string. Only the byte order within a register applies, since devices swap a string's
// bytes but do not reverse its registers.
func (p *Point) decodeText(data []byte) string {
	text := bytes.Clone(data)
	if p.Order.swapsBytes() {
		for i := 0; i < len(text); i += 2 {
			text[i], text[i+1] = text[i+1], text[i]
		}
	}
	text, _, _ = bytes.Cut(text, []byte{0})
	for len(text) > 0 && (text[len(text)-1] == 0xFF || text[len(text)-1] == ' ') {
		text = text[:len(text)-1]
	}
	return strings.TrimSpace(strings.ToValidUTF8(string(text), "\uFFFD"))
}

func fromBCD(field uint64) (uint64, bool) {
	var number uint64
	for weight := uint64(1); field != 0; field, weight = field>>4, weight*10 {
		if field&0xF > 9 {
			return 0, false
		}
		number += (field & 0xF) * weight
	}
	return number, true
}

func isFinite(number float64) bool { return !math.IsNaN(number) && !math.IsInf(number, 0) }
