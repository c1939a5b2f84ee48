package sqlitefile

import (
	"database/sql"

	"github.com/pressly/goose/v3"

	"github.com/coilwatch/coilwatch/migrations"
)

// NewMigrator returns a provider that applies Coilwatch's migrations to db.
func NewMigrator(db *sql.DB) (*goose.Provider, error) {
	return goose.NewProvider(goose.DialectSQLite3, db, migrations.Files, goose.WithDisableGlobalRegistry(true))
}
