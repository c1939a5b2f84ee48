package sqlitefile

import (
	"context"
	"database/sql"
	"errors"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// ErrInDoubt matches the error of a write that timed out while it was being committed, and so
// may still be stored. Any other error of a write means that nothing was stored.
var ErrInDoubt = i18n.NewCause("cause.storage_in_doubt")

// doubtError is a commit that its caller stopped waiting for.
type doubtError struct {
	cause  error
	commit *call
}

func (e *doubtError) Error() string   { return e.cause.Error() + "; " + ErrInDoubt.Error() }
func (e *doubtError) Unwrap() []error { return []error{e.cause, ErrInDoubt, ErrUnavailable} }

// Outcome resolves the error of a write. If the write is in doubt, it waits for the commit to end,
// and returns nil if it was stored and the commit's error if not. If ctx ends first it returns err,
// which is still in doubt and can be passed again. Any other err is returned as it is.
func Outcome(ctx context.Context, err error) error {
	doubt, inDoubt := errors.AsType[*doubtError](err)
	if !inDoubt {
		return err
	}

	select {
	case <-doubt.commit.done:
	case <-ctx.Done():
	}
	if !doubt.commit.ended() {
		return err
	}
	return doubt.commit.err
}

// writeStartKey is the context key of the time at which a write was asked for.
type writeStartKey struct{}

// Write runs change in a transaction, which is on the disk when Write returns nil. It waits for
// the disk until ctx ends, for 9 s at most, and not at all if the writer is known to be stalled.
// There is one writer, so change must be brief and must not call Write. No later write begins
// before one that is in doubt has ended: see [ErrInDoubt] and [Outcome].
func (db *DB) Write(ctx context.Context, change func(*sql.Tx) error) error {
	start := time.Now()
	ctx = context.WithValue(ctx, writeStartKey{}, start)

	if err := db.acquire(ctx, db.turn, true); err != nil {
		return err
	}
	defer func() { <-db.turn }()

	tx, err := db.begin(ctx, start)
	if err != nil {
		return err
	}
	defer func() { _ = tx.Rollback() }() // does nothing after a commit

	if err := change(tx); err != nil {
		return err
	}

	err = tx.Commit()
	if errors.Is(err, sql.ErrTxDone) && ctx.Err() != nil {
		return contextError(ctx)
	}
	return err
}

// begin takes SQLite's write lock. It tries only once if another process is known to hold it.
func (db *DB) begin(ctx context.Context, start time.Time) (*sql.Tx, error) {
	for {
		tx, err := db.writer.BeginTx(ctx, nil)
		if StateOf(err) != Locked {
			return tx, err
		}

		if db.monitor.knownLocked() || time.Since(start) >= lockTime {
			db.monitor.update(func() { db.monitor.writeFailure = err })
			return nil, err
		}

		select {
		case <-ctx.Done():
			return nil, errors.Join(err, ctx.Err())
		case <-time.After(10 * time.Millisecond):
		}
	}
}
