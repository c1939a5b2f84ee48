package salvage

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"fmt"

	"github.com/pressly/goose/v3"

	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
	"github.com/coilwatch/coilwatch/store"
)

const (
	versionTable = "goose_db_version"
	// versionRoot is the root page of versionTable. It never varies, because that table is created first.
	versionRoot = 3
)

// object is a row of sqlite_schema.
type object struct {
	root       uint32 // 0 for a trigger
	definition string
}

// schema is the objects of a database, by name.
type schema map[string]object

func (s *source) readSchema() schema {
	found := schema{}
	_, _, _ = readTable(s.file, s.parents, 1, func(r row) error { // only this function could fail
		if len(r.values) == 5 {
			name, _ := r.values[1].(string)
			root, _ := r.values[3].(int64)
			definition, _ := r.values[4].(string)
			found[name] = object{root: uint32(root), definition: definition}
		}
		return nil
	})
	return found
}

// readVersion returns the newest migration that the source has had, or 0 if that is lost.
func (s *source) readVersion() (version int64) {
	root := cmp.Or(s.schema[versionTable].root, versionRoot)
	_, _, _ = readTable(s.file, s.parents, root, func(r row) error { // only this function could fail
		if len(r.values) == 4 {
			applied, _ := r.values[1].(int64)
			version = max(version, applied)
		}
		return nil
	})
	return version
}

// copySchema migrates an empty database to the source's version, so that the source's rows fit it
// and the later migrations still apply to them.
func (s *source) copySchema(ctx context.Context, target *sql.DB) error {
	provider, err := sqlitefile.NewMigrator(target)
	if err != nil {
		return err
	}

	version := s.readVersion()
	if known := int64(len(provider.ListSources())); version > known {
		return fmt.Errorf("%w: salvage it with that version", store.ErrNewerDatabase)
	}
	if version > 0 {
		_, err := provider.UpTo(ctx, version)
		return err
	}

	// Without the version, take the first one that has all of the source's objects.
	for {
		_, err := provider.UpByOne(ctx)
		if errors.Is(err, goose.ErrNoNextVersion) {
			return nil
		} else if err != nil {
			return err
		}

		made, err := querySchema(ctx, target)
		if err != nil || made.defines(s.schema) {
			return err
		}
	}
}

func (s schema) defines(other schema) bool {
	for name, o := range other {
		if s[name].definition != o.definition {
			return false
		}
	}
	return true
}

// completeSchema finds the root pages of tables whose rows in sqlite_schema are lost. SQLite gives
// root pages out in order, so an empty database with the same past has the same ones. That past is
// the migrations, and perhaps a backup after one of them, whose VACUUM changes the order.
func (s *source) completeSchema(ctx context.Context, target *sql.DB) error {
	wanted, err := querySchema(ctx, target)
	if err != nil || s.schema.defines(wanted) {
		return err
	}

	var version int64
	if err := target.QueryRowContext(ctx, `SELECT max(version_id) FROM `+versionTable).Scan(&version); err != nil {
		return err
	}
	for backedUpAt := range version + 1 {
		candidate, err := emptySchema(ctx, backedUpAt, version)
		if err != nil {
			return err
		}
		if candidate.hasRootsOf(s.schema) {
			s.schema = candidate
			return nil
		}
	}
	return nil
}

// emptySchema returns the schema of an empty database at a migration version. BackedUpAt is the version at
// which a backup's VACUUM is simulated, or 0 for none.
func emptySchema(ctx context.Context, backedUpAt, version int64) (_ schema, err error) {
	db, err := sql.Open("sqlite", ":memory:?_pragma=auto_vacuum(incremental)")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, db.Close()) }()
	db.SetMaxOpenConns(1) // each connection would have a database of its own

	migrator, err := sqlitefile.NewMigrator(db)
	if err != nil {
		return nil, err
	}
	if backedUpAt > 0 {
		if _, err := migrator.UpTo(ctx, backedUpAt); err != nil {
			return nil, err
		}
		if _, err := db.ExecContext(ctx, "VACUUM"); err != nil {
			return nil, err
		}
	}
	if _, err := migrator.UpTo(ctx, version); err != nil {
		return nil, err
	}
	return querySchema(ctx, db)
}

func (s schema) hasRootsOf(other schema) bool {
	for name, o := range other {
		if s[name].root != o.root {
			return false
		}
	}
	return true
}

func querySchema(ctx context.Context, db *sql.DB) (schema, error) {
	found := schema{}
	err := sqlitefile.EachRow(ctx, db, func(rows *sql.Rows) error {
		var name string
		var o object
		err := rows.Scan(&name, &o.root, &o.definition)
		found[name] = o
		return err
	}, `SELECT name, rootpage, coalesce(sql, '') FROM sqlite_schema`)
	return found, err
}

// queryNames returns the first column of a query's rows.
func queryNames(ctx context.Context, db sqlitefile.Querier, query string, args ...any) (names []string, err error) {
	err = sqlitefile.EachRow(ctx, db, func(rows *sql.Rows) error {
		var name string
		err := rows.Scan(&name)
		names = append(names, name)
		return err
	}, query, args...)
	return names, err
}

func tableNames(ctx context.Context, db sqlitefile.Querier) ([]string, error) {
	return queryNames(ctx, db, `SELECT name FROM sqlite_schema WHERE type = 'table' ORDER BY name`)
}
