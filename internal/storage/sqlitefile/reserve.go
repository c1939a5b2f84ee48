package sqlitefile

import (
	"crypto/rand"
	"os"
	"path/filepath"

	"github.com/coilwatch/coilwatch/internal/base/diskspace"
)

// KeepReserve holds some of the disk in good times and gives it up when the disk is full,
// since SQLite cannot open a database without a little room. It does what it can.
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
