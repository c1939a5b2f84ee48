package sqlitefile

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	sqlite3 "modernc.org/sqlite/lib"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// State says in a word how a database is doing.
type State string

// The states.
const (
	OK      State = "ok"
	Stalled State = "stalled" // the disk does not answer
	Locked  State = "locked"  // another process holds the write lock
	Full    State = "full"
	Failing State = "failing" // read-only, or any other I/O error
	Damaged State = "damaged"
	Missing State = "missing" // deleted, emptied or replaced
)

// Health is the state of a database, with its cause in English.
type Health struct {
	State State
	Cause string       // empty while State is OK
	Why   i18n.Message // Cause as data
	// Damage is the first damage that was met, even while State names a more pressing problem.
	Damage string
}

// ErrUnavailable matches every error that the disk or the file caused, as opposed to the request.
var ErrUnavailable = i18n.NewCause("cause.storage_unavailable")

// Error is a failure of the disk or the file. It matches [ErrUnavailable].
type Error struct {
	State State
	Err   error
}

func (e *Error) Error() string { return e.Err.Error() }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// Is matches [ErrUnavailable].
func (e *Error) Is(target error) bool { return target == ErrUnavailable }

var errStalled = &Error{Stalled, i18n.NewCause("cause.storage_stalled")}

// StateOf returns the state that err shows the database to be in, or OK if it shows none.
func StateOf(err error) State {
	if known, ok := errors.AsType[*Error](err); ok {
		return known.State
	}

	// This is how a full disk shows when a database is opened: there is no room for the log's index.
	if coded, ok := errors.AsType[codedError](err); ok && coded.Code() == sqlite3.SQLITE_IOERR_SHMSIZE {
		return Full
	}

	switch resultCode(err) {
	case sqlite3.SQLITE_BUSY, sqlite3.SQLITE_PROTOCOL:
		return Locked
	case sqlite3.SQLITE_FULL:
		return Full
	case sqlite3.SQLITE_READONLY, sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_IOERR, sqlite3.SQLITE_PERM:
		return Failing
	case sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_CORRUPT:
		return Damaged
	}
	return OK
}

// IsDamage reports whether err says that a page of the file is malformed.
func IsDamage(err error) bool { return resultCode(err) == sqlite3.SQLITE_CORRUPT }

// IsConstraintViolation reports whether err says that a row breaks a rule or a type of its table.
func IsConstraintViolation(err error) bool {
	code := resultCode(err)
	return code == sqlite3.SQLITE_CONSTRAINT || code == sqlite3.SQLITE_MISMATCH
}

type codedError interface {
	error
	Code() int
}

// resultCode returns SQLite's primary result code, or 0 for an error from elsewhere.
func resultCode(err error) int {
	coded, ok := errors.AsType[codedError](err)
	if !ok {
		return 0
	}
	return coded.Code() & 0xff // the high bits only refine the code
}

var remedies = map[State]error{
	Locked:  i18n.NewCause("cause.storage_locked_remedy"),
	Full:    i18n.NewCause("cause.free_some_space_on_data"),
	Failing: i18n.NewCause("cause.check_that_data_folder"),
	Damaged: i18n.NewCause("cause.storage_damaged_remedy"),
}

// Explain turns an error that the disk or the file caused into an [Error] that names the remedy.
func Explain(err error) error {
	state := StateOf(err)
	if state == OK || errors.Is(err, ErrUnavailable) {
		return err
	}
	return &Error{state, fmt.Errorf("%w: %w", err, remedies[state])}
}

// stallTime is how long a call may be overdue before the disk counts as stalled.
const stallTime = 5 * time.Second

// monitor works out a database's health from the calls that are made to it.
type monitor struct {
	mu           sync.Mutex // never held during I/O
	expected     map[*call]time.Time
	writeFailure error     // ends with the next commit
	readFailure  error     // ends with the next read
	damage       error     // never ends
	refused      error     // see DB.Refuse
	missing      error     // see DB.checkFile
	readGivenUp  time.Time // when a read last waited in vain for a stalled disk
}

// expect marks a call as due to return, and starts the timer by which it counts as stalled.
func (m *monitor) expect(c *call) {
	m.mu.Lock()
	defer m.mu.Unlock()

	if _, already := m.expected[c]; !already && !c.returned {
		m.expected[c] = time.Now()
	}
}

// observe takes the result of a call, which may come long after its caller has given up.
func (m *monitor) observe(c *call) {
	m.mu.Lock()
	defer m.mu.Unlock()

	c.returned = true
	delete(m.expected, c)

	switch state := StateOf(c.err); {
	case state == Damaged:
		m.noteDamage(c.err)
	case state == Missing, c.Op == OpFile:
		// Record nothing for a missing file or a failed file operation. Those are reported by making the
		// database refuse calls.
	case state == Locked && c.Write:
		// Ignore a single "database is locked" error, which is normal. Write reports a lock that lasts.
	case state != OK && c.Write:
		m.writeFailure = c.err
	case state != OK:
		m.readFailure = c.err
	case c.err != nil:
	case c.Op == OpCommit && c.Write, c.Op == OpBegin && c.Write && StateOf(m.writeFailure) == Locked:
		m.writeFailure = nil
	case c.Op == OpQuery && !c.Write:
		m.readFailure = nil
	}
}

// noteDamage keeps the first damage. The caller holds the lock.
func (m *monitor) noteDamage(err error) { m.damage = cmp.Or(m.damage, err) }

func (m *monitor) update(change func()) {
	m.mu.Lock()
	defer m.mu.Unlock()
	change()
}

// refusal returns why a call may not be made now, or nil.
func (m *monitor) refusal(write bool) error {
	_, stalled := m.stalled()

	m.mu.Lock()
	defer m.mu.Unlock()

	// Reads often still work while the writer is stalled. If a read has just timed out, though, refuse further
	// reads at once so that queued requests do not each wait for a timeout.
	if stalled && !write && time.Since(m.readGivenUp) < stallTime {
		return errStalled
	}
	return cmp.Or(m.refused, m.missing)
}

// stalled reports whether a call of the writer, and whether any call, is long overdue.
func (m *monitor) stalled() (writer, anyCall bool) {
	m.mu.Lock()
	defer m.mu.Unlock()

	for c, since := range m.expected {
		if time.Since(since) >= stallTime {
			writer = writer || c.Write
			anyCall = true
		}
	}
	return writer, anyCall
}

func (m *monitor) knownLocked() bool {
	m.mu.Lock()
	defer m.mu.Unlock()
	return StateOf(m.writeFailure) == Locked
}

// Health returns the state of the database as the latest calls found it. It never waits.
func (db *DB) Health() Health {
	m := &db.monitor

	var stall error
	if _, stalled := m.stalled(); stalled {
		stall = errStalled
	}

	m.mu.Lock()
	defer m.mu.Unlock()

	health := Health{State: OK}
	if m.damage != nil {
		health.Damage = m.damage.Error()
	}
	for _, problem := range []error{m.refused, m.missing, stall, m.writeFailure, m.readFailure, m.damage} {
		if problem != nil {
			health.State = StateOf(problem)
			health.Cause = problem.Error()
			health.Why = i18n.MessageOf(problem)
			break
		}
	}
	return health
}

// contextError returns the error for a call whose context ended before it returned.
func contextError(ctx context.Context) error {
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return &Error{Stalled, fmt.Errorf("%w: %w", i18n.NewCause("cause.storage_timed_out"), ctx.Err())}
	}
	return ctx.Err()
}
