package history

import (
	"context"
	"database/sql"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"
	_ "time/tzdata"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
	"github.com/coilwatch/coilwatch/migrations"
)

var (
	start          = time.Date(2026, 3, 28, 0, 0, 0, 0, time.UTC)
	dawn, doomsday = time.Unix(0, 0), time.Date(2100, 1, 1, 0, 0, 0, 0, time.UTC)
)

// failer is what testing.T and rapid.T share.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
	Cleanup(func())
}

// rig is a History on a real file, with a running time that the test sets.
type rig struct {
	*History
	t       failer
	writer  *sql.DB
	query   *Query       // if set, all reading goes through it
	running atomic.Int64 // nanoseconds since the last restart
	broken  atomic.Bool  // writes fail

	newsMu sync.Mutex
	news   []Health
}

func newRig(t failer) *rig {
	t.Helper()
	r := &rig{t: t}
	dir, err := os.MkdirTemp("", "history")
	r.must(err)
	path := filepath.Join(dir, "test.db")
	r.must(sqlitefile.Create(context.Background(), path))
	r.writer = sqlitefile.Writer(path)
	db := Database{Dir: dir, Reader: sqlitefile.Readers(path, 4), Write: func(ctx context.Context, change func(*sql.Tx) error) error {
		if r.broken.Load() {
			return errors.New("the disk is broken")
		}
		return sqlitefile.Transact(ctx, r.writer, change)
	}}
	t.Cleanup(func() { r.must(errors.Join(db.Reader.Close(), r.writer.Close(), os.RemoveAll(dir))) })
	for _, name := range []string{"00001_history.sql", "00010_renames.sql"} {
		schema, err := migrations.Files.ReadFile(name)
		r.must(err)
		r.exec("PRAGMA synchronous = off; " + string(schema))
	}
	r.open(db, Retention{})
	return r
}

func (r *rig) open(db Database, keep Retention) {
	h, err := Open(context.Background(), db, Options{Retention: keep, OnHealth: func(news Health) {
		r.newsMu.Lock()
		defer r.newsMu.Unlock()
		r.news = append(r.news, news)
	}})
	r.must(err)
	r.running.Store(0)
	h.elapsed = func() time.Duration { return time.Duration(r.running.Load()) }
	r.History = h
}

// restart forgets all that is not on the disk, as a crash does.
func (r *rig) restart() { r.open(r.db, r.retention) }

func (r *rig) must(err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatalf("%v", err)
	}
}

func (r *rig) exec(query string, args ...any) {
	r.t.Helper()
	_, err := r.writer.ExecContext(context.Background(), query, args...)
	r.must(err)
}

func (r *rig) number(query string) (n int64) {
	r.t.Helper()
	r.must(r.writer.QueryRowContext(context.Background(), query).Scan(&n))
	return n
}

func (r *rig) settle() {
	r.t.Helper()
	r.must(r.Flush(context.Background()))
	r.must(r.Maintain(context.Background()))
}

func (r *rig) heard() []Health {
	r.newsMu.Lock()
	defer r.newsMu.Unlock()
	return slices.Clone(r.news)
}

func (r *rig) reader() *Query {
	if r.query != nil {
		return r.query
	}
	return &Query{h: r.History}
}

func (r *rig) samples(id string, from, to time.Time) (all []Sample) {
	r.t.Helper()
	for sample, err := range r.reader().Samples(context.Background(), id, from, to) {
		r.must(err)
		all = append(all, sample)
	}
	return all
}

// values returns all of a point's values, joined by spaces.
func (r *rig) values(id string) string {
	var texts []string
	for _, sample := range r.samples(id, dawn, doomsday) {
		texts = append(texts, sample.Value.String()+sample.Unit)
	}
	return strings.Join(texts, " ")
}

func (r *rig) buckets(id string, from, to time.Time, step timespec.Step) (all []Bucket) {
	r.t.Helper()
	for bucket, err := range r.reader().Buckets(context.Background(), id, from, to, step) {
		r.must(err)
		all = append(all, bucket)
	}
	return all
}

// record keeps a scan of good readings.
func (r *rig) record(device *devicedefs.Device, at time.Time, raws ...uint64) {
	scan := &devicedefs.Scan{Device: device, Time: at}
	for _, raw := range raws {
		scan.Readings = append(scan.Readings, devicedefs.Reading{Raw: raw, Quality: devicedefs.Good})
	}
	r.Record(scan)
}

// live records a rising count in every point, advancing the running time with it, and returns the time of the
// end.
func (r *rig) live(device *devicedefs.Device, from time.Time, length time.Duration) time.Time {
	interval := device.Rounds[0].Interval
	raws := make([]uint64, len(device.Points))
	for passed := interval; passed <= length; passed += interval {
		for i := range raws {
			raws[i] = uint64(passed/interval) * 1000
		}
		r.record(device, from.Add(passed-interval), raws...)
		if r.running.Add(int64(interval)); passed%(6*time.Hour) == 0 {
			r.settle()
		}
	}
	r.settle()
	return from.Add(length)
}

func newDevice(id string, interval time.Duration, points ...*devicedefs.Point) *devicedefs.Device {
	round := devicedefs.Round{Interval: interval}
	for i := range points {
		round.Points = append(round.Points, i)
	}
	return &devicedefs.Device{ID: id, Points: points, Rounds: []devicedefs.Round{round}}
}

func whole(key string) *devicedefs.Point { return &devicedefs.Point{Key: key, Type: devicedefs.Int64} }

func decimal(text string) devicedefs.Decimal {
	number, err := devicedefs.ParseDecimal(text)
	if err != nil {
		panic(err)
	}
	return number
}

func zoneOf(t testing.TB, name string) *time.Location {
	t.Helper()
	zone, err := time.LoadLocation(name)
	if err != nil {
		t.Fatal(err)
	}
	return zone
}
