package modbus

import (
	"errors"
	"fmt"
	"time"
)

// The ways in which a request fails, for errors.Is. The others are an Exception and the error of
// the request's context.
var (
	// ErrInvalidRequest means that the protocol cannot carry the request. Nothing was sent.
	ErrInvalidRequest = newError("cause.invalid_request", "invalid request")
	// ErrLinkDown means that the port or the connection cannot be opened, or broke.
	ErrLinkDown = newError("cause.link_down", "link down")
	// ErrTimeout means that no whole reply came in time.
	ErrTimeout = newError("cause.no_answer", "no answer")
	// ErrChecksum means that a reply came damaged.
	ErrChecksum = newError("cause.bad_checksum", "bad checksum")
	// ErrMismatch means that a valid frame came which does not answer the request.
	ErrMismatch = newError("cause.reply_does_not_match", "reply does not match the request")
	// ErrClosed means that the Client has been closed.
	ErrClosed = newError("cause.client_closed", "client closed")
)

// Error is the type of every error that a Client's requests return. Its text never holds a value
// that was read or written.
type Error struct {
	Unit     uint8
	Function Function
	Sent     bool // whether any of the request may have reached the link
	Err      error
}

func (e *Error) Error() string { return fmt.Sprintf("unit %d, %s: %v", e.Unit, e.Function, e.Err) }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// OutcomeUnknown reports whether a failed request may have been carried out all the same: it was
// sent, and the device did not refuse it.
func OutcomeUnknown(err error) bool {
	failure, ok := errors.AsType[*Error](err)
	if !ok || !failure.Sent {
		return false
	}
	exception, refused := errors.AsType[Exception](err)
	// With these three exceptions the device has received the request, and may have acted on it.
	return !refused || exception == DeviceFailure || exception == Acknowledge || exception == GatewayTargetSilent
}

// Exception is the code with which a device refuses a request (section 7). It is an error.
type Exception uint8 //nolint:errname // the specification's word

// The standard exceptions.
//
//nolint:errname // named as in the specification
const (
	IllegalFunction        Exception = 0x01
	IllegalDataAddress     Exception = 0x02
	IllegalDataValue       Exception = 0x03
	DeviceFailure          Exception = 0x04
	Acknowledge            Exception = 0x05
	DeviceBusy             Exception = 0x06
	NegativeAcknowledge    Exception = 0x07
	MemoryParityError      Exception = 0x08
	GatewayPathUnavailable Exception = 0x0A
	GatewayTargetSilent    Exception = 0x0B
)

var exceptionNames = map[Exception]string{
	IllegalFunction:        "illegal function",
	IllegalDataAddress:     "illegal data address",
	IllegalDataValue:       "illegal data value",
	DeviceFailure:          "device failure",
	Acknowledge:            "acknowledged, still working",
	DeviceBusy:             "device busy",
	NegativeAcknowledge:    "negative acknowledge",
	MemoryParityError:      "memory parity error",
	GatewayPathUnavailable: "the gateway has no path to the unit",
	GatewayTargetSilent:    "the unit does not answer the gateway",
}

// Name returns what a standard code means, or "" for a maker's own.
func (e Exception) Name() string { return exceptionNames[e] }

// FromGateway reports whether a gateway sends the code on behalf of a unit that it cannot reach.
// Any other exception proves that the unit is alive.
func (e Exception) FromGateway() bool { return e == GatewayPathUnavailable || e == GatewayTargetSilent }

func (e Exception) Error() string {
	if name := e.Name(); name != "" {
		return fmt.Sprintf("exception 0x%02X (%s)", uint8(e), name)
	}
	return fmt.Sprintf("exception 0x%02X", uint8(e))
}

func invalid(unit uint8, function Function, reason error) error {
	return &Error{Unit: unit, Function: function, Err: fmt.Errorf("%w: %w", ErrInvalidRequest, reason)}
}

func mismatch(reason error) error { return fmt.Errorf("%w: %w", ErrMismatch, reason) }

// malformed is the error for a reply with a valid frame but invalid content.
func malformed(unit uint8, function Function, reason error) error {
	return &Error{Unit: unit, Function: function, Sent: true, Err: mismatch(reason)}
}

func timeoutError(timeout time.Duration) error {
	return newError("cause.no_answer_within", "no answer within {time}", "time", timeout, "kind", ErrTimeout)
}
