package store

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"

	"github.com/coilwatch/coilwatch/internal/diskspace"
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
	keepReserve(dir)
	return lock, nil
}

// keepReserve holds some of the disk in good times and gives it up when the disk is full,
// since SQLite cannot open a database without a little room. It does what it can.
func keepReserve(dir string) {
	const size = 512 << 10
	path := filepath.Join(dir, "reserve")
	free, err := diskspace.Free(dir)
	switch _, missing := os.Stat(path); {
	case err != nil:
	case free < size:
		_ = os.Remove(path)
	case missing != nil && free > 4*size:
		filling := make([]byte, size)
		_, _ = rand.Read(filling) // zeros would take no room on a disk that compresses
		_ = os.WriteFile(path, filling, 0o600)
	}
}

// lockSchema makes processes take turns at creating and upgrading the database.
func lockSchema(ctx context.Context, dir string) (unlock func(), err error) {
	lock := flock.New(filepath.Join(dir, "schema.lock"))
	if _, err := lock.TryLockContext(ctx, 20*time.Millisecond); err != nil {
		return nil, fmt.Errorf("%w; check that this user may write to the data folder", err)
	}
	return func() { _ = lock.Close() }, nil // the system releases it in any case
}
