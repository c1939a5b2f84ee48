package devices

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/bounded"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

const (
	sparklineRange   = time.Hour
	sparklineColumns = 60
	sparklineHeight  = 30
	// sparklineLife is how long a sparkline is cached, so that a redraw needs no query for each tile. Each is
	// kept for between one and two times this, so that they do not all expire together.
	sparklineLife = 30 * time.Second
	// sparklineWait is how long live values wait for a sparkline beside them.
	sparklineWait = 500 * time.Millisecond
)

// sparklines holds the last hour of some points as SVG paths, which are the same in any unit.
type sparklines struct {
	drawn sync.Map      // of drawnSparkline, by point id
	turn  chan struct{} // held through a query, so that they take one reader between them
	reads bounded.Gate
}

type drawnSparkline struct {
	path  string
	until time.Time
}

// FirstQuantity returns the first of the points that a line can show.
func FirstQuantity(points []live.Point) (live.Point, bool) {
	for _, point := range points {
		if IsQuantity(point.Point) {
			return point, true
		}
	}
	return live.Point{}, false
}

// sparklineOf returns a point's sparkline as an SVG path, or "" if it has no history. It fails if the history
// is slow or unreadable.
func (s *Server) sparklineOf(ctx context.Context, pointID string) (string, error) {
	cache := &s.sparklines
	if kept, found := cache.drawn.Load(pointID); found && time.Now().Before(kept.(drawnSparkline).until) {
		return kept.(drawnSparkline).path, nil
	}

	return bounded.Call(ctx, &cache.reads, sparklineWait, func(ctx context.Context) (string, error) {
		cache.turn <- struct{}{}
		defer func() { <-cache.turn }()

		now := time.Now()
		buckets, err := s.History.Plot(ctx, pointID, now.Add(-sparklineRange), now, sparklineColumns, s.Site.Zone)
		if err != nil {
			return "", err
		}

		path := sparklinePath(buckets, now)
		life := sparklineLife + rand.N(sparklineLife) //nolint:gosec // It need not be unpredictable.
		cache.drawn.Store(pointID, drawnSparkline{path, now.Add(life)})
		return path, nil
	})
}

// sparklinePath returns an SVG path, with a break wherever there was no good reading.
func sparklinePath(buckets []history.Bucket, now time.Time) string {
	values := span{math.Inf(1), math.Inf(-1)}
	for _, b := range buckets {
		if b.Last.Known() {
			values = span{min(values.low, b.Mean()), max(values.high, b.Mean())}
		}
	}
	// Use a minimum range, so that the noise of a steady value does not look like a large change.
	middle := (values.low + values.high) / 2
	height := max(values.high-values.low, math.Abs(middle)/30, 1e-9)
	var path strings.Builder
	var drawnTo time.Time
	for _, b := range buckets {
		if !b.Last.Known() {
			continue
		}
		x := sparklineColumns * max(0, 1-now.Sub(b.Start).Seconds()/sparklineRange.Seconds())
		y := sparklineHeight/2 - (b.Mean()-middle)/height*(sparklineHeight-4)
		if !b.Start.Equal(drawnTo) {
			fmt.Fprintf(&path, "M%.1f %.1f", x, y)
		}
		fmt.Fprintf(&path, "L%.1f %.1f", x, y)
		drawnTo = b.End
	}
	return path.String()
}
