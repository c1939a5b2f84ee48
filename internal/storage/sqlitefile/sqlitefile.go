// Package sqlitefile connects to a SQLite file with the settings that Coilwatch relies on.
package sqlitefile

import (
	"cmp"
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"

	"modernc.org/sqlite"
)

// SchemaLockName is the empty file, beside a database, that processes lock while they upgrade it.
const SchemaLockName = "schema.lock"

// Writer returns the one connection that changes the file at path. Its commits are synced.
// It waits for the disk however long that takes, so a server uses [Open] instead.
func Writer(path string) *sql.DB { return plainPool(path, 1, writerSettings()) }

// Readers returns a pool of connections that cannot change the file at path. Like [Writer], they
// wait for the disk however long that takes.
func Readers(path string, size int) *sql.DB { return plainPool(path, size, readerSettings()) }

// ReadOnly returns a connection that leaves the file at path exactly as it is. Any other folds the
// write-ahead log into the file if it is the last to close.
func ReadOnly(path string) *sql.DB { return plainPool(path, 1, url.Values{"mode": {"ro"}}) }

func writerSettings() url.Values {
	return url.Values{
		"_txlock": {"immediate"},
		"_pragma": {"foreign_keys(1)", "synchronous(full)", "journal_size_limit(16777216)"},
	}
}

func readerSettings() url.Values { return url.Values{"_pragma": {"query_only(1)"}} }

// Create makes an empty database, for its owner only, at a path where there is none.
func Create(ctx context.Context, path string) error {
	// Build the database under a temporary name, so that a crash cannot leave one with half its settings.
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

func plainPool(path string, size int, settings url.Values) *sql.DB {
	return openPool(connector(address(path, settings, 10*time.Second)), size)
}

func openPool(connector driver.Connector, size int) *sql.DB {
	db := sql.OpenDB(connector)
	db.SetMaxOpenConns(size)
	db.SetMaxIdleConns(size)
	return db
}

// address returns the URL by which the driver opens the file at path.
func address(path string, settings url.Values, lockWait time.Duration) string {
	settings.Set("mode", cmp.Or(settings.Get("mode"), "rw")) // never make a new file in place of one that has vanished
	settings.Add("_pragma", fmt.Sprintf("busy_timeout(%d)", lockWait.Milliseconds()))

	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}

	// A Windows path starts with its drive; as a URL it needs a slash before that.
	file := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/"), RawQuery: settings.Encode()}
	return file.String()
}

type connector string

func (c connector) Connect(context.Context) (driver.Conn, error) { return c.Driver().Open(string(c)) }
func (connector) Driver() driver.Driver                          { return &sqlite.Driver{} }

// Copy writes one state of the database at source, which may be in use, to a new file.
func Copy(ctx context.Context, source, target string) error {
	target, err := filepath.Abs(target) // a name that starts with file: would be read as a URL
	if err != nil {
		return err
	}
	if err := os.WriteFile(target, nil, 0o600); err != nil {
		return err
	}
	// Use VACUUM INTO. SQLite's incremental backup API restarts at every write, and so would never finish.
	db := plainPool(source, 1, url.Values{})
	_, err = db.ExecContext(ctx, "VACUUM INTO ?", target)
	return errors.Join(Explain(err), db.Close())
}
