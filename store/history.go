package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"path/filepath"
	"sync/atomic"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
)

// ErrDamaged says that some stored readings were unreadable and were left out.
var ErrDamaged = errors.New("part of the history is damaged")

// History reads the readings of a data folder. Its methods may be called from many goroutines.
type History struct {
	lock     io.Closer
	db       *sql.DB
	recorded *history.History
	damage   atomic.Pointer[string]
}

// Point is a point that has history, as it was when last recorded.
type Point struct {
	ID   string // device.key
	Name devicedefs.Text
	Unit string
}

// Sample is one reading, with the scale and the unit that its point had at the time.
type Sample struct {
	Time  time.Time // to the millisecond
	Value devicedefs.Value
	Unit  string
}

// OpenHistory opens the data folder of a stopped server, or a restored backup, and holds its [Lock]
// until Close. It changes nothing in the database. A running server's history is read through its API.
func OpenHistory(ctx context.Context, dir string) (*History, error) {
	const readers = 4
	path := filepath.Join(dir, FileName)
	if _, err := os.Stat(path); err != nil {
		return nil, fmt.Errorf("%s is not a data folder: %w", dir, err)
	}
	lock, err := Lock(dir)
	if err != nil {
		return nil, err
	}
	h := &History{lock: lock, db: sqlitefile.Readers(path, readers)}
	if err := h.load(ctx, dir); err != nil {
		return nil, errors.Join(fmt.Errorf("open %s: %w", path, sqlitefile.Explain(err)), h.Close())
	}
	return h, nil
}

func (h *History) load(ctx context.Context, dir string) error {
	_, pending, err := pendingMigrations(ctx, h.db)
	if err != nil {
		return err
	}
	if pending {
		return errors.New("the database is from an earlier version of Coilwatch: upgrade it, or a copy, with store.Prepare")
	}
	noteDamage := func(health history.Health) { h.damage.Store(&health.Cause) } // reading has no other problem
	h.recorded, err = history.Open(ctx, history.Database{Dir: dir, Reader: h.db}, history.Options{OnHealth: noteDamage})
	return err
}

// Points lists every point that was ever recorded, device by device.
func (h *History) Points() []Point {
	var points []Point
	for p := range h.recorded.Points() {
		points = append(points, Point{ID: p.ID(), Name: p.Name, Unit: p.Unit})
	}
	return points
}

// Samples yields a point's readings in the interval [from, to), in time order. A point that was never recorded
// has none. An error is always yielded last. Once any damaged data has been found, every call yields all that
// is readable and then [ErrDamaged].
func (h *History) Samples(ctx context.Context, pointID string, from, to time.Time) iter.Seq2[Sample, error] {
	return func(yield func(Sample, error) bool) {
		for s, err := range h.recorded.Samples(ctx, pointID, from, to) {
			if !yield(Sample{Time: s.Time, Value: s.Value, Unit: s.Unit}, err) || err != nil {
				return
			}
		}
		if cause := h.damage.Load(); cause != nil {
			yield(Sample{}, fmt.Errorf("%w: %s", ErrDamaged, *cause))
		}
	}
}

// Close releases the data folder's lock, so that a server can use it.
func (h *History) Close() error { return errors.Join(h.db.Close(), h.lock.Close()) }
