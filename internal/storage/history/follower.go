package history

import (
	"context"
	"database/sql"
	"errors"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/history/codec"
)

// follower reads one stream for a Tail, and remembers how far it has come.
type follower struct {
	tail   *Tail
	stream *stream
	public *Stream

	// The state of the stream at the last Refresh.
	sealedThrough int64
	unsealed      []span
	unjournaled   bool

	mark Mark
	last []devicedefs.Reading // of the scan before the mark; nil if that is not known

	// The reader of the segment that is being read: replay for an unsealed segment, sealed for a sealed one.
	// Both may be nil.
	replay *codec.Replay
	sealed *sealedScans

	ready     bool  // the next scan can be read
	at        int64 // the time of that scan
	exhausted bool  // there are no more scans until the next Refresh
}

func (f *follower) within(until Cursor) bool {
	return until == nil || f.mark.before(until[f.stream.id])
}

// prepare finds the next scan, after which the follower is ready or exhausted.
func (f *follower) prepare(ctx context.Context) error {
	for !f.ready && !f.exhausted {
		if f.sealed != nil {
			f.leave(f.mark.Segment)
		}
		if f.sealedThrough == 0 || f.mark.Segment > f.sealedThrough {
			f.openUnsealed()
		} else if err := f.openSealed(ctx); err != nil {
			return err
		}
	}
	return nil
}

// leave moves the follower's position past a segment.
func (f *follower) leave(segment int64) {
	f.mark.Segment, f.mark.Scans, f.replay, f.sealed, f.ready = segment+1, 0, nil, nil, false
}

// lose reports a segment that was purged or damaged as a gap, and moves past it.
func (f *follower) lose(segment, to int64) {
	f.tail.gaps = append(f.tail.gaps, Gap{Device: f.stream.device, From: f.mark.Time, To: to})
	f.last, f.mark.Time = nil, to
	f.leave(segment)
}

func (f *follower) openUnsealed() {
	for i, s := range f.unsealed {
		if s.id < f.mark.Segment {
			continue
		}
		if f.replay != nil && s.id == f.mark.Segment {
			f.replay.Log = s.log
			f.peek()
		} else {
			var own int
			f.replay, own = codec.NewReplay(s.log, len(f.stream.columns))
			f.enter(s.id, own)
		}
		if f.ready {
			return
		}
		if i < len(f.unsealed)-1 { // only the last can still grow
			f.leave(s.id)
		}
	}
	f.exhausted = true
}

func (f *follower) openSealed(ctx context.Context) error {
	h := f.tail.h
	next, purged := span{stream: f.stream}, span{}
	err := h.read(ctx, func(tx *sql.Tx) error {
		return errors.Join(
			optional(tx.QueryRowContext(ctx, `SELECT id, first_ms, last_ms FROM history_segments WHERE stream = ? AND +id BETWEEN ? AND ? ORDER BY +id LIMIT 1`,
				f.stream.id, f.mark.Segment, f.sealedThrough).Scan(&next.id, &next.first, &next.last)),
			optional(tx.QueryRowContext(ctx, `SELECT segment, last_ms FROM history_purged WHERE stream = ? AND segment >= ?`,
				f.stream.id, f.mark.Segment).Scan(&purged.id, &purged.last)))
	})
	switch {
	case err != nil:
		return err
	case purged.id == f.mark.Segment && purged.last == f.mark.Time && purged.id > 0: // it had all been read
		f.leave(purged.id)
	case purged.id > 0:
		f.lose(purged.id, purged.last)
	case next.id == 0:
		f.leave(f.sealedThrough)
	default:
		scans, err := h.openScans(ctx, next)
		if err != nil {
			return err
		}
		if len(scans.line.Times) == 0 {
			f.lose(next.id, next.last)
			return nil
		}
		f.replay, f.sealed = nil, scans
		f.enter(next.id, scans.line.Own)
	}
	return nil
}

func optional(err error) error {
	if errors.Is(err, sql.ErrNoRows) {
		return nil
	}
	return err
}

// enter starts on a segment. It skips the scans that were read before, and any first scan that only
// repeats the last one of the previous segment.
func (f *follower) enter(segment int64, own int) {
	skip := int64(own)
	if segment == f.mark.Segment {
		skip = max(skip, f.mark.Scans)
	}
	f.mark.Segment, f.mark.Scans = segment, 0
	for f.peek(); f.ready && f.mark.Scans < skip; {
		f.advance()
	}
}

func (f *follower) peek() {
	if f.sealed != nil {
		f.at, f.ready = f.sealed.peek()
	} else {
		f.at, f.ready = f.replay.Peek()
	}
}

// advance reads the scan at the follower's position into last, and reports whether it was intact.
func (f *follower) advance() bool {
	if f.sealed != nil {
		f.last = f.sealed.next()
	} else if err := f.replay.Next(); err == nil {
		f.last = f.replay.Readings
	} else {
		f.tail.h.health.damaged(i18n.NewMessage("cause.unsealed_readings", "device", f.stream.device), err)
		f.lose(f.mark.Segment, f.at)
		return false
	}
	f.mark.Scans++
	f.mark.Time = f.at
	f.peek()
	return true
}

// seek moves the follower's position to the first scan at or after a time.
func (f *follower) seek(ctx context.Context, from int64) error {
	if f.sealedThrough > 0 {
		err := f.tail.h.db.Reader.QueryRowContext(ctx, `SELECT coalesce(min(+id), ?) FROM history_segments WHERE stream = ? AND last_ms >= ?`,
			f.sealedThrough+1, f.stream.id, from).Scan(&f.mark.Segment)
		if err != nil {
			return err
		}
	}
	for {
		if err := f.prepare(ctx); err != nil || !f.ready || f.at >= from {
			return err
		}
		f.advance()
	}
}

// sealedScans reads a sealed segment scan by scan.
type sealedScans struct {
	line     codec.Timeline // empty if the segment is damaged or gone
	runs     []codec.Runs
	intact   []bool
	readings []devicedefs.Reading
	scan     int
}

func (h *History) openScans(ctx context.Context, s span) (*sealedScans, error) {
	line, ok, err := h.timeline(ctx, s)
	if !ok {
		return &sealedScans{}, err
	}
	points := len(s.stream.columns)
	scans := &sealedScans{line: line, runs: make([]codec.Runs, points), intact: make([]bool, points), readings: make([]devicedefs.Reading, points)}
	var pack []byte
	for index := range points {
		if index%rawTier.pointsPerPack == 0 {
			if pack, err = h.fetch(ctx, rawTier, s, rawTier.packOf(index)); pack == nil {
				return &sealedScans{}, err
			}
		}
		chunk, intact := h.unpack(rawTier, s, pack, index)
		scans.runs[index], scans.intact[index] = codec.NewRuns(chunk, len(line.Times)), intact
	}
	return scans, nil
}

func (s *sealedScans) peek() (int64, bool) {
	if s.scan == len(s.line.Times) {
		return 0, false
	}
	return s.line.Times[s.scan], true
}

func (s *sealedScans) next() []devicedefs.Reading {
	for index := range s.runs {
		if runs := &s.runs[index]; s.intact[index] && runs.To <= s.scan {
			s.readings[index] = devicedefs.Reading{}
			if s.intact[index] = runs.Next(); s.intact[index] {
				s.readings[index] = runs.Reading
			}
		}
	}
	s.scan++
	return s.readings
}
