//go:build unix

package findings_test

import (
	"fmt"
	"syscall"
	"testing"
	"time"
)

// BenchmarkADayOfAThousandDevices has no rollups yet, which is the worst case: every reading is decoded.
func BenchmarkADayOfAThousandDevices(b *testing.B) {
	var ids []string
	for i := range 1000 {
		model := "crac"
		if i%20 == 0 {
			model = "ups"
		} else if i%20 < 4 {
			model = "probe"
		}
		ids = append(ids, fmt.Sprint(model, "-", i))
	}

	h := newHall(b, 30*time.Second, "", ids...)
	h.isStored = true
	h.record(b, day, func(device string, at time.Duration, r readings) {
		if device[len(device)-2:] == "07" {
			tooWarm(device, at, r)
		}
	})

	before := cpuTime(b)
	for b.Loop() {
		if found := h.between(b, 0, day); len(found) != 9 {
			b.Fatalf("found %q", messages(found))
		}
	}
	b.ReportMetric((cpuTime(b)-before).Seconds()/float64(b.N), "cpu-s/op")
}

// cpuTime returns the CPU time that the process has used, on all cores.
func cpuTime(b *testing.B) time.Duration {
	b.Helper()
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
