package drivertest

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/driver"
)

const (
	// waitLimit is generous, because it only ends a test that has failed.
	waitLimit = time.Minute
	// quietPeriod is how long a test watches for something that must not happen.
	quietPeriod = 3 * time.Second
	// secretValue is long enough not to turn up in a text by chance.
	secretValue = "48611"
)

// run is a running driver, and all that it has published.
type run struct {
	*testing.T
	Fixture
	driver driver.Driver
	stop   func()

	mu    sync.Mutex
	scans []*devicedefs.Scan
}

// start returns once both devices have been read.
func start(t *testing.T, fixture Fixture) *run {
	r := &run{T: t, Fixture: fixture}
	for _, device := range []*devicedefs.Device{r.Device, r.Neighbor} {
		r.Equipment.Set(device.ID, Optional, "7")
		r.Equipment.Set(device.ID, Setpoint, "20")
		r.Equipment.Set(device.ID, Password, secretValue)
	}
	r.Equipment.Set(r.Device.ID, Reading, "100")
	r.Equipment.Set(r.Neighbor.ID, Reading, "200")

	r.driver = r.Kind.New(func(scan *devicedefs.Scan) {
		r.mu.Lock()
		defer r.mu.Unlock()
		r.scans = append(r.scans, scan)
	})
	r.apply(r.Device, r.Neighbor)

	ctx, cancel := context.WithCancel(context.Background())
	var running sync.WaitGroup
	running.Go(func() { r.driver.Run(ctx) })
	r.stop = func() {
		cancel()
		running.Wait()
	}
	t.Cleanup(r.stop)

	r.awaitValue(r.Device, Reading, "100")
	r.awaitValue(r.Neighbor, Reading, "200")
	return r
}

func (r *run) apply(devices ...*devicedefs.Device) {
	r.Helper()
	err := r.driver.Apply([]driver.Bus{r.Bus}, devices)
	r.require(err == nil, "Apply: %v", err)
}

func (r *run) require(holds bool, format string, args ...any) {
	r.Helper()
	if !holds {
		r.Fatalf(format, args...)
	}
}

func (r *run) await(what string, done func() bool) {
	r.Helper()
	deadline := time.Now().Add(waitLimit)
	for !done() {
		r.require(time.Now().Before(deadline), "still waiting for %s after %v", what, waitLimit)
		time.Sleep(20 * time.Millisecond)
	}
}

// scansOf returns every scan of a device that has been published, the oldest first.
func (r *run) scansOf(device *devicedefs.Device) []*devicedefs.Scan {
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.DeleteFunc(slices.Clone(r.scans), func(scan *devicedefs.Scan) bool { return scan.Device != device })
}

// awaitScan waits until the newest scan of a device matches, and returns it.
func (r *run) awaitScan(device *devicedefs.Device, what string, matches func(*devicedefs.Scan) bool) *devicedefs.Scan {
	r.Helper()
	var newest *devicedefs.Scan
	r.await(fmt.Sprintf("%s from %s", what, device.ID), func() bool {
		scans := r.scansOf(device)
		if len(scans) == 0 {
			return false
		}
		newest = scans[len(scans)-1]
		return matches(newest)
	})
	return newest
}

func (r *run) awaitValue(device *devicedefs.Device, key, want string) {
	r.Helper()
	r.awaitScan(device, key+" = "+want, func(scan *devicedefs.Scan) bool { return isGood(valueIn(scan, key), want) })
}

func (r *run) awaitOffline(device *devicedefs.Device) *devicedefs.Scan {
	r.Helper()
	return r.awaitScan(device, "an offline scan", func(scan *devicedefs.Scan) bool { return scan.Offline })
}

func (r *run) requireNeverOffline(device *devicedefs.Device) {
	r.Helper()
	for _, scan := range r.scansOf(device) {
		r.require(!scan.Offline, "%s was reported offline: %s", device.ID, scan.Problem)
	}
}

func (r *run) statsOf(device *devicedefs.Device) driver.DeviceStats {
	for _, bus := range r.driver.Stats() {
		for _, stats := range bus.Devices {
			if bus.ID == device.Bus && stats.ID == device.ID {
				return stats
			}
		}
	}
	return driver.DeviceStats{}
}

func (r *run) awaitStatus(device *devicedefs.Device, want driver.Status) {
	r.Helper()
	r.await(fmt.Sprintf("Stats to show %s as %s", device.ID, want), func() bool { return r.statsOf(device).Status == want })
}

func (r *run) index(device *devicedefs.Device, key string) int {
	r.Helper()
	index, found := device.PointIndex(key)
	r.require(found, "the fixture's device %s has no point %s", device.ID, key)
	return index
}

func (r *run) read(device *devicedefs.Device, keys ...string) ([]devicedefs.Value, error) {
	r.Helper()
	points := make([]int, len(keys))
	for i, key := range keys {
		points[i] = r.index(device, key)
	}
	return r.driver.Read(r.Context(), device, points)
}

func (r *run) newWrite(device *devicedefs.Device, key, text string) driver.Write {
	r.Helper()
	index := r.index(device, key)
	value, err := device.Points[index].Parse(text)
	r.require(err == nil, "the fixture's point %s does not take %s: %v", key, text, err)
	return driver.Write{Device: device, Point: index, Value: value}
}

func (r *run) write(ctx context.Context, write driver.Write, want driver.Outcome) driver.WriteResult {
	r.Helper()
	result := r.driver.Write(ctx, write)
	r.require(result.Outcome == want, "the outcome is %s (%v), want %s", result.Outcome, result.Err, want)
	r.require(!result.Time.IsZero(), "the result has no time")
	return result
}

func (r *run) requireWrites(want int) {
	r.Helper()
	got := r.Equipment.Writes(r.Device.ID)
	r.require(got == want, "the device received %d writes, want %d", got, want)
}

func valueIn(scan *devicedefs.Scan, key string) devicedefs.Value {
	for i := range scan.Readings {
		if scan.Point(i).Key == key {
			return scan.Value(i)
		}
	}
	return devicedefs.Value{}
}

func isGood(value devicedefs.Value, want string) bool {
	return value.Quality == devicedefs.Good && value.String() == want
}
