package history

import (
	"context"
	"database/sql"
	"errors"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/diskspace"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
)

// Usage is how much room the history takes and has.
type Usage struct {
	Retention    Retention
	FileBytes    int64     // the database, with its pages that are free for reuse
	RoomBytes    int64     // left before the cap is reached or the disk is full
	Capped       bool      // the cap comes before the end of the disk
	BytesPerDay  int64     // at the rate since the server started; 0 until that can be told
	Oldest       time.Time // the first sealed reading still kept; zero if there is none
	DroppedScans int64     // since the server started, because the disk took none

	rawBytes int64
}

// rollupOverhead is about what rollups and SQLite's pages add to the bytes recorded.
const rollupOverhead = 1.1

// Usage measures the database and its disk.
func (h *History) Usage(ctx context.Context) (Usage, error) {
	h.mu.Lock()
	u := Usage{Retention: h.retention, DroppedScans: h.droppedScans}
	recorded := h.recordedBytes
	h.mu.Unlock()
	// The first scans hold whole values, not changes, and would overstate the rate.
	if elapsed := h.elapsed(); elapsed >= time.Minute {
		u.BytesPerDay = int64(float64(recorded) * rollupOverhead * float64(timespec.Day) / float64(elapsed))
	}
	file, reusable, err := h.size(ctx)
	if err != nil {
		return Usage{}, err
	}
	free, err := diskspace.Free(h.db.Dir)
	if err != nil {
		return Usage{}, err
	}
	u.FileBytes, u.RoomBytes = file, free+reusable
	if underCap := u.Retention.MaxBytes - (file - reusable); u.Retention.MaxBytes > 0 && underCap < u.RoomBytes {
		u.RoomBytes, u.Capped = max(0, underCap), true
	}
	var oldest int64
	switch err := h.db.Reader.QueryRowContext(ctx, `SELECT first_ms FROM history_segments ORDER BY id LIMIT 1`).Scan(&oldest); {
	case err == nil:
		u.Oldest = time.UnixMilli(oldest)
	case !errors.Is(err, sql.ErrNoRows):
		return Usage{}, err
	}
	u.rawBytes, err = counter(ctx, h.db.Reader, rawTier.bytesCounter)
	return u, err
}

// DaysLeft returns how long the room lasts at this rate, if the rate is known.
func (u Usage) DaysLeft() (days int64, known bool) {
	if u.BytesPerDay == 0 {
		return 0, false
	}
	return u.RoomBytes / u.BytesPerDay, true
}

// RetentionFits reports whether, at this rate, readings expire before the room runs out.
func (u Usage) RetentionFits() bool {
	return float64(u.BytesPerDay)*float64(u.Retention.Raw)/float64(timespec.Day) <= float64(u.RoomBytes+u.rawBytes)
}
