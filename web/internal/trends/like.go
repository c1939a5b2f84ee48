package trends

import (
	"context"
	"iter"
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
)

// counterpart returns the point of another device that stands for the same thing as p, or nil. Devices of one
// kind are matched by what their points mean, and others by their profile and the point's key.
func (p pastPoint) counterpart(other *devicedefs.Device) *devicedefs.Point {
	if other.Profile.ID == p.device.Profile.ID && other.Kind == p.device.Kind {
		// Without a profile the units must match too, because such devices may use one key for different
		// things.
		index, found := other.PointIndex(p.Key)
		if found && other.Points[index].Means == p.present.Means && (other.Profile.ID != "" || other.Points[index].Unit == p.Unit) {
			return other.Points[index]
		}
	}
	if p.present.Means == "" || other.Kind != p.device.Kind {
		return nil
	}

	// Several points can have one meaning, such as the current of each phase. They pair up in order.
	nth := slices.IndexFunc(meaning.Points(p.device, p.present.Means), func(index int) bool { return p.device.Points[index] == p.present })
	candidates := meaning.Points(other, p.present.Means)
	if nth >= len(candidates) {
		return nil
	}
	return other.Points[candidates[nth]]
}

// likePoints yields a point and its counterparts on the devices that the caller may see, in the site's order.
func (s *Server) likePoints(ctx context.Context, origin pastPoint) iter.Seq[pastPoint] {
	return func(yield func(pastPoint) bool) {
		if origin.present == nil {
			yield(origin)
			return
		}

		who := auth.From(ctx)
		for _, device := range s.Site.Devices {
			point := origin.counterpart(device)
			if point != nil && !point.Secret && who.Sees(device.Location) && !yield(presentPoint(device, point)) {
				return
			}
		}
	}
}

// addLikePoints appends a point and its counterparts to ids. If they will not all fit in a chart, the point
// itself comes first, and then those at its location.
func (s *Server) addLikePoints(ctx context.Context, ids []string, id string) ([]string, error) {
	origin, err := s.pastPoint(ctx, id)
	if err != nil {
		return ids, err
	}

	points := slices.Collect(s.likePoints(ctx, origin))
	if len(ids)+len(points) > MaxPoints {
		distance := func(p pastPoint) int {
			switch {
			case p.Device == origin.Device:
				return 0
			case p.device.Location == origin.device.Location:
				return 1
			}
			return 2
		}
		slices.SortStableFunc(points, func(a, b pastPoint) int { return distance(a) - distance(b) })
	}

	given := ids
	for _, point := range points {
		if !slices.Contains(given, point.ID()) {
			ids = append(ids, point.ID())
		}
	}
	return ids, nil
}

// hasOtherLikePoints reports whether a point has a counterpart that a trend does not show.
func (s *Server) hasOtherLikePoints(ctx context.Context, t trend, origin pastPoint) bool {
	shown := t.ids()
	for point := range s.likePoints(ctx, origin) {
		if !slices.Contains(shown, point.ID()) {
			return true
		}
	}
	return false
}
