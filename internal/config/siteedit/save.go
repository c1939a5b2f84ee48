package siteedit

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// SaveError says that a file could not be written.
type SaveError struct {
	Path  string
	Cause error
}

func (e *SaveError) Error() string { return fmt.Sprintf("cannot save %s: %s", e.Path, e.Reason()) }
func (e *SaveError) Unwrap() error { return e.Cause }

// Reason returns the operating system's error text, such as "permission denied".
func (e *SaveError) Reason() string { return cause(e.Cause).Error() }

func cause(err error) error {
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	return err
}

// staged is a temporary file that is ready to be renamed over its target.
type staged struct{ temporary, target string }

// stage writes content to a temporary file beside path, or beside its target if it is a symbolic link.
// The old file's mode is kept. A new file is private to its owner, since it may get passwords later.
func stage(path string, content []byte) (staged, error) {
	target, err := followLink(path)
	if err != nil {
		return staged{}, err
	}

	old, err := statWritable(target)
	if errors.Is(err, fs.ErrNotExist) {
		err = os.MkdirAll(filepath.Dir(target), 0o750)
	}
	if err != nil {
		return staged{}, err
	}

	// The leading dot keeps it from being loaded as a profile.
	file, err := os.CreateTemp(filepath.Dir(target), "."+filepath.Base(target)+".*.tmp")
	if err != nil {
		return staged{}, err
	}
	if old != nil {
		keepOwner(file, old)
		_ = file.Chmod(old.Mode().Perm()) // some file systems have no modes
	}

	result := staged{file.Name(), target}
	if _, err = file.Write(content); err == nil {
		err = file.Sync()
	}
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	if err != nil {
		result.discard()
	}
	return result, err
}

// followLink also follows a link to a file that is not there yet.
func followLink(path string) (string, error) {
	target, err := filepath.EvalSymlinks(path)
	if !errors.Is(err, fs.ErrNotExist) {
		return target, err
	}
	if link, _ := os.Readlink(path); filepath.IsAbs(link) {
		return link, nil
	} else if link != "" {
		return filepath.Join(filepath.Dir(path), link), nil
	}
	return path, nil
}

// statWritable fails for a read-only file. This needs a check, since a rename would replace it regardless.
func statWritable(path string) (fs.FileInfo, error) {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err == nil && info.Mode().Perm()&0o222 == 0 {
		return nil, fs.ErrPermission // even for root
	}
	return info, err
}

func (s staged) commit() error {
	if err := os.Rename(s.temporary, s.target); err != nil {
		return err
	}
	if folder, err := os.Open(filepath.Dir(s.target)); err == nil {
		_ = folder.Sync() // this always fails on Windows
		_ = folder.Close()
	}
	return nil
}

func (s staged) discard() { _ = os.Remove(s.temporary) }
