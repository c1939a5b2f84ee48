// Package sqlitefile connects to a SQLite file with the settings that Coilwatch relies on.
package sqlitefile

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"
)

// Writer returns the one connection that changes the file at path. Its commits are synced.
func Writer(path string) *sql.DB {
	return pool(path, 1, url.Values{
		"_txlock": {"immediate"},
		"_pragma": {"foreign_keys(1)", "synchronous(full)", "journal_size_limit(16777216)"},
	})
}

// Readers returns a pool of connections that cannot change the file at path.
func Readers(path string, size int) *sql.DB {
	return pool(path, size, url.Values{"_pragma": {"query_only(1)"}})
}

// Create makes an empty database, for its owner only, at a path where there is none.
func Create(ctx context.Context, path string) error {
	// It is made under another name so that a crash cannot leave one with half its settings.
	draft := path + ".new"
	if err := os.WriteFile(draft, nil, 0o600); err != nil {
		return err
	}
	db := Writer(draft)
	_, err := db.ExecContext(ctx, "PRAGMA auto_vacuum = incremental; PRAGMA journal_mode = wal")
	if err := errors.Join(err, db.Close()); err != nil {
		return err
	}
	return os.Rename(draft, path)
}

// Transact runs work in a transaction and commits it if work returns nil.
func Transact(ctx context.Context, db *sql.DB, work func(*sql.Tx) error) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return Explain(err)
	}
	defer func() { _ = tx.Rollback() }() // does nothing after a commit
	if err := work(tx); err != nil {
		return Explain(err)
	}
	return Explain(tx.Commit())
}

// Explain adds the remedy to an error that the disk or the file caused.
func Explain(err error) error {
	var cause *sqlite.Error
	if !errors.As(err, &cause) {
		return err
	}
	switch cause.Code() & 0xff { // the high bits only refine the code
	case sqlite3.SQLITE_FULL:
		return fmt.Errorf("%w: free some space on the data folder's disk", err)
	case sqlite3.SQLITE_READONLY, sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_IOERR:
		return fmt.Errorf("%w: check that the data folder's disk has room and that this user may write there", err)
	case sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_CORRUPT:
		return fmt.Errorf("%w: the database is damaged; put a backup in its place with coilwatch restore", err)
	}
	return err
}

func pool(path string, size int, settings url.Values) *sql.DB {
	settings.Set("mode", "rw") // never make a new file in place of one that has vanished
	settings.Add("_pragma", "busy_timeout(10000)")
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	// A Windows path starts with its drive; as a URL it needs a slash before that.
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/"), RawQuery: settings.Encode()}
	db := sql.OpenDB(connector(address.String()))
	db.SetMaxOpenConns(size)
	db.SetMaxIdleConns(size)
	return db
}

type connector string

func (c connector) Connect(context.Context) (driver.Conn, error) { return c.Driver().Open(string(c)) }
func (connector) Driver() driver.Driver                          { return &sqlite.Driver{} }

// IsDamage reports whether err says that a page of the file is malformed.
func IsDamage(err error) bool {
	var cause *sqlite.Error
	return errors.As(err, &cause) && cause.Code()&0xff == sqlite3.SQLITE_CORRUPT
}

// Copy writes one state of the database at source, which may be in use, to a new file.
func Copy(ctx context.Context, source, target string) error {
	target, err := filepath.Abs(target) // a name that starts with file: would be read as a URL
	if err != nil {
		return err
	}
	if err := os.WriteFile(target, nil, 0o600); err != nil {
		return err
	}
	// SQLite's stepped backup starts again at every write, and so would never end.
	db := pool(source, 1, url.Values{})
	_, err = db.ExecContext(ctx, "VACUUM INTO ?", target)
	return errors.Join(Explain(err), db.Close())
}
