package records

import (
	"database/sql"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/coilwatch/coilwatch/store"
)

// openTestStore opens dir until the test ends.
func openTestStore(t testing.TB, dir string) *Store {
	t.Helper()
	s, err := Open(t.Context(), dir)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := s.Close(); err != nil {
			t.Error(err)
		}
	})
	return s
}

func TestOpenMakesPrivateFilesInAnOddlyNamedFolder(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "机房 #1 100%")
	s := openTestStore(t, dir)
	for pragma, want := range map[string]string{"journal_mode": "wal", "auto_vacuum": "2", "foreign_keys": "1", "synchronous": "2"} {
		var got string
		err := s.write(t.Context(), func(tx *sql.Tx) error { return tx.QueryRowContext(t.Context(), "PRAGMA "+pragma).Scan(&got) })
		if err != nil || got != want {
			t.Errorf("%s = %q, %v; want %q", pragma, got, err, want)
		}
	}
	for _, name := range []string{"", store.FileName, store.FileName + "-wal"} {
		info, err := os.Stat(filepath.Join(dir, name))
		if err != nil {
			t.Fatal(err)
		}
		if runtime.GOOS != "windows" && info.Mode().Perm()&0o077 != 0 {
			t.Errorf("%q has mode %v", name, info.Mode())
		}
	}
	if _, err := s.reader.ExecContext(t.Context(), "CREATE TABLE stray (a)"); err == nil {
		t.Error("a reader could write")
	}
}
