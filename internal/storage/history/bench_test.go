package history_test

import (
	"io"
	"runtime"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/output/export"
	"github.com/coilwatch/coilwatch/internal/output/export/table"
	"github.com/coilwatch/coilwatch/internal/testkit/historytest"
)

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
		w := historytest.NewWorkload(b, devices, registers, time.Second)
		w.Fill(b, length, 10*time.Second)
		usage, err := w.Usage(b.Context())
		check(b, err)
		b.ReportMetric(float64(usage.FileBytes)/(devices*registers*length.Seconds()), "B/sample")
	}
}

// BenchmarkSecondOf100000Points records and flushes one second. Sealing starts after about 600.
func BenchmarkSecondOf100000Points(b *testing.B) {
	w := historytest.NewWorkload(b, 1000, 100, time.Second)
	for b.Loop() {
		b.StopTimer()
		w.Move()
		b.StartTimer()
		w.RecordAll()
		check(b, w.Flush(b.Context()))
	}
	b.ReportMetric(float64(liveHeap())/1e6, "heap-MB")
	runtime.KeepAlive(w)
}

func liveHeap() uint64 {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.HeapAlloc
}

func BenchmarkExport(b *testing.B) {
	const rows = 1_000_000
	w := historytest.NewWorkload(b, 100, 100, time.Second)
	w.Fill(b, 3*time.Hour, 10*time.Minute)
	zone, err := time.LoadLocation("Europe/Berlin")
	check(b, err)
	var points []string
	for point := range w.Points() {
		points = append(points, point.ID())
	}
	for _, test := range []struct {
		name    string
		request export.Request
	}{
		{"json", export.Request{}},
		{"csv", export.Request{Format: table.CSV}},
		{"csv-10000-points", export.Request{Format: table.CSV, Points: points}},
		{"wide", export.Request{Format: table.CSV, Wide: true}},
		{"xlsx", export.Request{Format: table.XLSX}},
	} {
		b.Run(test.name, func(b *testing.B) {
			r := test.request
			if r.Points == nil {
				r.Points = points[:100]
			}
			r.From, r.To = historytest.Start, historytest.Start.Add(time.Duration(rows/len(r.Points))*time.Second)
			r.Zone, r.Describe = zone, historytest.Describer(w.History)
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
