package driver

import "context"

// Verifier is a Driver that can compare a secret point with a value, without disclosing either.
type Verifier interface {
	// Holds reads the point of a write, and reports whether it has the written value.
	Holds(ctx context.Context, write Write) (bool, error)
}

// Holds asks the device's driver whether a point has the written value. If the driver is not a Verifier, Holds
// only checks that the device answers.
func (s *Set) Holds(ctx context.Context, write Write) (bool, error) {
	d, err := s.driverOf(write.Device)
	if err != nil {
		return false, err
	}

	verifier, ok := d.(Verifier)
	if !ok {
		_, err := s.Read(ctx, write.Device, []int{write.Point})
		return false, err
	}

	type answer struct {
		holds bool
		err   error
	}
	got, returned := callDriver(ctx, s.stopping, func() (a answer) {
		a.holds, a.err = verifier.Holds(ctx, write)
		return a
	})
	if !returned {
		return false, ErrHung
	}
	return got.holds, got.err
}
