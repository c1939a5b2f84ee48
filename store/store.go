// Package store keeps what happened at a site, and who may log in, in one SQLite file.
package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/coilwatch/coilwatch/internal/sqlitefile"
)

// FileName is the database's name inside a data folder.
const FileName = "coilwatch.db"

// maxReaders bounds the memory and descriptors that queries can take. It is more than exports,
// charts, reports and searches may hold between them, so that a login always finds one.
const maxReaders = 16

// Store is an open data folder. Its methods may be called from many goroutines.
type Store struct {
	dir    string
	writer *sql.DB // one connection
	reader *sql.DB // refuses to write
}

// Open opens the data folder dir, creating or upgrading its database as needed.
// Several processes may have one folder open; a server also takes [Lock].
func Open(ctx context.Context, dir string) (*Store, error) {
	if err := makeFolder(dir); err != nil {
		return nil, err
	}
	path := filepath.Join(dir, FileName)
	s := &Store{dir: dir, writer: sqlitefile.Writer(path), reader: sqlitefile.Readers(path, maxReaders)}
	if err := s.prepare(ctx, path); err != nil {
		return nil, errors.Join(fmt.Errorf("open %s: %w", path, sqlitefile.Explain(err)), s.Close())
	}
	return s, nil
}

// Close closes the database, after the queries in progress.
func (s *Store) Close() error {
	// The last connection to close folds the log into the file, which only the writer may do.
	return errors.Join(s.reader.Close(), s.writer.Close())
}

// write runs change in a transaction, which is on the disk when write returns nil.
// There is one writer, so change must be brief and must not call write.
func (s *Store) write(ctx context.Context, change func(*sql.Tx) error) error {
	return sqlitefile.Transact(ctx, s.writer, change)
}

func makeFolder(dir string) error {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return fmt.Errorf("cannot make the data folder: %w; choose another with --data", err)
	}
	return nil
}

func (s *Store) prepare(ctx context.Context, path string) error {
	unlock, err := lockSchema(ctx, s.dir)
	if err != nil {
		return err
	}
	defer unlock()
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		if err := sqlitefile.Create(ctx, path); err != nil {
			return err
		}
	}
	// A copy made by a backup comes without this setting.
	if _, err := s.writer.ExecContext(ctx, "PRAGMA journal_mode = wal"); err != nil {
		return err
	}
	return migrate(ctx, s.writer)
}
