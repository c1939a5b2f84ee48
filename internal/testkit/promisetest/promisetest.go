// Package promisetest compares public names with the lists in promises/, which say what every later release
// must keep.
package promisetest

import (
	"errors"
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var rewrite = flag.Bool("rewrite-promises", false, "add new names to the lists in promises/")

// Check fails the test unless the file at path has just these lines, in any order.
func Check(t testing.TB, path string, lines []string) {
	t.Helper()
	if len(lines) == 0 {
		t.Fatalf("found nothing to hold against %s", path)
	}
	lines = slices.Compact(slices.Sorted(slices.Values(lines)))

	text, err := os.ReadFile(path)
	if err != nil && !*rewrite {
		t.Fatal(err)
	}
	promised := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })

	// Recording only adds lines, so that it cannot drop a promise unnoticed.
	if *rewrite {
		promised = slices.Compact(slices.Sorted(slices.Values(append(promised, lines...))))
		file, err := os.Create(path)
		if err != nil {
			t.Fatal(err)
		}
		_, err = file.WriteString(strings.Join(promised, "\n") + "\n")
		if err := errors.Join(err, file.Close()); err != nil {
			t.Fatal(err)
		}
	}

	if gone := without(promised, lines); gone != "" {
		t.Errorf("promises/%s has these, which are gone or have changed. If a release had them, put them back:\n%s", filepath.Base(path), gone)
	}
	if added := without(lines, promised); added != "" {
		t.Errorf("these are new. If they can be kept for ever, record them with make promises:\n%s", added)
	}
}

func without(lines, others []string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return slices.Contains(others, line) }), "\n")
}
