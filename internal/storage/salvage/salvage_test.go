package salvage

import (
	"bytes"
	"database/sql"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/storage/backup"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
	"github.com/coilwatch/coilwatch/store"
)

var everyPage = flag.Bool("every-page", false, "damage every page in turn, not one of each kind")

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// grow adds rows to the released fixture, until it has trees of several pages, overflow pages and deleted
// rows.
const grow = `
	WITH RECURSIVE n(i) AS (SELECT 1 UNION SELECT i + 1 FROM n LIMIT 120)
	INSERT INTO deliveries (time, channel, subject, notices, attempt, problem) SELECT -i * i * 99991, 'mail', printf('%.200c', 'é'), i, 1, '' FROM n;
	WITH RECURSIVE n(i) AS (SELECT 1 UNION SELECT i + 1 FROM n LIMIT 60)
	INSERT INTO counter_totals SELECT 'total ' || i, printf('%.*c', i * 20, 'x') FROM n;
	INSERT INTO config_files VALUES ('long', printf('%.10000c', 'y'));
	DELETE FROM deliveries WHERE notices BETWEEN 30 AND 70;
	UPDATE sqlite_sequence SET seq = 5000 WHERE name = 'audit'`

func soundFolder(t *testing.T) string {
	dir := t.TempDir()
	_, err := backup.Restore(t.Context(), dir, "../../../store/testdata/v0.1.zip", false)
	must(t, err)

	db := sqlitefile.Writer(filepath.Join(dir, store.FileName))
	_, err = db.ExecContext(t.Context(), grow)
	must(t, errors.Join(err, db.Close()))
	return dir
}

func query(t *testing.T, dir, text string) []string {
	t.Helper()
	db := sqlitefile.Readers(filepath.Join(dir, store.FileName), 1)
	found, err := queryNames(t.Context(), db, text)
	must(t, errors.Join(err, db.Close()))
	return found
}

// dump returns each table's rows as sorted texts.
func dump(t *testing.T, dir string) map[string][]string {
	db := sqlitefile.Readers(filepath.Join(dir, store.FileName), 1)
	defer func() { must(t, db.Close()) }()

	names, err := tableNames(t.Context(), db)
	must(t, err)
	tables := map[string][]string{}
	for _, name := range slices.DeleteFunc(names, func(name string) bool { return name == versionTable }) {
		columns, err := queryNames(t.Context(), db, `SELECT 'quote(' || name || ')' FROM pragma_table_info(?)`, name)
		must(t, err)
		tables[name], err = queryNames(t.Context(), db, `SELECT concat_ws(',', `+strings.Join(columns, ", ")+`) FROM `+name+` ORDER BY 1`)
		must(t, err)
	}
	return tables
}

// dependents are the tables whose rows go or change with those of another.
var dependents = map[string][]string{
	"accounts":         {"credentials"},
	"history_layouts":  {"history_streams", "history_segments", "history_chunks", "history_blocks", "history_rollups", "history_counters", "history_purged", "history_renames"},
	"history_streams":  {"history_segments", "history_chunks", "history_blocks", "history_rollups", "history_counters", "history_purged", "history_renames"},
	"history_segments": {"history_chunks", "history_counters"},
	"history_blocks":   {"history_rollups", "history_segments", "history_counters"},
}

func TestADamagedPageCostsOnlyItsOwnRows(t *testing.T) {
	sound := soundFolder(t)
	original, err := os.ReadFile(filepath.Join(sound, store.FileName))
	must(t, err)
	before := dump(t, sound)

	// The query gives each page's number, its table, and how many rows it holds.
	pages := `SELECT concat_ws(' ', pageno, name, CASE WHEN pagetype = 'overflow' THEN 1 WHEN payload = 0 THEN 0 ELSE ncell END) FROM dbstat`
	if !*everyPage {
		pages += ` WHERE name IN ('sqlite_schema', 'goose_db_version', 'deliveries', 'counter_totals', 'config_files', 'accounts', 'audit_by_action', 'history_streams')
			GROUP BY name, pagetype`
	}

	for _, page := range append(query(t, sound, pages), "2 pointer_map 0") {
		t.Run(page, func(t *testing.T) {
			var number, rows int
			var owner string
			_, err := fmt.Sscan(page, &number, &owner, &rows)
			must(t, err)

			damaged := slices.Clone(original)
			clear(damaged[(number-1)*defaultPageSize:][:defaultPageSize])
			for name, after := range salvaged(t, damaged) {
				lost := missing(before[name], after)
				invented := missing(after, before[name])
				switch {
				case slices.Contains(dependents[owner], name), name == owner && (name == "history_counters" || name == "sqlite_sequence"):
				case len(invented) > 0:
					t.Errorf("%s has new rows: %.200s", name, invented)
				case name != owner && len(lost) > 0, len(lost) > rows:
					t.Errorf("%s has lost %d of %d rows", name, len(lost), len(before[name]))
				}
			}
		})
	}
}

func missing(all, from []string) []string {
	return slices.DeleteFunc(slices.Clone(all), func(row string) bool { return slices.Contains(from, row) })
}

// salvaged returns the rows that Run gets out of a damaged file.
func salvaged(t *testing.T, damaged []byte) map[string][]string {
	t.Helper()
	dir := t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, store.FileName), damaged, 0o600))

	result, err := Run(t.Context(), dir)
	must(t, err)

	if kept, err := os.ReadFile(filepath.Join(result.Original, store.FileName)); err != nil || !bytes.Equal(kept, damaged) {
		t.Errorf("the damaged file is not kept as it was: %v", err)
	}
	if found, err := Check(t.Context(), dir); err != nil || found.Malformed {
		t.Errorf("the new database is not sound: %+v, %v", found, err)
	}
	return dump(t, dir)
}

func TestGarbageAndACutLeaveASoundDatabase(t *testing.T) {
	original, err := os.ReadFile(filepath.Join(soundFolder(t), store.FileName))
	must(t, err)

	rounds := 2
	if *everyPage {
		rounds = 300
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range rounds {
		damaged := slices.Clone(original[:len(original)-random.IntN(len(original)/8)])
		for range 200 {
			damaged[3*defaultPageSize+random.IntN(len(damaged)-3*defaultPageSize)] = byte(random.UintN(256))
		}
		if len(salvaged(t, damaged)["audit"]) == 0 && !*everyPage {
			t.Error("the whole audit log is lost")
		}
	}
}

func TestCommitsThatAreOnlyInTheLogAreSalvaged(t *testing.T) {
	running, crashed := soundFolder(t), t.TempDir()
	db := sqlitefile.Writer(filepath.Join(running, store.FileName))
	defer func() { must(t, db.Close()) }()
	for _, name := range []string{"committed", "torn"} {
		must(t, sqlitefile.Transact(t.Context(), db, func(tx *sql.Tx) error {
			_, err := tx.ExecContext(t.Context(), `INSERT INTO config_files VALUES (?, '')`, name)
			return err
		}))
	}

	for name, cut := range map[string]int{store.FileName: 0, store.FileName + "-wal": 10} {
		content, err := os.ReadFile(filepath.Join(running, name))
		must(t, errors.Join(err, os.WriteFile(filepath.Join(crashed, name), content[:len(content)-cut], 0o600)))
	}
	_, err := Run(t.Context(), crashed)
	must(t, err)

	if got := query(t, crashed, `SELECT name FROM config_files WHERE text = ''`); !slices.Equal(got, []string{"committed"}) {
		t.Errorf("got %v", got)
	}
}

func TestCheckNamesTheDamagedTable(t *testing.T) {
	dir := soundFolder(t)
	if found, err := Check(t.Context(), dir); err != nil || found.Malformed || found.DamagedChunks > 0 {
		t.Fatalf("a sound database gives %+v, %v", found, err)
	}

	var root int
	_, err := fmt.Sscan(query(t, dir, `SELECT rootpage FROM sqlite_schema WHERE name = 'audit_by_action'`)[0], &root)
	must(t, err)
	path := filepath.Join(dir, store.FileName)
	content, err := os.ReadFile(path)
	must(t, err)
	clear(content[(root-1)*defaultPageSize:][:defaultPageSize])
	must(t, os.WriteFile(path, content, 0o600))

	if found, err := Check(t.Context(), dir); err != nil || !found.Malformed || !slices.Equal(found.Tables, []string{"audit"}) {
		t.Errorf("got %+v, %v", found, err)
	}
}

func TestWhatCannotBeSalvagedIsLeftAlone(t *testing.T) {
	for name, content := range map[string]string{"empty": "", "another kind of file": strings.Repeat("text", 5000)} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			path := filepath.Join(dir, store.FileName)
			must(t, os.WriteFile(path, []byte(content), 0o600))

			_, err := Run(t.Context(), dir)
			after, _ := os.ReadFile(path)
			if err == nil || !strings.Contains(err.Error(), "coilwatch restore") || string(after) != content {
				t.Errorf("got %v", err)
			}
		})
	}
}
