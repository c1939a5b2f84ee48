package history

import (
	"context"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
)

// LastGood returns a point's newest good reading in a range, if one is still kept. The rollups
// say where to look, so a long outage is not read scan by scan.
func (q *Query) LastGood(ctx context.Context, pointID string, from, to time.Time) (last Sample, found bool, err error) {
	var newest Bucket
	for bucket, err := range q.Buckets(ctx, pointID, from, to, timespec.Every(15*time.Minute, time.UTC)) {
		if err != nil {
			return Sample{}, false, err
		}
		if bucket.Count > 0 {
			newest = bucket
		}
	}
	if newest.Count == 0 {
		return Sample{}, false, nil
	}
	for sample, err := range q.Samples(ctx, pointID, newest.Start, newest.End) {
		if err != nil {
			return Sample{}, false, err
		}
		if sample.Value.Quality == devicedefs.Good && sample.Time.Before(to) {
			last, found = sample, true
		}
	}
	return last, found, nil
}
