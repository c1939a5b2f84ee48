//go:build unix

package service

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"syscall"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/bounded"
)

// ownerWait is how long KeepOwner waits to learn who owns the folder.
const ownerWait = 2 * time.Second

// KeepOwner runs work. If it runs as root in another user's folder, it then gives that user the files that
// work created there. That user's server could not open them otherwise.
func KeepOwner(dir string, work func() error) error {
	if os.Geteuid() != 0 {
		return work()
	}

	// Look up the owner with a timeout, because a server must start even if the folder's disk hangs.
	info, err := bounded.Within(context.Background(), ownerWait, func(context.Context) (fs.FileInfo, error) { return os.Stat(dir) })
	if err != nil || statOf(info).Uid == 0 {
		return work() // which has the better words for a missing folder
	}
	owner := statOf(info)
	// The owner may have put symbolic links in the folder. They must not make us change files outside it.
	folder, err := os.OpenRoot(dir)
	if err != nil {
		return err
	}
	defer folder.Close()
	before := filesOfRoot(folder)
	err = work()
	for inode, path := range filesOfRoot(folder) {
		if _, old := before[inode]; old {
			continue
		}
		if failure := folder.Lchown(path, int(owner.Uid), int(owner.Gid)); failure != nil && !errors.Is(failure, fs.ErrNotExist) {
			err = errors.Join(err, fmt.Errorf("%w: give it to the owner of %s with chown", failure, dir))
		}
	}
	return err
}

// filesOfRoot returns the paths of the files that root owns. They are keyed by inode, so that a moved file
// counts as the same and a replaced one as new. Hard-linked files are left out, since another link may be
// outside the folder.
func filesOfRoot(folder *os.Root) map[uint64]string {
	paths := map[uint64]string{}
	_ = fs.WalkDir(folder.FS(), ".", func(path string, _ fs.DirEntry, _ error) error {
		// Ignore errors, since a running server may delete files during the walk.
		if info, err := folder.Lstat(path); err == nil {
			if stat := statOf(info); stat.Uid == 0 && (info.IsDir() || stat.Nlink == 1) {
				paths[stat.Ino] = path
			}
		}
		return nil
	})
	return paths
}

func statOf(info fs.FileInfo) *syscall.Stat_t { return info.Sys().(*syscall.Stat_t) }
