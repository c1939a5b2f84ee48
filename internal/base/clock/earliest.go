package clock

import (
	"runtime/debug"
	"strings"
	"time"
)

// Earliest returns a time before which this program did not exist. It is a fixed date, not the
// build's, because the machine that builds it may have a wrong clock too.
func Earliest() time.Time {
	// The fake clock of testing/synctest starts in the year 2000.
	if info, found := debug.ReadBuildInfo(); found && strings.HasSuffix(info.Path, ".test") {
		return time.Time{}
	}
	return time.Date(2026, time.January, 1, 0, 0, 0, 0, time.UTC)
}
