package driver

import (
	"context"
	"errors"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// ErrNoOffsets means that the device's protocol has no numeric addresses to shift.
var ErrNoOffsets = errors.New("the device's driver has no address offsets")

// Read reads points through the device's driver.
func (s *Set) Read(ctx context.Context, device *devicedefs.Device, points []int) ([]devicedefs.Value, error) {
	return s.ReadAtOffset(ctx, device, points, device.AddressOffset)
}

// ReadAtOffset is Read with a given address offset. If that differs from the device's own offset, the driver
// must be an OffsetReader.
func (s *Set) ReadAtOffset(ctx context.Context, device *devicedefs.Device, points []int, offset int) ([]devicedefs.Value, error) {
	d, err := s.driverOf(device)
	if err != nil {
		return nil, err
	}

	shifter, canShift := d.(OffsetReader)
	if offset != device.AddressOffset && !canShift {
		return nil, ErrNoOffsets
	}

	type answer struct {
		values []devicedefs.Value
		err    error
	}
	got, returned := callDriver(ctx, s.stopping, func() (a answer) {
		if offset == device.AddressOffset {
			a.values, a.err = d.Read(ctx, device, points)
		} else {
			a.values, a.err = shifter.ReadAtOffset(ctx, device, points, offset)
		}
		return a
	})
	if !returned {
		return nil, ErrHung
	}
	return got.values, got.err
}

// Write writes through the device's driver. If the driver has still not returned HangTimeout after ctx is
// done, the outcome is Unknown.
func (s *Set) Write(ctx context.Context, write Write) WriteResult {
	d, err := s.driverOf(write.Device)
	if err != nil {
		return WriteResult{Outcome: NotSent, Time: time.Now(), Err: err}
	}

	// A driver that wakes up after it was given up on must not send the write.
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()

	result, returned := callDriver(ctx, s.stopping, func() WriteResult { return d.Write(ctx, write) })
	if !returned {
		return WriteResult{Outcome: Unknown, Time: time.Now(), Err: ErrHung}
	}
	return result
}

// Reserve holds back the polls of the device's bus, if its driver is a Reserver.
func (s *Set) Reserve(device *devicedefs.Device) (release func()) {
	d, _ := s.driverOf(device) // the request that follows reports the error
	reserver, ok := d.(Reserver)
	if !ok {
		return func() {}
	}
	return reserver.Reserve(device)
}

func (s *Set) driverOf(device *devicedefs.Device) (Driver, error) {
	if s.stopped.Load() {
		return nil, ErrStopped
	}

	m := s.routes.Load().devices[device]
	if m == nil {
		return nil, ErrUnknownDevice
	}
	return m.driver, nil
}

// callDriver waits for call, but no longer than HangTimeout after ctx is done or the set stops.
func callDriver[T any](ctx context.Context, stopping <-chan struct{}, call func() T) (result T, returned bool) {
	results := make(chan T, 1)
	go func() { results <- call() }()

	select {
	case result = <-results:
		return result, true
	case <-ctx.Done():
	case <-stopping:
	}
	return receiveWithin(results, HangTimeout)
}
