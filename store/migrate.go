package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"

	"github.com/pressly/goose/v3"

	"github.com/coilwatch/coilwatch/migrations"
)

// ErrNewerDatabase says that a later version of Coilwatch wrote the database.
var ErrNewerDatabase = errors.New("the database is from a newer version of Coilwatch")

func migrate(ctx context.Context, db *sql.DB) error {
	provider, err := goose.NewProvider(goose.DialectSQLite3, db, migrations.Files, goose.WithDisableGlobalRegistry(true))
	if err != nil {
		return err
	}
	current, known, err := provider.GetVersions(ctx)
	switch {
	case err != nil:
		return err
	case current > known:
		return fmt.Errorf("%w (its schema is %d, this program knows up to %d): run that version, or restore a backup made before the upgrade",
			ErrNewerDatabase, current, known)
	}
	_, err = provider.Up(ctx)
	return err
}
