package trends

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/historyunits"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/web/internal/chart"
)

// series is what a trend has read of one point.
type series struct {
	point   pastPoint
	unit    string
	buckets []history.Bucket
	earlier []history.Bucket // of the period that is compared, at their own times
	guides  []guide

	// places is how many decimals the readings have after a conversion to another unit, or -1 if their
	// encoding says.
	places int
}

// bucketBudget is how many buckets the series of one chart share. It bounds the size of a page, and the range
// for which readings are decoded instead of rollups.
const bucketBudget = 6 * chart.Columns

func (t trend) columns() int {
	lines := max(1, len(t.points))
	if t.daysBack > 0 {
		lines += lines / 2 // an earlier line has no band
	}
	return min(chart.Columns, bucketBudget/lines)
}

// reader reads the points of one chart, in the reader's units.
type reader struct {
	query *history.Query
	zone  *time.Location
}

func (r reader) read(ctx context.Context, point pastPoint, from, to time.Time, columns int) ([]history.Bucket, error) {
	buckets, err := r.query.Plot(ctx, point.ID(), from, to, columns, r.zone)
	shown := historyunits.NewSeries(ctx, point.present)
	for i := range buckets {
		buckets[i] = shown.Bucket(buckets[i])
	}
	return buckets, err
}

func (p pastPoint) shownUnit(ctx context.Context) string {
	return historyunits.NewSeries(ctx, p.present).Unit(p.Unit)
}

// readSeries reads all that a trend draws, except its marks. Several readers share the work, each taking
// neighbouring points, since those of one device are stored together.
func (s *Server) readSeries(ctx context.Context, t trend, columns int) ([]series, error) {
	all := make([]series, len(t.points))
	for i, point := range t.points {
		all[i] = series{point: point, unit: point.shownUnit(ctx), places: -1}
	}

	shares := slices.Collect(slices.Chunk(all, max(1, (len(all)+maxChartReaders-1)/maxChartReaders)))
	errs := make([]error, len(shares))

	var readers sync.WaitGroup
	for i, share := range shares {
		readers.Go(func() { errs[i] = s.fillShare(ctx, t, share, columns) })
	}
	readers.Wait()

	if err := cmp.Or(errs...); err != nil {
		return nil, err
	}

	unifyUnits(ctx, all)
	return all, nil
}

// fillShare runs outside the request's goroutine, where a panic would stop the whole server, so it returns one
// as an error.
func (s *Server) fillShare(ctx context.Context, t trend, share []series, columns int) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("reading a trend: %v", cause)
		}
	}()

	r := reader{query: s.History.NewQuery(), zone: s.Site.Zone}
	for i := range share {
		if err := s.fillSeries(ctx, r, t, &share[i], columns); err != nil {
			return err
		}
	}
	return nil
}

// fillSeries reads one point. It takes the chartReads semaphore for that point only, so that a large chart
// does not hold up small ones.
func (s *Server) fillSeries(ctx context.Context, r reader, t trend, one *series, columns int) (err error) {
	select {
	case s.chartReads <- struct{}{}:
		defer func() { <-s.chartReads }()
	case <-ctx.Done():
		return ctx.Err()
	}

	one.buckets, err = r.read(ctx, one.point, t.from, t.to, columns)
	if err == nil && !t.query.NoLimits && !t.hides(one.point) {
		one.guides, err = s.readGuides(ctx, r, t, one.point)
	}
	if err == nil && t.daysBack > 0 {
		from, to := earlierRange(t.from, t.to, t.daysBack)
		one.earlier, err = r.read(ctx, one.point, from, to, columns)
	}
	return err
}

// drawn returns the series as a chart takes it.
func (one series) drawn(ctx context.Context, t trend, title string) chart.Series {
	drawn := chart.Series{
		Title: title, Unit: one.unit, Bit: one.point.Kind == devicedefs.KindBool, States: one.point.namesStates(),
		Hidden: t.hides(one.point) || t.leavesOutText(one.point), Buckets: one.buckets, Earlier: moveForward(one.earlier, t.daysBack),
		StateName: func(value devicedefs.Value) string { return one.valueWords(ctx, value) },
	}
	for _, g := range one.guides {
		drawn.Guides = append(drawn.Guides, g.drawn(ctx, one.unit))
	}
	return drawn
}
