package history

import (
	"context"
	"slices"

	"github.com/coilwatch/coilwatch/internal/storage/history/codec"
)

// segmentBatch is how many segments are fetched at once. It fits in a Query's memo, and covers the day or so
// that has no rollups yet.
const segmentBatch = 32

// prefetchSegments puts a point's packs of some segments in the memo with two queries, where chunk would make two
// for each segment. It leaves out whatever is missing or damaged, so that chunk reads and reports that itself.
func (q *Query) prefetchSegments(ctx context.Context, segments []span, index int) {
	number := rawTier.packOf(index)
	sealed := slices.DeleteFunc(slices.Clone(segments), func(s span) bool { return s.log != nil })
	isMissing := func(s span) bool {
		_, found := q.packs[packKey{s.id, 0, number}]
		return !found
	}
	if q.packs == nil || len(sealed) < 2 || !slices.ContainsFunc(sealed, isMissing) {
		return
	}

	timelines := q.h.prefetch(ctx, rawTier, sealed, timelinePack)
	packs := q.h.prefetch(ctx, rawTier, sealed, number)

	clear(q.packs)
	for _, s := range sealed {
		if len(timelines[s.id]) == 0 || len(packs[s.id]) == 0 {
			continue
		}

		data, err := codec.Unpack(timelines[s.id], 0, s.label(timelineColumn))
		if err != nil {
			continue
		}
		if line, err := codec.ParseTimeline(data); err == nil {
			q.packs[packKey{s.id, 0, number}] = openPack{line: line, pack: packs[s.id]}
		}
	}
}
