package siteedit

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/config/mask"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
)

// Beyond either limit the oldest versions are removed, but the newest two are always kept.
const (
	MaxVersions     = 50
	maxVersionBytes = 200 << 20
)

// ErrNoVersion says that a version is not kept.
var ErrNoVersion = errors.New("there is no such version")

// Version describes one saved state of the site file and its profiles.
type Version struct {
	Number   int       `json:"number"`
	Time     time.Time `json:"time"`
	Author   string    `json:"author"` // "" for an edit by hand
	Revision string    `json:"revision"`
}

func (e Editor) versionsDir() string { return filepath.Join(e.DataDir, "versions") }

// A version's file has two JSON lines: the Version, and its files.
func (e Editor) versionPath(number int) string {
	return filepath.Join(e.versionsDir(), fmt.Sprintf("%08d.jsonl", number))
}

// numbers returns the numbers of the kept versions, newest first.
func (e Editor) numbers() ([]int, error) {
	entries, err := os.ReadDir(e.versionsDir())
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	var numbers []int
	for _, entry := range slices.Backward(entries) {
		if number, err := strconv.Atoi(strings.TrimSuffix(entry.Name(), ".jsonl")); err == nil {
			numbers = append(numbers, number)
		}
	}
	return numbers, err
}

// readVersion reads a saved version's description, and also its files if content is not nil.
func (e Editor) readVersion(number int, content *files) (Version, error) {
	var version Version
	file, err := os.Open(e.versionPath(number))
	if errors.Is(err, fs.ErrNotExist) {
		return version, ErrNoVersion
	} else if err != nil {
		return version, err
	}
	defer func() { _ = file.Close() }()
	decoder := json.NewDecoder(file)
	if decoder.Decode(&version) != nil || (content != nil && (decoder.Decode(content) != nil || content.revision() != version.Revision)) {
		return version, fmt.Errorf("%w: %s is damaged", ErrNoVersion, file.Name())
	}
	return version, nil
}

// Versions returns the kept versions that can be read, the newest first.
func (e Editor) Versions() ([]Version, error) {
	numbers, err := e.numbers()
	versions := make([]Version, 0, len(numbers))
	for _, number := range numbers {
		if version, err := e.readVersion(number, nil); err == nil {
			versions = append(versions, version)
		}
	}
	return versions, err
}

// Remember saves the current files as a version, so that an edit made by hand can be undone too.
func (e Editor) Remember(ctx context.Context) error {
	unlock, err := e.lock(ctx)
	if err != nil {
		return err
	}
	defer unlock()
	now, err := e.Read()
	if err != nil {
		return err
	}
	return e.recordVersion(now, "")
}

func (e Editor) recordVersion(s *Snapshot, author string) error {
	numbers, err := e.numbers()
	if _, exists := s.files[siteName]; err != nil || !exists {
		return err
	}

	version := Version{Number: 1, Time: time.Now(), Author: author, Revision: s.Revision}
	if len(numbers) > 0 {
		if newest, err := e.readVersion(numbers[0], new(files)); err == nil && newest.Revision == s.Revision {
			return nil
		}
		version.Number = numbers[0] + 1
	}

	head, _ := json.Marshal(version) // neither can fail
	body, _ := json.Marshal(s.files)
	file, err := stage(e.versionPath(version.Number), fmt.Appendf(nil, "%s\n%s\n", head, body))
	if err != nil {
		return err
	}
	defer file.discard()
	if err := file.commit(); err != nil {
		return err
	}

	size := int64(len(body))
	for i, number := range numbers {
		if info, err := os.Stat(e.versionPath(number)); err == nil {
			size += info.Size()
		}
		if i+1 >= MaxVersions || (i > 0 && size > maxVersionBytes) {
			_ = os.Remove(e.versionPath(number)) // the next edit tries again
		}
	}
	return nil
}

// Diff returns a version, and the changes that restoring it would make to the snapshot now, with secrets
// masked.
func (e Editor) Diff(now *Snapshot, number int) (Version, string, error) {
	var content files
	version, err := e.readVersion(number, &content)
	if err != nil {
		return version, "", err
	}
	var diff strings.Builder
	for _, name := range slices.Sorted(maps.Keys(content)) {
		diff.WriteString(audit.Diff(name, mask.File(name, now.files[name]), mask.File(name, content[name])))
	}
	return version, diff.String(), nil
}

// Restore is an Edit that puts a version back. Profiles that were added since then stay.
func (e Editor) Restore(ctx context.Context, revision, author string, number int) (string, error) {
	return e.replace(ctx, revision, author, func(*Snapshot) (files, error) {
		var content files
		_, err := e.readVersion(number, &content)
		return content, err
	})
}

// Section returns one section of a version's site file.
func (e Editor) Section(number int, key string) (yamledit.Value, error) {
	var content files
	if _, err := e.readVersion(number, &content); err != nil {
		return yamledit.Value{}, err
	}
	document, err := (&Snapshot{path: e.Path, files: content}).Site()
	if err != nil {
		return yamledit.Value{}, err
	}
	return document.Get(yamledit.Path{key}), nil
}
