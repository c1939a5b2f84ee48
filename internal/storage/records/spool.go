package records

import (
	"context"
	"database/sql"
	"slices"
	"sync/atomic"
)

// maxBatch keeps one transaction short when a long backlog is stored.
const maxBatch = 10_000

// Spool holds the rows that wait to be appended to a log, in bounded memory. It is not safe for
// concurrent use.
type Spool[Row any] struct {
	Limit   int // how many rows may wait behind the batch
	batch   *Batch[Row]
	waiting []Row
}

// Batch is rows that are appended together. Storing one twice stores its rows once, so a save can
// be repeated even if it may have committed after its deadline.
type Batch[Row any] struct {
	Rows   []Row
	lastID atomic.Int64 // that the last row was given, in a transaction that may not have committed
}

// Add appends a row, and returns how many rows were dropped to make room. They come from the
// middle, since the first rows show how the trouble began and the last how things stand.
func (s *Spool[Row]) Add(row Row) (dropped int) {
	if len(s.waiting) >= s.Limit {
		dropped = max(1, s.Limit/10) // many at a time, since the rest have to be moved
		s.waiting = slices.Delete(s.waiting, s.Limit/2, s.Limit/2+dropped)
	}
	s.waiting = append(s.waiting, row)
	return dropped
}

// Next returns the batch to store, or nil. It returns the same one until Stored is called.
// More reports whether other rows wait behind it.
func (s *Spool[Row]) Next() (batch *Batch[Row], more bool) {
	if s.batch == nil && len(s.waiting) > 0 {
		size := min(len(s.waiting), maxBatch)
		s.batch = &Batch[Row]{Rows: s.waiting[:size:size]}
		s.waiting = slices.Clone(s.waiting[size:])
	}
	return s.batch, len(s.waiting) > 0
}

// Stored forgets the batch that Next returned.
func (s *Spool[Row]) Stored() { s.batch = nil }

// Len returns how many rows are not yet stored.
func (s *Spool[Row]) Len() int { return len(s.batch.rows()) + len(s.waiting) }

// Rows returns a copy of the rows that are not yet stored, the oldest first.
func (s *Spool[Row]) Rows() []Row { return slices.Concat(s.batch.rows(), s.waiting) }

func (b *Batch[Row]) rows() []Row {
	if b == nil {
		return nil
	}
	return b.Rows
}

// appendOnce runs insert unless an earlier attempt has committed. To tell, it looks for the last
// row under the id that it was given then. Match selects by that id and by the values of identify,
// since an id that was rolled back is given out again.
func (b *Batch[Row]) appendOnce(ctx context.Context, tx *sql.Tx, match string, identify func(Row) []any, insert func([]Row) error) error {
	if len(b.rows()) == 0 {
		return nil
	}

	if id := b.lastID.Load(); id != 0 {
		var committed bool
		arguments := append([]any{id}, identify(b.Rows[len(b.Rows)-1])...)
		err := tx.QueryRowContext(ctx, `SELECT EXISTS (`+match+`)`, arguments...).Scan(&committed)
		if err != nil || committed {
			return err
		}
	}

	if err := insert(b.Rows); err != nil {
		return err
	}
	var id int64
	if err := tx.QueryRowContext(ctx, `SELECT last_insert_rowid()`).Scan(&id); err != nil {
		return err
	}
	b.lastID.Store(id)
	return nil
}
