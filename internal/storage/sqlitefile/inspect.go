package sqlitefile

import (
	"context"
	"database/sql"
	"fmt"
)

// inspectedPages bounds the cost of Inspect. The first pages of a tree include its root, without
// which none of it can be reached.
const inspectedPages = 2000

// Inspect looks for malformed pages at the start of every table and index, so that [DB.Health]
// tells of damage before a query happens to meet it.
func (db *DB) Inspect(ctx context.Context) error {
	var trees []string
	err := EachRow(ctx, db.Reader, func(rows *sql.Rows) error {
		var name string
		err := rows.Scan(&name)
		trees = append(trees, name)
		return err
	}, `SELECT name FROM sqlite_schema WHERE rootpage > 0`)
	if err != nil {
		return err
	}

	for _, name := range trees {
		var malformed bool
		err := db.Reader.QueryRowContext(ctx, `SELECT EXISTS (SELECT 1 FROM (SELECT pagetype FROM dbstat WHERE name = ? LIMIT ?) WHERE pagetype = 'corrupted')`,
			name, inspectedPages).Scan(&malformed)
		if err != nil {
			return err
		}
		if malformed {
			damage := &Error{Damaged, fmt.Errorf("%s: %w", name, remedies[Damaged])}
			db.monitor.update(func() { db.monitor.noteDamage(damage) })
			return damage
		}
	}
	return nil
}

// TestWrite commits a change that means nothing, to find out whether the disk takes writes again.
func (db *DB) TestWrite(ctx context.Context) error {
	return db.Write(ctx, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, `PRAGMA user_version = 0`)
		return err
	})
}

// TestRead finds out whether the file can be read again.
func (db *DB) TestRead(ctx context.Context) error {
	var count int
	return db.Reader.QueryRowContext(ctx, `SELECT count(*) FROM sqlite_schema`).Scan(&count)
}

// Querier is a pool or a transaction.
type Querier interface {
	QueryContext(ctx context.Context, query string, args ...any) (*sql.Rows, error)
	QueryRowContext(ctx context.Context, query string, args ...any) *sql.Row
}

// EachRow runs a query and calls visit for each of its rows, until one call fails.
func EachRow(ctx context.Context, db Querier, visit func(*sql.Rows) error, query string, args ...any) error {
	rows, err := db.QueryContext(ctx, query, args...)
	if err != nil {
		return err
	}
	defer func() { _ = rows.Close() }() // Err reports what matters

	for rows.Next() {
		if err := visit(rows); err != nil {
			return err
		}
	}
	return rows.Err()
}
