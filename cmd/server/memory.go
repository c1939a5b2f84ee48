package main

import (
	"os"
	"runtime/debug"
)

// How far the heap grows between two collections, in percent.
const (
	// Nearly all that parsing allocates stays in use until it ends, so collecting frees little. Collection
	// stays on, because a file full of errors makes garbage without limit.
	growthWhileLoading = 400
	// Most of the heap is the site's configuration, which is never freed, so collecting sooner saves much
	// memory for little CPU.
	growthWhileServing = 50
)

// setHeapGrowth sets the garbage collector's target, unless the user has set GOGC.
func setHeapGrowth(percent int) {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(percent)
	}
}
