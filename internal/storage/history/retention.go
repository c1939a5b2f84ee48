package history

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
)

const (
	// purgeSpans is the most spans that one transaction deletes, however small they are.
	purgeSpans = 256
	// shrinkPages is how many free pages one transaction hands back to the file system.
	shrinkPages = 256
)

// SetRetention changes how much is kept, from the next Maintain on.
func (h *History) SetRetention(r Retention) {
	r.Raw, r.Rollups = cmp.Or(r.Raw, DefaultRaw), cmp.Or(r.Rollups, DefaultRollups)
	h.mu.Lock()
	defer h.mu.Unlock()
	h.retention = r
}

// Maintain makes the rollups that are due and purges what retention no longer keeps, as Run does
// twice a minute.
func (h *History) Maintain(ctx context.Context) error {
	h.maintaining.Lock()
	defer h.maintaining.Unlock()
	h.mu.Lock()
	keep := h.retention
	h.mu.Unlock()
	// Run every step even if one fails, since the purge may be what frees the disk.
	return cmp.Or(
		h.rollDue(ctx),
		h.expire(ctx, rawTier, keep.Raw),
		h.expire(ctx, rollupTier, max(keep.Rollups, keep.Raw)),
		h.enforceCap(ctx, keep.MaxBytes),
	)
}

func (h *History) expire(ctx context.Context, t *tier, age time.Duration) error {
	for {
		if purged, err := h.purge(ctx, t, h.uptime()-int64(age/time.Second), transactionBytes); err != nil || !purged {
			return err
		}
	}
}

// enforceCap purges the oldest readings, or the oldest rollups while those take over half the
// cap, and then shrinks the file to the cap.
func (h *History) enforceCap(ctx context.Context, limit int64) error {
	for limit > 0 {
		file, free, err := h.size(ctx)
		if err != nil || file <= limit {
			return err
		}
		purged := false
		if excess := file - free - limit; excess > 0 {
			rollupBytes, err := counter(ctx, h.db.Reader, rollupTier.bytesCounter)
			if err != nil {
				return err
			}
			t := rawTier
			if rollupBytes > limit/2 {
				t = rollupTier
			}
			if purged, err = h.purge(ctx, t, math.MaxInt64, min(excess, transactionBytes)); err != nil {
				return err
			}
		}
		if !purged {
			if shrunk, err := h.shrink(ctx); err != nil || !shrunk {
				return err
			}
		}
	}
	return nil
}

// purge deletes the oldest segments or rollup blocks, up to about the given number of bytes, if they were
// written before the given uptime. It reports whether it found any.
func (h *History) purge(ctx context.Context, t *tier, before, bytes int64) (bool, error) {
	rolled := "1"
	if t == rawTier {
		rolled = "rolled"
	}
	var ids []int64
	var size int64
	var unrolled *stream
	enough := false
	err := sqlitefile.EachRow(ctx, h.db.Reader, func(rows *sql.Rows) error {
		var id, streamID, uptime, spanBytes int64
		var isRolled bool
		if err := rows.Scan(&id, &streamID, &uptime, &spanBytes, &isRolled); err != nil {
			return err
		}
		if enough = enough || uptime >= before || size >= bytes; enough {
			return nil
		}
		if !isRolled {
			unrolled = h.streamByID(streamID)
		}
		if enough = unrolled != nil; !enough {
			ids, size = append(ids, id), size+spanBytes
		}
		return nil
	}, `SELECT id, stream, uptime_s, bytes, `+rolled+` FROM `+t.spans+` ORDER BY id LIMIT ?`, purgeSpans)
	switch {
	case err != nil:
		return false, err
	case len(ids) > 0:
		return true, h.db.Write(ctx, func(tx *sql.Tx) error { return t.delete(ctx, tx, ids) })
	case unrolled != nil: // readings are purged only after their rollups have been made
		return true, h.roll(ctx, unrolled)
	}
	return false, nil
}

func (t *tier) delete(ctx context.Context, tx *sql.Tx, ids []int64) error {
	var size int64
	for _, id := range ids {
		// An earlier attempt that timed out may have deleted the span since it was listed.
		var spanBytes int64
		err := tx.QueryRowContext(ctx, `DELETE FROM `+t.spans+` WHERE id = ? RETURNING bytes`, id).Scan(&spanBytes)
		if err != nil && !errors.Is(err, sql.ErrNoRows) {
			return err
		}
		size += spanBytes

		if _, err := tx.ExecContext(ctx, `DELETE FROM `+t.packs+` WHERE id >= ? AND id < ?`, id<<packBits, (id+1)<<packBits); err != nil { //nolint:gosec // The table's name is a constant.
			return err
		}
	}
	return addToCounter(ctx, tx, t.bytesCounter, -size)
}

// size returns the bytes of the database and how many of them are free for reuse.
func (h *History) size(ctx context.Context) (file, free int64, err error) {
	err = h.db.Reader.QueryRowContext(ctx, `SELECT page_count * page_size, freelist_count * page_size
		FROM pragma_page_count, pragma_freelist_count, pragma_page_size`).Scan(&file, &free)
	return file, free, err
}

// shrink returns some free pages to the file system, and reports whether there were any.
func (h *History) shrink(ctx context.Context) (shrunk bool, err error) {
	err = h.db.Write(ctx, func(tx *sql.Tx) error {
		// The pragma gives a row for each page, and works only as far as its rows are read.
		return sqlitefile.EachRow(ctx, tx, func(*sql.Rows) error {
			shrunk = true
			return nil
		}, fmt.Sprintf(`PRAGMA incremental_vacuum(%d)`, shrinkPages))
	})
	return shrunk, err
}
