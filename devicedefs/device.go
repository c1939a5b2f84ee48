package devicedefs

import "time"

// Device is one piece of equipment at a site. A loaded one is never changed.
type Device struct {
	ID            string
	Was           []string // its earlier ids
	Name          Text
	Kind          DeviceKind
	Location      string // levels are separated by "/"
	Bus           string // "" if all of its points are calculated
	Unit          uint8
	Address       string // on the network, for a driver whose devices each have their own; "" for Modbus
	Writable      bool
	AddressOffset int // added to every wire address

	// Profile is never nil: a device without a profile gets an empty one. Its groups and lists of keys include
	// this device's changes, but its Points keep the profile's original limits, which a site may narrow.
	Profile  *Profile
	Protocol Protocol    // the profile's, with the site's changes
	Points   []*Point    // the profile's, without the groups left out, with the site's own; calculated ones last
	Alarms   []AlarmRule // the rules of the profile and the points that apply to Points
	Rounds   []Round     // each point but a command is in exactly one; the first is the quickest
}

// Round is the points of a device that are read together, at one interval.
type Round struct {
	Interval time.Duration
	Points   []int // indexes into Device.Points, ascending
	// Calculated marks the round of a device's calculated points. It is the last, and is not polled.
	Calculated bool
}

// Polled returns the points that are read from the equipment. They come first in Points, before the calculated
// ones.
func (d *Device) Polled() []*Point {
	count := len(d.Points)
	for count > 0 && d.Points[count-1].Calculated() {
		count--
	}
	return d.Points[:count]
}

// PointIndex returns the index in Points of the point with the given key.
func (d *Device) PointIndex(key string) (int, bool) {
	for i, point := range d.Points {
		if point.Key == key {
			return i, true
		}
	}
	return 0, false
}

// PointID returns the site-wide id of one of the device's points.
func (d *Device) PointID(point *Point) string { return d.ID + "." + point.Key }
