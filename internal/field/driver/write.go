package driver

import (
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// Write is a request to change one point.
type Write struct {
	Device *devicedefs.Device
	Point  int              // an index into Device.Points
	Value  devicedefs.Value // from the point's Parse
	// Expect, if not nil, makes the write conditional: the point is read first, and written only if it
	// matches. An Expect without a value is compared by quality. It is ignored for a secret point.
	Expect *devicedefs.Value
	// ReadBackOnce limits an accepted write to one read-back, which frees the bus sooner. It is for callers
	// that do their own waiting for a slow device.
	ReadBackOnce bool
	// SkipReadBack lets the driver end the write with the device's acknowledgement, as Accepted.
	SkipReadBack bool
}

// Outcome is what became of a Write.
type Outcome uint8

// The outcomes. Unknown is the zero value, so that a result which nobody filled in claims nothing.
const (
	Unknown   Outcome = iota // the device may have carried it out, or may yet
	Confirmed                // the new value was read back
	Different                // the device accepted the write, but another value was read back
	Refused                  // the device refused it, and nothing has changed unless MayApply is set
	NotSent                  // nothing reached the device, and nothing will
	Changed                  // nothing was sent, because a fresh read differs from Expect
	Accepted                 // the device acknowledged a write that is not read back, such as a command
)

// String returns "unknown", "confirmed", "different", "refused", "not_sent", "changed" or "accepted".
func (o Outcome) String() string {
	return [...]string{"unknown", "confirmed", "different", "refused", "not_sent", "changed", "accepted"}[o]
}

// WriteResult is the result of a Write.
type WriteResult struct {
	Outcome  Outcome
	ReadBack devicedefs.Value // the point as last read; its quality is Pending if it was not
	Time     time.Time        // when the outcome was known
	Err      error            // the cause of Refused, NotSent and Unknown
	// MayApply marks a refusal that does not rule out an effect, such as a report of an internal failure.
	MayApply bool
}
