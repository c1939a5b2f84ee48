// Package records holds the queries of a server's database: alarms, the audit log, accounts and all
// else but the history. Package store makes and upgrades the file.
package records

import (
	"context"
	"database/sql"
	"errors"
	"path/filepath"

	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
	"github.com/coilwatch/coilwatch/store"
)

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
// Several processes may have one folder open; a server also takes [store.Lock].
func Open(ctx context.Context, dir string) (*Store, error) {
	if err := store.Prepare(ctx, dir); err != nil {
		return nil, err
	}
	path := filepath.Join(dir, store.FileName)
	s := &Store{dir: dir, writer: sqlitefile.Writer(path), reader: sqlitefile.Readers(path, maxReaders)}
	// Connecting makes the log's files, for which the disk may have no room later.
	if _, err := s.writer.ExecContext(ctx, "SELECT count(*) FROM sqlite_schema"); err != nil {
		return nil, errors.Join(sqlitefile.Explain(err), s.Close())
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
