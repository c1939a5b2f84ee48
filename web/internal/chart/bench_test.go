package chart

import (
	"bytes"
	"fmt"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/testkit/historytest"
)

// BenchmarkDrawEightPoints goes from the database to the SVG, with each point on its own device.
func BenchmarkDrawEightPoints(b *testing.B) {
	const year = 365 * timespec.Day
	w := historytest.NewWorkload(b, 8, 4, 10*time.Second)
	w.Fill(b, year, timespec.Day)
	zone, err := time.LoadLocation("Europe/Berlin")
	if err != nil {
		b.Fatal(err)
	}
	end := historytest.Start.Add(year).In(zone)
	for _, length := range []time.Duration{year, 3 * timespec.Day, time.Hour} {
		b.Run(fmt.Sprint(length.Hours(), "h"), func(b *testing.B) {
			var svg bytes.Buffer
			for b.Loop() {
				c := Chart{From: end.Add(-length), To: end}
				for device := range 8 {
					buckets, err := w.Plot(b.Context(), fmt.Sprint("d", device, ".r3"), c.From, c.To, Columns, zone)
					if err != nil || len(buckets) < Columns/2 {
						b.Fatalf("%d buckets, %v", len(buckets), err)
					}
					c.Series = append(c.Series, Series{Buckets: buckets})
				}
				svg.Reset()
				if err := c.Figure("").Render(b.Context(), &svg); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(svg.Len())/1000, "kB")
		})
	}
}
