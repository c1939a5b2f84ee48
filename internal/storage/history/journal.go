package history

import (
	"context"
	"database/sql"
	"errors"
	"fmt"

	"github.com/coilwatch/coilwatch/internal/storage/history/codec"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
)

const (
	// transactionBytes is about the most that one transaction writes or deletes, since alarms
	// and audit entries wait for the same writer.
	transactionBytes = 1 << 20
	// trimRows is how many spent rows of the journal one transaction deletes.
	trimRows = 64
)

// journal is the state of history_journal.
type journal struct {
	firstRow, lastRow int64 // no row is outside these
	savedSegment      int64 // the counters, as last written
	savedUptime       int64
}

// writeJournal appends what the unsealed segments have gained.
func (h *History) writeJournal(ctx context.Context) error {
	for {
		segments, entries, all := h.unjournaled()
		if len(entries) == 0 {
			return nil
		}
		if err := h.writeJournalRow(ctx, segments, entries); err != nil || all {
			return err
		}
	}
}

func (h *History) unjournaled() (segments []*segment, entries []codec.Entry, all bool) {
	h.mu.Lock()
	defer h.mu.Unlock()
	size := 0
	for _, s := range h.unsealed {
		if size >= transactionBytes {
			return segments, entries, false
		}
		if fresh := s.bytes[s.journaled:]; len(fresh) > 0 {
			segments = append(segments, s)
			entries = append(entries, codec.Entry{Segment: s.id, Stream: s.stream.id, Offset: int64(s.journaled), Bytes: fresh})
			size += len(fresh)
		}
	}
	return segments, entries, true
}

func (h *History) writeJournalRow(ctx context.Context, segments []*segment, entries []codec.Entry) error {
	next := h.journal
	next.lastRow++
	row := codec.JournalRow(next.lastRow, entries)
	next.firstRow = min(h.oldestNeededRow(), next.firstRow+trimRows)
	err := h.db.Write(ctx, func(tx *sql.Tx) error {
		for _, s := range segments {
			if !s.stream.saved {
				if err := s.stream.save(ctx, tx); err != nil {
					return err
				}
			}
		}
		if err := next.saveCounters(ctx, tx, entries[len(entries)-1].Segment, h.uptime()); err != nil {
			return err
		}
		if next.firstRow > h.journal.firstRow {
			if _, err := tx.ExecContext(ctx, `DELETE FROM history_journal WHERE id < ?`, next.firstRow); err != nil {
				return err
			}
		}
		// A commit that reported an error may yet have happened.
		_, err := tx.ExecContext(ctx, `INSERT OR REPLACE INTO history_journal VALUES (?, ?)`, next.lastRow, row)
		return err
	})
	if err != nil {
		return err
	}
	h.journal = next
	for i, s := range segments {
		if s.journaled == 0 {
			s.firstRow = next.lastRow
		}
		s.journaled += len(entries[i].Bytes)
		s.stream.saved = true
	}
	return nil
}

func (j *journal) saveCounters(ctx context.Context, tx *sql.Tx, segment, uptime int64) error {
	if segment <= j.savedSegment && uptime < j.savedUptime+60 {
		return nil
	}
	j.savedSegment, j.savedUptime = max(j.savedSegment, segment), uptime
	return errors.Join(setCounter(ctx, tx, segmentCounter, j.savedSegment), setCounter(ctx, tx, uptimeCounter, uptime))
}

// oldestNeededRow returns the first row that holds part of an unsealed segment.
func (h *History) oldestNeededRow() int64 {
	h.mu.Lock()
	defer h.mu.Unlock()
	oldest := h.journal.lastRow + 1
	for _, s := range h.unsealed {
		if s.journaled > 0 {
			oldest = min(oldest, s.firstRow)
		}
	}
	return oldest
}

// replay rebuilds, as closed segments, those that the last server did not seal.
func (h *History) replay(ctx context.Context, tx *sql.Tx) error {
	h.journal.savedSegment = h.lastSegment
	sealedThrough := map[int64]int64{}
	err := eachRow(ctx, tx, func(rows *sql.Rows) error {
		var stream, segment int64
		err := rows.Scan(&stream, &segment)
		sealedThrough[stream] = segment
		return err
	}, `SELECT id, sealed_through FROM history_streams`)
	if err != nil {
		return err
	}
	err = tx.QueryRowContext(ctx, `SELECT coalesce((SELECT min(id) FROM history_journal), 1), coalesce((SELECT max(id) FROM history_journal), 0)`).
		Scan(&h.journal.firstRow, &h.journal.lastRow)
	if err != nil {
		return err
	}

	var found []*segment
	byID := map[int64]*segment{}
	err = eachRow(ctx, tx, func(rows *sql.Rows) error {
		var id int64
		var row sql.RawBytes
		if err := rows.Scan(&id, &row); err != nil {
			return err
		}
		entries, err := codec.ParseJournalRow(id, row)
		if err != nil {
			h.health.damaged(fmt.Sprintf("the unsealed readings from journal row %d on", id), err)
			return nil
		}
		for _, entry := range entries {
			s := byID[entry.Segment]
			if of := h.streams[entry.Stream]; s == nil && of != nil && entry.Segment > sealedThrough[of.id] {
				s = &segment{id: entry.Segment, stream: of, firstRow: id}
				byID[s.id], found = s, append(found, s)
			}
			// After a lost row the rest of a log cannot be read, being differences.
			if s != nil && entry.Offset == int64(len(s.bytes)) {
				s.bytes = append(s.bytes, entry.Bytes...)
			}
		}
		return nil
	}, `SELECT id, data FROM history_journal ORDER BY id`)
	if sqlitefile.IsDamage(err) {
		h.health.damaged("the last unsealed readings", err)
	} else if err != nil {
		return err
	}
	for _, s := range found {
		h.adopt(s)
	}
	return nil
}

func (h *History) adopt(s *segment) {
	line, _, err := readLog(s.bytes, 0, 0)
	if err != nil {
		h.health.damaged("the unsealed readings of "+s.stream.device, err)
		return
	}
	s.first, s.last, s.journaled = line.Times[0], line.Times[len(line.Times)-1], len(s.bytes)
	h.hold(s)
}

// readLog returns an unsealed segment's timeline, and the chunks from place first up to end.
func readLog(log []byte, first, end int) (line codec.Timeline, chunks [][]byte, err error) {
	times, chunks, err := codec.Transpose(log, first, end)
	if err == nil {
		line, err = codec.ParseTimeline(times)
	}
	if err != nil {
		return line, nil, err
	}
	return line, chunks, nil
}
