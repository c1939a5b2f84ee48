package yamlfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// Drafts holds the contents of unsaved files, by cleaned path. A draft takes precedence over the file on disk.
type Drafts map[string][]byte

// Exists reports whether there would be a file or a folder at path if the drafts were saved.
func (d Drafts) Exists(path string) bool {
	_, err := os.Stat(path)
	_, drafted := d[filepath.Clean(path)]
	return err == nil || drafted || len(d.in(path)) > 0
}

// Files returns the names of the files that would be in a folder, sorted.
func (d Drafts) Files(folder string) ([]string, error) {
	names := d.in(folder)
	entries, err := os.ReadDir(folder)
	if errors.Is(err, fs.ErrNotExist) && len(names) > 0 {
		err = nil
	}
	for _, entry := range entries {
		if !entry.IsDir() {
			names = append(names, entry.Name())
		}
	}
	slices.Sort(names)
	return slices.Compact(names), err
}

func (d Drafts) in(folder string) []string {
	var names []string
	for path := range d {
		if filepath.Dir(path) == filepath.Clean(folder) {
			names = append(names, filepath.Base(path))
		}
	}
	return names
}
