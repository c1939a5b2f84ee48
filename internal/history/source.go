package history

import (
	"context"
	"database/sql"
	"errors"
	"slices"

	"github.com/coilwatch/coilwatch/internal/history/codec"
)

// sources lists, in recorded order, where a stream's readings of a range are. With rollups,
// blocks stand in for the segments that they sum up. Each reading is in exactly one source,
// whatever is sealed or rolled up meanwhile.
func (h *History) sources(ctx context.Context, of *stream, from, to int64, rollups bool) (blocks, segments []span, err error) {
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
			if blocks, err = rollupTier.list(ctx, tx, of, from, to, ""); err != nil {
				return err
			}
		}
		segments, err = rawTier.list(ctx, tx, of, from, to, condition)
		return err
	})
	return blocks, append(segments, unsealed...), err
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

// nextData returns the first time in a range that memory or one of the tiers may know of,
// or to if there is none. It lets a query leap over empty years.
func (h *History) nextData(ctx context.Context, all []series, from, to int64, tiers ...*tier) (int64, error) {
	for _, one := range all {
		for _, s := range h.unsealedSpans(one.stream, from, to) {
			to = min(to, s.first)
		}
		for _, t := range tiers {
			if to <= from {
				break
			}
			err := h.db.Reader.QueryRowContext(ctx, `SELECT first_ms FROM `+t.spans+overlapping+` ORDER BY first_ms LIMIT 1`,
				one.stream.id, from, to).Scan(&to)
			if err != nil && !errors.Is(err, sql.ErrNoRows) {
				return 0, err
			}
		}
	}
	return max(from, to), nil
}

// chunk returns a segment's timeline and one point's chunk, unless they are damaged or purged.
func (h *History) chunk(ctx context.Context, s span, place int) (line codec.Timeline, chunk []byte, ok bool, err error) {
	if s.log != nil {
		line, chunk, err = readLog(s.log, place)
		h.reportDamage(rawTier, s, place, err)
		return line, chunk, err == nil, nil
	}
	if line, ok, err = h.timeline(ctx, s); !ok {
		return line, nil, false, err
	}
	pack, err := h.fetch(ctx, rawTier, s, rawTier.packOf(place))
	chunk, ok = h.unpack(rawTier, s, pack, place)
	return line, slices.Clone(chunk), ok, err // so that the rest of the pack can be freed
}
