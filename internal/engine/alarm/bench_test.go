package alarm

import (
	"context"
	"fmt"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// BenchmarkObserve is one second of 1,000 devices of 100 points, each point with a rule and a
// fifth of them moving.
func BenchmarkObserve(b *testing.B) {
	template := devicedefs.Device{Bus: "bus", Rounds: make([]devicedefs.Round, 1)}
	var readings [2][]devicedefs.Reading
	for i := range 100 {
		template.Points = append(template.Points, &devicedefs.Point{Key: fmt.Sprint("p", i), Type: devicedefs.Int16, Scale: *number("0.1")})
		template.Rounds[0].Points = append(template.Rounds[0].Points, i)
		readings[0] = append(readings[0], devicedefs.Reading{Raw: 200, Quality: devicedefs.Good})
		readings[1] = append(readings[1], devicedefs.Reading{Raw: 200 + uint64(i%5/4), Quality: devicedefs.Good})
	}
	config := Config{Rules: []devicedefs.AlarmRule{{ID: "hot", Point: "*.*", Above: number("27"), Deadband: *number("0.5")}}}
	var scans [2][]*devicedefs.Scan
	for i := range 1000 {
		device := template
		device.ID = fmt.Sprint("unit-", i)
		config.Devices = append(config.Devices, &device)
		for turn := range scans {
			scans[turn] = append(scans[turn], &devicedefs.Scan{Device: &device, Readings: readings[turn]})
		}
	}
	st, err := records.Open(b.Context(), b.TempDir())
	if err != nil {
		b.Fatal(err)
	}
	defer func() { _ = st.Close() }()
	engine, err := New(b.Context(), st, config)
	if err != nil {
		b.Fatal(err)
	}
	b.Run("start", func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			if _, err := New(b.Context(), st, config); err != nil {
				b.Fatal(err)
			}
		}
	})
	b.Run("second", func(b *testing.B) {
		b.ReportAllocs()
		for turn := 0; b.Loop(); turn++ {
			for _, scan := range scans[turn%2] {
				engine.Observe(scan)
			}
		}
	})
}

// BenchmarkFlood raises 5,000 idle alarms, each with a generated message, and stores them.
func BenchmarkFlood(b *testing.B) {
	template := devicedefs.Device{Bus: "bus", Rounds: make([]devicedefs.Round, 1)}
	var readings []devicedefs.Reading
	for i := range 100 {
		template.Points = append(template.Points, &devicedefs.Point{Key: fmt.Sprint("p", i), Type: devicedefs.Int16, Unit: "°C"})
		template.Rounds[0].Points = append(template.Rounds[0].Points, i)
		readings = append(readings, devicedefs.Reading{Raw: 40, Quality: devicedefs.Good})
	}
	config := Config{Rules: []devicedefs.AlarmRule{{ID: "hot", Point: "*.*", Above: number("27")}}}
	for i := range 50 {
		device := template
		device.ID = fmt.Sprint("unit-", i)
		config.Devices = append(config.Devices, &device)
	}

	var raising time.Duration
	b.ReportAllocs()
	for b.Loop() {
		st, err := records.Open(b.Context(), b.TempDir())
		if err != nil {
			b.Fatal(err)
		}
		engine, err := New(b.Context(), st, config)
		if err != nil {
			b.Fatal(err)
		}

		began := time.Now()
		for _, device := range config.Devices {
			engine.Observe(&devicedefs.Scan{Device: device, Readings: readings})
		}
		raising += time.Since(began)

		// Stopping the journal makes it store everything that is pending.
		stopped, stop := context.WithCancel(b.Context())
		stop()
		engine.journal.Run(stopped)
		if count, err := st.CountAlarmEvents(b.Context(), records.AlarmEventFilter{}); count != 5000 || st.Close() != nil {
			b.Fatalf("%d events are stored: %v", count, err)
		}
	}
	b.ReportMetric(raising.Seconds()*1000/float64(b.N), "raising-ms/op")
}
