package report_test

import (
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/output/report"
)

// BenchmarkMonth reports on one unit with an inlet, a run state and a meter, polled every 2 s.
func BenchmarkMonth(b *testing.B) {
	for name, every := range map[string]int{"excursion-daily": 43_200, "excursion-every-10-minutes": 300} {
		r := newRig(b, oneUnit)
		from, to := report.Month.Around(time.Date(2025, time.October, 9, 0, 0, 0, 0, time.UTC), r.Zone)
		for i, at := 0, from; at.Before(to); i, at = i+1, at.Add(2*time.Second) {
			p := poll{at: at, inlet: 220 + i/5%7, running: i/200%2 == 0, energy: i / 30}
			if i%every < 60 {
				p.inlet += 60
			}
			if r.record(p); i%43_200 == 0 {
				r.settle()
			}
		}
		r.settle()
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				r.report(from, to)
			}
		})
	}
}
