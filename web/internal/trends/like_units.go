package trends

import (
	"context"

	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// HasLikeUnits reports whether a point has an equivalent on another device, which the "like" parameter would
// add to a chart.
func (s *Server) HasLikeUnits(ctx context.Context, point expression.Point) bool {
	for other := range s.likePoints(ctx, presentPoint(point.Device, point.Definition())) {
		if other.Device != point.Device.ID {
			return true
		}
	}
	return false
}
