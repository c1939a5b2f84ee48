package history

import (
	"context"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/timespec"
)

// plotSteps are the widths that a chart's columns can have. With fixed widths, a live chart
// does not change its shape at every redraw.
var plotSteps = []time.Duration{
	10 * time.Millisecond, 20 * time.Millisecond, 50 * time.Millisecond, 100 * time.Millisecond, 200 * time.Millisecond, 500 * time.Millisecond,
	time.Second, 2 * time.Second, 3 * time.Second, 5 * time.Second, 10 * time.Second, 15 * time.Second, 30 * time.Second,
	time.Minute, 2 * time.Minute, 3 * time.Minute, 5 * time.Minute, 15 * time.Minute, 30 * time.Minute,
	time.Hour, 2 * time.Hour, 3 * time.Hour, 4 * time.Hour, 6 * time.Hour, 12 * time.Hour, timespec.Day,
}

// PlotStep returns the step that gives a range at most about the given number of columns.
func PlotStep(from, to time.Time, columns int, zone *time.Location) timespec.Step {
	wanted := to.Sub(from) / time.Duration(max(columns, 1))
	for _, length := range plotSteps {
		if length >= wanted {
			return timespec.Every(length, zone)
		}
	}
	return timespec.Every(wanted+timespec.Day, zone)
}

// Plot is [Query.Plot] for one point.
func (h *History) Plot(ctx context.Context, pointID string, from, to time.Time, columns int, zone *time.Location) ([]Bucket, error) {
	return (&Query{h: h}).Plot(ctx, pointID, from, to, columns, zone)
}

// Plot returns a point's buckets for a chart, in steps of PlotStep. Where the readings have
// expired it gives quarter hours, however short the range.
func (q *Query) Plot(ctx context.Context, pointID string, from, to time.Time, columns int, zone *time.Location) ([]Bucket, error) {
	q.cachesSlots = true
	defer func() { q.cachesSlots = false }()

	step := PlotStep(from, to, columns, zone)
	buckets := make([]Bucket, 0, to.Sub(from)/step.Length()+2)
	collect := func(from, to time.Time, step timespec.Step) error {
		for b, err := range q.Buckets(ctx, pointID, from, to, step) {
			if err != nil {
				return err
			}
			buckets = append(buckets, b)
		}
		return nil
	}

	if step.Length().Milliseconds() < quarter {
		start := floorQuarter(from.UnixMilli())
		firstRaw, err := q.nextData(ctx, q.h.seriesOf(pointID), start, floorQuarter(to.UnixMilli()+quarter-1), false)
		if err != nil {
			return nil, err
		}
		if expiredTo := time.UnixMilli(floorQuarter(firstRaw)); expiredTo.After(from) {
			if err := collect(time.UnixMilli(start), expiredTo, timespec.Every(time.Duration(quarter)*time.Millisecond, zone)); err != nil {
				return nil, err
			}
		}
	}

	err := collect(from, to, step)
	return buckets, err
}

// Summarize merges a point's buckets into one for each unit that it had, in the order of their first use.
func Summarize(buckets []Bucket) []Bucket {
	var totals []Bucket
	for n := range buckets {
		b := &buckets[n]
		i := slices.IndexFunc(totals, func(total Bucket) bool { return b.joins(&total) })
		if i < 0 {
			totals = append(totals, *b)
			continue
		}

		totals[i].merge(b)
		totals[i].End = b.End
	}
	return totals
}
