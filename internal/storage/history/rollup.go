package history

import (
	"context"
	"database/sql"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/storage/history/codec"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
)

const (
	// blockTime is the time that one block covers. For times after the last block, queries use the raw readings.
	blockTime = timespec.Day
	// blockSegments bounds the memory of the timelines that one block is made from.
	blockSegments = 128
)

// rollDue makes a block of rollups for each stream whose segments without rollups span a day, are a day old,
// or are many.
func (h *History) rollDue(ctx context.Context) error {
	for {
		var due []*stream
		err := sqlitefile.EachRow(ctx, h.db.Reader, func(rows *sql.Rows) error {
			var id int64
			err := rows.Scan(&id)
			if of := h.streamByID(id); of != nil {
				due = append(due, of)
			}
			return err
		}, `SELECT stream FROM history_segments INDEXED BY history_segments_unrolled WHERE rolled = 0 GROUP BY stream
			HAVING max(last_ms) - min(first_ms) >= ? OR count(*) >= ? OR min(uptime_s) <= ?`,
			blockTime.Milliseconds(), blockSegments, h.uptime()-int64(blockTime/time.Second))
		if err != nil || len(due) == 0 {
			return err
		}
		for _, of := range due {
			if err := h.roll(ctx, of); err != nil {
				return err
			}
		}
	}
}

func (h *History) streamByID(id int64) *stream {
	h.mu.Lock()
	defer h.mu.Unlock()
	return h.streams[id]
}

// roll makes one block of a stream's oldest segments that have no rollups yet.
func (h *History) roll(ctx context.Context, of *stream) error {
	block, segments, err := h.nextBlock(ctx, of)
	if err != nil || len(segments) == 0 {
		return err
	}
	rollups, err := h.rollups(ctx, block, segments)
	if err != nil {
		return err
	}
	packs := rollupTier.pack(block, rollups)
	return h.db.Write(ctx, func(tx *sql.Tx) error {
		// An earlier attempt that timed out may have committed since the segments were listed.
		var done bool
		err := tx.QueryRowContext(ctx, `SELECT rolled FROM history_segments WHERE id = ?`, segments[0].id).Scan(&done)
		if err != nil || done {
			return err
		}

		_, err = tx.ExecContext(ctx, `UPDATE history_segments INDEXED BY history_segments_unrolled SET rolled = 1
			WHERE rolled = 0 AND stream = ? AND id <= ?`, of.id, segments[len(segments)-1].id)
		if err != nil {
			return err
		}

		if err := addToCounter(ctx, tx, blockCounter, 1); err != nil {
			return err
		}
		block.id, err = counter(ctx, tx, blockCounter)
		if err != nil {
			return err
		}
		return rollupTier.insert(ctx, tx, block, packs, h.uptime())
	})
}

func (h *History) nextBlock(ctx context.Context, of *stream) (block span, segments []span, err error) {
	block.stream = of
	complete := false
	err = sqlitefile.EachRow(ctx, h.db.Reader, func(rows *sql.Rows) error {
		s := span{stream: of}
		if err := rows.Scan(&s.id, &s.first, &s.last); err != nil || complete {
			return err
		}
		first, last := floorQuarter(s.first), floorQuarter(s.last)+quarter-1
		if len(segments) > 0 {
			first, last = min(first, block.first), max(last, block.last)
			if complete = block.last-block.first >= blockTime.Milliseconds() || last-first > maxSpan.Milliseconds(); complete {
				return nil
			}
		}
		block.first, block.last, segments = first, last, append(segments, s)
		return nil
	}, `SELECT id, first_ms, last_ms FROM history_segments INDEXED BY history_segments_unrolled
		WHERE rolled = 0 AND stream = ? ORDER BY id LIMIT ?`, of.id, blockSegments)
	return block, segments, err
}

// rollups returns each point's encoded summaries. It works a pack at a time, to bound memory.
func (h *History) rollups(ctx context.Context, block span, segments []span) ([][]byte, error) {
	var edges []int64
	// The maxSpan limit takes effect only if a damaged segment row gives the block an impossible length.
	for edge := block.first; edge <= max(block.first+quarter, min(block.last+1, block.first+maxSpan.Milliseconds())); edge += quarter {
		edges = append(edges, edge)
	}
	var intact []span
	var lines []codec.Timeline
	for _, s := range segments {
		line, ok, err := h.timeline(ctx, s)
		if err != nil {
			return nil, err
		}
		if ok {
			intact, lines = append(intact, s), append(lines, line)
		}
	}

	columns := block.stream.columns
	encoded := make([][]byte, 0, len(columns))
	count := len(edges) - 1
	summaries := make([]codec.Summary, count*rawTier.pointsPerPack)
	for first := 0; first < len(columns); first += rawTier.pointsPerPack {
		group := columns[first:min(first+rawTier.pointsPerPack, len(columns))]
		clear(summaries)
		for j, s := range intact {
			pack, err := h.fetch(ctx, rawTier, s, rawTier.packOf(first))
			if err != nil {
				return nil, err
			}
			for i, c := range group {
				if chunk, ok := h.unpack(rawTier, s, pack, first+i); ok {
					h.reportDamage(rawTier, s, first+i, codec.Summarize(summaries[i*count:][:count], edges, c.Kind, lines[j], chunk))
				}
			}
		}
		for i, c := range group {
			encoded = append(encoded, codec.Rollup(c.Kind, summaries[i*count:][:count]))
		}
	}
	return encoded, nil
}
