package devicedefs

import "time"

// Scan is one round of one device at one instant. Every consumer gets the same Scan, so none
// may change it. A secret point's reading has its quality and a Raw of 0.
type Scan struct {
	Device   *Device
	Round    int            // an index into Device.Rounds
	Time     time.Time      // when the first request was sent
	Readings []Reading      // in the order of the round's Points
	Texts    map[int]string // the values of string points, by their place in Readings

	// Offline says that the device does not answer; every reading then has that quality.
	Offline bool
	// LinkDown says that the reason is the bus's port or gateway, not the device.
	LinkDown bool
	// Problem is the cause of Offline, in words.
	Problem string
	// Cause is the error that Problem is the text of. It may be nil.
	Cause error
}

// Point returns the point of the reading at the given place.
func (s *Scan) Point(place int) *Point {
	return s.Device.Points[s.Device.Rounds[s.Round].Points[place]]
}

// Value returns the value at the given place of Readings.
func (s *Scan) Value(place int) Value {
	return s.Point(place).Value(s.Readings[place], s.Texts[place])
}
