// Package siteedit changes a site's file and profiles for those who edit them through the server:
// checked before they are written, written atomically, and with earlier versions kept.
package siteedit

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/gofrs/flock"

	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

// ErrConflict says that the files are no longer those that an edit was based on.
var ErrConflict = errors.New("the configuration has been changed in the meantime")

// Editor edits one site. It holds no state, so any number of them can work on the same files.
type Editor struct {
	Path    string // of the site file, which need not exist
	DataDir string
	// Accept, if it is not nil, is called with the site that an edit or a restore would produce, and can
	// reject it.
	Accept func(*site.Site) error
}

// Change is one edit.
type Change struct {
	Revision string // that it is based on; "" for whatever is there
	Author   string
	Make     func(*Draft) error
}

// InvalidError holds the validation errors that kept an edit from being saved.
type InvalidError struct {
	yamlfile.Problems
	path string
	site []byte // the site file that has them
}

// Edit makes a change and returns the new revision. Nothing is written if it fails: with
// ErrConflict, an *InvalidError, a *yamledit.UnsafeError, a *SaveError or the error of Make or Accept.
//
// After a FieldErrors from Make, the draft is still checked, so that a form can show all its errors
// at once. The error then holds an *InvalidError as well.
func (e Editor) Edit(ctx context.Context, change Change) (string, error) {
	return e.replace(ctx, change.Revision, change.Author, func(before *Snapshot) (files, error) {
		draft, err := before.draft()
		if err != nil {
			return nil, err
		}

		refused := change.Make(draft)
		if refused != nil && FieldErrorsOf(refused) == nil {
			return nil, refused
		}

		produced, err := draft.result()
		if refused == nil {
			return produced, err
		}
		if err == nil {
			_, _, err = e.check(before, produced)
		}
		return nil, errors.Join(refused, err)
	})
}

// replace checks and saves the files that produce returns. Other files are not touched.
func (e Editor) replace(ctx context.Context, revision, author string, produce func(*Snapshot) (files, error)) (string, error) {
	unlock, err := e.lock(ctx)
	if err != nil {
		return "", err
	}
	defer unlock()

	before, err := e.Read()
	if err != nil {
		return "", err
	}
	if revision != "" && revision != before.Revision {
		return "", ErrConflict
	}
	produced, err := produce(before)
	if err != nil {
		return "", err
	}

	after, changed, err := e.check(before, produced)
	if err != nil {
		return "", err
	}
	if len(changed) == 0 {
		return before.Revision, nil
	}
	if err := e.recordVersion(before, ""); err != nil {
		return "", &SaveError{Path: e.versionsDir(), Cause: err}
	}
	if err := e.save(before.Revision, changed); err != nil {
		return "", err
	}

	// If the edit changed the profiles folder, read the files again to pick up the profiles in the new one.
	if after.profilesDir != before.profilesDir {
		if moved, err := e.Read(); err == nil {
			after = moved
		}
	}

	// The edit is saved even if recording its version fails. The next edit tries again, and reports it.
	_ = e.recordVersion(after, author)
	return after.Revision, nil
}

// check loads the site as it would be with the produced files. It returns all files, and those that differ.
func (e Editor) check(before *Snapshot, produced files) (*Snapshot, yamlfile.Drafts, error) {
	all := maps.Clone(before.files)
	maps.Copy(all, produced)
	after := e.snapshot(all)

	changed := yamlfile.Drafts{}
	for name, content := range produced {
		if old, exists := before.files[name]; !exists || !bytes.Equal(old, content) {
			changed[after.pathOf(name)] = content
		}
	}

	loaded, err := site.LoadDrafts(e.Path, changed)
	if err == nil && e.Accept != nil {
		err = e.Accept(loaded)
	}
	return after, changed, after.invalid(err)
}

// save writes all temporary files before it renames any. The site file is renamed last, since it
// refers to the profiles.
func (e Editor) save(revision string, changed yamlfile.Drafts) error {
	paths := slices.Sorted(maps.Keys(changed))
	if at := slices.Index(paths, filepath.Clean(e.Path)); at >= 0 {
		paths = append(slices.Delete(paths, at, at+1), filepath.Clean(e.Path))
	}
	var ready []staged
	for _, path := range paths {
		file, err := stage(path, changed[path])
		if err != nil {
			return &SaveError{Path: path, Cause: err}
		}
		defer file.discard()
		ready = append(ready, file)
	}

	// Someone may have saved the file by hand while the site was being checked.
	if now, err := e.Read(); err != nil || now.Revision != revision {
		return errors.Join(ErrConflict, err)
	}
	for _, file := range ready {
		if err := file.commit(); err != nil {
			return &SaveError{Path: file.target, Cause: err}
		}
	}
	return nil
}

// lock waits for other edits to finish. It locks a file, since each reload makes a new Editor.
func (e Editor) lock(ctx context.Context) (unlock func(), err error) {
	if err := os.MkdirAll(e.versionsDir(), 0o700); err != nil {
		return nil, &SaveError{Path: e.versionsDir(), Cause: err}
	}
	lock := flock.New(filepath.Join(e.versionsDir(), "lock"))
	if _, err := lock.TryLockContext(ctx, 10*time.Millisecond); err != nil {
		return nil, fmt.Errorf("wait for another edit: %w", err)
	}
	return func() { _ = lock.Close() }, nil
}
