// Package control is the one path that every write takes: checked, recorded, sent and read back.
//
// A device may show a write late, or undo it. So a write is in doubt from the moment that it passes its
// checks until readings resolve it, and interlocks treat whatever it may change as unknown. See doubt.go
// for the life of a doubt, and docs/reference/writes.md for the rules.
package control

import (
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// Request asks for one point to take one value.
type Request struct {
	expression.Point
	Value  string  // as it was typed, so that no digit is lost
	Expect *string // what the point must still be; nil for no condition
	Reason string
	// OverrideAlignment writes although the device's alignment check fails.
	// It needs an engineer and a reason.
	OverrideAlignment bool
}

// Outcome is what became of a write. The names are stored and exported.
type Outcome string

// The outcomes.
const (
	Confirmed Outcome = "confirmed" // read back as written
	Accepted  Outcome = "accepted"  // a command, which the device acknowledged and which is not read back
	Different Outcome = "different" // taken by the device, but not shown within its settle time
	Refused   Outcome = "refused"   // the device answered with an exception
	NotSent   Outcome = "not_sent"  // certainly never reached the wire, and never will
	Unknown   Outcome = "unknown"   // may have been carried out
	Ready     Outcome = "ready"     // a preview found nothing against it
)

// Succeeded reports whether the write was carried out, as far as can be known.
func (o Outcome) Succeeded() bool { return o == Confirmed || o == Accepted }

// Obstacle classifies the reason why a write was not sent.
type Obstacle uint8

// The obstacles.
const (
	NotAllowed   Obstacle = iota + 1 // the role, the location, or something that is not writable
	BadValue                         // the value, or a missing reason
	Precondition                     // the present state forbids it
	Misaligned                       // the precondition that an engineer can override
	Unreachable                      // the device did not answer in time
	Unrecorded                       // the intent could not be stored
)

// Result is the answer to a Request.
type Result struct {
	Request
	Outcome  Outcome
	Obstacle Obstacle     // for NotSent
	Why      i18n.Message // for all but Confirmed, Accepted and Ready

	Old, New, ReadBack devicedefs.Value // each pending if the write did not get that far
}

// rejection is why a write is not sent.
type rejection struct {
	obstacle Obstacle
	why      i18n.Message
	// retryFor is how long to try again, because a write in doubt may yet clear the way.
	retryFor time.Duration
}

func reject(obstacle Obstacle, message string, arguments ...any) *rejection {
	return &rejection{obstacle: obstacle, why: i18n.NewMessage(message, arguments...)}
}

func (r Result) rejectedBy(cause *rejection) Result {
	r.Outcome = NotSent
	r.Obstacle = cause.obstacle
	r.Why = cause.why
	return r
}
