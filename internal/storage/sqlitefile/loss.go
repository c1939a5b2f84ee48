package sqlitefile

import (
	"context"
	"errors"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"time"
)

// The suffixes of marker files beside the database. They record facts that must survive the loss of the
// database itself.
const (
	madeSuffix = ".made" // a database has been here
	lostSuffix = ".lost" // it vanished, and nobody has acknowledged that yet
)

// Files returns the names of a database's file and of those beside it that belong to its content.
func Files(name string) []string {
	return []string{name, name + "-wal", name + "-shm", name + progressSuffix}
}

// Ensure makes a database at path unless there is one. If one was there and has been deleted or
// emptied, it sets the remains aside and leaves a note for [WasLost].
func Ensure(ctx context.Context, path string) error {
	info, err := os.Stat(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}

	if err != nil || info.Size() < headerSize {
		if err := noteLoss(path); err != nil {
			return err
		}
		if err := Create(ctx, path); err != nil {
			return err
		}
	}

	if !exists(path + madeSuffix) {
		_ = os.WriteFile(path+madeSuffix, nil, 0o600) // a full disk is no reason to fail here
	}
	return nil
}

// WasMade reports whether a database has ever been at path.
func WasMade(path string) bool {
	// Version 0.1 wrote no marker file, so also look for the database's files and for signs that a server has
	// run.
	return slices.ContainsFunc(append(Files(path), path+madeSuffix), exists) || WasServed(filepath.Dir(path))
}

// SitePathName is the file, in a data folder, where a server notes the path of its site file.
const SitePathName = "site-path"

// WasServed reports whether a server has ever run on a data folder.
func WasServed(dir string) bool { return exists(filepath.Join(dir, SitePathName)) }

func noteLoss(path string) error {
	if !WasMade(path) {
		return nil
	}

	slog.Warn("the database has been deleted or emptied, so a new one is made: restore a backup to get the data back", "path", path)
	if err := os.WriteFile(path+lostSuffix, nil, 0o600); err != nil {
		return err
	}

	// Move the remaining files aside, or SQLite would delete the write-ahead log, which holds the last
	// commits.
	_, err := SetAside(path, "lost")
	return err
}

// SetAside moves the files of the database at path into a new folder beside it, whose name starts
// with label. It returns that folder, or "" if there are no such files.
func SetAside(path, label string) (folder string, err error) {
	for _, file := range Files(path) {
		if !exists(file) {
			continue
		}

		if folder == "" {
			folder, err = os.MkdirTemp(filepath.Dir(path), label+time.Now().UTC().Format("-20060102-150405-"))
			if err != nil {
				return "", err
			}
		}
		if err := os.Rename(file, filepath.Join(folder, filepath.Base(file))); err != nil {
			return folder, err
		}
	}
	return folder, nil
}

// WasLost reports whether the database at path took the place of one that had vanished.
func WasLost(path string) bool { return exists(path + lostSuffix) }

// ForgetLoss makes [WasLost] false.
func ForgetLoss(path string) error {
	if err := os.Remove(path + lostSuffix); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
