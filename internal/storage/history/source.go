package history

import (
	"context"
	"database/sql"
	"errors"
	"slices"

	"github.com/coilwatch/coilwatch/internal/storage/history/codec"
)

// listing is the blocks and segments that hold a range of a stream.
type listing struct{ blocks, segments []span }

// sources lists the spans with a stream's readings in a range, in recorded order. With rollups,
// blocks stand in for the segments that they sum up. Each reading is in exactly one source,
// whatever is sealed or rolled up meanwhile.
func (q *Query) sources(ctx context.Context, of *stream, from, to int64, rollups bool) (listing, error) {
	return q.listings.get(rangeKey{of, from, to, rollups}, func() (listing, error) { return q.h.list(ctx, of, from, to, rollups) })
}

func (h *History) list(ctx context.Context, of *stream, from, to int64, rollups bool) (found listing, err error) {
	unsealed := h.unsealedSpans(of, from, to)
	err = h.read(ctx, func(tx *sql.Tx) error {
		var sealedThrough int64
		err := tx.QueryRowContext(ctx, `SELECT sealed_through FROM history_streams WHERE id = ?`, of.id).Scan(&sealedThrough)
		if err != nil && !errors.Is(err, sql.ErrNoRows) {
			return err
		}
		unsealed = slices.DeleteFunc(unsealed, func(s span) bool { return s.id <= sealedThrough })
		condition := ""
		if rollups {
			condition = ` AND rolled = 0`
			if found.blocks, err = rollupTier.list(ctx, tx, of, from, to, ""); err != nil {
				return err
			}
		}
		found.segments, err = rawTier.list(ctx, tx, of, from, to, condition)
		return err
	})
	found.segments = append(found.segments, unsealed...)
	return found, err
}

func (h *History) unsealedSpans(of *stream, from, to int64) (spans []span) {
	h.mu.Lock()
	defer h.mu.Unlock()
	for _, s := range of.unsealed {
		if s.first < to && s.last >= from {
			found := s.span()
			found.log = s.bytes
			spans = append(spans, found)
		}
	}
	return spans
}

// nextData returns the first time in a range for which there may be readings, or rollups if they
// are wanted. If there is none it returns to. It lets a query skip long times without data.
func (q *Query) nextData(ctx context.Context, all []series, from, to int64, rollups bool) (next int64, err error) {
	if err := q.h.loadError(); err != nil {
		return 0, err
	}

	for _, one := range all {
		key := rangeKey{one.stream, from, to, rollups}
		if to, err = q.starts.get(key, func() (int64, error) { return q.h.firstTime(ctx, key) }); err != nil {
			return 0, err
		}
	}
	return max(from, to), nil
}

func (h *History) firstTime(ctx context.Context, in rangeKey) (int64, error) {
	first := in.to
	for _, s := range h.unsealedSpans(in.stream, in.from, in.to) {
		first = min(first, s.first)
	}
	for _, t := range []*tier{rawTier, rollupTier} {
		if first <= in.from || (t == rollupTier && !in.rollups) {
			break
		}
		err := h.db.Reader.QueryRowContext(ctx, `SELECT first_ms FROM `+t.spans+overlapping+` ORDER BY first_ms LIMIT 1`,
			in.stream.id, in.from, first).Scan(&first)
		if err != nil && !errors.Is(err, sql.ErrNoRows) {
			return 0, err
		}
	}
	return first, nil
}

// openPack is a segment's timeline and one of its packs, which is nil if it is damaged or purged.
type openPack struct {
	line codec.Timeline
	pack []byte
}

// chunk returns a segment's timeline and one point's chunk, unless they are damaged or purged.
func (q *Query) chunk(ctx context.Context, s span, index int) (line codec.Timeline, chunk []byte, ok bool, err error) {
	if err := ctx.Err(); err != nil {
		return line, nil, false, err
	}
	number := rawTier.packOf(index)
	opened, err := q.packs.get(packKey{s.id, len(s.log), number}, func() (openPack, error) { return q.h.openPack(ctx, s, number) })
	chunk, ok = q.h.unpack(rawTier, s, opened.pack, index)
	return opened.line, slices.Clone(chunk), ok, err // so that the rest of the pack can be freed
}

func (h *History) openPack(ctx context.Context, s span, number int) (opened openPack, err error) {
	if s.log == nil {
		var ok bool
		if opened.line, ok, err = h.timeline(ctx, s); ok {
			opened.pack, err = h.fetch(ctx, rawTier, s, number)
		}
		return opened, err
	}
	first := (number - 1) * rawTier.pointsPerPack
	line, chunks, damage := readLog(s.log, first, first+rawTier.pointsPerPack)
	h.reportDamage(rawTier, s, timelineColumn, damage)
	for i, chunk := range chunks {
		opened.pack = codec.AppendPacked(opened.pack, s.label(first+i), chunk)
	}
	opened.line = line
	return opened, nil
}
