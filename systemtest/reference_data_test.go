//go:build system

package systemtest

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
)

const referenceDataRemedy = `put the reference data in a folder "shared" beside the checkout, or set COILWATCH_SHARED`

// withoutReferenceData lists the tests that were skipped because the reference data is absent.
var withoutReferenceData struct {
	sync.Mutex
	tests []string
}

// sharedFile returns the path of a file of reference data: manuals, register maps and recordings
// that belong to other people and so are kept outside the repository.
//
// In a clone with no such folder the test is skipped, and named at the end of the run. A folder that
// lacks the file, or a COILWATCH_SHARED that leads nowhere, fails the test.
func sharedFile(t *testing.T, name string) string {
	t.Helper()
	folder := os.Getenv("COILWATCH_SHARED")
	if folder == "" {
		folder = "../../shared"
		skipIfAbsent(t, folder)
	}

	path, err := filepath.Abs(filepath.Join(folder, name))
	check(t, err)
	if _, err := os.Stat(path); err != nil {
		t.Fatalf("%v: %s", err, referenceDataRemedy)
	}
	return path
}

func skipIfAbsent(t *testing.T, folder string) {
	t.Helper()
	if _, err := os.Stat(folder); !errors.Is(err, fs.ErrNotExist) {
		return
	}

	withoutReferenceData.Lock()
	defer withoutReferenceData.Unlock()
	withoutReferenceData.tests = append(withoutReferenceData.tests, t.Name())
	t.Skip(referenceDataRemedy)
}

// reportMissingReferenceData names the skipped tests, which go test does only with -v.
func reportMissingReferenceData() {
	tests := withoutReferenceData.tests
	if len(tests) == 0 {
		return
	}

	slices.Sort(tests)
	fmt.Printf("These %d tests could not run. To run them, %s.\n\t%s\n", len(tests), referenceDataRemedy, strings.Join(tests, "\n\t"))
}
