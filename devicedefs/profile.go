package devicedefs

import (
	"time"

	"github.com/coilwatch/coilwatch/modbus"
)

// Profile describes one model of equipment.
type Profile struct {
	ID       string
	Name     Text
	Kind     DeviceKind
	Evidence Evidence
	Protocol Protocol
	Groups   []Group
	Points   []*Point    // without the calculated ones, which only a Device has
	Alarms   []AlarmRule // their Point is a key of this profile

	Summary   []string    // keys of the points that stand for the device on the overview
	Trend     []string    // keys of the points that the device page draws
	Alignment []string    // keys of points that are all inside their limits only if addresses line up
	Ascending [][2]string // pairs of keys: a write must leave the first below the second

	// Normal maps a point's key to the low and high ends of its normal range. Each end is a decimal number, or
	// the key of the point that holds the limit.
	Normal  map[string][2]string
	Picture string // SVG with bindings to the points; "" if it has none
}

// Group is a set of points that belong to one part of the equipment.
type Group struct {
	Key      string
	Name     Text
	Optional bool          // not every unit has this part
	Interval time.Duration // 0 to be read at the device's interval
}

// Protocol holds a device's Modbus features and limits. A zero field means the specification's own limit.
type Protocol struct {
	Functions         []uint8 // the function codes it has; empty for the usual ones
	MaxReadBits       int
	MaxReadRegisters  int
	MaxWriteBits      int
	MaxWriteRegisters int
	Gap               time.Duration  // the least silence before a request to it
	Ranges            []Range        // what may be read, reserved cells included; empty if unknown
	WholeRanges       bool           // each of Ranges is only ever read exactly as it is given
	Wide              []Range        // the holding addresses that carry four bytes each
	Exceptions        map[uint8]Text // the names of its own exception codes
	Settle            *time.Duration // how long it may take to show a write; nil for 5 s
}

// Range is a run of wire addresses, both ends included.
type Range struct {
	Table       modbus.Table
	First, Last uint16
}
