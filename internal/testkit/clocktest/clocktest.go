// Package clocktest simulates clock steps and reboots for package clock, also inside testing/synctest. The
// clock belongs to the whole process, so a test that uses this package cannot be parallel.
package clocktest

import (
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/clock"
)

// Step sets the wall clock forward or back until the test ends. The monotonic clock is not changed.
func Step(tb testing.TB, by time.Duration) {
	tb.Helper()
	forbidParallel(tb)
	clock.Step(by)
	tb.Cleanup(func() { clock.Step(-by) })
}

// Reboot makes the next start of a server look like one after a reboot of the machine.
func Reboot(tb testing.TB) {
	tb.Helper()
	forbidParallel(tb)
	clock.Reboot()
}

// forbidParallel relies on Setenv, which panics in a parallel test.
func forbidParallel(tb testing.TB) {
	tb.Helper()
	tb.Setenv("COILWATCH_TEST_CLOCK", "stepped")
}
