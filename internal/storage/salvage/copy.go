package salvage

import (
	"context"
	"database/sql"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
)

// tableWriter inserts a table's stored rows into the new database.
type tableWriter struct {
	tx         *sql.Tx
	name       string
	columns    []string          // in the order in which a row stores them
	rowID      int               // the index of the column that is the row's id, or -1
	statements map[int]*sql.Stmt // by the number of values: a row lacks the columns that were added after it
}

func newTableWriter(ctx context.Context, tx *sql.Tx, name string) (*tableWriter, error) {
	// A table WITHOUT ROWID stores its key first.
	columns, err := queryNames(ctx, tx, `SELECT c.name FROM pragma_table_info(?1) c, pragma_table_list(?1) t
		ORDER BY iif(t.wr AND c.pk, c.pk, 1e6 + c.cid)`, name)
	if err != nil {
		return nil, err
	}

	// Find the column that aliases the rowid, if any. An INTEGER PRIMARY KEY is the only primary key without
	// an index.
	idColumn, err := queryNames(ctx, tx, `SELECT name FROM pragma_table_info(?1)
		WHERE pk AND NOT EXISTS (SELECT 1 FROM pragma_index_list(?1) WHERE origin = 'pk')`, name)
	if err != nil {
		return nil, err
	}

	rowID := slices.IndexFunc(columns, func(column string) bool { return slices.Contains(idColumn, column) })
	return &tableWriter{tx: tx, name: name, columns: columns, rowID: rowID, statements: map[int]*sql.Stmt{}}, nil
}

// insert reports false for a row that cannot be one of this table's.
func (w *tableWriter) insert(ctx context.Context, r row) (bool, error) {
	count := len(r.values)
	if count > len(w.columns) || count <= w.rowID {
		return false, nil
	}

	arguments := make([]any, count)
	for i, value := range r.values {
		arguments[i] = value
	}
	if w.rowID >= 0 {
		arguments[w.rowID] = r.id
	}

	statement, err := w.statement(ctx, count)
	if err != nil {
		return false, err
	}
	_, err = statement.ExecContext(ctx, arguments...)
	if sqlitefile.IsConstraintViolation(err) {
		return false, nil
	}
	return err == nil, err
}

// statement returns a cached INSERT for the table's first count columns. It is closed when the transaction
// ends.
func (w *tableWriter) statement(ctx context.Context, count int) (*sql.Stmt, error) {
	if prepared := w.statements[count]; prepared != nil {
		return prepared, nil
	}

	//nolint:gosec // The names come from our own migrations.
	query := `INSERT INTO "` + w.name + `" ("` + strings.Join(w.columns[:count], `", "`) + `") VALUES (?` + strings.Repeat(", ?", count-1) + `)`
	prepared, err := w.tx.PrepareContext(ctx, query)
	w.statements[count] = prepared
	return prepared, err
}

func (s *source) copyTable(ctx context.Context, tx *sql.Tx, name string) (Table, error) {
	table := Table{Name: name}
	writer, err := newTableWriter(ctx, tx, name)
	if err != nil {
		return table, err
	}

	lostPages, lostRows, err := readTable(s.file, s.parents, s.schema[name].root, func(r row) error {
		inserted, err := writer.insert(ctx, r)
		if inserted {
			table.Rows++
		} else {
			table.LostRows++
		}
		return err
	})
	table.LostPages = lostPages
	table.LostRows += lostRows
	return table, err
}

// mergeSequences leaves one row of sqlite_sequence for each table: the higher of the copied one and
// the one that inserting made.
func mergeSequences(ctx context.Context, tx *sql.Tx) error {
	_, err := tx.ExecContext(ctx, `DELETE FROM sqlite_sequence WHERE rowid NOT IN
		(SELECT id FROM (SELECT rowid AS id, max(seq) FROM sqlite_sequence GROUP BY name))`)
	return err
}

// deleteOrphans deletes the rows that refer to a lost one, and counts them by table. An outcome in
// the audit log stays, even if its intent is lost.
func deleteOrphans(ctx context.Context, tx *sql.Tx) (map[string]int, error) {
	deleted := map[string]int{}
	for {
		tables, err := queryNames(ctx, tx, `SELECT DISTINCT "table" FROM pragma_foreign_key_check WHERE "table" <> 'audit' AND rowid IS NOT NULL`)
		if err != nil || len(tables) == 0 {
			return deleted, err
		}

		for _, name := range tables {
			//nolint:gosec // The name comes from our own migrations.
			result, err := tx.ExecContext(ctx, `DELETE FROM "`+name+`" WHERE rowid IN (SELECT c.rowid FROM pragma_foreign_key_check(?) c)`, name)
			if err != nil {
				return nil, err
			}
			count, err := result.RowsAffected()
			if err != nil || count == 0 {
				return deleted, err
			}
			deleted[name] += int(count)
		}
	}
}
