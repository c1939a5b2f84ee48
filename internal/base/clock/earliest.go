package clock

import (
	"sync/atomic"
	"time"
)

var earliest atomic.Int64 // Unix seconds

// SetEarliest declares that a wall clock before the given time is wrong. The program's main calls
// it, so that code on the fake time of a test, which starts in the year 2000, sees no fault.
func SetEarliest(date time.Time) { earliest.Store(date.Unix()) }

// Earliest returns the time given to [SetEarliest], or else the start of 1970.
func Earliest() time.Time { return time.Unix(earliest.Load(), 0) }
