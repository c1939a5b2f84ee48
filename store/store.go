// Package store manages the SQLite file of a data folder: it creates it, upgrades it and locks it against a
// second server. It also reads the history, which is stored in a packed format that SQL cannot query.
package store

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
)

// FileName is the database's name inside a data folder.
const FileName = "coilwatch.db"

// Prepare makes the data folder dir and its database, or upgrades one from an earlier release,
// which can then no longer open it. Several processes may call it at once.
func Prepare(ctx context.Context, dir string) error {
	if err := makeFolder(dir); err != nil {
		return err
	}
	path := filepath.Join(dir, FileName)
	if err := prepare(ctx, path); err != nil {
		return fmt.Errorf("open %s: %w", path, sqlitefile.Explain(err))
	}
	return nil
}

func makeFolder(dir string) error {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return fmt.Errorf("cannot make the data folder: %w; choose another with --data", err)
	}
	return nil
}

func prepare(ctx context.Context, path string) error {
	unlock, err := lockSchema(ctx, filepath.Dir(path))
	if err != nil {
		return err
	}
	defer unlock()

	if err := sqlitefile.Ensure(ctx, path); err != nil {
		return err
	}

	db := sqlitefile.Writer(path)
	return errors.Join(upgrade(ctx, db), db.Close())
}
