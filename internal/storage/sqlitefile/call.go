package sqlitefile

import (
	"context"
	"errors"
	"time"
)

// Op is a kind of call into SQLite or the file system.
type Op string

// The kinds of call.
const (
	OpOpen     Op = "open"
	OpBegin    Op = "begin"
	OpPrepare  Op = "prepare"
	OpExec     Op = "exec"
	OpQuery    Op = "query" // with its first rows
	OpNext     Op = "next"  // more rows
	OpCommit   Op = "commit"
	OpRollback Op = "rollback"
	OpRelease  Op = "release" // of a statement or its rows
	OpFile     Op = "file"    // work on the files of the data folder
)

// Call describes one call into SQLite or the file system.
type Call struct {
	Op    Op
	Write bool   // it is made by the writer
	SQL   string // for a commit, the statements of its transaction
}

// Hook runs before each call, on the goroutine that makes it. Tests use it to make a call hang,
// by blocking, or fail, by returning an error.
type Hook func(Call) error

type hookKey struct{}

// WithHook returns a context that gives hook to the databases that are opened with it.
func WithHook(ctx context.Context, hook Hook) context.Context {
	return context.WithValue(ctx, hookKey{}, hook)
}

func hookOf(ctx context.Context) Hook {
	if hook, ok := ctx.Value(hookKey{}).(Hook); ok {
		return hook
	}
	return func(Call) error { return nil }
}

// call is a Call in progress.
type call struct {
	Call
	done     chan struct{}
	err      error // set before done is closed
	returned bool  // guarded by monitor.mu
}

func (c *call) ended() bool {
	select {
	case <-c.done:
		return true
	default:
		return false
	}
}

// start runs work on a new goroutine.
func (db *DB) start(what Call, work func() error) *call {
	c := &call{Call: what, done: make(chan struct{})}
	if what.Write {
		// A read may be a long search, so it is only overdue once it has been interrupted.
		db.monitor.expect(c)
	}

	go func() {
		err := db.hook(what)
		if err == nil {
			err = work()
		}

		c.err = Explain(err)
		db.monitor.observe(c)
		close(c.done)
	}()
	return c
}

// await waits for a call to end. It returns an error only if it gave up.
func (db *DB) await(ctx context.Context, c *call) error {
	began := time.Now()
	ticker := time.NewTicker(pollInterval)
	defer ticker.Stop()

	ended := ctx.Done()
	for {
		select {
		case <-c.done:
			return nil
		case <-ended:
			ended = nil
		case <-ticker.C:
		}

		err := db.overdue(ctx, c.Write, began)

		// If the caller cancels, still wait briefly, so that a healthy commit is not left in doubt.
		if c.Op == OpCommit && errors.Is(err, context.Canceled) && time.Since(began) < minCallTime {
			continue
		}
		if err != nil && !c.ended() {
			db.monitor.expect(c)
			return err
		}
	}
}

// overdue returns an error if a wait that began at the given time should be given up.
func (db *DB) overdue(ctx context.Context, write bool, began time.Time) error {
	if ctx.Err() != nil {
		return contextError(ctx)
	}

	waited := time.Since(began)
	if write {
		writeStart, ok := ctx.Value(writeStartKey{}).(time.Time)
		if !ok {
			writeStart = began
		}
		if time.Since(writeStart) >= writeTime && waited >= minCallTime {
			return errStalled
		}
		return nil
	}

	_, stalled := db.monitor.stalled()
	if waited >= readTime || (stalled && waited >= stalledReadTime) {
		db.monitor.update(func() { db.monitor.readGivenUp = time.Now() })
		return errStalled
	}
	return nil
}

// acquire puts a token into slots, unless that takes too long or the database refuses calls.
func (db *DB) acquire(ctx context.Context, slots chan<- struct{}, write bool) error {
	began := time.Now()
	ticker := time.NewTicker(pollInterval)
	defer ticker.Stop()

	for {
		if err := db.monitor.refusal(write); err != nil {
			return err
		}
		if writerStalled, _ := db.monitor.stalled(); write && writerStalled {
			return errStalled
		}
		if err := db.overdue(ctx, write, began); err != nil {
			return err
		}

		select {
		case slots <- struct{}{}:
			return nil
		case <-ctx.Done():
		case <-ticker.C:
		}
	}
}
