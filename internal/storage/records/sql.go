package records

import (
	"context"
	"database/sql"
	"encoding/json"

	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
)

// collect runs a query and returns all of its rows.
func collect[Row any](ctx context.Context, db *sql.DB, scan func(*sql.Rows) (Row, error), query string, arguments ...any) ([]Row, error) {
	var all []Row
	err := sqlitefile.EachRow(ctx, db, func(rows *sql.Rows) error {
		row, err := scan(rows)
		all = append(all, row)
		return err
	}, query, arguments...)
	if err != nil {
		return nil, err
	}
	return all, nil
}

func only[Row any](rows []Row, err error) (row Row, _ error) {
	switch {
	case err != nil:
		return row, err
	case len(rows) == 0:
		return row, ErrNotFound
	}
	return rows[0], nil
}

func (s *Store) execute(ctx context.Context, statement string, arguments ...any) error {
	return s.write(ctx, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, statement, arguments...)
		return err
	})
}

// executeEach runs one statement for each list of arguments.
func executeEach(ctx context.Context, tx *sql.Tx, query string, argumentLists [][]any) error {
	if len(argumentLists) == 0 {
		return nil
	}
	statement, err := tx.PrepareContext(ctx, query)
	if err != nil {
		return err
	}
	defer func() { _ = statement.Close() }()
	for _, arguments := range argumentLists {
		if _, err := statement.ExecContext(ctx, arguments...); err != nil {
			return err
		}
	}
	return nil
}

func changesRow(ctx context.Context, tx *sql.Tx, statement string, arguments ...any) (bool, error) {
	result, err := tx.ExecContext(ctx, statement, arguments...)
	if err != nil {
		return false, err
	}
	count, err := result.RowsAffected()
	return count > 0, err
}

func mustChangeRow(ctx context.Context, tx *sql.Tx, otherwise error, statement string, arguments ...any) error {
	changed, err := changesRow(ctx, tx, statement, arguments...)
	if err == nil && !changed {
		return otherwise
	}
	return err
}

func jsonList(items []string) string {
	text, _ := json.Marshal(append([]string{}, items...)) // strings always marshal
	return string(text)
}
