package sqlitefile

import (
	"crypto/rand"
	"os"
	"path/filepath"

	"github.com/coilwatch/coilwatch/internal/base/diskspace"
)

// KeepReserve keeps a filler file while the disk has room and deletes it when the disk is full, since SQLite
// needs a little free space to open a database. Errors are ignored.
func KeepReserve(dir string) {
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
