package sqlitefile

import (
	"context"
	"database/sql/driver"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"
)

// pool is the driver.Connector of a DB's readers or of its writer.
type pool struct {
	db      *DB
	address string
	write   bool
	// slots holds a token for each connection to SQLite, including those that were abandoned.
	slots chan struct{}
}

func newPool(db *DB, address string, size int, write bool) *pool {
	return &pool{db: db, address: address, write: write, slots: make(chan struct{}, size)}
}

func (*pool) Driver() driver.Driver { return &sqlite.Driver{} }

func (p *pool) Connect(ctx context.Context) (driver.Conn, error) {
	if err := p.db.acquire(ctx, p.slots, p.write); err != nil {
		return nil, err
	}

	c := &conn{pool: p, open: map[io.Closer]bool{}}
	c.running, c.interrupt = context.WithCancel(context.Background())

	if err := c.call(ctx, OpOpen, "", c.connect); err != nil {
		return nil, errors.Join(err, c.Close())
	}
	return c, nil
}

// drain waits until every connection has closed.
func (p *pool) drain() error {
	began := time.Now()
	ticker := time.NewTicker(pollInterval)
	defer ticker.Stop()

	for taken := 0; taken < cap(p.slots); {
		select {
		case p.slots <- struct{}{}:
			taken++
		case <-ticker.C:
			if err := p.db.overdue(context.Background(), false, began); err != nil {
				return err
			}
		}
	}
	return nil
}

type sqliteConn interface {
	driver.Conn
	driver.ConnBeginTx
	driver.ConnPrepareContext
	driver.ExecerContext
	driver.QueryerContext
	driver.Validator
}

// conn is a connection whose calls can be abandoned. Package sql makes one call on it at a time.
type conn struct {
	pool      *pool
	running   context.Context //nolint:containedctx // It ends when a call is abandoned, which interrupts SQLite.
	interrupt context.CancelFunc

	last       *call
	broken     error    // why the connection is of no further use
	statements []string // of the transaction in progress

	// The next fields are used only by the goroutines that run this connection's calls.
	sqlite      sqliteConn
	open        map[io.Closer]bool // statements and rows; SQLite keeps its locks until they are closed
	freezeGuard *os.File
	log         fs.FileInfo // the write-ahead log that the writer has open
}

// call runs work on another goroutine. If it returns an error, work may still be running, so the
// caller must not read anything that work writes.
func (c *conn) call(ctx context.Context, op Op, query string, work func() error) error {
	if c.broken != nil {
		return c.broken
	}

	db := c.pool.db
	if err := db.monitor.refusal(c.pool.write); err != nil && op != OpRollback && op != OpRelease {
		return err
	}

	c.last = db.start(Call{Op: op, Write: c.pool.write, SQL: query}, func() error {
		c.waitWhileFrozen()
		return work()
	})

	if err := db.await(ctx, c.last); err != nil {
		c.broken = err
		c.interrupt()
		if op == OpCommit && c.pool.write {
			return &doubtError{cause: err, commit: c.last}
		}
		return err
	}

	// SQLite opens a file that it may not write as read-only, and keeps it so.
	if resultCode(c.last.err) == sqlite3.SQLITE_READONLY && c.pool.write {
		c.broken = c.last.err
	}
	return c.last.err
}

// cleanUp runs work that releases something, such as a rollback. If it fails, the connection is marked as
// broken, and closing the connection releases it instead.
func (c *conn) cleanUp(op Op, work func() error) {
	ctx := context.Background()
	if op == OpRollback && !c.pool.write {
		// The reader has its result already, and should not wait long for the end of its transaction.
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, minCallTime)
		defer cancel()
	}
	c.broken = c.call(ctx, op, "", work)
}

func (c *conn) connect() error {
	c.freezeGuard, _ = os.OpenFile(filepath.Join(filepath.Dir(c.pool.db.path), SchemaLockName), os.O_WRONLY, 0) // it is optional
	c.waitWhileFrozen()
	if err := c.pool.db.checkFile(); err != nil {
		return err
	}

	opened, err := c.pool.Driver().Open(c.pool.address)
	if err != nil {
		return err
	}
	c.sqlite = opened.(sqliteConn) // The driver has one type of connection.
	return nil
}

// waitWhileFrozen blocks in a system call while the file system is frozen, as it is for a snapshot.
// Even a read makes SQLite write to a memory-mapped file. That would block in a page fault, where
// Go cannot preempt the goroutine, and the next garbage collection would stop the whole process.
func (c *conn) waitWhileFrozen() {
	if c.freezeGuard != nil {
		_, _ = c.freezeGuard.Write(nil)
	}
}

// Close returns at once. The connection closes, and frees its slot, when its last call has ended.
func (c *conn) Close() error {
	c.interrupt()

	go func() {
		if c.last != nil {
			<-c.last.done
		}
		c.waitWhileFrozen()

		// Statements must outlive their rows.
		for _, wantRows := range []bool{true, false} {
			for resource := range c.open {
				if _, isRows := resource.(driver.Rows); isRows == wantRows {
					_ = resource.Close()
				}
			}
		}
		// Leave the connection open if the file was overwritten. Closing the last one would checkpoint the old
		// write-ahead log into the new file and ruin it.
		if c.sqlite != nil && !c.pool.db.identity.wasEmptied() {
			_ = c.sqlite.Close() // rolls back; what was committed is in the log
		}
		if c.freezeGuard != nil {
			_ = c.freezeGuard.Close()
		}
		<-c.pool.slots
	}()
	return nil
}

func (c *conn) IsValid() bool { return c.broken == nil && c.sqlite.IsValid() }

func (c *conn) ResetSession(context.Context) error {
	if !c.IsValid() {
		return driver.ErrBadConn
	}
	return nil
}

func (c *conn) Begin() (driver.Tx, error) { return c.BeginTx(context.Background(), driver.TxOptions{}) }

func (c *conn) BeginTx(ctx context.Context, options driver.TxOptions) (driver.Tx, error) {
	c.statements = nil
	t := &transaction{conn: c, ctx: ctx}

	err := c.call(ctx, OpBegin, "", func() (err error) {
		// Drop the context's cancellation, or the driver could interrupt the commit and leave its outcome
		// unknown.
		t.sqlite, err = c.sqlite.BeginTx(context.WithoutCancel(ctx), options)
		return err
	})
	if err != nil {
		return nil, err
	}
	return t, nil
}

func (c *conn) ExecContext(ctx context.Context, query string, args []driver.NamedValue) (driver.Result, error) {
	return c.exec(ctx, query, func() (driver.Result, error) { return c.sqlite.ExecContext(c.running, query, args) })
}

func (c *conn) exec(ctx context.Context, query string, work func() (driver.Result, error)) (driver.Result, error) {
	if !slices.Contains(c.statements, query) {
		c.statements = append(c.statements, query)
	}

	var result driver.Result
	err := c.call(ctx, OpExec, query, func() (err error) {
		result, err = work()
		return err
	})
	if err != nil {
		return nil, err
	}
	return result, nil
}

func (c *conn) QueryContext(ctx context.Context, query string, args []driver.NamedValue) (driver.Rows, error) {
	return c.query(ctx, query, func() (driver.Rows, error) { return c.sqlite.QueryContext(c.running, query, args) })
}

type transaction struct {
	conn   *conn
	ctx    context.Context //nolint:containedctx // Package sql passes none to Commit.
	sqlite driver.Tx
}

func (t *transaction) Commit() error {
	err := t.conn.call(t.ctx, OpCommit, strings.Join(t.conn.statements, ";\n"), func() error {
		if err := t.conn.checkFiles(); err != nil {
			return err
		}
		return t.sqlite.Commit()
	})
	if err != nil {
		// The commit may have been refused before it reached SQLite.
		return errors.Join(err, t.Rollback())
	}
	return nil
}

func (t *transaction) Rollback() error {
	t.conn.cleanUp(OpRollback, func() error {
		err := t.sqlite.Rollback()
		if StateOf(err) == OK {
			return nil // after some failures SQLite has rolled back already, and says so
		}
		return err
	})
	return nil
}
