package history

import (
	"context"
	"database/sql"
	"iter"
	"maps"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
)

// batchTime bounds how far one stream gets ahead of the others, since a receiver may refuse
// what is much older than the newest that it has.
const batchTime = int64(5 * time.Minute / time.Millisecond)

// Mark is a position in a stream: after a number of scans of a segment. If the stream has no such
// segment, it is before the next one. It stays valid through restarts and sealing, whatever the clock does.
type Mark struct {
	Segment, Scans int64
	Time           int64 // of the scan before it, in Unix milliseconds; 0 if there was none
}

func (m Mark) before(other Mark) bool {
	return m.Segment < other.Segment || m.Segment == other.Segment && m.Scans < other.Scans
}

// Cursor holds a read position for each stream, by the stream's id. A stream without one is read from its
// start.
type Cursor map[int64]Mark

// Stream is one device's scans of one list of points. It has the ids that it was recorded under,
// which are those that a receiver already knows.
type Stream struct {
	ID        int64
	Device    string
	Keys      []string
	Encodings []devicedefs.Encoding
	Earlier   []int64 // the streams in which some of these points were recorded before
}

// Batch is consecutive scans of a stream, in the order in which they were recorded.
type Batch struct {
	*Stream
	Before     []devicedefs.Reading // of the scan before these; nil if that is not known
	BeforeTime int64
	Times      []int64
	Readings   []devicedefs.Reading // scan after scan, each in the order of Keys; Pending where damaged
}

// Gap is scans that were purged or damaged before a Tail came to them.
type Gap struct {
	Device   string
	From, To int64 // From is 0 if the gap starts with the stream
}

// Tail reads every scan that is on the disk once, each point's in the order of recording. It holds
// one packed segment of each stream, as the recorder does. One goroutine may use it at a time.
type Tail struct {
	h         *History
	start     Cursor
	followers []*follower // by stream id
	byID      map[int64]*follower
	gaps      []Gap
}

// Tail starts at a cursor. It has nothing to read until Refresh.
func (h *History) Tail(from Cursor) *Tail {
	return &Tail{h: h, start: maps.Clone(from), byID: map[int64]*follower{}}
}

// Refresh makes the scans that have reached the disk readable. Those that are only in memory must
// wait, because after a crash their positions would be given to other scans.
func (t *Tail) Refresh(ctx context.Context) error {
	h := t.h
	if err := h.loadError(); err != nil {
		return err
	}

	if err := h.flushing.Lock(ctx); err != nil {
		return err
	}
	defer h.flushing.Unlock()
	t.refreshUnsealed()
	return sqlitefile.EachRow(ctx, h.db.Reader, func(rows *sql.Rows) error {
		var id, through int64
		err := rows.Scan(&id, &through)
		if f := t.byID[id]; f != nil {
			f.sealedThrough = through
		}
		return err
	}, `SELECT id, sealed_through FROM history_streams WHERE sealed_through > 0`)
}

func (t *Tail) refreshUnsealed() {
	t.h.mu.Lock()
	defer t.h.mu.Unlock()
	if len(t.byID) < len(t.h.streams) {
		for _, id := range slices.Sorted(maps.Keys(t.h.streams)) {
			if t.byID[id] == nil {
				t.follow(t.h.streams[id])
			}
		}
	}
	for _, f := range t.followers {
		f.unsealed, f.unjournaled = nil, false
		for _, s := range f.stream.unsealed {
			if s.journaled > 0 {
				found := s.span()
				found.log = s.bytes[:s.journaled]
				f.unsealed = append(f.unsealed, found)
			}
			f.unjournaled = f.unjournaled || s.journaled < len(s.bytes)
		}
		f.exhausted = false
	}
}

func (t *Tail) follow(s *stream) {
	f := &follower{tail: t, stream: s, public: &Stream{ID: s.id, Device: s.device}, mark: t.start[s.id]}
	for _, c := range s.columns {
		f.public.Keys, f.public.Encodings = append(f.public.Keys, c.Key), append(f.public.Encodings, c.encoding)
	}
	for _, other := range t.h.recordedAs[s.device] {
		if other.id < s.id && other.overlaps(s.layout) {
			f.public.Earlier = append(f.public.Earlier, other.id)
		}
	}
	t.followers, t.byID[s.id] = append(t.followers, f), f
}

// Next returns the oldest scans that Refresh has found: at least one scan, and otherwise no more
// than the given number of readings. It reports false when there are none. With until, it stops at that cursor.
// After an error the Tail is of no more use.
func (t *Tail) Next(ctx context.Context, readings int, until Cursor) (Batch, bool, error) {
	f, err := t.oldest(ctx, until)
	if f == nil || err != nil {
		return Batch{}, false, err
	}
	s := Batch{Stream: f.public, Before: slices.Clone(f.last), BeforeTime: f.mark.Time}
	for end := f.at + batchTime; f.ready && f.at < end && f.within(until); {
		if len(s.Times) > 0 && len(s.Readings)+len(s.Keys) > readings {
			break
		}
		if at := f.at; f.advance() {
			s.Times, s.Readings = append(s.Times, at), append(s.Readings, f.last...)
		}
	}
	return s, true, nil
}

// Oldest returns the time of the scan that Next would give first, if there is one.
func (t *Tail) Oldest(ctx context.Context) (time.Time, bool, error) {
	f, err := t.oldest(ctx, nil)
	if f == nil || err != nil {
		return time.Time{}, false, err
	}
	return time.UnixMilli(f.at), true, nil
}

func (t *Tail) oldest(ctx context.Context, until Cursor) (oldest *follower, err error) {
	waiting := func(id int64) bool { return t.byID[id].ready }
	for _, f := range t.followers {
		if err := f.prepare(ctx); err != nil {
			return nil, err
		}
		if f.ready && (oldest == nil || f.at < oldest.at) && f.within(until) && !slices.ContainsFunc(f.public.Earlier, waiting) {
			oldest = f
		}
	}
	return oldest, nil
}

// Cursor returns the position after all that Next has given.
func (t *Tail) Cursor() Cursor {
	cursor := make(Cursor, len(t.followers))
	maps.Copy(cursor, t.start)
	for _, f := range t.followers {
		// Leave out a stream that has no position yet. It may not be stored, and after a crash another stream
		// would get its id.
		if f.mark != (Mark{}) {
			cursor[f.stream.id] = f.mark
		}
	}
	return cursor
}

// Gaps returns the gaps that were found since the last call.
func (t *Tail) Gaps() (gaps []Gap) {
	gaps, t.gaps = t.gaps, nil
	return gaps
}

// Exhausted yields a batch without scans for each stream that has been read to its end.
func (t *Tail) Exhausted() iter.Seq[Batch] {
	return func(yield func(Batch) bool) {
		for _, f := range t.followers {
			if f.exhausted && !f.unjournaled && !yield(Batch{Stream: f.public, Before: f.last, BeforeTime: f.mark.Time}) {
				return
			}
		}
	}
}

// Continued reports whether a later stream has recorded the point in one of this stream's columns.
func (t *Tail) Continued(s *Stream, index int) bool {
	t.h.mu.Lock()
	defer t.h.mu.Unlock()

	return slices.ContainsFunc(t.h.recordedAs[s.Device], func(other *stream) bool {
		_, has := other.indexes[s.Keys[index]]
		return has && other.id > s.ID
	})
}

// Point describes one of a stream's points by its present id.
func (t *Tail) Point(s *Stream, index int) Point { return series{t.byID[s.ID].stream, index}.point() }

// CursorAt returns the position from which a Tail gives the scans from a time on.
func (h *History) CursorAt(ctx context.Context, from time.Time) (Cursor, error) {
	t, at := h.Tail(nil), from.UnixMilli()
	if err := t.Refresh(ctx); err != nil {
		return nil, err
	}
	for _, f := range t.followers {
		if err := f.seek(ctx, at); err != nil {
			return nil, err
		}
	}
	return t.Cursor(), nil
}
