package history

import (
	"context"
	"database/sql"
	"slices"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/history/codec"
)

// sealSegments is the most segments that one transaction seals, however small they are.
const sealSegments = 64

// sealSome turns some closed segments into chunks, and reports whether there were any.
func (h *History) sealSome(ctx context.Context) (bool, error) {
	batch := h.sealable()
	if len(batch) == 0 {
		return false, nil
	}
	packs := make([][][]byte, len(batch))
	for i, s := range batch {
		timeline, chunks, err := codec.Transpose(s.bytes, 0, len(s.stream.columns))
		if err != nil {
			h.health.damaged(i18n.NewMessage("cause.unsealed_readings", "device", s.stream.device), err)
			continue
		}
		packs[i] = rawTier.pack(s.span(), chunks)
		packs[i][timelinePack] = codec.AppendPacked(nil, s.span().label(timelineColumn), timeline)
	}
	err := h.db.Write(ctx, func(tx *sql.Tx) error {
		for i, s := range batch {
			if err := s.seal(ctx, tx, packs[i], h.uptime()); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return false, err
	}
	h.release(batch)
	return true, nil
}

// sealable returns the segments that are ready to seal, because they are closed and fully journaled. Each
// stream's are in order.
func (h *History) sealable() (batch []*segment) {
	h.mu.Lock()
	defer h.mu.Unlock()
	size := 0
	for _, s := range h.unsealed {
		if s.log != nil {
			continue
		}
		if s.journaled < len(s.bytes) || size >= transactionBytes || len(batch) == sealSegments {
			break
		}
		batch = append(batch, s)
		size += len(s.bytes)
	}
	return batch
}

func (s *segment) span() span { return span{id: s.id, stream: s.stream, first: s.first, last: s.last} }

func (s *segment) seal(ctx context.Context, tx *sql.Tx, packs [][]byte, uptime int64) error {
	result, err := tx.ExecContext(ctx, `UPDATE history_streams SET sealed_through = ?1 WHERE id = ?2 AND sealed_through < ?1`, s.id, s.stream.id)
	if err != nil {
		return err
	}
	// If no row changed, the segment was already sealed by an earlier commit that reported an error but
	// succeeded.
	if changed, err := result.RowsAffected(); err != nil || changed == 0 || packs == nil {
		return err
	}
	return rawTier.insert(ctx, tx, s.span(), packs, uptime)
}

func (h *History) release(sealed []*segment) {
	h.mu.Lock()
	defer h.mu.Unlock()
	for _, s := range sealed {
		s.stream.unsealed = slices.Delete(s.stream.unsealed, 0, 1)
		h.bufferedBytes -= len(s.bytes) + segmentOverhead
	}
	h.unsealed = slices.DeleteFunc(h.unsealed, func(s *segment) bool { return slices.Contains(sealed, s) })
}
