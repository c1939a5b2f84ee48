// Package faultydisk makes chosen calls to a real SQLite database fail or hang. It works inside
// testing/synctest: make the Disk in the bubble.
package faultydisk

import (
	"context"
	"strings"
	"sync"
	"testing"

	sqlite3 "modernc.org/sqlite/lib"

	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
)

// The errors that SQLite gives for each kind of trouble.
var (
	ErrFull    error = sqliteError{sqlite3.SQLITE_FULL, "database or disk is full"}
	ErrIO      error = sqliteError{sqlite3.SQLITE_IOERR, "disk I/O error"}
	ErrLocked  error = sqliteError{sqlite3.SQLITE_BUSY, "database is locked"}
	ErrDamaged error = sqliteError{sqlite3.SQLITE_CORRUPT, "database disk image is malformed"}
)

type sqliteError struct {
	code int
	text string
}

func (e sqliteError) Error() string { return e.text }
func (e sqliteError) Code() int     { return e.code }

// Match picks the calls that a fault applies to. A Disk asks it about one call at a time.
type Match func(sqlitefile.Call) bool

// All picks every call, as a frozen or unplugged disk would.
func All(sqlitefile.Call) bool { return true }

// Writes picks every call of the writer.
func Writes(call sqlitefile.Call) bool { return call.Write }

// Reads picks every call of a reader.
func Reads(call sqlitefile.Call) bool { return !call.Write && call.Op != sqlitefile.OpFile }

// Commits picks the commits, which is where a hanging fsync or a full disk shows.
func Commits(call sqlitefile.Call) bool { return call.Write && call.Op == sqlitefile.OpCommit }

// SQL picks the calls whose SQL contains text, such as a table's name.
func SQL(text string) Match {
	return func(call sqlitefile.Call) bool { return strings.Contains(call.SQL, text) }
}

// And picks the calls that both matchers pick.
func And(first, second Match) Match {
	return func(call sqlitefile.Call) bool { return first(call) && second(call) }
}

// Nth picks only the n-th of the calls that match picks from now on, counting from 1.
func Nth(n int, match Match) Match {
	return func(call sqlitefile.Call) bool {
		if !match(call) {
			return false
		}
		n--
		return n == 0
	}
}

// Disk stands between a store and SQLite.
type Disk struct {
	mu     sync.Mutex
	faults []fault
	calls  int
	hits   int
}

type fault struct {
	match Match
	err   error      // for a call that fails
	hang  *hangState // for a call that hangs
}

type hangState struct {
	released chan struct{}
	err      error // set before released is closed
}

// New returns a healthy disk. It heals when the test ends, so that no call is left hanging.
func New(t testing.TB) *Disk {
	t.Helper()

	d := &Disk{}
	context.AfterFunc(t.Context(), d.Heal) // before the cleanups, which close the store
	return d
}

// Context returns the context to give to records.Open or plant.Start.
func (d *Disk) Context(ctx context.Context) context.Context {
	return sqlitefile.WithHook(ctx, d.intercept)
}

// Fail makes the matching calls return err, without reaching SQLite, until Heal.
func (d *Disk) Fail(match Match, err error) { d.add(fault{match: match, err: err}) }

// Hang makes the matching calls block until Heal, whatever their contexts say.
func (d *Disk) Hang(match Match) {
	d.add(fault{match: match, hang: &hangState{released: make(chan struct{})}})
}

// Heal ends all faults. The calls that hang go on to SQLite, so a late commit is stored.
func (d *Disk) Heal() { d.HealWith(nil) }

// HealWith ends all faults. The calls that hang return err, so a late commit is not stored.
func (d *Disk) HealWith(err error) {
	d.mu.Lock()
	defer d.mu.Unlock()

	for _, f := range d.faults {
		if f.hang != nil {
			f.hang.err = err
			close(f.hang.released)
		}
	}
	d.faults = nil
}

// Calls returns how many calls have been made.
func (d *Disk) Calls() int {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.calls
}

// Hits returns how many calls have been made to fail or hang.
func (d *Disk) Hits() int {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.hits
}

func (d *Disk) add(f fault) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.faults = append(d.faults, f)
}

func (d *Disk) intercept(call sqlitefile.Call) error {
	f := d.faultFor(call)
	if f.hang == nil {
		return f.err
	}

	<-f.hang.released
	return f.hang.err
}

func (d *Disk) faultFor(call sqlitefile.Call) fault {
	d.mu.Lock()
	defer d.mu.Unlock()

	d.calls++
	for _, f := range d.faults {
		if f.match(call) {
			d.hits++
			return f
		}
	}
	return fault{}
}
