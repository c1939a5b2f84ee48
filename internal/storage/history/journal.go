package history

import (
	"context"
	"database/sql"
	"errors"

	"github.com/coilwatch/coilwatch/internal/storage/history/codec"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
)

const (
	// transactionBytes is about the most that one transaction writes or deletes, since alarms
	// and audit entries wait for the same writer.
	transactionBytes = 1 << 20
	// trimRows is how many obsolete rows of the journal one transaction deletes.
	trimRows = 64
)

// journal is the state of history_journal.
type journal struct {
	firstRow, lastRow int64 // no row is outside these
	savedSegment      int64 // the values last written to history_counters
	savedUptime       int64
}

// journalBatch is the content of one row of the journal: an entry for each segment.
type journalBatch struct {
	segments []*segment
	entries  []codec.Entry
	scans    []int64 // how many scans each segment had when the batch was made
}

// writeJournal appends what the unsealed segments have gained.
func (h *History) writeJournal(ctx context.Context) error {
	for {
		batch, all := h.unjournaled()
		if len(batch.entries) == 0 {
			return nil
		}
		if err := h.writeJournalRow(ctx, batch); err != nil || all {
			return err
		}
	}
}

func (h *History) unjournaled() (batch journalBatch, all bool) {
	h.mu.Lock()
	defer h.mu.Unlock()

	size := 0
	for _, s := range h.unsealed {
		if size >= transactionBytes {
			return batch, false
		}

		fresh := s.bytes[s.journaled:]
		if len(fresh) == 0 {
			continue
		}
		batch.segments = append(batch.segments, s)
		batch.entries = append(batch.entries, codec.Entry{Segment: s.id, Stream: s.stream.id, Offset: int64(s.journaled), Bytes: fresh})
		batch.scans = append(batch.scans, s.scans)
		size += len(fresh)
	}
	return batch, true
}

func (h *History) writeJournalRow(ctx context.Context, batch journalBatch) error {
	next := h.journal
	next.lastRow++
	next.firstRow = min(h.oldestNeededRow(), next.firstRow+trimRows)
	row := codec.JournalRow(next.lastRow, batch.entries)

	err := h.db.Write(ctx, func(tx *sql.Tx) error {
		for _, s := range batch.segments {
			if s.stream.saved {
				continue
			}
			if err := s.stream.save(ctx, tx); err != nil {
				return err
			}
		}

		err := next.saveCounters(ctx, tx, batch.entries[len(batch.entries)-1].Segment, h.uptime())
		if err != nil || h.journalDamaged.Load() {
			return err
		}

		err = next.addRow(ctx, tx, row, next.firstRow > h.journal.firstRow)
		if sqlitefile.IsDamage(err) {
			h.journalDamaged.Store(true)
		}
		return err
	})
	if err != nil {
		return err
	}

	h.journal = next
	for i, s := range batch.segments {
		if s.journaled == 0 {
			s.firstRow = next.lastRow
		}
		s.journaled += len(batch.entries[i].Bytes)
		s.journaledScans = batch.scans[i]
		s.stream.saved = true
	}
	return nil
}

// addRow writes the journal's newest row. With trim, it also deletes the obsolete rows before firstRow.
func (j *journal) addRow(ctx context.Context, tx *sql.Tx, row []byte, trim bool) error {
	if trim {
		if _, err := tx.ExecContext(ctx, `DELETE FROM history_journal WHERE id < ?`, j.firstRow); err != nil {
			return err
		}
	}

	// Use OR REPLACE, since an earlier commit of this row may have succeeded although it reported an error.
	_, err := tx.ExecContext(ctx, `INSERT OR REPLACE INTO history_journal VALUES (?, ?)`, j.lastRow, row)
	return err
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

// readLog returns an unsealed segment's timeline, and the chunks of the columns from first up to end.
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
