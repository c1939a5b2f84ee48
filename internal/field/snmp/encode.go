package snmp

import (
	"maps"
	"slices"
	"strconv"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// Encode is the reverse of Decode: it converts a value from the point's Parse to the SNMP value to send.
// current is the agent's present value. It supplies the SNMP type, unless the point names one, and any bits
// that do not belong to the point.
func Encode(point *devicedefs.Point, wanted devicedefs.Value, current Value) (Value, error) {
	encoded := Value{OID: point.Source, Type: current.Type}
	switch {
	case point.Mapping.SetAs != "":
		encoded.Type = Type(point.Mapping.SetAs)
	case !current.Exists():
		return Value{}, fail(ErrRefused, "cause.snmp_type_unknown")
	case current.Type == Null:
		return Value{}, i18n.NewCause("cause.snmp_type_unknown")
	}

	var ok bool
	encoded.Data, ok = encodeData(point, wanted, encoded.Type, current)
	if !ok {
		return Value{}, i18n.NewCause("cause.snmp_does_not_fit", "type", string(encoded.Type))
	}

	_, err := encoded.Binding()
	return encoded, err
}

func encodeData(point *devicedefs.Point, wanted devicedefs.Value, as Type, current Value) (string, bool) {
	switch {
	case point.Type == devicedefs.String:
		return wanted.Text, true
	case point.Bits.Count == 1 && point.Type == devicedefs.Bool && as == OctetString:
		return withOctetBit(current.Data, point.Bits.First, wanted.Raw != 0), current.Type == OctetString
	case point.Bits.Count > 0:
		return withBits(current, point.Bits, wanted.Raw)
	}

	raw := devicedefs.Value{Reading: wanted.Reading, Encoding: devicedefs.Encoding{Kind: wanted.Encoding.Kind}}
	number := raw.String()
	if point.Type == devicedefs.Bool {
		state, ok := stateForTruth(point.Mapping, wanted.Raw != 0)
		if !ok {
			return "", false
		}
		number = strconv.FormatInt(state, 10)
	}

	if as == OctetString || as == ObjectID {
		for _, text := range slices.Sorted(maps.Keys(point.Mapping.Texts)) {
			if strconv.FormatInt(point.Mapping.Texts[text], 10) == number {
				return text, true
			}
		}
	}
	return number, true
}

// stateForTruth returns the first state that the point lists for a truth value. It does not guess,
// because the number after "off" may be "reboot".
func stateForTruth(mapping devicedefs.Mapping, on bool) (int64, bool) {
	states := mapping.FalseIf
	if on {
		states = mapping.TrueIf
	}
	if len(states) == 0 {
		return 0, false
	}
	return states[0], true
}

func withOctetBit(data string, bit int, on bool) string {
	octets := make([]byte, max(len(data), bit/8+1))
	copy(octets, data)

	mask := byte(0x80) >> (bit % 8)
	octets[bit/8] &^= mask
	if on {
		octets[bit/8] |= mask
	}
	return string(octets)
}

func withBits(current Value, bits devicedefs.BitRange, field uint64) (string, bool) {
	pattern, _, ok := parseWhole(current.Data)
	if !ok || !current.IsNumber() {
		return "", false
	}

	mask := uint64(1<<bits.Count-1) << bits.First
	pattern = pattern&^mask | field<<bits.First&mask
	if current.Type == Integer {
		return strconv.Itoa(int(int32(pattern))), bits.First+bits.Count <= 32
	}
	return strconv.FormatUint(pattern, 10), true
}
