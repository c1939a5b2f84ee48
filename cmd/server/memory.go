package main

import (
	"os"
	"runtime/debug"
)

// How far the heap grows between two collections, in percent.
const (
	// Nearly all that a parse allocates is in use until its end, so collecting finds little. It is not
	// turned off, as a file full of mistakes makes garbage without limit.
	growthWhileLoading = 400
	// Most of the heap is the site, which stays, so collecting sooner saves much memory for little CPU.
	growthWhileServing = 50
)

// setHeapGrowth gives way to the user's GOGC.
func setHeapGrowth(percent int) {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(percent)
	}
}
