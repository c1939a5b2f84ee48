// Package historytest gives tests a real history and scans to put in it.
package historytest

import (
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// Open returns the history of the data folder dir, which stays open until the test ends.
// Any problem with it fails the test.
func Open(t testing.TB, dir string) *history.History {
	t.Helper()
	s, err := records.Open(t.Context(), dir)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := s.Close(); err != nil {
			t.Error(err)
		}
	})
	h, err := s.OpenHistory(t.Context(), history.Options{OnHealth: func(news history.Health) { t.Errorf("%+v", news) }})
	if err != nil {
		t.Fatal(err)
	}
	return h
}

// Device returns a device whose points are all in one round.
func Device(id string, interval time.Duration, points ...*devicedefs.Point) *devicedefs.Device {
	round := devicedefs.Round{Interval: interval}
	for i := range points {
		round.Points = append(round.Points, i)
	}
	return &devicedefs.Device{ID: id, Points: points, Rounds: []devicedefs.Round{round}}
}

// Scan returns a scan of good readings.
func Scan(device *devicedefs.Device, at time.Time, raws ...uint64) *devicedefs.Scan {
	scan := &devicedefs.Scan{Device: device, Time: at, Readings: make([]devicedefs.Reading, len(raws))}
	for i, raw := range raws {
		scan.Readings[i] = devicedefs.Reading{Raw: raw, Quality: devicedefs.Good}
	}
	return scan
}

// Describer returns a function that looks up a point recorded in h by its id.
func Describer(h *history.History) func(id string) history.Point {
	return func(id string) history.Point {
		point, _ := h.Point(id)
		return point
	}
}
