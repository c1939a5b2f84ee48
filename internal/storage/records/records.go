// Package records holds the queries of a server's database: alarms, the audit log, accounts and all
// else but the history. Package store makes and upgrades the file.
package records

import (
	"context"
	"database/sql"
	"errors"
	"path/filepath"
	"sync/atomic"

	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
	"github.com/coilwatch/coilwatch/store"
)

// maxReaders bounds the memory and descriptors that queries can take. It is more than exports,
// charts, reports and searches may hold between them, so that a login always finds one.
const maxReaders = 16

// Store is an open data folder. Its methods may be called from many goroutines.
type Store struct {
	dir    string
	db     *sqlitefile.DB
	reader *sql.DB // refuses to write

	supervisor *supervisor                // only a server has one
	renames    atomic.Pointer[renameLogs] // nil until they have been read
}

// The errors of a store that is in trouble.
var (
	// ErrUnavailable matches every error that the disk or the file caused, as opposed to the request.
	ErrUnavailable = sqlitefile.ErrUnavailable
	// ErrInDoubt matches the error of a write that timed out while it was being committed, and so
	// may still be stored. Any other error of a write means that nothing was stored.
	ErrInDoubt = sqlitefile.ErrInDoubt
)

// Outcome waits, until ctx ends, for a write that is in doubt. See [sqlitefile.Outcome].
func Outcome(ctx context.Context, err error) error { return sqlitefile.Outcome(ctx, err) }

// Health returns the state of the database. It never waits.
func (s *Store) Health() sqlitefile.Health { return s.db.Health() }

// newStore makes a Store without touching the disk.
func newStore(ctx context.Context, dir string) *Store {
	db := sqlitefile.Open(ctx, filepath.Join(dir, store.FileName), maxReaders)
	return &Store{dir: dir, db: db, reader: db.Reader}
}

// Open opens the data folder dir, creating or upgrading its database as needed.
// Several processes may have one folder open; a server uses [OpenForServer].
func Open(ctx context.Context, dir string) (*Store, error) {
	if err := store.Prepare(ctx, dir); err != nil {
		return nil, err
	}

	s := newStore(ctx, dir)

	// Connect now to create the write-ahead log's files, since the disk may have no room for them later.
	if err := s.db.Connect(ctx); err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

// Close closes the database, after the queries in progress.
func (s *Store) Close() error {
	if s.supervisor != nil {
		return s.supervisor.close()
	}
	return s.db.Close()
}

// write runs change in a transaction. See [sqlitefile.DB.Write].
func (s *Store) write(ctx context.Context, change func(*sql.Tx) error) error {
	return s.db.Write(ctx, change)
}
