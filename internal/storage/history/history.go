// Package history records every scan and reads any of it back, raw or in buckets.
//
// A stream is one device's scans of one list of points. Its scans gather in memory in a
// segment, whose new bytes go to the journal once a second. A full segment is sealed into a
// chunk for each point, and about a day of segments is summed up in a block of rollups.
package history

import (
	"cmp"
	"context"
	"database/sql"
	"fmt"
	"log/slog"
	"sync"
	"sync/atomic"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/bounded"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/rename"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
)

// Database is the SQLite file that a History lives in.
type Database struct {
	Dir    string // the folder that holds it
	Reader *sql.DB
	Write  func(context.Context, func(*sql.Tx) error) error // durable when it returns
}

// Retention says how much history to keep. Ages count the time that the server has run, so
// that no setting of the clock can purge anything.
type Retention struct {
	Raw      time.Duration // zero for DefaultRaw
	Rollups  time.Duration // zero for DefaultRollups
	MaxBytes int64         // of the database; zero for no cap
}

// The ages that history is kept for unless the site says otherwise.
const (
	DefaultRaw     = 400 * timespec.Day
	DefaultRollups = 10 * 365 * timespec.Day
)

// Options configures a History.
type Options struct {
	Retention Retention
	// OnHealth is told when a problem begins or ends. It must return soon. It may be nil.
	OnHealth func(Health)
	// SegmentTime is the most time that one segment covers: by default an hour, and at most a day. Longer
	// segments make it quicker to load a past whose scans are far apart.
	SegmentTime time.Duration
}

// History is the recorder and the reader of a database's history. There is one to a database.
// Its methods may be called from many goroutines.
type History struct {
	db      Database
	health  health
	elapsed func() time.Duration // since Open, by a clock that cannot be set
	// segmentTime is Options.SegmentTime, within its limits.
	segmentTime time.Duration
	// uptimeAtOpen is how many seconds earlier servers have run on this database.
	uptimeAtOpen int64
	slots        slotCache

	flushing bounded.Mutex // held while the journal is written or segments are sealed
	journal  journal
	// journalDamaged says that the journal takes no more rows, so segments are sealed early instead.
	journalDamaged atomic.Bool
	maintaining    sync.Mutex // held while rollups are made or old data is purged

	mu sync.Mutex // guards what follows and the streams' state; never held during I/O
	catalog
	retention      Retention
	notLoaded      error              // why the catalog and the journal have not been read yet
	early          []*devicedefs.Scan // recorded while notLoaded was set
	earlyRenames   []rename.Map       // requested while notLoaded was set
	rounds         map[roundKey]*round
	unsealed       []*segment // oldest first
	lastSegment    int64
	bufferedBytes  int   // the memory of unsealed
	recordedBytes  int64 // since Open
	droppedScans   int64
	droppedAtFlush int64 // droppedScans at the last flush
	droppedLogged  int64 // droppedScans when it was last logged
}

// Run stores the recorded scans until ctx ends, and then writes out the rest. Stop the callers of
// Record first. It keeps running through any fault of the disk; its error says that the last write failed.
func (h *History) Run(ctx context.Context) error {
	// Stopping must not interrupt a write, which would only have to be done again.
	writing := context.WithoutCancel(ctx)
	var maintenance sync.WaitGroup
	maintenance.Go(func() {
		timespec.Repeat(ctx, maintenanceInterval, func() {
			if h.loadError() != nil {
				return // NotKept reports that
			}
			if err := h.Maintain(ctx); ctx.Err() == nil {
				h.health.observe(UpkeepFailed, err, 1)
			}
		})
	})
	timespec.Repeat(ctx, flushInterval, func() {
		h.health.observe(NotKept, cmp.Or(h.flush(writing, flushInterval/2), h.logDropped()), steadyFlushes)
	})
	maintenance.Wait()

	err := h.flushLast(writing)
	h.logUnsaved()
	if err != nil {
		return fmt.Errorf("the last readings were not kept: %w", err)
	}
	return nil
}

func (h *History) flushLast(ctx context.Context) error {
	if err := h.flush(ctx, 0); err != nil || !h.journalDamaged.Load() {
		return err
	}

	h.closeAllSegments()
	return h.Flush(ctx)
}

// logDropped returns an error if scans were dropped since its last call. Once that has stopped, it
// logs how many they were.
func (h *History) logDropped() error {
	h.mu.Lock()
	defer h.mu.Unlock()

	if h.droppedScans > h.droppedAtFlush {
		h.droppedAtFlush = h.droppedScans
		return i18n.NewCause("cause.disk_too_slow")
	}

	if h.droppedScans > h.droppedLogged {
		slog.Error("scans were dropped, since the database took none for too long", "count", h.droppedScans-h.droppedLogged)
		h.droppedLogged = h.droppedScans
	}
	return nil
}

// logUnsaved logs how many scans are lost because the process ends before they were stored.
func (h *History) logUnsaved() {
	h.mu.Lock()
	defer h.mu.Unlock()

	count := h.droppedScans - h.droppedLogged + int64(len(h.early))
	for _, s := range h.unsealed {
		if s.journaled < len(s.bytes) {
			count += s.scans - s.journaledScans
		}
	}
	if count > 0 {
		slog.Error("scans were not stored before the server stopped", "count", count)
	}
}

const (
	flushInterval       = time.Second
	maintenanceInterval = 30 * time.Second
	// steadyFlushes is how many flushes must succeed in a row to end NotKept, since on a nearly full
	// disk some succeed and others fail.
	steadyFlushes = 3
)

// Flush puts all that was recorded on the disk, as Run does each second. A caller that records
// much faster than real time calls it as it goes, and Maintain at the end.
func (h *History) Flush(ctx context.Context) error { return h.flush(ctx, time.Hour) }

func (h *History) flush(ctx context.Context, sealingTime time.Duration) error {
	if err := h.Load(ctx); err != nil {
		return err
	}

	if err := h.flushing.Lock(ctx); err != nil {
		return err
	}
	defer h.flushing.Unlock()
	h.closeDueSegments()
	if err := h.writeJournal(ctx); err != nil {
		return err
	}
	if err := h.saveNamings(ctx); err != nil {
		return err
	}
	for began := time.Now(); time.Since(began) < sealingTime; {
		if sealed, err := h.sealSome(ctx); err != nil || !sealed {
			return err
		}
	}
	return nil
}

func (h *History) uptime() int64 { return h.uptimeAtOpen + int64(h.elapsed()/time.Second) }
