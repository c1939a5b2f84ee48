package siteedit

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"path/filepath"
	"slices"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

// The names of files in a snapshot, wherever they are on disk.
const (
	siteName      = "site.yaml"
	profilePrefix = "profiles/"
)

// files holds contents by name.
type files map[string][]byte

// Snapshot is the site file and the site's own profiles at one time.
type Snapshot struct {
	Revision string

	path, profilesDir string
	files             files
}

// Read returns the files as they are on disk, without validating them.
func (e Editor) Read() (*Snapshot, error) {
	s := &Snapshot{path: e.Path, files: files{}}
	if err := s.read(siteName); err != nil {
		return nil, err
	}
	s.profilesDir = site.ProfilesFolder(e.Path, s.files[siteName])
	paths, _ := profile.Files(s.profilesDir, e.Path, nil) // the loader reports a folder that it cannot read
	for _, path := range paths {
		if err := s.read(profilePrefix + filepath.Base(path)); err != nil {
			return nil, err
		}
	}
	s.Revision = s.files.revision()
	return s, nil
}

func (e Editor) snapshot(content files) *Snapshot {
	return &Snapshot{
		Revision: content.revision(), files: content,
		path: e.Path, profilesDir: site.ProfilesFolder(e.Path, content[siteName]),
	}
}

func (s *Snapshot) read(name string) error {
	content, err := yamlfile.ReadLimited(s.pathOf(name))
	if err == nil {
		s.files[name] = content
	} else if !errors.Is(err, fs.ErrNotExist) {
		return s.invalid(yamlfile.Problems{{File: s.pathOf(name), Message: i18n.Text("mistake.unreadable_file", "cause", cause(err).Error())}})
	}
	return nil
}

func (f files) revision() string {
	hash := sha256.New()
	for _, name := range slices.Sorted(maps.Keys(f)) {
		_, _ = fmt.Fprintf(hash, "%q %d %s", name, len(f[name]), f[name]) // a hash takes all
	}
	return hex.EncodeToString(hash.Sum(nil)[:8])
}

func (s *Snapshot) pathOf(name string) string {
	if name == siteName {
		return filepath.Clean(s.path)
	}
	return filepath.Join(s.profilesDir, path.Base(name))
}

// Site returns the site file, parsed. The error is an *InvalidError or a *yamledit.UnsafeError.
func (s *Snapshot) Site() (*yamledit.Document, error) { return s.parse(siteName) }

func (s *Snapshot) parse(name string) (*yamledit.Document, error) {
	document, err := yamledit.Parse(s.pathOf(name), s.files[name])
	return document, s.invalid(err)
}

// Mistakes returns the validation errors that keep the files from loading. A site with no file yet has none.
func (s *Snapshot) Mistakes() yamlfile.Problems {
	if _, exists := s.files[siteName]; !exists {
		return nil
	}
	_, err := site.LoadDrafts(s.path, yamlfile.Drafts{s.pathOf(siteName): s.files[siteName]})
	problems, _ := errors.AsType[yamlfile.Problems](err)
	return problems
}

// invalid converts the loader's validation errors to an *InvalidError, and returns other errors unchanged.
func (s *Snapshot) invalid(err error) error {
	if problems, ok := errors.AsType[yamlfile.Problems](err); ok {
		return &InvalidError{Problems: problems, path: filepath.Clean(s.path), site: s.files[siteName]}
	}
	return err
}

// Split separates the validation errors inside one item of the site file from all the others.
func (e *InvalidError) Split(item yamledit.Path) (within, others yamlfile.Problems) {
	var first, last int
	if document, err := yamledit.Parse(e.path, e.site); err == nil {
		first, last = document.Lines(item)
	}
	for _, problem := range e.Problems {
		if filepath.Clean(problem.File) == e.path && first > 0 && problem.Line >= first && problem.Line <= last {
			within = append(within, problem)
		} else {
			others = append(others, problem)
		}
	}
	return within, others
}
