package snmp

import (
	"fmt"
	"math/big"
	"net/netip"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/gosnmp/gosnmp"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// Type is the type of a value on the wire, or the reason why there is no value.
type Type string

// The types.
const (
	Integer     Type = "integer"
	Gauge       Type = "gauge" // also Unsigned32
	Counter32   Type = "counter32"
	Counter64   Type = "counter64"
	TimeTicks   Type = "timeticks" // hundredths of a second
	Float       Type = "float"     // wrapped in an Opaque
	Double      Type = "double"    // wrapped in an Opaque
	OctetString Type = "string"
	ObjectID    Type = "oid"
	IPAddress   Type = "ipaddress"
	Opaque      Type = "opaque"

	Null     Type = "null"     // the object exists, but has no value that can be read
	Missing  Type = "missing"  // the agent has no such object or instance
	Failed   Type = "failed"   // the agent answers this OID with an error, or not at all
	Untested Type = "untested" // not asked for, because too many other requests had timed out
)

// Value is what an agent has at an OID.
type Value struct {
	OID  string
	Type Type
	// Data is a number in decimal, an OID or an address with dots, or the bytes of a string.
	Data string
}

// Exists reports whether the agent has the object, even if its value is NULL.
func (v Value) Exists() bool { return v.Type != Missing && v.Type != Failed && v.Type != Untested }

// IsNumber reports whether the value has one of the numeric types.
func (v Value) IsNumber() bool {
	switch v.Type {
	case Integer, Gauge, Counter32, Counter64, TimeTicks, Float, Double:
		return true
	default:
		return false
	}
}

// String returns the value for people: a text without its padding, and other bytes in hexadecimal.
func (v Value) String() string {
	if v.Type != OctetString && v.Type != Opaque {
		return v.Data
	}

	text := strings.TrimSpace(strings.TrimRight(v.Data, "\x00"))
	isControl := func(r rune) bool { return unicode.IsControl(r) && !unicode.IsSpace(r) }
	if v.Type == Opaque || !utf8.ValidString(text) || strings.ContainsFunc(text, isControl) {
		return fmt.Sprintf("% X", v.Data)
	}
	return text
}

var wireTypes = map[Type]gosnmp.Asn1BER{
	Integer: gosnmp.Integer, Gauge: gosnmp.Gauge32, Counter32: gosnmp.Counter32, Counter64: gosnmp.Counter64,
	TimeTicks: gosnmp.TimeTicks, Float: gosnmp.OpaqueFloat, Double: gosnmp.OpaqueDouble,
	OctetString: gosnmp.OctetString, ObjectID: gosnmp.ObjectIdentifier, IPAddress: gosnmp.IPAddress,
	Opaque: gosnmp.Opaque, Null: gosnmp.Null, Missing: gosnmp.NoSuchObject,
}

var typesByTag = func() map[gosnmp.Asn1BER]Type {
	types := map[gosnmp.Asn1BER]Type{gosnmp.Uinteger32: Gauge, gosnmp.NoSuchInstance: Missing, gosnmp.EndOfMibView: Missing}
	for name, tag := range wireTypes {
		types[tag] = name
	}
	return types
}()

// ValueOf converts a variable binding.
func ValueOf(binding gosnmp.SnmpPDU) Value {
	v := Value{OID: strings.TrimPrefix(binding.Name, "."), Type: typesByTag[binding.Type]}
	switch data := binding.Value.(type) {
	case int:
		v.Data = strconv.Itoa(data)
	case uint, uint32, uint64, float32, float64:
		v.Data = fmt.Sprint(data)
	case []byte:
		v.Data = string(data)
	case string:
		v.Data = strings.TrimPrefix(data, ".")
	default:
		if v.Type != Missing {
			v.Type = Null
		}
	}

	if v.Type == Opaque {
		return unwrapInteger(v)
	}
	return v
}

// unwrapInteger reads the 64-bit integers that Net-SNMP wraps in an Opaque for the sake of SNMPv1.
func unwrapInteger(v Value) Value {
	const (
		extension  = 0x9F
		counter64  = 0x76
		signed64   = 0x7A
		unsigned64 = 0x7B
		headerSize = 3
	)
	if len(v.Data) <= headerSize || v.Data[0] != extension || int(v.Data[2]) != len(v.Data)-headerSize {
		return v
	}

	digits := []byte(v.Data[headerSize:])
	number := new(big.Int).SetBytes(digits)
	switch v.Data[1] {
	case counter64, unsigned64:
		return Value{OID: v.OID, Type: Counter64, Data: number.String()}
	case signed64:
		if digits[0] >= 0x80 {
			number.Sub(number, new(big.Int).Lsh(big.NewInt(1), uint(8*len(digits))))
		}
		return Value{OID: v.OID, Type: Integer, Data: number.String()}
	default:
		return v
	}
}

// Binding converts the value for sending. It fails if the type cannot hold the data, and then does
// not repeat the data, which may be a secret.
func (v Value) Binding() (gosnmp.SnmpPDU, error) {
	tag, fits := wireTypes[v.Type]
	binding := gosnmp.SnmpPDU{Name: v.OID, Type: tag}

	var err error
	switch v.Type {
	case Integer:
		var number int64
		number, err = strconv.ParseInt(v.Data, 10, 32)
		binding.Value = int(number)
	case Gauge, Counter32, TimeTicks:
		var number uint64
		number, err = strconv.ParseUint(v.Data, 10, 32)
		binding.Value = uint32(number)
	case Counter64:
		binding.Value, err = strconv.ParseUint(v.Data, 10, 64)
	case Float:
		var number float64
		number, err = strconv.ParseFloat(v.Data, 32)
		binding.Value = float32(number)
	case Double:
		binding.Value, err = strconv.ParseFloat(v.Data, 64)
	case ObjectID:
		binding.Value, fits = ParseOID(v.Data)
	case IPAddress:
		address, parseErr := netip.ParseAddr(v.Data)
		fits = parseErr == nil && address.Is4()
		binding.Value = v.Data
	case OctetString, Opaque:
		binding.Value = []byte(v.Data)
	}

	if err != nil || !fits {
		return binding, i18n.NewCause("cause.snmp_does_not_fit", "type", string(v.Type))
	}
	return binding, nil
}
