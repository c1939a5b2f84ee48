// Package clock keeps the wall clock apart from the monotonic one.
//
// Use [Now] for timestamps and calendars. Use time.Now and time.Since for durations, which a step of
// the wall clock must not change. Use a [Stamp] for a duration that has to outlast the process.
package clock

import (
	"sync/atomic"
	"time"
)

// offset is how far tests have stepped the wall clock.
var offset atomic.Int64

// Now returns the time on the wall clock. It has no monotonic reading, and may jump either way.
func Now() time.Time { return Wall(time.Now()) }

// Wall converts a reading of time.Now that was just taken to the wall clock.
func Wall(now time.Time) time.Time { return now.Round(0).Add(time.Duration(offset.Load())) }

// Step moves the wall clock of this process alone. Tests call it through package clocktest.
func Step(by time.Duration) { offset.Add(int64(by)) }

// StepDetector notices when the wall clock is set. Its zero value is ready for one goroutine's use.
type StepDetector struct{ monotonic, wall time.Time }

// Check returns how far the wall clock has moved, beyond the time that has passed, since the last call.
func (d *StepDetector) Check() time.Duration {
	last := *d
	d.monotonic = time.Now()
	d.wall = Wall(d.monotonic)

	if last.monotonic.IsZero() {
		return 0
	}
	return d.wall.Sub(last.wall) - d.monotonic.Sub(last.monotonic)
}
