package history

import (
	"context"
	"database/sql"
	"errors"

	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
)

// The names of the rows in history_counters. That table also has a row with each tier's size in bytes.
const (
	uptimeCounter  = "uptime_s"
	segmentCounter = "last_segment"
	blockCounter   = "last_block"
)

// read runs queries on one state of the database. They must be brief: the WAL grows meanwhile.
func (h *History) read(ctx context.Context, queries func(*sql.Tx) error) error {
	tx, err := h.db.Reader.BeginTx(ctx, &sql.TxOptions{ReadOnly: true})
	if err != nil {
		return err
	}
	defer func() { _ = tx.Rollback() }() // there is nothing to undo
	return queries(tx)
}

func counter(ctx context.Context, db sqlitefile.Querier, name string) (value int64, err error) {
	err = db.QueryRowContext(ctx, `SELECT value FROM history_counters WHERE name = ?`, name).Scan(&value)
	if errors.Is(err, sql.ErrNoRows) {
		return 0, nil
	}
	return value, err
}

func setCounter(ctx context.Context, tx *sql.Tx, name string, value int64) error {
	_, err := tx.ExecContext(ctx, `INSERT INTO history_counters VALUES (?1, ?2) ON CONFLICT DO UPDATE SET value = ?2`, name, value)
	return err
}

func addToCounter(ctx context.Context, tx *sql.Tx, name string, amount int64) error {
	_, err := tx.ExecContext(ctx, `INSERT INTO history_counters VALUES (?1, ?2) ON CONFLICT DO UPDATE SET value = value + ?2`, name, amount)
	return err
}
