package devicedefs

import "time"

const defaultSettle = 5 * time.Second

// Settle returns how long the device may take to show a write to one of its points.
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
