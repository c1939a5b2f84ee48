package history

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/internal/storage/history/codec"
)

const (
	// slot is the length of the summaries that a slotCache holds, in milliseconds. It divides a quarter hour.
	slot = int64(5 * time.Minute / time.Millisecond)
	// maxCachedSlots is about 4 MB, or four days of 32 points.
	maxCachedSlots = 40_000
)

// slotCache keeps the summaries of the sealed segments that charts have read. The newest day has no rollups, and
// would otherwise be decoded again for every zoom and live update. A sealed segment never changes, so nothing
// here gets out of date.
type slotCache struct {
	mu    sync.Mutex
	found map[slotKey][]codec.Summary
	count int // of summaries
}

type slotKey struct {
	segment int64
	column  int
}

// get returns a point's summaries from the slot in which a segment starts, or nil. They must not be changed.
func (c *slotCache) get(s span, column int) []codec.Summary {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.found[slotKey{s.id, column}]
}

func (c *slotCache) put(s span, column int, slots []codec.Summary) {
	c.mu.Lock()
	defer c.mu.Unlock()

	if c.found == nil || c.count+len(slots) > maxCachedSlots {
		c.found, c.count = map[slotKey][]codec.Summary{}, 0
	}
	c.found[slotKey{s.id, column}] = slots
	c.count += len(slots)
}

// slotsServe returns a test for whether a segment's slots can stand in for its readings. They can if it is
// sealed, lies within the edges, and no edge cuts a slot.
func (q *Query) slotsServe(edges []int64) func(span) bool {
	cutsSlot := func(edge int64) bool { return edge%slot != 0 }
	usable := q.cachesSlots && !slices.ContainsFunc(edges[1:len(edges)-1], cutsSlot)

	return func(s span) bool {
		isPlausible := s.first <= s.last && s.last-s.first <= maxSpan.Milliseconds() // or its row is damaged
		return usable && s.log == nil && isPlausible && floorTo(s.first, slot) >= edges[0] && s.last < edges[len(edges)-1]
	}
}

// slots returns a point's summaries of a sealed segment, from the cache if it has them. What is damaged is not
// kept, so that every query reports it.
func (q *Query) slots(ctx context.Context, of series, s span) ([]codec.Summary, error) {
	if slots := q.h.slots.get(s, of.index); slots != nil {
		return slots, nil
	}

	line, chunk, ok, err := q.chunk(ctx, s, of.index)
	if !ok || err != nil {
		return nil, err
	}

	var edges []int64
	for edge := floorTo(s.first, slot); edge <= s.last+slot; edge += slot {
		edges = append(edges, edge)
	}
	slots := make([]codec.Summary, len(edges)-1)

	damage := codec.Summarize(slots, edges, of.column().Kind, line, chunk)
	q.h.reportDamage(rawTier, s, of.index, damage)
	if damage == nil {
		q.h.slots.put(s, of.index, slots)
	}
	return slots, nil
}
