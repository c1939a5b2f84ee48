package devicedefs

import "time"

const defaultSettle = 5 * time.Second

// Settle returns how long a value written to one of the device's points may take to appear when it is read
// back.
func (d *Device) Settle(point *Point) time.Duration {
	switch {
	case point.Settle != nil:
		return *point.Settle
	case d.Protocol.Settle != nil:
		return *d.Protocol.Settle
	default:
		return defaultSettle
	}
}
