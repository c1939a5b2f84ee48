package sqlitefile

import (
	"context"
	"database/sql/driver"
	"errors"
	"io"
)

// Rows are read in batches, since a goroutine for each row would cost more than the row.
const (
	batchRows  = 256
	batchBytes = 256 << 10
)

type rows struct {
	conn  *conn
	ctx   context.Context //nolint:containedctx // Package sql passes none to Next.
	query string

	columns []string
	sqlite  driver.Rows // nil once closed
	batch   [][]driver.Value
	err     error // what follows the batch: io.EOF, a failure, or nil if there are more rows
}

func (c *conn) query(ctx context.Context, query string, work func() (driver.Rows, error)) (driver.Rows, error) {
	r := &rows{conn: c, ctx: ctx, query: query}

	err := r.fill(OpQuery, func() error {
		opened, err := work()
		if err != nil {
			return err
		}

		c.open[opened] = true
		r.sqlite = opened
		r.columns = opened.Columns()
		return nil
	})
	if err != nil {
		return nil, err
	}
	return r, nil
}

// fill reads the next batch. A failure part of the way through is kept for after the rows before it.
func (r *rows) fill(op Op, before func() error) error {
	var batch [][]driver.Value
	var more bool

	err := r.conn.call(r.ctx, op, r.query, func() (err error) {
		if err := before(); err != nil {
			return err
		}

		batch, err = r.readBatch()
		more = err == nil
		if more {
			return nil
		}

		closeErr := r.release()
		if errors.Is(err, io.EOF) {
			return closeErr
		}
		return err
	})

	if err != nil && (r.conn.broken != nil || len(batch) == 0) {
		return err
	}

	r.batch = batch
	r.err = err
	if err == nil && !more {
		r.err = io.EOF
	}
	return nil
}

func (r *rows) readBatch() (batch [][]driver.Value, err error) {
	for size := 0; len(batch) < batchRows && size < batchBytes; {
		if err := r.conn.running.Err(); err != nil {
			return batch, err
		}

		row := make([]driver.Value, len(r.columns))
		if err := r.sqlite.Next(row); err != nil {
			return batch, err
		}
		batch = append(batch, row)

		for _, value := range row {
			switch value := value.(type) {
			case []byte:
				size += len(value)
			case string:
				size += len(value)
			}
		}
	}
	return batch, nil
}

func (r *rows) release() error {
	opened := r.sqlite
	r.sqlite = nil
	delete(r.conn.open, opened)
	return opened.Close()
}

func (r *rows) Columns() []string { return r.columns }

func (r *rows) Next(into []driver.Value) error {
	for len(r.batch) == 0 {
		if r.err != nil {
			return r.err
		}
		if err := r.fill(OpNext, func() error { return nil }); err != nil {
			return err
		}
	}

	copy(into, r.batch[0])
	r.batch = r.batch[1:]
	return nil
}

func (r *rows) Close() error {
	if r.conn.broken == nil && r.sqlite != nil {
		r.conn.cleanUp(OpRelease, r.release)
	}
	return nil
}
