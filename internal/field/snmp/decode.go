package snmp

import (
	"encoding/binary"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// Decode returns what a value means for a point. The string is the value of a String point.
// A value that does not fit the point's type is NoValue, and is never cut to fit.
func Decode(point *devicedefs.Point, value Value) (devicedefs.Reading, string) {
	switch value.Type {
	case Missing, Failed:
		return devicedefs.Reading{Quality: devicedefs.Refused}, ""
	case Null, Untested:
		return noValue, ""
	}

	mapping := point.Mapping
	if mapping.Char != nil {
		if value.Type != OctetString || *mapping.Char >= len(value.Data) {
			return noValue, ""
		}
		value.Data = value.Data[*mapping.Char:][:1]
	}

	switch {
	case point.Type == devicedefs.String:
		return devicedefs.Reading{Quality: devicedefs.Good}, textOf(value)
	case point.Bits.Count == 1 && point.Type == devicedefs.Bool && value.Type == OctetString && len(mapping.Texts) == 0:
		return point.DecodeBit(octetBit(value.Data, point.Bits.First)), ""
	}

	number, isNumber := numberOf(point, value)
	switch {
	case !isNumber:
		return noValue, ""
	case point.Type.IsFloat():
		return decodeFloat(point, number), ""
	default:
		return decodeWhole(point, number), ""
	}
}

var noValue = devicedefs.Reading{Quality: devicedefs.NoValue}

// maxText is the size of a DisplayString (RFC 2579).
const maxText = 255

func textOf(value Value) string {
	text := value.String()
	if len(text) > maxText {
		return strings.ToValidUTF8(text[:maxText], "")
	}
	return text
}

// octetBit reads the type BITS, in which bit 0 is the most significant of the first byte. Agents
// leave out the bytes at the end in which no bit is set.
func octetBit(data string, bit int) bool {
	return bit/8 < len(data) && data[bit/8]&(0x80>>(bit%8)) != 0
}

// numberOf returns the number that a value stands for, in decimal.
func numberOf(point *devicedefs.Point, value Value) (string, bool) {
	if value.IsNumber() {
		// An INTEGER cannot be this large. The agent has sent -1, meaning "not measured", without its sign.
		return value.Data, value.Type != Integer || value.Data != "4294967295"
	}

	if len(point.Mapping.Texts) > 0 {
		state, found := StateOf(point.Mapping, value.String())
		if found {
			return strconv.FormatInt(state, 10), true
		}
	}
	if value.Type != OctetString {
		return "", false
	}

	number, unit, ok := ParseNumber(value.Data)
	isRescaled := point.Scale != devicedefs.Decimal{} && point.Scale != devicedefs.WholeDecimal(1)
	return number, ok && (isRescaled || !unitsConflict(unit, point.Unit))
}

// StateOf returns the number that a point's texts give a text, whatever its case.
func StateOf(mapping devicedefs.Mapping, text string) (int64, bool) {
	for known, state := range mapping.Texts {
		if strings.EqualFold(known, text) {
			return state, true
		}
	}
	return 0, false
}

func decodeFloat(point *devicedefs.Point, number string) devicedefs.Reading {
	parsed, err := strconv.ParseFloat(number, bitSize(point))
	if err != nil {
		return noValue
	}
	if parsed == 0 {
		parsed = 0 // "-0.0" is no other number
	}

	if point.Type == devicedefs.Float32 {
		return decodePattern(point, uint64(math.Float32bits(float32(parsed))))
	}

	// A counter with its last digits rounded would be a wrong number. It needs an integer type.
	const exactUpTo = 1 << 53
	reading := decodePattern(point, math.Float64bits(parsed))
	if reading.Quality.HasValue() && math.Abs(parsed) >= exactUpTo && !strings.ContainsAny(number, ".eE") {
		return noValue
	}
	return reading
}

func decodeWhole(point *devicedefs.Point, number string) devicedefs.Reading {
	pattern, negative, ok := parseWhole(number)
	if !ok {
		return noValue
	}

	// As in a register, -1 and the largest unsigned number are the same sentinel.
	size := bitSize(point)
	fitsUnsigned := !negative && pattern>>size == 0
	fitsSigned := negative == (int64(pattern) < 0) && int64(pattern)<<(64-size)>>(64-size) == int64(pattern)
	quality, isSentinel := point.Sentinels[pattern&(1<<size-1)]
	if isSentinel && (fitsUnsigned || fitsSigned) {
		return devicedefs.Reading{Quality: quality}
	}

	fits := fitsUnsigned
	switch {
	case point.Bits.Count == 1:
		return point.DecodeBit(pattern>>point.Bits.First&1 == 1)
	case point.Type == devicedefs.Bool:
		return decodeTruth(point, int64(pattern))
	case point.Bits.Count > 0 || len(point.Flags) > 0:
		fits = fitsUnsigned || fitsSigned // an INTEGER whose top flag is set is negative
	case point.Encoding().Kind == devicedefs.KindSigned:
		fits = fitsSigned
	}
	if !fits {
		return noValue
	}
	return decodePattern(point, pattern)
}

// parseWhole returns a whole number in two's complement. It also takes "12.0" and "1e+06".
func parseWhole(number string) (pattern uint64, negative, ok bool) {
	signed, err := strconv.ParseInt(number, 10, 64)
	if err == nil {
		return uint64(signed), signed < 0, true
	}
	pattern, err = strconv.ParseUint(number, 10, 64)
	if err == nil {
		return pattern, false, true
	}

	decimal, err := devicedefs.ParseDecimal(number)
	if err != nil || decimal.Places() > 0 {
		return 0, false, false
	}
	signed = decimal.Rat().Num().Int64()
	return uint64(signed), signed < 0, true
}

// decodeTruth decodes a boolean point. Without true_if and false_if, 1 is true, and both 0 and 2 are false,
// since SNMP's TruthValue is true(1) or false(2).
func decodeTruth(point *devicedefs.Point, state int64) devicedefs.Reading {
	trueIf, falseIf := point.Mapping.TrueIf, point.Mapping.FalseIf
	if len(trueIf) == 0 && len(falseIf) == 0 {
		trueIf, falseIf = []int64{1}, []int64{0, 2}
	}

	switch {
	case slices.Contains(trueIf, state):
		return point.DecodeBit(true)
	case slices.Contains(falseIf, state) || len(falseIf) == 0:
		return point.DecodeBit(false)
	case len(trueIf) == 0:
		return point.DecodeBit(true)
	default:
		return noValue
	}
}

// decodePattern applies the point's sentinels, bits and limits, as for registers.
func decodePattern(point *devicedefs.Point, pattern uint64) devicedefs.Reading {
	var data [8]byte
	binary.BigEndian.PutUint64(data[:], pattern)

	reading, _ := point.Decode(data[len(data)-bitSize(point)/8:])
	return reading
}

func bitSize(point *devicedefs.Point) int { return 16 * point.Width() }
