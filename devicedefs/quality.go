package devicedefs

import "fmt"

// Quality says whether a reading can be trusted, and if not, why.
type Quality uint8

// The qualities. Their numbers are stored in history, so new ones go at the end.
const (
	Pending     Quality = iota // not read since the server started
	Good                       // read, and inside the point's limits
	OutOfRange                 // read, but outside the point's limits
	SensorFault                // the device says so, or a float is NaN or infinite
	NoValue                    // the device has measured nothing yet
	Refused                    // the device answers this address with an exception
	Offline                    // the device does not answer
)

var qualityNames = [...]string{"pending", "good", "out_of_range", "sensor_fault", "no_value", "refused", "offline"}

// String returns the quality's public name, such as "sensor_fault".
func (q Quality) String() string {
	if int(q) >= len(qualityNames) {
		return fmt.Sprintf("quality(%d)", uint8(q))
	}
	return qualityNames[q]
}

// HasValue reports whether a reading of this quality carries a value.
func (q Quality) HasValue() bool { return q == Good || q == OutOfRange }
