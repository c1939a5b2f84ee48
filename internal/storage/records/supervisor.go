package records

import (
	"context"
	"errors"
	"io"
	"log/slog"
	"sync"
	"sync/atomic"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
	"github.com/coilwatch/coilwatch/store"
)

const (
	// checkInterval is how often the supervisor looks at the file, or tries to open it.
	checkInterval = time.Second
	// progressInterval is how often the progress of the database is noted.
	progressInterval = 5 * time.Second
	// inspectInterval is how often the file is searched for damage.
	inspectInterval = 6 * time.Hour
)

// supervisor opens a server's database, and then keeps its health up to date even while nothing
// else uses it.
type supervisor struct {
	store   *Store
	stop    context.CancelFunc
	stopped chan struct{}
	lost    atomic.Bool
	served  atomic.Bool
	// rolledBack says that only the newest records were lost.
	rolledBack atomic.Bool

	// The next fields are used only by the run goroutine.
	progress   int64
	progressAt time.Time

	mu     sync.Mutex // never held during I/O
	lock   io.Closer
	closed bool
}

func (s *supervisor) run(ctx context.Context, firstTry chan<- error) {
	defer close(s.stopped)

	err := s.open(ctx)
	firstTry <- err
	for err != nil && ctx.Err() == nil {
		timespec.Sleep(ctx, checkInterval)
		err = s.open(ctx)
	}

	lossNoted := s.lost.Load()
	var inspected time.Time
	for ctx.Err() == nil {
		if s.check(ctx, time.Since(inspected) >= inspectInterval) {
			inspected = time.Now()
		}
		s.noteProgress(ctx)
		if lossNoted && !s.lost.Load() {
			lossNoted = s.store.db.Do(ctx, func() error { return sqlitefile.ForgetLoss(s.store.path()) }) != nil
		}
		timespec.Sleep(ctx, checkInterval)
	}
}

// check tests the database file and, if inspect is set, searches it for damage. It reports whether that search
// ran. Errors are not returned, since the database records them in its health.
func (s *supervisor) check(ctx context.Context, inspect bool) (inspected bool) {
	db := s.store.db
	if db.CheckFile(ctx) != nil {
		return false
	}

	switch db.Health().State {
	case sqlitefile.Locked, sqlitefile.Full, sqlitefile.Failing:
		_ = db.TestWrite(ctx)
		_ = db.TestRead(ctx)
	}
	if !inspect {
		return false
	}

	err := db.Inspect(ctx)
	return err == nil || sqlitefile.StateOf(err) == sqlitefile.Damaged
}

// noteProgress lets the next start tell whether the database has lost its newest records.
func (s *supervisor) noteProgress(ctx context.Context) {
	db := s.store.db
	if time.Since(s.progressAt) < progressInterval || db.Health().State != sqlitefile.OK {
		return
	}
	s.progressAt = time.Now()

	progress, err := sqlitefile.Progress(ctx, db.Reader)
	if err != nil || progress == s.progress {
		return
	}
	if db.Do(ctx, func() error { return sqlitefile.NoteProgress(s.store.path(), progress) }) == nil {
		s.progress = progress
	}
}

// open prepares the database for use. If that fails, it makes the database refuse calls with the reason.
func (s *supervisor) open(ctx context.Context) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}

	db := s.store.db
	err := db.Do(ctx, func() error { return s.prepare(ctx) })
	if sqlitefile.IsDamage(err) {
		slog.Error("the database is damaged, and is used as far as it can be read", "error", err)
		err = nil
	}

	if err != nil {
		state := sqlitefile.StateOf(err)
		if state == sqlitefile.OK {
			state = sqlitefile.Failing
		}
		db.Refuse(&sqlitefile.Error{State: state, Err: err})
		return err
	}

	// Connect now to create the write-ahead log's files, since the disk may have no room for them later.
	db.Refuse(nil)
	_ = db.Connect(ctx)
	return nil
}

func (s *supervisor) prepare(ctx context.Context) error {
	if err := s.lockFolder(); err != nil {
		return err
	}

	s.served.Store(sqlitefile.WasServed(s.store.dir))
	sqlitefile.KeepReserve(s.store.dir)
	err := store.Prepare(ctx, s.store.dir)
	if err == nil {
		sqlitefile.CheckProgress(ctx, s.store.path())
	}

	s.rolledBack.Store(sqlitefile.WasRolledBack(s.store.path()))
	s.lost.Store(sqlitefile.WasLost(s.store.path()))
	return err
}

func (s *supervisor) lockFolder() error {
	s.mu.Lock()
	locked := s.lock != nil
	s.mu.Unlock()
	if locked {
		return nil
	}

	lock, err := store.Lock(s.store.dir)
	if err != nil {
		return err
	}

	s.mu.Lock()
	defer s.mu.Unlock()
	if s.closed { // the disk took so long that the server has stopped
		return errors.Join(context.Canceled, lock.Close())
	}
	s.lock = lock
	return nil
}

// close stops the supervisor, closes the database and frees the folder.
func (s *supervisor) close() error {
	s.stop()
	<-s.stopped
	err := s.store.db.Close()

	s.mu.Lock()
	defer s.mu.Unlock()
	s.closed = true
	if s.lock == nil {
		return err
	}
	return errors.Join(err, s.lock.Close())
}
