package store

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
)

func TestManyPrepareANewFolderAtOnce(t *testing.T) {
	dir := t.TempDir()
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			if err := Prepare(t.Context(), dir); err != nil {
				t.Error(err)
			}
		})
	}
	group.Wait()
}

// withSchema returns a data folder whose list of migrations was changed by a statement.
func withSchema(t *testing.T, statement string) (dir string) {
	dir = t.TempDir()
	if err := Prepare(t.Context(), dir); err != nil {
		t.Fatal(err)
	}
	db := sqlitefile.Writer(filepath.Join(dir, FileName))
	_, err := db.ExecContext(t.Context(), statement)
	if err := errors.Join(err, db.Close()); err != nil {
		t.Fatal(err)
	}
	return dir
}

func TestANewerDatabaseIsRefusedAndLeftAsItIs(t *testing.T) {
	dir := withSchema(t, "INSERT INTO goose_db_version (version_id, is_applied) VALUES (999, 1)")
	before, _ := os.ReadFile(filepath.Join(dir, FileName))
	_, reading := OpenHistory(t.Context(), dir)
	for _, err := range []error{reading, Prepare(t.Context(), dir)} {
		if !errors.Is(err, ErrNewerDatabase) || !strings.Contains(err.Error(), "its schema is 999") {
			t.Errorf("got %v", err)
		}
	}
	if after, err := os.ReadFile(filepath.Join(dir, FileName)); err != nil || !bytes.Equal(before, after) {
		t.Errorf("the file changed: %v", err)
	}
}

func TestReadingTheHistoryNeitherMakesNorUpgradesADatabase(t *testing.T) {
	missing := filepath.Join(t.TempDir(), "missing")
	if _, err := OpenHistory(t.Context(), missing); !errors.Is(err, os.ErrNotExist) {
		t.Errorf("got %v", err)
	}
	if _, err := os.Stat(missing); err == nil {
		t.Error("the folder was made")
	}
	older := withSchema(t, "DELETE FROM goose_db_version WHERE version_id > 1")
	if _, err := OpenHistory(t.Context(), older); err == nil || !strings.Contains(err.Error(), "store.Prepare") {
		t.Errorf("got %v", err)
	}
}

func TestAFileThatIsNoDatabaseNamesTheRemedy(t *testing.T) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, FileName), []byte(strings.Repeat("text", 500)), 0o600); err != nil {
		t.Fatal(err)
	}
	if err := Prepare(t.Context(), dir); err == nil || !strings.Contains(err.Error(), "coilwatch restore") {
		t.Fatalf("got %v", err)
	}
}

func TestASecondServerIsRefusedUntilTheFirstStops(t *testing.T) {
	dir := withSchema(t, "SELECT 1")
	for range 2 {
		first, err := Lock(dir)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := Lock(dir); !errors.Is(err, ErrInUse) {
			t.Fatalf("got %v", err)
		}
		if _, err := OpenHistory(t.Context(), dir); !errors.Is(err, ErrInUse) {
			t.Fatalf("reading got %v", err)
		}
		if err := first.Close(); err != nil {
			t.Fatal(err)
		}
	}
}
