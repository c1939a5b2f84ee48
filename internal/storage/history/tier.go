package history

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/storage/history/codec"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
)

// tier is the raw readings or the rollups: a table of spans, and one of their packs. A pack is a
// row with the chunks of several points, since a row's overhead is larger than most chunks.
type tier struct {
	spanMessage   string // the id of the message that names a part of what it holds
	spans, packs  string
	pointsPerPack int
	bytesCounter  string
}

var (
	rawTier    = &tier{"cause.readings_of", "history_segments", "history_chunks", 16, "raw_bytes"}
	rollupTier = &tier{"cause.rollups_of", "history_blocks", "history_rollups", 4, "rollup_bytes"}
)

const (
	packBits       = 20 // a pack's id is its span's, shifted by this, plus its number
	timelinePack   = 0  // points start at pack 1
	timelineColumn = -1

	// maxSpan is the longest time that a segment or a block covers, and so how far back a search for one must
	// look.
	maxSpan = maxHold + timespec.Day
	// quarter is the length of a rollup. Every zone's midnight is on a multiple of it.
	quarter = int64(15 * time.Minute / time.Millisecond)
)

// span is a segment or a block.
type span struct {
	id          int64
	stream      *stream
	first, last int64  // the times of its start and end, both included
	log         []byte // of a segment that is not sealed
}

func (s span) label(index int) codec.Label {
	return codec.Label{Stream: s.stream.id, First: s.first, Column: index}
}

func (t *tier) packOf(index int) int { return 1 + index/t.pointsPerPack }

func (t *tier) pack(s span, chunks [][]byte) [][]byte {
	packs := make([][]byte, t.packOf(len(chunks)-1)+1)
	for index, chunk := range chunks {
		packs[t.packOf(index)] = codec.AppendPacked(packs[t.packOf(index)], s.label(index), chunk)
	}
	return packs
}

func (t *tier) insert(ctx context.Context, tx *sql.Tx, s span, packs [][]byte, uptime int64) error {
	var size int64
	for number, pack := range packs {
		if pack == nil {
			continue
		}
		if _, err := tx.ExecContext(ctx, `INSERT INTO `+t.packs+` VALUES (?, ?)`, s.id<<packBits|int64(number), pack); err != nil { //nolint:gosec // The table's name is a constant.
			return err
		}
		size += int64(len(pack))
	}
	_, err := tx.ExecContext(ctx, `INSERT INTO `+t.spans+` (id, stream, first_ms, last_ms, uptime_s, bytes) VALUES (?, ?, ?, ?, ?, ?)`, //nolint:gosec // The table's name is a constant.
		s.id, s.stream.id, s.first, s.last, uptime, size)
	if err != nil {
		return err
	}
	return addToCounter(ctx, tx, t.bytesCounter, size)
}

// overlapping is the SQL condition for the segments or blocks of stream ?1 that overlap the time from ?2 to
// ?3.
var overlapping = fmt.Sprintf(` WHERE stream = ?1 AND first_ms >= ?2 - %d AND first_ms < ?3 AND last_ms >= ?2`, maxSpan.Milliseconds())

// list returns the spans that reach into a range and meet a further condition, in recorded order.
func (t *tier) list(ctx context.Context, db sqlitefile.Querier, of *stream, from, to int64, condition string) (spans []span, err error) {
	err = sqlitefile.EachRow(ctx, db, func(rows *sql.Rows) error {
		s := span{stream: of}
		err := rows.Scan(&s.id, &s.first, &s.last)
		spans = append(spans, s)
		return err
	}, `SELECT id, first_ms, last_ms FROM `+t.spans+overlapping+condition+` ORDER BY +id`, of.id, from, to)
	return spans, err
}

// fetch returns a pack, or nil if it is damaged or has been purged since it was listed.
func (h *History) fetch(ctx context.Context, t *tier, s span, number int) ([]byte, error) {
	var pack []byte
	err := h.db.Reader.QueryRowContext(ctx, `SELECT data FROM `+t.packs+` WHERE id = ?`, s.id<<packBits|int64(number)).Scan(&pack)
	if errors.Is(err, sql.ErrNoRows) || (err == nil && len(pack) == 0) {
		var listed bool
		err = h.db.Reader.QueryRowContext(ctx, `SELECT count(*) FROM `+t.spans+` WHERE id = ?`, s.id).Scan(&listed)
		if listed {
			h.reportDamage(t, s, timelineColumn, i18n.NewCause("cause.row_missing"))
		}
		return nil, err
	}
	if sqlitefile.IsDamage(err) {
		h.reportDamage(t, s, timelineColumn, err)
		return nil, nil
	}
	return pack, err
}

// prefetch reads the pack with the given number for several spans in one query, and returns them by span id.
// Errors are ignored: a missing pack is later read by fetch, which can tell purging from damage.
func (h *History) prefetch(ctx context.Context, t *tier, spans []span, number int) map[int64][]byte {
	var ids []byte
	for _, s := range spans {
		ids = strconv.AppendInt(append(ids, ','), s.id<<packBits|int64(number), 10)
	}
	packs := make(map[int64][]byte, len(spans))
	_ = sqlitefile.EachRow(ctx, h.db.Reader, func(rows *sql.Rows) error {
		var id int64
		var pack sql.RawBytes
		err := rows.Scan(&id, &pack)
		packs[id>>packBits] = slices.Clone(pack)
		return err
	}, `SELECT id, data FROM `+t.packs+` WHERE id IN (`+string(ids[1:])+`)`)
	return packs
}

// unpack returns a point's chunk from what fetch returned, if it is intact.
func (h *History) unpack(t *tier, s span, pack []byte, index int) ([]byte, bool) {
	if pack == nil {
		return nil, false
	}
	chunk, err := codec.Unpack(pack, max(index, 0)%t.pointsPerPack, s.label(index))
	h.reportDamage(t, s, index, err)
	return chunk, err == nil
}

func (h *History) timeline(ctx context.Context, s span) (codec.Timeline, bool, error) {
	pack, err := h.fetch(ctx, rawTier, s, timelinePack)
	data, ok := h.unpack(rawTier, s, pack, timelineColumn)
	if !ok {
		return codec.Timeline{}, false, err
	}
	line, err := codec.ParseTimeline(data)
	h.reportDamage(rawTier, s, timelineColumn, err)
	return line, err == nil, nil
}

// reportDamage reports err, unless it is nil, as the loss of one point's readings in a span. For
// timelineColumn, it is the loss of all of them.
func (h *History) reportDamage(t *tier, s span, index int, err error) {
	if err == nil {
		return
	}
	whose := s.stream.device
	if index != timelineColumn {
		whose += "." + s.stream.columns[index].Key
	}
	h.health.damaged(i18n.NewMessage(t.spanMessage, "source", whose, "from", timeText(s.first), "to", timeText(s.last)), err)
}
