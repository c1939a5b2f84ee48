package sqlitefile

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"sync"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// headerSize is the length of a SQLite file's header. A shorter file holds nothing.
const headerSize = 100

var errMissing = &Error{Missing, i18n.NewCause("cause.storage_missing")}

// identity notices that the database's files are no longer the ones that were opened. SQLite does
// not: it goes on committing to a file that has no name, or mixes the old log into a new file.
type identity struct {
	mu      sync.Mutex // never held during I/O
	file    fs.FileInfo
	emptied bool // for good, since a file that is being copied over keeps its identity
}

// checkFile makes all calls fail for as long as the path does not lead to the file first found there.
func (db *DB) checkFile() error {
	found, err := os.Stat(db.path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return &Error{Failing, err}
	}

	var missing error
	if !db.identity.matches(found) {
		missing = errMissing
	}
	db.monitor.update(func() { db.monitor.missing = missing })
	return missing
}

// matches reports whether found is still the file that was first seen, and has not been emptied. Pass nil if
// the file does not exist.
func (id *identity) matches(found fs.FileInfo) bool {
	id.mu.Lock()
	defer id.mu.Unlock()

	if id.file == nil {
		id.file = found
	}
	same := found != nil && os.SameFile(id.file, found)
	id.emptied = id.emptied || same && found.Size() < headerSize
	return same && !id.emptied
}

func (id *identity) wasEmptied() bool {
	id.mu.Lock()
	defer id.mu.Unlock()
	return id.emptied
}

// checkFiles runs before each commit, and fails if the database file was deleted or replaced. For the writer
// it also checks the write-ahead log, which SQLite never removes while a connection is open.
func (c *conn) checkFiles() error {
	db := c.pool.db
	if err := db.checkFile(); err != nil || !c.pool.write {
		return err
	}

	found, err := os.Stat(db.path + "-wal")
	switch {
	case c.log == nil:
		c.log = found
	case errors.Is(err, fs.ErrNotExist) || err == nil && !os.SameFile(c.log, found):
		db.Refuse(errMissing)
		return errMissing
	}
	return nil
}

// CheckFile finds out whether the file is still in its place, which [DB.Health] then tells.
// It waits for the disk until ctx ends.
func (db *DB) CheckFile(ctx context.Context) error { return db.Do(ctx, db.checkFile) }
