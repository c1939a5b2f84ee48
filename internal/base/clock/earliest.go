package clock

import (
	"sync/atomic"
	"time"
)

var earliest atomic.Int64 // Unix seconds

// SetEarliest declares that a wall clock before the given time is wrong. Only the program's main calls it, so
// that tests, whose fake clock starts in the year 2000, see no clock fault.
func SetEarliest(date time.Time) { earliest.Store(date.Unix()) }

// Earliest returns the time given to [SetEarliest], or else the start of 1970.
func Earliest() time.Time { return time.Unix(earliest.Load(), 0) }
