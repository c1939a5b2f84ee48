package history

import (
	"cmp"
	"context"
	"iter"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/storage/history/codec"
)

// Sample is one reading, with the scale and unit that its point had at the time.
type Sample struct {
	Time  time.Time // to the millisecond
	Value devicedefs.Value
	Unit  string
}

// listingWindow is how much of a range is looked up at a time, to keep memory constant.
const listingWindow = int64(8 * timespec.Day / time.Millisecond)

// Samples yields a point's readings from from up to but not including to, in the order of their
// times. An error is the last thing yielded. No connection is held between samples.
func (q *Query) Samples(ctx context.Context, pointID string, from, to time.Time) iter.Seq2[Sample, error] {
	return func(yield func(Sample, error) bool) {
		if err := q.eachSample(ctx, q.h.seriesOf(pointID), ceilMilli(from), ceilMilli(to), yield); err != nil {
			yield(Sample{}, err)
		}
	}
}

type pendingChunk struct {
	span
	index int
}

// chunksBetween returns the chunks of the series that touch a range, the earliest first.
func (q *Query) chunksBetween(ctx context.Context, all []series, from, to int64) ([]pendingChunk, error) {
	if err := q.h.loadError(); err != nil {
		return nil, err
	}

	var chunks []pendingChunk
	for _, one := range all {
		found, err := q.sources(ctx, one.stream, from, to, false)
		if err != nil {
			return nil, err
		}
		for _, s := range found.segments {
			chunks = append(chunks, pendingChunk{s, one.index})
		}
	}
	slices.SortStableFunc(chunks, func(a, b pendingChunk) int { return cmp.Compare(a.first, b.first) })
	return chunks, nil
}

func (q *Query) eachSample(ctx context.Context, all []series, from, to int64, yield func(Sample, error) bool) (err error) {
	for ; ; from += listingWindow {
		if from, err = q.nextData(ctx, all, from, to, false); err != nil || from >= to {
			return err
		}
		end := min(from+listingWindow, to)
		pending, err := q.chunksBetween(ctx, all, from, end)
		if err != nil {
			return err
		}
		if more, err := q.merge(ctx, pending, from, end, yield); err != nil || !more {
			return err
		}
	}
}

func ceilMilli(t time.Time) int64 { return t.Add(time.Millisecond - 1).UnixMilli() }

// scansIn returns which of a segment's own scans lie in a range.
func scansIn(line codec.Timeline, from, to int64) (first, stop int) {
	first, _ = slices.BinarySearch(line.Times, from)
	stop, _ = slices.BinarySearch(line.Times, to)
	first = max(first, line.Own)
	return first, max(first, stop)
}

// chunkReader reads a chunk scan by scan.
type chunkReader struct {
	pendingChunk
	times      []int64
	runs       codec.Runs
	scan, stop int
}

func (c *chunkReader) before(other *chunkReader) bool {
	return cmp.Or(cmp.Compare(c.times[c.scan], other.times[other.scan]), cmp.Compare(c.id, other.id)) < 0
}

// merge yields the chunks' readings by time. Chunks overlap only where the clock stepped back.
func (q *Query) merge(ctx context.Context, pending []pendingChunk, from, to int64, yield func(Sample, error) bool) (bool, error) {
	var open []*chunkReader
	for len(open)+len(pending) > 0 {
		var c *chunkReader
		for _, other := range open {
			if c == nil || other.before(c) {
				c = other
			}
		}
		if len(pending) > 0 && (c == nil || pending[0].first <= c.times[c.scan]) {
			line, chunk, ok, err := q.chunk(ctx, pending[0].span, pending[0].index)
			if err != nil {
				return false, err
			}
			if first, stop := scansIn(line, from, to); ok && first < stop {
				open = append(open, &chunkReader{pending[0], line.Times, codec.NewRuns(chunk, len(line.Times)), first, stop})
			}
			pending = pending[1:]
			continue
		}
		sample, ok := c.next()
		if ok && !yield(sample, nil) {
			return false, nil
		}
		if !ok || c.scan == c.stop {
			q.h.reportDamage(rawTier, c.span, c.index, c.runs.Err())
			open = slices.DeleteFunc(open, func(other *chunkReader) bool { return other == c })
		}
	}
	return true, nil
}

func (c *chunkReader) next() (Sample, bool) {
	for c.runs.To <= c.scan {
		if !c.runs.Next() {
			return Sample{}, false
		}
	}
	column := &c.stream.columns[c.index]
	value := devicedefs.Value{Reading: c.runs.Reading, Encoding: column.encoding, Text: c.runs.Text}
	c.scan++
	return Sample{Time: time.UnixMilli(c.times[c.scan-1]), Value: value, Unit: column.Unit}, true
}
