package codec

import (
	"math"
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// weightUnit is the power of two by which the milliseconds in Summary.Sum are scaled, so that the sum cannot
// overflow a float64.
const weightUnit = 0x1p-42

// Summary is what a point read during one bucket of time, in raw values. A reading holds until
// the next scan of its segment. The zero Summary is a bucket in which nothing is known.
type Summary struct {
	// Min, Max, First and Last cover the good readings taken in the bucket or, if there are none, the last one
	// before it.
	Min, Max, First, Last uint64
	// Low and High are Min and Max extended by the last reading before the bucket, so the mean lies between
	// them.
	Low, High uint64

	Sum    float64 // of each good raw value × the time it held
	Good   int64   // milliseconds during which a good reading held
	Count  int64   // good readings taken
	Starts int64   // changes of a bit from a good 0 to a good 1
	Bad    uint64  // bit q is set if quality q, other than good, was read or held
}

// HasValue reports whether any good reading was taken or held.
func (s *Summary) HasValue() bool { return s.Count > 0 || s.Good > 0 }

// Mean returns the time-weighted mean. If the readings held for no time, it returns the last one.
func (s *Summary) Mean(kind devicedefs.Kind) float64 {
	if s.Good == 0 {
		return number(kind, s.Last)
	}
	mean := s.Sum / (float64(s.Good) * weightUnit)
	return max(-math.MaxFloat64, min(mean, math.MaxFloat64))
}

// Merge adds what was recorded after s in the same bucket.
func (s *Summary) Merge(kind devicedefs.Kind, later *Summary) {
	had, has := s.HasValue(), later.HasValue()
	if has {
		if !had || Less(kind, later.Low, s.Low) {
			s.Low = later.Low
		}
		if !had || Less(kind, s.High, later.High) {
			s.High = later.High
		}
	}

	switch {
	case !has || (later.Count == 0 && s.Count > 0):
	case !had || (s.Count == 0 && later.Count > 0):
		s.Min, s.Max, s.First, s.Last = later.Min, later.Max, later.First, later.Last
	default:
		if Less(kind, later.Min, s.Min) {
			s.Min = later.Min
		}
		if Less(kind, s.Max, later.Max) {
			s.Max = later.Max
		}
		s.Last = later.Last
	}
	s.Sum += later.Sum
	s.Good += later.Good
	s.Count += later.Count
	s.Starts += later.Starts
	s.Bad |= later.Bad
}

func number(kind devicedefs.Kind, raw uint64) float64 {
	switch kind {
	case devicedefs.KindSigned:
		return float64(int64(raw))
	case devicedefs.KindFloat32:
		return float64(math.Float32frombits(uint32(raw)))
	case devicedefs.KindFloat64:
		return math.Float64frombits(raw)
	default:
		return float64(raw)
	}
}

// Less compares two raw values.
func Less(kind devicedefs.Kind, a, b uint64) bool {
	switch kind {
	case devicedefs.KindSigned:
		return int64(a) < int64(b)
	case devicedefs.KindFloat32, devicedefs.KindFloat64:
		return number(kind, a) < number(kind, b)
	default:
		return a < b
	}
}

// Summarize merges a chunk into buckets; bucket i runs from edges[i] up to edges[i+1].
func Summarize(buckets []Summary, edges []int64, kind devicedefs.Kind, line Timeline, chunk []byte) error {
	times := line.Times
	firstScanFrom := func(edge int64) int {
		scan, _ := slices.BinarySearch(times, edge)
		return scan
	}
	bucket, _ := slices.BinarySearch(edges[1:], times[0]+1)
	if bucket == len(buckets) {
		return nil
	}
	fromScan, toScan := firstScanFrom(edges[bucket]), firstScanFrom(edges[bucket+1])

	runs := NewRuns(chunk, len(times))
	for wasOff := false; runs.Next(); wasOff = runs.Reading == initial {
		began, ended := times[runs.From], times[min(runs.To, len(times)-1)]
		for {
			held := max(0, min(ended, edges[bucket+1])-max(began, edges[bucket]))
			count := max(0, min(runs.To, toScan)-max(runs.From, line.Own, fromScan))
			if held > 0 || count > 0 {
				started := kind == devicedefs.KindBool && wasOff && runs.From >= fromScan
				buckets[bucket].add(kind, runs.Reading, held, count, started)
			}
			if ended < edges[bucket+1] {
				break
			}
			if bucket++; bucket == len(buckets) {
				return nil
			}
			fromScan, toScan = toScan, firstScanFrom(edges[bucket+1])
		}
	}
	return runs.Err()
}

func (s *Summary) add(kind devicedefs.Kind, reading devicedefs.Reading, held int64, count int, started bool) {
	if reading.Quality != devicedefs.Good {
		s.Bad |= 1 << reading.Quality
		return
	}

	raw := reading.Raw
	if s.Count == 0 || count == 0 { // a reading that is only held ranks below those that were taken
		s.Merge(kind, &Summary{Min: raw, Max: raw, First: raw, Last: raw, Low: raw, High: raw, Good: held, Count: int64(count)})
	} else {
		s.take(kind, raw)
		s.Good += held
		s.Count += int64(count)
	}

	// The conversion prevents a fused multiply-add, so that all processors give the same result.
	s.Sum += float64(number(kind, raw) * (float64(held) * weightUnit))
	if started {
		s.Starts++
	}
}

// take moves the extremes and Last for a further reading. Low and High enclose Min and Max, so most readings need
// only two comparisons.
func (s *Summary) take(kind devicedefs.Kind, raw uint64) {
	s.Last = raw
	switch {
	case Less(kind, raw, s.Min):
		s.Min = raw
		if Less(kind, raw, s.Low) {
			s.Low = raw
		}
	case Less(kind, s.Max, raw):
		s.Max = raw
		if Less(kind, s.High, raw) {
			s.High = raw
		}
	}
}
