//go:build unix

package diskspace

import "golang.org/x/sys/unix"

// Free returns how many bytes this user can still write to the disk that holds dir.
func Free(dir string) (int64, error) {
	var stat unix.Statfs_t
	err := unix.Statfs(dir, &stat)
	return int64(stat.Bavail) * int64(stat.Bsize), err //nolint:unconvert // the types differ between systems
}
