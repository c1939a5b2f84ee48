package store_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/storage/backup"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
	"github.com/coilwatch/coilwatch/store"
)

var newFixture = flag.String("write-fixture", "", "write testdata/NAME.db.gz and NAME.zip with this version before testing")

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// releases returns the fixtures' paths, without their file extensions.
func releases(t *testing.T) []string {
	paths, err := filepath.Glob("testdata/*.db.gz")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no fixtures: %v", err)
	}
	for i := range paths {
		paths[i] = strings.TrimSuffix(paths[i], ".db.gz")
	}
	return paths
}

func unpackFixture(t *testing.T, release string) (dir string) {
	packed, err := os.ReadFile(release + ".db.gz")
	must(t, err)
	unpacker, err := gzip.NewReader(bytes.NewReader(packed))
	must(t, err)
	database, err := io.ReadAll(unpacker)
	dir = t.TempDir()
	must(t, errors.Join(err, os.WriteFile(filepath.Join(dir, store.FileName), database, 0o600)))
	return dir
}

// ask returns the single value that a query gives, without upgrading the database first.
func ask(t *testing.T, dir, query string) (answer string) {
	t.Helper()
	db := sqlitefile.Readers(filepath.Join(dir, store.FileName), 1)
	must(t, errors.Join(db.QueryRowContext(t.Context(), query).Scan(&answer), db.Close()))
	return answer
}

func prepared(t *testing.T, dir string) string {
	must(t, store.Prepare(t.Context(), dir))
	return dir
}

func TestTheDatabaseAndTheBackupOfEveryReleaseOpen(t *testing.T) {
	if *newFixture != "" {
		writeFixture(t, filepath.Join("testdata", *newFixture))
	}
	for _, release := range releases(t) {
		t.Run(filepath.Base(release), func(t *testing.T) {
			dir := t.TempDir()
			restored, err := backup.Restore(t.Context(), dir, release+".zip", false)
			must(t, err)
			t.Run("backup", func(t *testing.T) { checkFixture(t, dir, restored.SitePath) })
			t.Run("database", func(t *testing.T) { checkFixture(t, unpackFixture(t, release), restored.SitePath) })
		})
	}
}

const selectVersion = "SELECT max(version_id) FROM goose_db_version"

func TestAFixtureOfThePresentFormatFillsEveryTable(t *testing.T) {
	version, found := ask(t, prepared(t, t.TempDir()), selectVersion), false
	for _, release := range releases(t) {
		dir := unpackFixture(t, release)
		if ask(t, dir, selectVersion) != version {
			continue
		}
		found = true
		for table := range strings.FieldsSeq(ask(t, dir, "SELECT group_concat(name, ' ') FROM sqlite_schema WHERE type = 'table'")) {
			if ask(t, dir, "SELECT count(*) FROM "+table) == "0" {
				t.Errorf("%s leaves %s empty: fill it in writeFixture, and read it in checkFixture", release, table)
			}
		}
	}
	if !found {
		t.Errorf("no fixture has format %s: run go test ./store -write-fixture NAME, with the name of the next release", version)
	}
	if docs, err := os.ReadFile("../docs/reference/compatibility.md"); err != nil || !bytes.Contains(docs, fmt.Appendf(nil, "now **%s**", version)) {
		t.Errorf("docs/reference/compatibility.md does not say that the format is now %s: %v", version, err)
	}
}

// This fails if a migration was edited after a fixture was written. An unreleased migration may be edited, but
// its fixture must then be written again. A released one must never change.
func TestAnUpgradedDatabaseHasTheSchemaOfANewOne(t *testing.T) {
	schemaOf := func(dir string) string {
		return strings.ReplaceAll(ask(t, prepared(t, dir), "SELECT group_concat(sql, ';' ORDER BY name) FROM sqlite_schema"), "\r", "")
	}
	for _, release := range releases(t) {
		if schemaOf(unpackFixture(t, release)) != schemaOf(t.TempDir()) {
			t.Errorf("a migration was edited after %s was written: add a new one, or if that version is unreleased, run go test ./store -write-fixture %s",
				release, filepath.Base(release))
		}
	}
}

func change(t *testing.T, dir, statement string) {
	db := sqlitefile.Writer(filepath.Join(dir, store.FileName))
	_, err := db.ExecContext(t.Context(), statement)
	must(t, errors.Join(err, db.Close()))
}

func TestABackupFromANewerReleaseIsRefused(t *testing.T) {
	dir, archive := prepared(t, t.TempDir()), filepath.Join(t.TempDir(), "newer.zip")
	change(t, dir, "INSERT INTO goose_db_version (version_id, is_applied) VALUES (999, 1)")
	_, err := backup.Create(t.Context(), dir, "", archive)
	must(t, err)
	if _, err := backup.Restore(t.Context(), t.TempDir(), archive, false); !errors.Is(err, store.ErrNewerDatabase) {
		t.Errorf("got %v", err)
	}
}

func TestAReaderIsToldOfDamageAndGetsTheRest(t *testing.T) {
	dir := prepared(t, unpackFixture(t, releases(t)[0]))
	change(t, dir, "UPDATE history_chunks SET data = zeroblob(length(data)) WHERE id = (SELECT max(id) FROM history_chunks)")
	if samples, err := readSamples(t, dir, "crac-1.temp"); !errors.Is(err, store.ErrDamaged) || len(samples) < fixtureScans-24 || len(samples) >= fixtureScans {
		t.Errorf("got %d readings, %v", len(samples), err)
	}
}
