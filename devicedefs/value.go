package devicedefs

import (
	"encoding/json"
	"math"
	"math/big"
	"strconv"
)

// Kind says how to read the 64 raw bits of a reading.
type Kind uint8

// The kinds. Their numbers are stored in history, so new ones go at the end.
const (
	KindBool     Kind = iota // 0 or 1
	KindSigned               // an int64
	KindUnsigned             // a uint64
	KindFloat32              // IEEE 754 bits, in the low half
	KindFloat64              // IEEE 754 bits
	KindText                 // no bits: the value is a string
)

// Encoding is all that is needed to turn raw bits into a value: raw × Scale + Offset.
// A zero Scale counts as 1.
type Encoding struct {
	Kind   Kind
	Scale  Decimal
	Offset Decimal
}

// Reading is what one poll found at one point. Raw is 0 unless the quality has a value.
type Reading struct {
	Raw     uint64
	Quality Quality
}

// Value is a reading with all that is needed to show it.
type Value struct {
	Reading
	Encoding Encoding
	Text     string // the value, for KindText
	Hidden   bool   // the point is secret: it has a quality but never a value
}

// Known reports whether there is a value to show.
func (v Value) Known() bool { return v.Quality.HasValue() && !v.Hidden }

// String returns the exact value ("23.4", "true"), or "" where there is none.
func (v Value) String() string { return string(v.Append(nil)) }

// Append appends the value to a buffer, formatted as by String.
func (v Value) Append(dst []byte) []byte {
	switch {
	case !v.Known():
		return dst
	case v.Encoding.Kind == KindText:
		return append(dst, v.Text...)
	case v.Encoding.Kind == KindBool:
		return strconv.AppendBool(dst, v.Raw != 0)
	}
	if digits, places, ok := v.fixedPoint(); ok {
		return appendFixed(dst, digits, places)
	}
	if v.Encoding.unscaled() {
		return v.appendRaw(dst)
	}
	exact := v.exact()
	places, _ := exact.FloatPrec()
	return append(dst, exact.FloatString(places)...)
}

// MarshalJSON gives an exact number, true or false, a string, or null.
func (v Value) MarshalJSON() ([]byte, error) {
	switch {
	case !v.Known():
		return []byte("null"), nil
	case v.Encoding.Kind == KindText:
		return json.Marshal(v.Text)
	}
	return v.Append(nil), nil
}

// Float returns the float64 nearest to what String shows, with 0 and 1 for a bit.
// It reports false for text and where there is no value.
func (v Value) Float() (float64, bool) {
	switch {
	case !v.Known() || v.Encoding.Kind == KindText:
		return 0, false
	case v.Encoding.Kind == KindBool:
		return float64(v.Raw), true
	case v.Encoding.Kind == KindFloat64 && v.Encoding.unscaled():
		return math.Float64frombits(v.Raw), true
	}
	// Both operands are exact as floats, so a single division gives the correctly rounded result.
	if digits, places, ok := v.fixedPoint(); ok && digits < 1<<53 && digits > -1<<53 {
		return float64(digits) / float64(powersOfTen[places]), true
	}
	var buffer [48]byte
	number, err := strconv.ParseFloat(string(v.Append(buffer[:0])), 64)
	return number, err == nil
}

func (e Encoding) scale() Decimal {
	if e.Scale == (Decimal{}) {
		return WholeDecimal(1)
	}
	return e.Scale
}

func (e Encoding) unscaled() bool { return e.scale() == WholeDecimal(1) && e.Offset == Decimal{} }

// fixedPoint scales an integer without allocating, where the result safely fits an int64.
func (v Value) fixedPoint() (digits int64, places int, ok bool) {
	raw := int64(v.Raw)
	if v.Encoding.Kind != KindSigned && (v.Encoding.Kind != KindUnsigned || raw < 0) {
		return 0, 0, false
	}
	scale, offset := v.Encoding.scale(), v.Encoding.Offset
	common := max(scale.places, offset.places)
	scaleShift, offsetShift := powersOfTen[common-scale.places], powersOfTen[common-offset.places]
	size := math.Abs(float64(raw)*float64(scale.digits)*float64(scaleShift)) + math.Abs(float64(offset.digits)*float64(offsetShift))
	if size >= 1e18 {
		return 0, 0, false
	}
	return raw*scale.digits*scaleShift + offset.digits*offsetShift, int(common), true
}

// appendRaw appends the unscaled number. A float is written as the shortest decimal that parses back to the
// same bits.
func (v Value) appendRaw(dst []byte) []byte {
	switch v.Encoding.Kind {
	case KindFloat32:
		return appendFloat(dst, float64(math.Float32frombits(uint32(v.Raw))), 32)
	case KindFloat64:
		return appendFloat(dst, math.Float64frombits(v.Raw), 64)
	case KindSigned:
		return strconv.AppendInt(dst, int64(v.Raw), 10)
	default:
		return strconv.AppendUint(dst, v.Raw, 10)
	}
}

func appendFloat(dst []byte, number float64, bits int) []byte {
	format := byte('f')
	if size := math.Abs(number); size != 0 && (size < 1e-6 || size >= 1e21) {
		format = 'e'
	}
	return strconv.AppendFloat(dst, number, format, -1, bits)
}

// exact returns raw × scale + offset without rounding. A float must be finite, which is true of every reading
// that has a value.
func (v Value) exact() *big.Rat {
	number, _ := new(big.Rat).SetString(string(v.appendRaw(nil)))
	number.Mul(number, v.Encoding.scale().Rat())
	return number.Add(number, v.Encoding.Offset.Rat())
}
