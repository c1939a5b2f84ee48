package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"

	"github.com/pressly/goose/v3"

	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
)

// ErrNewerDatabase says that a later version of Coilwatch wrote the database.
var ErrNewerDatabase = errors.New("the database is from a newer version of Coilwatch")

func upgrade(ctx context.Context, db *sql.DB) error {
	provider, _, err := pendingMigrations(ctx, db)
	if err != nil {
		return err
	}
	// Turn on WAL mode, which a database restored from a backup does not have.
	if _, err := db.ExecContext(ctx, "PRAGMA journal_mode = wal"); err != nil {
		return err
	}
	_, err = provider.Up(ctx)
	return err
}

// pendingMigrations reports whether the database is from an earlier release, and refuses one from a later.
func pendingMigrations(ctx context.Context, db *sql.DB) (_ *goose.Provider, pending bool, _ error) {
	// The library takes a damaged table of versions for a missing one, and hides the cause.
	var applied int
	if err := db.QueryRowContext(ctx, "SELECT max(version_id) FROM goose_db_version").Scan(&applied); sqlitefile.IsDamage(err) {
		return nil, false, err
	}

	provider, err := sqlitefile.NewMigrator(db)
	if err != nil {
		return nil, false, err
	}
	current, known, err := provider.GetVersions(ctx)
	if err == nil && current > known {
		err = fmt.Errorf("%w (its schema is %d, this program knows up to %d): run that version, or restore a backup made before the upgrade",
			ErrNewerDatabase, current, known)
	}
	return provider, current < known, err
}
