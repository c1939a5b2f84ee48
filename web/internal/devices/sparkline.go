package devices

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/bounded"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

const (
	sparklineColumns = 60
	sparklineHeight  = 30
	// sparklineLife is how long a sparkline is cached, so that a redraw needs no query for each tile. Each is
	// kept for between one and two times this, so that they do not all expire together.
	sparklineLife = 30 * time.Second
	// sparklineWait is how long live values wait for a sparkline beside them.
	sparklineWait = 500 * time.Millisecond
)

// Period is the time that a sparkline covers. The zero Period is the last hour.
type Period struct {
	From, To string // as in a trend's address
	Words    string // for the reader
}

// sparklines caches the SVG paths of sparklines, which are the same in any unit.
type sparklines struct {
	drawn sync.Map      // of drawnSparkline, by sparklineKey
	swept time.Time     // when expired ones were last removed; guarded by turn
	turn  chan struct{} // held through a query, so that they take one reader between them
	reads bounded.Gate
}

type sparklineKey struct{ pointID, from, to string }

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
func (s *Server) sparklineOf(ctx context.Context, pointID string, period Period) (string, error) {
	cache := &s.sparklines
	key := sparklineKey{pointID, cmp.Or(period.From, "-1h"), cmp.Or(period.To, "now")}
	if kept, found := cache.drawn.Load(key); found && time.Now().Before(kept.(drawnSparkline).until) {
		return kept.(drawnSparkline).path, nil
	}

	return bounded.Call(ctx, &cache.reads, sparklineWait, func(ctx context.Context) (string, error) {
		cache.turn <- struct{}{}
		defer func() { <-cache.turn }()

		now := time.Now()
		from, fromErr := timespec.Parse(key.from, now, s.Site.Zone)
		to, toErr := timespec.Parse(key.to, now, s.Site.Zone)
		if err := cmp.Or(fromErr, toErr); err != nil || !to.After(from) {
			return "", err
		}
		buckets, err := s.History.Plot(ctx, pointID, from, to, sparklineColumns, s.Site.Zone)
		if err != nil {
			return "", err
		}

		path := sparklinePath(buckets, from, to)
		life := sparklineLife + rand.N(sparklineLife) //nolint:gosec // It need not be unpredictable.
		cache.sweep(now)
		cache.drawn.Store(key, drawnSparkline{path, now.Add(life)})
		return path, nil
	})
}

// sweep removes expired sparklines now and then, because each zoom of a dashboard adds some.
func (cache *sparklines) sweep(now time.Time) {
	if now.Sub(cache.swept) < sparklineLife {
		return
	}

	cache.swept = now
	for key, kept := range cache.drawn.Range {
		if now.After(kept.(drawnSparkline).until) {
			cache.drawn.Delete(key)
		}
	}
}

// sparklinePath returns an SVG path, with a break wherever there was no good reading.
func sparklinePath(buckets []history.Bucket, from, to time.Time) string {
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
		x := sparklineColumns * max(0, b.Start.Sub(from).Seconds()/to.Sub(from).Seconds())
		y := sparklineHeight/2 - (b.Mean()-middle)/height*(sparklineHeight-4)
		if !b.Start.Equal(drawnTo) {
			fmt.Fprintf(&path, "M%.1f %.1f", x, y)
		}
		fmt.Fprintf(&path, "L%.1f %.1f", x, y)
		drawnTo = b.End
	}
	return path.String()
}
