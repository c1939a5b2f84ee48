package history_test

import (
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/export"
	"github.com/coilwatch/coilwatch/internal/export/table"
	"github.com/coilwatch/coilwatch/internal/history"
	"github.com/coilwatch/coilwatch/internal/history/historytest"
	"github.com/coilwatch/coilwatch/internal/timespec"
)

var benchStart = time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC)

// workload is devices of int16 registers, each of which moves by 1 to 3 in a fifth of the scans.
type workload struct {
	*history.History
	scans    []*devicedefs.Scan
	interval time.Duration
	now      time.Time
	random   *rand.Rand
}

func newWorkload(b *testing.B, devices, registers int, interval time.Duration) *workload {
	w := &workload{History: historytest.Open(b, b.TempDir()), interval: interval, now: benchStart, random: rand.New(rand.NewPCG(1, 2))}
	scale, _ := devicedefs.ParseDecimal("0.1")
	var points []*devicedefs.Point
	for i := range registers {
		points = append(points, &devicedefs.Point{Key: fmt.Sprint("r", i), Type: devicedefs.Int16, Scale: scale, Unit: "°C"})
	}
	for i := range devices {
		device := historytest.Device(fmt.Sprint("d", i), interval, points...)
		w.scans = append(w.scans, historytest.Scan(device, w.now, slices.Repeat([]uint64{2000}, registers)...))
	}
	return w
}

// move readies every device's next scan, up to 20 ms late.
func (w *workload) move() {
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

func (w *workload) record() {
	for _, scan := range w.scans {
		w.Record(scan)
	}
}

func (w *workload) fill(b *testing.B, length, flushEvery time.Duration) {
	for end := w.now.Add(length); w.now.Before(end); {
		w.move()
		if w.record(); w.now.Sub(benchStart)%flushEvery == 0 {
			check(b, w.Flush(b.Context()))
			if w.now.Sub(benchStart)%time.Hour == 0 {
				check(b, w.Tidy(b.Context()))
			}
		}
	}
}

func check(b *testing.B, err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

// BenchmarkDiskPerSample measures the whole file, with its journal, rollups and free pages.
func BenchmarkDiskPerSample(b *testing.B) {
	const devices, registers, length = 10, 100, 3*timespec.Day + 2*time.Hour
	for b.Loop() {
		w := newWorkload(b, devices, registers, time.Second)
		w.fill(b, length, 10*time.Second)
		usage, err := w.Usage(b.Context())
		check(b, err)
		b.ReportMetric(float64(usage.FileBytes)/(devices*registers*length.Seconds()), "B/sample")
	}
}

// BenchmarkSecondOf100000Points records and flushes one second. Sealing starts after about 600.
func BenchmarkSecondOf100000Points(b *testing.B) {
	w := newWorkload(b, 1000, 100, time.Second)
	for b.Loop() {
		b.StopTimer()
		w.move()
		b.StartTimer()
		w.record()
		check(b, w.Flush(b.Context()))
	}
	b.ReportMetric(float64(liveHeap())/1e6, "heap-MB")
}

func liveHeap() uint64 {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.HeapAlloc
}

func BenchmarkExport(b *testing.B) {
	const rows = 1_000_000
	w := newWorkload(b, 1, 100, time.Second)
	w.fill(b, timespec.Day, time.Hour)
	zone, err := time.LoadLocation("Europe/Berlin")
	check(b, err)
	points := slices.Collect(w.Points())
	for _, test := range []struct {
		name    string
		request export.Request
	}{
		{"json", export.Request{}},
		{"csv", export.Request{Format: table.CSV}},
		{"wide", export.Request{Format: table.CSV, Wide: true}},
		{"xlsx", export.Request{Format: table.XLSX}},
	} {
		b.Run(test.name, func(b *testing.B) {
			r := test.request
			r.Points, r.From, r.To, r.Zone = points[:20], benchStart, benchStart.Add(rows/20*time.Second), zone
			before, gauge := liveHeap(), &heapGauge{Writer: io.Discard}
			for b.Loop() {
				check(b, export.Check(b.Context(), w.History, r))
				check(b, export.Write(b.Context(), gauge, w.History, r))
			}
			b.ReportMetric(rows*float64(b.N)/b.Elapsed().Seconds(), "readings/s")
			b.ReportMetric(float64(gauge.peak-min(before, gauge.peak))/1e6, "extra-MB")
		})
	}
}

// heapGauge notes the largest heap, garbage included, that it sees while it is written to.
type heapGauge struct {
	io.Writer
	writes int
	peak   uint64
}

func (g *heapGauge) Write(data []byte) (int, error) {
	if g.writes++; g.writes%32 == 0 {
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		g.peak = max(g.peak, stats.HeapAlloc)
	}
	return g.Writer.Write(data)
}
