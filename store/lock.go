package store

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"

	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
)

// ErrInUse says that a server is running on the data folder.
var ErrInUse = errors.New("another Coilwatch server is using the data folder")

// Lock claims the data folder dir for one server, until the result is closed or the process ends.
func Lock(dir string) (io.Closer, error) {
	if err := makeFolder(dir); err != nil {
		return nil, err
	}
	lock := flock.New(filepath.Join(dir, "server.lock"))
	locked, err := lock.TryLock()
	switch {
	case err != nil:
		return nil, fmt.Errorf("cannot lock the data folder: %w; check that this user may write there", err)
	case !locked:
		return nil, fmt.Errorf("%w %s: stop it, or choose another folder with --data", ErrInUse, dir)
	}
	sqlitefile.KeepReserve(dir)
	return lock, nil
}

// lockSchema takes a lock so that only one process at a time creates or upgrades the database.
func lockSchema(ctx context.Context, dir string) (unlock func(), err error) {
	lock := flock.New(filepath.Join(dir, sqlitefile.SchemaLockName))
	if _, err := lock.TryLockContext(ctx, 20*time.Millisecond); err != nil {
		return nil, fmt.Errorf("%w; check that this user may write to the data folder", err)
	}
	return func() { _ = lock.Close() }, nil // the system releases it in any case
}
