package devicedefs

import "time"

// Scan holds the readings from one poll of one of a device's rounds. All consumers share the same Scan, so
// none may change it. A secret point's reading keeps its quality but has a Raw of 0.
type Scan struct {
	Device   *Device
	Round    int            // an index into Device.Rounds
	Time     time.Time      // when the first request was sent
	Readings []Reading      // in the order of the round's Points
	Texts    map[int]string // the values of string points, by their place in Readings

	// Offline says that the device does not answer; every reading then has that quality.
	Offline bool
	// LinkDown says that the device is offline because the bus's port or gateway has failed, not the device
	// itself.
	LinkDown bool
	// Problem is the cause of Offline, in words.
	Problem string
	// Cause is the error that Problem is the text of. It may be nil.
	Cause error
}

// Point returns the point that the reading at the given index belongs to.
func (s *Scan) Point(place int) *Point {
	return s.Device.Points[s.Device.Rounds[s.Round].Points[place]]
}

// Value returns the value at the given index of Readings.
func (s *Scan) Value(place int) Value {
	return s.Point(place).Value(s.Readings[place], s.Texts[place])
}
