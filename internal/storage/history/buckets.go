package history

import (
	"context"
	"iter"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/storage/history/codec"
)

// windowBuckets is how many buckets are worked out at a time, to keep memory constant.
const windowBuckets = 512

// Buckets yields a point's buckets from from up to but not including to, in order, leaving out
// those in which nothing was recorded. The first and last hold only what is inside the range.
// A bucket in which the point's unit changed comes once for each unit.
//
// Steps of whole quarter hours are served from rollups, and so outlast the readings.
func (q *Query) Buckets(ctx context.Context, pointID string, from, to time.Time, step timespec.Step) iter.Seq2[Bucket, error] {
	return func(yield func(Bucket, error) bool) {
		if err := q.eachBucket(ctx, q.h.seriesOf(pointID), ceilMilli(from), ceilMilli(to), step, yield); err != nil {
			yield(Bucket{}, err)
		}
	}
}

func (q *Query) eachBucket(ctx context.Context, all []series, from, to int64, step timespec.Step, yield func(Bucket, error) bool) error {
	rollups := step.Length().Milliseconds()%quarter == 0
	for {
		next, err := q.nextData(ctx, all, from, to, rollups)
		if err != nil || next >= to {
			return err
		}

		w := q.window(step, next, from, to)
		summaries := make([][]codec.Summary, len(all))
		for i, one := range all {
			if summaries[i], err = q.summarize(ctx, one, w.edges, rollups); err != nil {
				return err
			}
		}
		if !w.emit(all, summaries, yield) {
			return nil
		}
		from = w.edges[len(w.edges)-1]
	}
}

// window is some consecutive buckets.
type window struct {
	edges      []int64 // one more than there are buckets; the outer two are cut to the range
	start, end int64   // the outer two, uncut
	zone       *time.Location
}

// window returns the window that starts with the bucket of the time first. Calendar arithmetic is slow, so points
// share the result.
func (q *Query) window(step timespec.Step, first, from, to int64) window {
	start, end := step.Bucket(time.UnixMilli(first))
	w, _ := q.windows.get(windowKey{step, start.UnixMilli(), from, to}, func() (window, error) {
		return newWindow(step, start, end, from, to), nil
	})
	return w
}

// newWindow starts with the bucket from start to end.
func newWindow(step timespec.Step, start, end time.Time, from, to int64) window {
	w := window{start: start.UnixMilli(), zone: start.Location()}
	w.edges = append(w.edges, max(w.start, from))
	for {
		// Even a zone whose clock once went back over midnight must not stall the query.
		w.end = max(end.UnixMilli(), w.edges[len(w.edges)-1]+1)
		if w.edges = append(w.edges, min(w.end, to)); w.end >= to || len(w.edges) > windowBuckets {
			return w
		}
		_, end = step.Bucket(time.UnixMilli(w.end))
	}
}

func (w window) emit(all []series, summaries [][]codec.Summary, yield func(Bucket, error) bool) bool {
	scalers := make([]scaler, len(all))
	for i, one := range all {
		scalers[i] = newScaler(one)
	}
	w.edges = slices.Clone(w.edges)
	w.edges[0], w.edges[len(w.edges)-1] = w.start, w.end
	var parts []Bucket
	for index := range len(w.edges) - 1 {
		parts = parts[:0]
		for i, found := range summaries {
			if found == nil || found[index] == (codec.Summary{}) {
				continue
			}

			parts = append(parts, scalers[i].bucket(&found[index]))
			if last := len(parts) - 1; last > 0 && parts[last-1].joins(&parts[last]) {
				parts[last-1].merge(&parts[last])
				parts = parts[:last]
			}
		}

		for i := range parts {
			b := &parts[i]
			b.Start, b.End = time.UnixMilli(w.edges[index]).In(w.zone), time.UnixMilli(w.edges[index+1]).In(w.zone)
			if !yield(*b, nil) {
				return false
			}
		}
	}
	return true
}

// summarize returns a series' summaries between edges, or nil if it has no data there.
// Rollups serve the whole quarter hours, and readings what is left at either end.
func (q *Query) summarize(ctx context.Context, of series, edges []int64, rollups bool) ([]codec.Summary, error) {
	from, to := edges[0], edges[len(edges)-1]
	wholeFrom, wholeTo := floorQuarter(from+quarter-1), floorQuarter(to)
	offQuarter := func(edge int64) bool { return edge%quarter != 0 }
	if !rollups || wholeFrom >= wholeTo || slices.ContainsFunc(edges[1:len(edges)-1], offQuarter) {
		wholeFrom, wholeTo = to, to
	}
	var summaries []codec.Summary
	for i, part := range [...][2]int64{{from, wholeFrom}, {wholeFrom, wholeTo}, {wholeTo, to}} {
		if part[0] == part[1] {
			continue
		}
		found, err := q.sources(ctx, of.stream, part[0], part[1], i == 1)
		if err != nil {
			return nil, err
		}
		if summaries == nil && len(found.blocks)+len(found.segments) > 0 {
			summaries = make([]codec.Summary, len(edges)-1)
		}
		cut := make([]int64, len(edges))
		for j, edge := range edges {
			cut[j] = max(part[0], min(edge, part[1]))
		}
		if err := q.addBlocks(ctx, summaries, cut, of, found.blocks); err != nil {
			return nil, err
		}
		if err := q.addSegments(ctx, summaries, cut, of, found.segments); err != nil {
			return nil, err
		}
	}
	return summaries, nil
}

func floorTo(ms, length int64) int64 { return ms - (ms%length+length)%length }

func floorQuarter(ms int64) int64 { return floorTo(ms, quarter) }

func (q *Query) addSegments(ctx context.Context, summaries []codec.Summary, edges []int64, of series, segments []span) error {
	kind, slotsServe := of.column().Kind, q.slotsServe(edges)
	isCached := func(s span) bool { return slotsServe(s) && q.h.slots.get(s, of.index) != nil }

	for n, s := range segments {
		if n%segmentBatch == 0 {
			batch := slices.Clone(segments[n:min(n+segmentBatch, len(segments))])
			q.prefetchSegments(ctx, slices.DeleteFunc(batch, isCached), of.index)
		}

		var err error
		if slotsServe(s) {
			var slots []codec.Summary
			slots, err = q.slots(ctx, of, s)
			mergeParts(summaries, edges, kind, slots, floorTo(s.first, slot), slot)
		} else {
			err = q.addChunk(ctx, summaries, edges, of, s)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (q *Query) addChunk(ctx context.Context, summaries []codec.Summary, edges []int64, of series, s span) error {
	line, chunk, ok, err := q.chunk(ctx, s, of.index)
	if ok && err == nil {
		q.h.reportDamage(rawTier, s, of.index, codec.Summarize(summaries, edges, of.column().Kind, line, chunk))
	}
	return err
}

// mergeParts adds consecutive summaries of one length, which start at the time first, to the buckets between edges.
func mergeParts(summaries []codec.Summary, edges []int64, kind devicedefs.Kind, parts []codec.Summary, first, length int64) {
	index, _ := slices.BinarySearch(edges[1:], first+1)
	for i := range parts {
		at := first + int64(i)*length
		for index < len(summaries) && at >= edges[index+1] {
			index++
		}
		if index < len(summaries) && at >= edges[index] {
			summaries[index].Merge(kind, &parts[i])
		}
	}
}

func (q *Query) addBlocks(ctx context.Context, summaries []codec.Summary, edges []int64, of series, blocks []span) error {
	const batch = 64
	kind, number := of.column().Kind, rollupTier.packOf(of.index)
	var quarters []codec.Summary
	var packs map[int64][]byte
	for n, block := range blocks {
		if n%batch == 0 {
			packs = q.h.prefetch(ctx, rollupTier, blocks[n:min(n+batch, len(blocks))], number)
		}
		var err error
		pack := packs[block.id]
		if len(pack) == 0 {
			if pack, err = q.h.fetch(ctx, rollupTier, block, number); err != nil {
				return err
			}
		}
		data, ok := q.h.unpack(rollupTier, block, pack, of.index)
		if !ok {
			continue
		}
		if quarters, err = codec.ParseRollup(quarters[:0], kind, data); err != nil {
			q.h.reportDamage(rollupTier, block, of.index, err)
			continue
		}
		mergeParts(summaries, edges, kind, quarters, block.first, quarter)
	}
	return nil
}
