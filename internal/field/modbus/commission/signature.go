package commission

import (
	"context"
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// mostSilences limits the timeouts spent on checking signatures, for a unit that ignores requests for unknown
// addresses.
const mostSilences = 3

// leastTypicalWithSignature is how many points must have typical values for a profile with a signature to
// count as likely. With many small profiles, two could match by chance.
const leastTypicalWithSignature = 3

// signatureSearch keeps the profiles with a signature from slowing a scan down: each costs one
// request unless it fits, and none once the unit has been recognised.
type signatureSearch struct {
	silences int
}

// admits reports whether a candidate profile is worth trying in full: it has no signature, or its signature
// points read as good values.
func (s *signatureSearch) admits(ctx context.Context, r reader, c candidate, found []Suggestion) (bool, error) {
	points := c.signature()
	if len(points) == 0 {
		return true, nil
	}
	if s.silences >= mostSilences || slices.ContainsFunc(found, Suggestion.isSettled) {
		return false, nil
	}

	for _, point := range points {
		values, err := r.values(ctx, []*devicedefs.Point{point}, 0)
		switch {
		case silent(err) || garbled(err):
			s.silences++
			return false, nil
		case err != nil:
			return false, err
		case values[0].Quality != devicedefs.Good:
			return false, nil
		}
	}
	return true, nil
}

// isSettled reports whether the search can stop, because no other profile could fit much better.
func (s Suggestion) isSettled() bool {
	return s.Confidence == Sure || (s.Confidence == Likely && s.typicalShare >= 0.5)
}

func (c candidate) signature() []*devicedefs.Point {
	var points []*devicedefs.Point
	for _, key := range c.Signature {
		points = append(points, pointsWhere(c.Profile, func(point *devicedefs.Point) bool { return point.Key == key })...)
	}
	return points
}

// signatureAddress orders the search, since a unit more often answers a low address than a high
// one. It is -1 without a signature.
func (c candidate) signatureAddress() int {
	points := c.signature()
	if len(points) == 0 {
		return -1
	}
	return int(points[0].Address)
}
