package historytest

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

// Start is when a Workload begins.
var Start = time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC)

// Workload is devices d0, d1... of int16 registers r0, r1..., each of which moves by 1 to 3 in a
// fifth of the scans.
type Workload struct {
	*history.History
	scans    []*devicedefs.Scan
	interval time.Duration
	now      time.Time
	random   *rand.Rand
}

// NewWorkload returns a workload with an empty history.
func NewWorkload(t testing.TB, devices, registers int, interval time.Duration) *Workload {
	t.Helper()
	w := &Workload{History: Open(t, t.TempDir()), interval: interval, now: Start, random: rand.New(rand.NewPCG(1, 2))} //nolint:gosec // Seeded on purpose.
	scale, _ := devicedefs.ParseDecimal("0.1")
	var points []*devicedefs.Point
	for i := range registers {
		points = append(points, &devicedefs.Point{Key: fmt.Sprint("r", i), Type: devicedefs.Int16, Scale: scale, Unit: "°C"})
	}
	for i := range devices {
		w.scans = append(w.scans, Scan(Device(fmt.Sprint("d", i), interval, points...), w.now, slices.Repeat([]uint64{2000}, registers)...))
	}
	return w
}

// Move prepares every device's next scan, with its time up to 20 ms late.
func (w *Workload) Move() {
	for _, scan := range w.scans {
		scan.Time = w.now.Add(time.Duration(w.random.IntN(20)) * time.Millisecond)
		for i := range scan.Readings {
			if roll := w.random.IntN(30); roll < 6 {
				scan.Readings[i].Raw = uint64(int16(scan.Readings[i].Raw) + [...]int16{-3, -2, -1, 1, 2, 3}[roll])
			}
		}
	}
	w.now = w.now.Add(w.interval)
}

// RecordAll records the scans that are ready.
func (w *Workload) RecordAll() {
	for _, scan := range w.scans {
		w.Record(scan)
	}
}

// Fill records the workload for a length of simulated time, and tidies the history at most once a simulated
// hour.
func (w *Workload) Fill(t testing.TB, length, flushEvery time.Duration) {
	t.Helper()
	for end := w.now.Add(length); w.now.Before(end); {
		w.Move()
		if w.RecordAll(); w.now.Sub(Start)%flushEvery != 0 {
			continue
		}
		err := w.Flush(t.Context())
		if err == nil && w.now.Sub(Start)%time.Hour == 0 {
			err = w.Maintain(t.Context())
		}
		if err != nil {
			t.Fatal(err)
		}
	}
}
