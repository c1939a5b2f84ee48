package history

import (
	"context"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
)

// SameSource reports whether a reading of one point is also a reading of the other: both are read
// from the same address, and decoded and scaled alike.
func SameSource(deviceA *devicedefs.Device, a *devicedefs.Point, deviceB *devicedefs.Device, b *devicedefs.Point) bool {
	return deviceSource(deviceA) == deviceSource(deviceB) && pointSource(a) == pointSource(b) && a.Encoding() == b.Encoding() && a.Unit == b.Unit
}

// recordsSource is SameSource for a stored series.
func (s series) recordsSource(device *devicedefs.Device, point *devicedefs.Point) bool {
	c := s.column()
	return s.stream.source == deviceSource(device) && c.Source == pointSource(point) && c.encoding == point.Encoding() && c.Unit == point.Unit
}

// LastGood returns a point's newest good reading in a range, if one is still kept. Readings from
// when the point had another source do not count. The rollups say where to look, so a long outage
// is not read scan by scan.
func (q *Query) LastGood(ctx context.Context, device *devicedefs.Device, point *devicedefs.Point, from, to time.Time) (last Sample, found bool, err error) {
	id := device.PointID(point)
	own := slices.DeleteFunc(q.h.seriesOf(id), func(s series) bool { return !s.recordsSource(device, point) })
	if len(own) == 0 {
		return Sample{}, false, q.h.loadError()
	}

	var candidates [][2]time.Time
	for bucket, err := range q.Buckets(ctx, id, from, to, timespec.Every(15*time.Minute, time.UTC)) {
		if err != nil {
			return Sample{}, false, err
		}
		if bucket.Count > 0 && (bucket.Origin == "" || bucket.Origin == own[0].origin()) {
			candidates = append(candidates, [2]time.Time{bucket.Start, bucket.End})
		}
	}

	for _, span := range slices.Backward(candidates) {
		err := q.eachSample(ctx, own, ceilMilli(span[0]), ceilMilli(span[1]), func(sample Sample, _ error) bool {
			if sample.Value.Quality == devicedefs.Good && sample.Time.Before(to) {
				last = sample
				found = true
			}
			return true
		})
		if err != nil || found {
			return last, err == nil, err
		}
	}
	return Sample{}, false, nil
}
