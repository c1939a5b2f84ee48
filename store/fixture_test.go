package store_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/auth"
	"github.com/coilwatch/coilwatch/internal/history"
	"github.com/coilwatch/coilwatch/internal/history/historytest"
	"github.com/coilwatch/coilwatch/internal/records"
	"github.com/coilwatch/coilwatch/internal/sqlitefile"
	"github.com/coilwatch/coilwatch/internal/timespec"
	"github.com/coilwatch/coilwatch/store"
)

var newFixture = flag.String("write-fixture", "", "write testdata/NAME.db.gz with this version before testing")

const (
	// Thirty hours give a block of rollups, sealed segments after it, and a journal.
	fixtureScans    = 30*12 + 6
	fixtureInterval = 5 * time.Minute
	fixturePassword = "the fixture's password"
)

var fixtureStart = time.Date(2026, 12, 1, 0, 0, 0, 0, time.UTC)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// fixtureScan is what every fixture holds, so it never changes.
func fixtureScan(i int) *devicedefs.Scan {
	tenth, _ := devicedefs.ParseDecimal("0.1")
	device := historytest.Device("crac-1", fixtureInterval,
		&devicedefs.Point{Key: "temp", Name: devicedefs.Text{En: "Return air", Zh: "回风温度"}, Type: devicedefs.Int16, Scale: tenth, Unit: "°C"},
		&devicedefs.Point{Key: "fan", Type: devicedefs.Bool},
		&devicedefs.Point{Key: "energy", Type: devicedefs.Uint64},
		&devicedefs.Point{Key: "power", Type: devicedefs.Float32},
		&devicedefs.Point{Key: "model", Type: devicedefs.String})
	scan := historytest.Scan(device, fixtureStart.Add(time.Duration(i)*fixtureInterval),
		uint64(i%12-2), uint64(i/24%2), math.MaxUint64-uint64(i*i), uint64(math.Float32bits(float32(i)/10)), 0)
	scan.Texts = map[int]string{4: fmt.Sprint("型号 ", i/100)}
	if i%12 == 11 {
		scan.Readings[0] = devicedefs.Reading{Quality: devicedefs.SensorFault}
	}
	return scan
}

func writeFixture(t *testing.T, path string) {
	ctx, dir := t.Context(), t.TempDir()
	s, err := records.Open(ctx, dir)
	must(t, err)
	h, err := s.OpenHistory(ctx, history.Options{})
	must(t, err)
	for i := range fixtureScans {
		h.Record(fixtureScan(i))
	}
	raised := records.AlarmEvent{Time: fixtureStart, Alarm: "hot", Kind: "raised", Device: "crac-1", Priority: devicedefs.High}
	must(t, errors.Join(
		h.Flush(ctx), h.Tidy(ctx), s.SaveAlarms(ctx, records.AlarmChanges{Events: []records.AlarmEvent{raised}}),
		auth.NewService(s).AddAccount(ctx, auth.CommandLine(), "operator", fixturePassword, auth.Rights{Role: auth.Operator}),
		s.Close()))

	database, err := os.ReadFile(filepath.Join(dir, store.FileName))
	must(t, err)
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, err = packer.Write(database)
	must(t, errors.Join(err, packer.Close(), os.WriteFile(path, packed.Bytes(), 0o600)))
}

func unpackFixture(t *testing.T, path string) (dir string) {
	packed, err := os.ReadFile(path)
	must(t, err)
	unpacker, err := gzip.NewReader(bytes.NewReader(packed))
	must(t, err)
	database, err := io.ReadAll(unpacker)
	dir = t.TempDir()
	must(t, errors.Join(err, os.WriteFile(filepath.Join(dir, store.FileName), database, 0o600)))
	return dir
}

func TestTheDatabaseOfEveryReleaseOpens(t *testing.T) {
	if *newFixture != "" {
		writeFixture(t, filepath.Join("testdata", *newFixture+".db.gz"))
	}
	paths, err := filepath.Glob("testdata/*.db.gz")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no fixtures: %v", err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			dir := unpackFixture(t, path)
			checkFixtureHistory(t, historytest.Open(t, dir))
			s, err := records.Open(t.Context(), dir)
			must(t, err)
			defer func() { must(t, s.Close()) }()
			entries, err := s.Audit(t.Context(), records.AuditQuery{Limit: 10})
			if err != nil || len(entries) != 1 || entries[0].Target != "operator" {
				t.Errorf("the audit log is %+v, %v", entries, err)
			}
			events, err := s.AlarmEvents(t.Context(), records.AlarmEventFilter{}, 10)
			if err != nil || len(events) != 1 || events[0].Priority != devicedefs.High || !events[0].Time.Equal(fixtureStart) {
				t.Errorf("the alarm events are %+v, %v", events, err)
			}
			_, err = auth.NewService(s).Login(t.Context(), "operator", fixturePassword, "127.0.0.1")
			must(t, err)
		})
	}
}

func checkFixtureHistory(t *testing.T, h *history.History) {
	end := fixtureStart.AddDate(1, 0, 0)
	h.Record(fixtureScan(fixtureScans)) // recording goes on
	must(t, h.Flush(t.Context()))
	for place, point := range fixtureScan(0).Device.Points {
		i := 0
		for sample, err := range h.Samples(t.Context(), "crac-1."+point.Key, fixtureStart, end) {
			if want := fixtureScan(i); err != nil || !sample.Time.Equal(want.Time) || sample.Value != want.Value(place) || sample.Unit != point.Unit {
				t.Fatalf("%s, reading %d: got %+v, %v", point.Key, i, sample, err)
			}
			i++
		}
		if i != fixtureScans+1 {
			t.Errorf("%s has %d readings", point.Key, i)
		}
	}
	var days []string
	for _, key := range []string{"temp", "fan", "power"} {
		for b, err := range h.Buckets(t.Context(), "crac-1."+key, fixtureStart, fixtureStart.Add(timespec.Day), timespec.Every(timespec.Day, time.UTC)) {
			must(t, err)
			days = append(days, fmt.Sprint(b.Min, b.Max, b.Avg(), b.Count, b.Good, b.Starts, b.Fault))
		}
	}
	want := "-0.2 0.8 0.3 264 22h0m0s 0 sensor_fault; false true 0.5 288 24h0m0s 6 good; 0 28.7 14.35 288 24h0m0s 0 good"
	if got := strings.Join(days, "; "); got != want {
		t.Errorf("the first day is %s, want %s", got, want)
	}
}

// Before the first release a migration may be edited in place. This notices a fixture that was
// not written again afterwards; after a release, it notices the edit.
func TestAnUpgradedDatabaseHasTheSchemaOfANewOne(t *testing.T) {
	paths, err := filepath.Glob("testdata/*.db.gz")
	must(t, err)
	schemaOf := func(dir string) (schema string) {
		s, err := records.Open(t.Context(), dir)
		must(t, err)
		db := sqlitefile.Readers(filepath.Join(dir, store.FileName), 1)
		err = db.QueryRowContext(t.Context(), `SELECT group_concat(sql, ';' ORDER BY name) FROM sqlite_schema`).Scan(&schema)
		must(t, errors.Join(err, db.Close(), s.Close()))
		return strings.ReplaceAll(schema, "\r", "")
	}
	for _, path := range paths {
		if schemaOf(unpackFixture(t, path)) != schemaOf(t.TempDir()) {
			t.Errorf("a migration was edited after %s was written: add a new one, or if that version is unreleased, run go test ./store -write-fixture %s",
				path, strings.TrimSuffix(filepath.Base(path), ".db.gz"))
		}
	}
}
