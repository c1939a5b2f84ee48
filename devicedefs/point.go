package devicedefs

import (
	"time"

	"github.com/coilwatch/coilwatch/modbus"
)

// Order is the order of a value's bytes on the wire, A being the most significant.
type Order string

// The byte orders. The empty Order counts as ABCD.
const (
	ABCD Order = "ABCD"
	CDAB Order = "CDAB"
	BADC Order = "BADC"
	DCBA Order = "DCBA"
)

// BitRange picks Count bits of a value, from bit First (0 is the least significant).
// A zero Count picks the whole value; a Count of 1 makes the point true or false, whatever its Type.
type BitRange struct {
	First, Count int
}

// Role is what a point stands for in reports.
type Role string

// The roles that a point can have in reports. Most points have none.
const (
	RunState Role = "run_state" // a bit that is on while a unit or a part of it runs
	Energy   Role = "energy"    // a meter's counter of energy
)

// Degrees says whether a value is a temperature or a temperature difference, which convert to °F differently.
type Degrees uint8

// The values of Degrees. Zero means that the value is neither, or that this is not known.
const (
	Temperature Degrees = iota + 1
	TemperatureDifference
)

// Point is one named value of a device. Devices share points, so a loaded one is never changed.
type Point struct {
	Key   string
	Was   []string // its earlier keys
	Name  Text
	Group string // the key of one of the profile's groups, or ""
	Unit  string
	Means Meaning

	// Expr is the expression of a calculated point, which has no table and no address.
	Expr string
	// Degrees says whether a calculated point in °C or K is a temperature or a difference. It is derived from
	// the expression.
	Degrees Degrees
	Role    Role
	// MaxRate is the most that a counter can gain in an hour, in its own unit; nil if it is not known.
	MaxRate *Decimal

	// Source is where the value is for a driver other than Modbus, such as an OID. Such a point has
	// no table and no address.
	Source  string
	Mapping Mapping

	Table   modbus.Table
	Address uint16 // on the wire, before the device's AddressOffset
	// AddressName is what the equipment calls the address, such as "X17" or "40108"; "" if the
	// point was given by its wire address.
	AddressName string
	// InServerID says that the point lies in the data of function 17's answer, not in a table.
	// Address is then its offset there, in bytes.
	InServerID bool
	Type       Type
	Order      Order
	Length     int // of a String, in registers
	Bits       BitRange
	// SignMagnitude says that a signed integer is stored as a sign bit and a magnitude, not in two's
	// complement.
	SignMagnitude bool
	// Wide says that each of the point's addresses holds four bytes, because they are in the protocol's Wide
	// ranges.
	Wide bool
	// ScaleFrom is the point that holds a power of ten, by which the scale is multiplied; nil for none.
	ScaleFrom *Point

	Scale, Offset Decimal
	Min, Max      *Decimal           // nil where there is no limit
	Default       *Decimal           // the factory setting, or a typical reading; nil if unknown
	Decimals      *int               // how many a page shows of a float; nil for all that it has
	Sentinels     map[uint64]Quality // by the unsigned bit pattern of the point's registers
	Labels        map[int64]Text     // an enumeration; for a bit, the names of 0 and 1
	Flags         map[int]Text       // a bit field, by bit number

	Writable bool
	OptIn    bool     // a write can cut power, so only a site can make it writable, and no profile
	Secret   bool     // written and verified, but never shown, stored or traced
	Critical bool     // a write needs a reason
	MaxStep  *Decimal // the most that one write may change it by; nil for no cap
	// WriteAddress is where a write goes, before the device's AddressOffset; nil for Address.
	WriteAddress *uint16
	// Command says that a write makes the device act, and leaves no value to poll or to read back.
	Command bool
	// Settle is how long a written value may take to appear when it is read back. If it is nil, the device's
	// setting applies.
	Settle *time.Duration
}

// Calculated reports whether the point is worked out from others, not read from its device.
func (p *Point) Calculated() bool { return p.Expr != "" }

// Encoding returns the kind, scale and offset that convert the point's raw readings to values.
func (p *Point) Encoding() Encoding {
	if p.ScaleFrom != nil {
		return Encoding{Kind: KindFloat64, Scale: p.Scale, Offset: p.Offset}
	}
	return Encoding{Kind: p.kind(), Scale: p.Scale, Offset: p.Offset}
}

func (p *Point) kind() Kind {
	if p.Bits.Count == 1 || p.Table.HoldsBits() {
		return KindBool
	}
	return p.Type.layout().kind
}

// Width returns how many 16-bit registers the point takes, or 1 for a bit. A wide address holds two.
func (p *Point) Width() int {
	if p.Type == String {
		return p.Length
	}
	return p.Type.layout().registers
}

// Value combines a reading with the point's encoding, so that it can be shown.
func (p *Point) Value(reading Reading, text string) Value {
	return Value{Reading: reading, Encoding: p.Encoding(), Text: text, Hidden: p.Secret}
}
