package salvage

import (
	"context"
	"database/sql"
	"errors"
	"path/filepath"

	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
	"github.com/coilwatch/coilwatch/store"
)

// Findings are the result of a check. The zero value says that all is sound.
type Findings struct {
	Malformed     bool     // SQLite cannot read all of the file, which Run repairs
	Tables        []string // those that are malformed, as far as that can be told
	DamagedChunks int      // of history, whose checksums do not match; they are skipped when read
}

// Check reads the whole database, on which a server may be running, and changes nothing.
func Check(ctx context.Context, dataDir string) (found Findings, err error) {
	path := filepath.Join(dataDir, store.FileName)
	if _, err := databaseSize(path); err != nil {
		return Findings{}, err
	}

	db := sqlitefile.ReadOnly(path)
	defer func() { err = errors.Join(err, db.Close()) }()

	found.Malformed, err = isMalformed(ctx, db, `PRAGMA integrity_check(1)`)
	switch {
	case err != nil:
	case found.Malformed:
		found.Tables, err = malformedTables(ctx, db)
	default:
		found.DamagedChunks, err = history.CountDamaged(ctx, db)
	}
	return found, sqlitefile.Explain(err)
}

func malformedTables(ctx context.Context, db *sql.DB) (malformed []string, _ error) {
	names, err := tableNames(ctx, db)
	if sqlitefile.StateOf(err) == sqlitefile.Damaged {
		return []string{"sqlite_schema"}, nil
	}

	for _, name := range names {
		bad, err := isMalformed(ctx, db, `SELECT * FROM pragma_integrity_check(?)`, name)
		if err != nil {
			return nil, err
		}
		if bad {
			malformed = append(malformed, name)
		}
	}
	return malformed, err
}

func isMalformed(ctx context.Context, db *sql.DB, check string, args ...any) (bool, error) {
	var verdict string
	err := db.QueryRowContext(ctx, check, args...).Scan(&verdict)
	if sqlitefile.StateOf(err) == sqlitefile.Damaged {
		return true, nil
	}
	return err == nil && verdict != "ok", err
}
