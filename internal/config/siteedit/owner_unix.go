//go:build unix

package siteedit

import (
	"io/fs"
	"os"
	"syscall"
)

// keepOwner gives a file the group and the owner of another, as far as this process may.
func keepOwner(file *os.File, old fs.FileInfo) {
	if stat, ok := old.Sys().(*syscall.Stat_t); ok {
		_ = file.Chown(-1, int(stat.Gid))
		_ = file.Chown(int(stat.Uid), -1)
	}
}
