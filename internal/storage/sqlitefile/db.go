package sqlitefile

import (
	"context"
	"database/sql"
	"errors"
	"sync"
	"time"
)

const (
	// writeTime is how long a write may wait in all. With minCallTime it stays under 10 s.
	writeTime = 8 * time.Second
	// minCallTime is how long any one call may take, however late in its write it comes. A large
	// transaction that is making progress is therefore never cut off.
	minCallTime = time.Second
	// lockTime is how long a write waits for another process's lock.
	lockTime = 4 * time.Second
	// readTime is how long one call of a read may take, and stalledReadTime how long once the
	// disk is known to be stalled.
	readTime        = 30 * time.Second
	stalledReadTime = time.Second
	// pollInterval is how often a waiting caller looks at these limits.
	pollInterval = 250 * time.Millisecond
)

// DB is a database whose calls return in time even while the disk hangs. Each call into SQLite
// runs on a goroutine of its own, which the caller can abandon. An abandoned call keeps its
// connection until it returns, so the number of connections bounds the number of hung calls.
type DB struct {
	// Reader is a pool of connections that cannot change the file.
	Reader *sql.DB

	path     string
	hook     Hook
	monitor  monitor
	identity identity

	writer           *sql.DB
	turn             chan struct{} // holds a token during a write
	readers, writers *pool
	closeOnce        sync.Once
}

// Open returns the database at path, with at most the given number of readers. It does no I/O.
// The context only supplies the [Hook], if it has one.
func Open(ctx context.Context, path string, readers int) *DB {
	db := &DB{path: path, hook: hookOf(ctx), turn: make(chan struct{}, 1)}
	db.monitor.expected = map[*call]time.Time{}

	db.readers = newPool(db, address(path, readerSettings(), lockTime), readers, false)
	db.Reader = openPool(db.readers, readers)

	// Keep SQLite's busy timeout short. Write does the waiting itself, so that it can tell a lock from a
	// stalled disk.
	db.writers = newPool(db, address(path, writerSettings(), 50*time.Millisecond), 1, true)
	db.writer = openPool(db.writers, 1)
	return db
}

// Refuse makes all reads and writes fail with the given reason, until it is called with nil.
func (db *DB) Refuse(reason error) {
	db.monitor.update(func() { db.monitor.refused = reason })
}

// Do runs work on the files of the data folder, and waits for it until ctx ends. The disk counts
// as stalled while work takes long.
func (db *DB) Do(ctx context.Context, work func() error) error {
	c := db.start(Call{Op: OpFile}, work)
	db.monitor.expect(c)

	select {
	case <-c.done:
		return c.err
	case <-ctx.Done():
		return contextError(ctx)
	}
}

// Close closes the database. It gives up on connections that hang, which close when they can.
func (db *DB) Close() (err error) {
	db.closeOnce.Do(func() {
		checking, cancel := context.WithTimeout(context.Background(), minCallTime)
		defer cancel()
		_ = db.CheckFile(checking) // the connections must know if it has just been emptied

		// Close the writer last, because the last connection checkpoints the write-ahead log, which only the
		// writer may do.
		err = errors.Join(db.Reader.Close(), db.readers.drain())
		err = errors.Join(err, db.writer.Close(), db.writers.drain())
	})
	return err
}

// Connect opens the writer's connection, which makes the files of the write-ahead log.
func (db *DB) Connect(ctx context.Context) error {
	_, err := db.writer.ExecContext(ctx, "SELECT count(*) FROM sqlite_schema")
	return err
}
