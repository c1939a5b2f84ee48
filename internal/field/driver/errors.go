package driver

import (
	"errors"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// The ways in which a Read or a Write fails, whatever the protocol. Test for them with errors.Is.
var (
	// ErrLinkDown means that the port or the connection cannot be opened, or broke.
	ErrLinkDown = i18n.NewCause("cause.link_down")
	// ErrNoAnswer means that no usable answer came in time.
	ErrNoAnswer = i18n.NewCause("cause.no_answer")
	// ErrRefused means that the device answered, and refused the request.
	ErrRefused = errors.New("the device refused the request")
	// ErrNotWritable means that the device or the point is not marked as writable.
	ErrNotWritable = errors.New("not writable")
	// ErrUnknownDevice means that the device is not one of those last applied.
	ErrUnknownDevice = i18n.NewCause("cause.device_not_one_that_being")
	// ErrStopped means that the request came after Run had ended.
	ErrStopped = i18n.NewCause("cause.poller_has_stopped")
	// ErrHung means that a call into the driver has not returned.
	ErrHung = i18n.NewCause("cause.driver_does_not_respond")
)

// Classify returns an error that has the text of err, and matches both err and class. It lets a
// driver keep its protocol's more exact wording.
func Classify(class, err error) error { return &classifiedError{class: class, err: err} }

type classifiedError struct{ class, err error }

func (e *classifiedError) Error() string   { return e.err.Error() }
func (e *classifiedError) Unwrap() []error { return []error{e.class, e.err} }
