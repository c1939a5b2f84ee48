// Package driver is what the rest of Coilwatch knows of a field protocol: the interface that each
// driver implements, and a Set that routes every bus to its driver.
//
// It imports no protocol. Package drivers lists them, and testkit/drivertest holds the tests that
// each must pass.
package driver

import (
	"context"
	"errors"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// Kind declares a driver.
type Kind struct {
	// Name is what a bus gives as its `driver` in the site file.
	Name string
	// Keys are the keys that the driver adds to site files and profiles.
	Keys Keys
	// New returns a driver without buses. It opens nothing.
	New func(publish Publish) Driver
}

// Publish is the callback that receives every scan, in order for each device. It must return quickly, and may
// be called from several goroutines at once.
type Publish func(*devicedefs.Scan)

// Bus is a bus of the site: a line, a connection, or settings that several devices share.
type Bus struct {
	ID       string
	Settings Settings
}

// Settings is what the site file says about a bus. Each driver has a type of its own.
type Settings interface {
	// Driver returns the name of the driver that understands these settings.
	Driver() string
}

// Routed is implemented by bus Settings that affect which physical equipment a device's address refers to.
type Routed interface {
	// Route is equal for settings that lead to the same equipment. It is only for comparing.
	Route() string
}

// Driver talks to the devices of one protocol. Its methods may be called from any goroutine.
//
// Nothing that a driver publishes, returns or reports holds a credential or a secret point's value.
type Driver interface {
	// Apply replaces the buses and devices, before or during Run. Devices are compared by pointer.
	// A bus whose settings and devices are unchanged is not disturbed, and a device that is left
	// out is not published again. After an error nothing has changed.
	Apply(buses []Bus, devices []*devicedefs.Device) error

	// Run publishes each round of each device at its interval, until ctx is done. A device that
	// does not answer gets offline scans, and is tried again. A point that fails gets a bad quality
	// and leaves the others alone. Run is called once, and closes all links before it returns.
	Run(ctx context.Context)

	// Read reads points now, by their indexes in the device's Points, and publishes nothing.
	// A point that the device refuses has that quality. An error means that it did not answer.
	Read(ctx context.Context, device *devicedefs.Device, points []int) ([]devicedefs.Value, error)

	// Write sends a value and reads it back. Nothing is sent if ctx is done first. A request that may have
	// reached the device is never sent again.
	Write(ctx context.Context, write Write) WriteResult

	// Stats returns the state of each bus. It never waits for a device.
	Stats() []BusStats
}

// Reserver is a Driver whose requests queue for a shared line.
type Reserver interface {
	// Reserve holds back the polls of a device's bus for a moment, or until release is called,
	// so that a Read and the Write that depends on it wait for their turn only once.
	Reserve(device *devicedefs.Device) (release func())
}

// OffsetReader is a Driver whose points have numeric addresses, which a device may count differently
// from its manual.
type OffsetReader interface {
	// ReadAtOffset is Read with another address offset than the device's own.
	ReadAtOffset(ctx context.Context, device *devicedefs.Device, points []int, offset int) ([]devicedefs.Value, error)
}

// PublishOffline publishes, for each polled round of a device, a scan without values.
func PublishOffline(publish Publish, device *devicedefs.Device, cause error) {
	now := time.Now()
	for index, round := range device.Rounds {
		if round.Calculated || len(round.Points) == 0 {
			continue
		}

		readings := make([]devicedefs.Reading, len(round.Points))
		for i := range readings {
			readings[i].Quality = devicedefs.Offline
		}
		publish(&devicedefs.Scan{
			Device: device, Round: index, Time: now, Readings: readings,
			Offline: true, LinkDown: errors.Is(cause, ErrLinkDown), Problem: cause.Error(), Cause: cause,
		})
	}
}
