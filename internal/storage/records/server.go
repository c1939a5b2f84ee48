package records

import (
	"context"
	"errors"
	"io/fs"
	"path/filepath"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
	"github.com/coilwatch/coilwatch/store"
)

// openWait is how long a starting server waits for its database before it goes on without.
const openWait = 3 * time.Second

var errOpening = &sqlitefile.Error{State: sqlitefile.Stalled, Err: i18n.NewCause("cause.storage_opening")}

// OpenForServer is [Open] with [store.Lock], for a server, which must start whatever has happened
// to its disk. While the database cannot be opened, the Store's calls fail, [Store.Health] says
// why, and it keeps trying. An error means that the server was started wrongly.
func OpenForServer(ctx context.Context, dir string) (*Store, error) {
	s := newStore(ctx, dir)
	s.db.Refuse(errOpening)

	ctx, cancel := context.WithCancel(context.WithoutCancel(ctx))
	s.supervisor = &supervisor{store: s, stop: cancel, stopped: make(chan struct{})}
	firstTry := make(chan error, 1)
	go s.supervisor.run(ctx, firstTry)

	select {
	case err := <-firstTry:
		if err != nil && s.isSetupError(err) {
			return nil, errors.Join(err, s.Close())
		}
	case <-time.After(openWait):
	}
	return s, nil
}

// isSetupError reports whether an error is a mistake by whoever started the server, as opposed to a fault of
// the disk.
func (s *Store) isSetupError(err error) bool {
	return errors.Is(err, store.ErrInUse) || errors.Is(err, store.ErrNewerDatabase) || errors.Is(err, fs.ErrPermission) ||
		!sqlitefile.WasMade(s.path()) && !errors.Is(err, ErrUnavailable)
}

func (s *Store) path() string { return filepath.Join(s.dir, store.FileName) }

// WasLost reports whether the database is a new one, in place of one that was deleted or emptied,
// or has been rolled back. It never waits.
func (s *Store) WasLost() bool { return s.supervisor != nil && s.supervisor.lost.Load() }

// WasRolledBack reports whether the loss is only of the newest records. It never waits.
func (s *Store) WasRolledBack() bool { return s.WasLost() && s.supervisor.rolledBack.Load() }

// WasServed reports whether a server had run on the data folder before this one. It never waits.
func (s *Store) WasServed() bool { return s.supervisor != nil && s.supervisor.served.Load() }

// ForgetLoss makes WasLost false, also after a restart.
func (s *Store) ForgetLoss() { s.supervisor.lost.Store(false) }
