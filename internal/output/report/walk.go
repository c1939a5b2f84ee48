package report

import (
	"context"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

const (
	quarter = 15 * time.Minute // what a rollup sums up
	// maxDetailed is how many quarters' readings are fetched together.
	maxDetailed = 96
)

// walker receives one point's history in time order. No moment is passed to it twice.
type walker interface {
	// rollupSuffices reports whether a quarter's single readings can be skipped. It is asked of every quarter.
	rollupSuffices(history.Bucket) bool
	// addRollup takes a quarter whose rollup suffices, or whose readings have been purged.
	addRollup(quarter history.Bucket, purged bool)
	// addReading takes a reading of any other quarter, with the time for which it held. That may be zero.
	addReading(history.Hold)
}

// walk goes over rollups, and fetches readings only for the quarter hours that need them.
// What was recorded in another unit cannot be judged, and is left out.
func (j *job) walk(ctx context.Context, point expression.Point, from, to time.Time, w walker) error {
	var waiting []history.Bucket
	for b, err := range j.query.Buckets(ctx, point.ID(), from, to, timespec.Every(quarter, time.UTC)) {
		if err != nil {
			return err
		}
		if b.Unit != point.Definition().Unit {
			continue
		}

		b.Start = later(b.Start, from)
		b.End = earlier(b.End, to)
		// If the clock stepped back, the same time was recorded twice. Count it only once.
		overlapped := b.Good > b.End.Sub(b.Start)
		b.Good = min(b.Good, b.End.Sub(b.Start))
		suffices := w.rollupSuffices(b) && !overlapped

		if len(waiting) > 0 && (suffices || len(waiting) == maxDetailed || !waiting[len(waiting)-1].End.Equal(b.Start)) {
			if err := j.detail(ctx, point, waiting, w); err != nil {
				return err
			}
			waiting = waiting[:0]
		}

		if suffices {
			w.addRollup(b, false)
		} else {
			waiting = append(waiting, b)
		}
	}
	return j.detail(ctx, point, waiting, w)
}

// detail fetches the single readings of consecutive quarter hours and passes them to the walker.
func (j *job) detail(ctx context.Context, point expression.Point, quarters []history.Bucket, w walker) error {
	if len(quarters) == 0 {
		return nil
	}

	done, to := quarters[0].Start, quarters[len(quarters)-1].End
	for s, err := range j.query.Holds(ctx, point.ID(), done, to) {
		if err != nil {
			return err
		}
		if s.Unit != point.Definition().Unit || s.End.Before(done) || (s.End.Equal(done) && s.Start.Before(done)) {
			continue
		}
		s.Start = later(s.Start, done)
		s.End = earlier(s.End, to)

		// The quarters that no reading falls into have been purged.
		for ; len(quarters) > 0 && !quarters[0].End.After(s.Start); quarters = quarters[1:] {
			w.addRollup(quarters[0], true)
		}
		for len(quarters) > 0 && (quarters[0].Start.Before(s.End) || !quarters[0].Start.After(s.Start)) {
			quarters = quarters[1:]
		}

		w.addReading(s)
		done = s.End
	}

	for _, b := range quarters {
		w.addRollup(b, true)
	}
	return nil
}

func complete(b history.Bucket) bool { return b.Good == b.End.Sub(b.Start) }

// extremes returns a quarter's lowest and highest good reading, if it has any.
func extremes(b history.Bucket) (lowest, highest float64, ok bool) {
	lowest, _ = b.Min.Float()
	highest, ok = b.Max.Float()
	return lowest, highest, ok
}
