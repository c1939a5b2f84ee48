package history

import (
	"cmp"
	"context"
	"database/sql"
	"fmt"
	"time"
	"unsafe"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/storage/history/codec"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
)

// New returns a History that has not read its database yet. Until [History.Load] succeeds, which
// Run keeps trying, it holds what is recorded in memory, and queries fail.
func New(db Database, options Options) *History {
	opened := time.Now()
	h := &History{
		db:        db,
		catalog:   newCatalog(),
		rounds:    map[roundKey]*round{},
		elapsed:   func() time.Duration { return time.Since(opened) },
		notLoaded: &sqlitefile.Error{State: sqlitefile.Stalled, Err: i18n.NewCause("cause.storage_history_unread")},
	}
	h.segmentTime = min(cmp.Or(options.SegmentTime, segmentTime), timespec.Day)
	h.health.notify = options.OnHealth
	h.SetRetention(options.Retention)
	return h
}

// Open is New followed by Load.
func Open(ctx context.Context, db Database, options Options) (*History, error) {
	h := New(db, options)
	if err := h.Load(ctx); err != nil {
		return nil, err
	}
	return h, nil
}

// Load reads the list of streams and what the journal holds, unless that has been done. It writes nothing.
func (h *History) Load(ctx context.Context) error {
	if err := h.flushing.Lock(ctx); err != nil {
		return err
	}
	defer h.flushing.Unlock()
	if h.loadError() == nil {
		return nil
	}

	stored := &loader{health: &h.health, catalog: newCatalog(), sealedThrough: map[int64]int64{}}
	err := h.read(ctx, func(tx *sql.Tx) error { return stored.read(ctx, tx) })
	if err != nil {
		err = fmt.Errorf("read the history: %w", err)
	}

	h.mu.Lock()
	defer h.mu.Unlock()
	h.notLoaded = err
	if err == nil {
		h.startFrom(stored)
	}
	return err
}

// loadError returns why the history has not been loaded, or nil if it has.
func (h *History) loadError() error {
	h.mu.Lock()
	defer h.mu.Unlock()
	return h.notLoaded
}

// bufferEarly holds a scan until the history is loaded, since the ids of its stream and segment
// must follow the stored ones.
func (h *History) bufferEarly(scan *devicedefs.Scan) {
	if h.bufferedBytes >= maxBufferedBytes {
		h.droppedScans++
		return
	}

	h.early = append(h.early, scan)
	h.bufferedBytes += int(unsafe.Sizeof(*scan)) + len(scan.Readings)*int(unsafe.Sizeof(devicedefs.Reading{}))
	for _, text := range scan.Texts {
		h.bufferedBytes += len(text)
	}
}

func (h *History) startFrom(stored *loader) {
	h.catalog = stored.catalog
	h.journal = stored.journal
	h.journalDamaged.Store(stored.journalDamaged)
	h.uptimeAtOpen = stored.uptime
	h.lastSegment = stored.lastSegment
	h.bufferedBytes = 0
	for _, s := range stored.unsealed {
		h.hold(s)
	}

	for _, m := range h.earlyRenames {
		h.rename(m)
	}
	h.earlyRenames = nil

	for _, scan := range h.early {
		h.record(scan)
	}
	h.early = nil
}

// loader collects what Load reads, so that a failure half way changes nothing.
//
// No id that is still mentioned anywhere may be given out again, even if damage has taken its own
// row: old readings would then appear under another point.
type loader struct {
	health *health

	catalog
	journal        journal
	journalDamaged bool
	uptime         int64
	lastSegment    int64
	sealedThrough  map[int64]int64 // by stream
	unsealed       []*segment
}

func (l *loader) read(ctx context.Context, tx *sql.Tx) error {
	if err := l.skipDamage(i18n.NewMessage("cause.history_counters"), l.readCounters(ctx, tx)); err != nil {
		return err
	}
	if err := l.readCatalog(ctx, tx); err != nil {
		return err
	}

	segments, err := l.readJournal(ctx, tx)
	for _, s := range segments {
		l.addUnsealed(s)
	}
	l.journalDamaged = sqlitefile.IsDamage(err)
	return l.skipDamage(i18n.NewMessage("cause.last_unsealed_readings"), err)
}

// skipDamage reports damage and returns any other error.
func (l *loader) skipDamage(what i18n.Message, err error) error {
	if !sqlitefile.IsDamage(err) {
		return err
	}
	l.health.damaged(what, err)
	return nil
}

func (l *loader) readCounters(ctx context.Context, tx *sql.Tx) (err error) {
	l.uptime, err = counter(ctx, tx, uptimeCounter)
	if err != nil {
		return err
	}

	l.lastSegment, err = counter(ctx, tx, segmentCounter)
	l.journal.savedSegment = l.lastSegment
	return err
}

func (l *loader) readCatalog(ctx context.Context, tx *sql.Tx) error {
	layouts := map[int64]*layout{}
	err := sqlitefile.EachRow(ctx, tx, func(rows *sql.Rows) error {
		var text string
		if err := rows.Scan(&l.lastLayout, &text); err != nil {
			return err
		}

		parsed, err := parseLayout(l.lastLayout, text)
		if err != nil {
			l.health.damaged(i18n.NewMessage("cause.readings_under_layout", "number", l.lastLayout), err)
			return nil
		}
		layouts[parsed.id] = parsed
		l.layouts[text] = parsed
		return nil
	}, `SELECT id, points FROM history_layouts ORDER BY id`)
	if err != nil {
		return err
	}

	namings, err := l.readNamings(ctx, tx, layouts)
	if err != nil {
		return err
	}

	return sqlitefile.EachRow(ctx, tx, func(rows *sql.Rows) error {
		s := &stream{saved: true}
		var layoutID, sealedThrough int64
		if err := rows.Scan(&s.id, &s.device, &s.name.En, &s.name.Zh, &s.source, &layoutID, &sealedThrough); err != nil {
			return err
		}

		l.lastStream = max(l.lastStream, s.id)
		l.lastLayout = max(l.lastLayout, layoutID)
		l.lastSegment = max(l.lastSegment, sealedThrough)
		l.sealedThrough[s.id] = sealedThrough

		s.layout = layouts[layoutID]
		if s.layout == nil {
			return nil
		}

		if n, renamed := namings[s.id]; renamed {
			if n.layout == nil || len(n.columns) != len(s.columns) {
				n.layout = s.layout
			}
			s.renamed.Store(&n)
		}
		l.add(s)
		return nil
	}, `SELECT id, device, name_en, name_zh, source, layout, sealed_through FROM history_streams ORDER BY id`)
}

// readJournal rebuilds the segments that the last server did not seal. After an error it returns
// them as far as they could be read.
func (l *loader) readJournal(ctx context.Context, tx *sql.Tx) (found []*segment, err error) {
	err = tx.QueryRowContext(ctx, `SELECT coalesce((SELECT min(id) FROM history_journal), 1), coalesce((SELECT max(id) FROM history_journal), 0)`).
		Scan(&l.journal.firstRow, &l.journal.lastRow)
	if err != nil {
		return nil, err
	}

	byID := map[int64]*segment{}
	err = sqlitefile.EachRow(ctx, tx, func(rows *sql.Rows) error {
		var id int64
		var row sql.RawBytes
		if err := rows.Scan(&id, &row); err != nil {
			return err
		}

		entries, err := codec.ParseJournalRow(id, row)
		if err != nil {
			l.health.damaged(i18n.NewMessage("cause.unsealed_readings_from_journal", "number", id), err)
			return nil
		}

		for _, entry := range entries {
			l.lastStream = max(l.lastStream, entry.Stream)
			l.lastSegment = max(l.lastSegment, entry.Segment)

			s := byID[entry.Segment]
			stream := l.streams[entry.Stream]
			if s == nil && stream != nil && entry.Segment > l.sealedThrough[stream.id] {
				s = &segment{id: entry.Segment, stream: stream, firstRow: id}
				byID[s.id] = s
				found = append(found, s)
			}

			// A segment holds differences, so nothing after a lost row can be read.
			if s != nil && entry.Offset == int64(len(s.bytes)) {
				s.bytes = append(s.bytes, entry.Bytes...)
			}
		}
		return nil
	}, `SELECT id, data FROM history_journal ORDER BY id`)
	return found, err
}

func (l *loader) addUnsealed(s *segment) {
	line, _, err := readLog(s.bytes, 0, 0)
	if err != nil {
		l.health.damaged(i18n.NewMessage("cause.unsealed_readings", "device", s.stream.device), err)
		return
	}

	s.first = line.Times[0]
	s.last = line.Times[len(line.Times)-1]
	s.journaled = len(s.bytes)
	l.unsealed = append(l.unsealed, s)
}
