package history

import (
	"context"
	"iter"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/timespec"
)

// Query reads point after point over one range, for one goroutine. It caches the rows that it
// fetched last, since a device's points share rows: over a short range, fetching them again would
// take most of the time.
type Query struct {
	h        *History
	starts   memo[rangeKey, int64]
	listings memo[rangeKey, listing]
	packs    memo[packKey, openPack]
	windows  memo[windowKey, window]

	// cachesSlots is set for charts only. A report reads each point once, and would push their slots out.
	cachesSlots bool
}

// NewQuery returns a Query. It may not see what is recorded after its first use.
func (h *History) NewQuery() *Query {
	return &Query{
		h: h, starts: memo[rangeKey, int64]{}, listings: memo[rangeKey, listing]{},
		packs: memo[packKey, openPack]{}, windows: memo[windowKey, window]{},
	}
}

// Samples is [Query.Samples] for one point.
func (h *History) Samples(ctx context.Context, pointID string, from, to time.Time) iter.Seq2[Sample, error] {
	return (&Query{h: h}).Samples(ctx, pointID, from, to)
}

// Buckets is [Query.Buckets] for one point.
func (h *History) Buckets(ctx context.Context, pointID string, from, to time.Time, step timespec.Step) iter.Seq2[Bucket, error] {
	return (&Query{h: h}).Buckets(ctx, pointID, from, to, step)
}

type rangeKey struct {
	stream   *stream
	from, to int64
	rollups  bool
}

type windowKey struct {
	step            timespec.Step
	start, from, to int64
}

type packKey struct {
	segment int64
	bytes   int // of a log, which grows
	number  int
}

// memo is a small cache of results. A nil one caches nothing.
type memo[Key comparable, Value any] map[Key]Value

func (m memo[Key, Value]) get(key Key, find func() (Value, error)) (Value, error) {
	const size = 32
	if value, known := m[key]; known {
		return value, nil
	}
	value, err := find()
	if m != nil && err == nil {
		if len(m) >= size {
			clear(m)
		}
		m[key] = value
	}
	return value, err
}
