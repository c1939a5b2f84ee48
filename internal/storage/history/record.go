package history

import (
	"cmp"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/storage/history/codec"
)

const (
	// A segment is full when it reaches any of these limits: its duration, its number of scans or its size.
	segmentTime  = time.Hour
	segmentScans = 4096
	segmentBytes = 1 << 20

	// Past openBytes in open segments, the largest are sealed early.
	openBytes = 16 << 20
	// An open segment keeps the journal from being trimmed, so it is closed once journalBytes more have been recorded.
	journalBytes = 64 << 20
	// Past maxBufferedBytes, which only a failing or slow disk lets it reach, new scans are dropped.
	maxBufferedBytes = 48 << 20
	// segmentOverhead is roughly the memory of a segment without its log.
	segmentOverhead = 256

	// maxHold is the longest time between two scans that does not count as a gap.
	maxHold = 3 * timespec.Day
)

// segment is an unbroken run of a stream's scans that has not been sealed yet.
type segment struct {
	id          int64
	stream      *stream
	bytes       []byte
	first, last int64
	log         *codec.Log    // nil once closed
	opened      time.Duration // History.elapsed when it was opened
	recorded    int64         // History.recordedBytes when it was opened
	scans       int64         // recorded by this process

	// The next fields are guarded by History.flushing.
	journaled      int // how many of its bytes are in the journal
	journaledScans int64
	firstRow       int64 // the first row of the journal that has a part of it
}

type roundKey struct {
	device string
	round  int
}

// round is what Record remembers of one round of one device.
type round struct {
	device *devicedefs.Device
	stream *stream // nil if every point is secret
	public []int   // the indexes of the points that are not secret; nil if that is all of them

	previous *codec.Log // the last log written to, while the next scan may follow on from it
	wait     int64      // between the last two scans, in milliseconds
}

// Record adds a scan to the history. It never waits for the disk.
func (h *History) Record(scan *devicedefs.Scan) {
	h.mu.Lock()
	defer h.mu.Unlock()

	if h.notLoaded != nil {
		h.bufferEarly(scan)
		return
	}
	h.record(scan)
}

func (h *History) record(scan *devicedefs.Scan) {
	r := h.roundOf(scan)
	if r.stream == nil {
		return
	}
	if h.bufferedBytes >= maxBufferedBytes {
		h.droppedScans++
		r.previous = nil
		return
	}
	at := scan.Time.UnixMilli()
	follows := r.follows(at, scan.Device.Rounds[scan.Round].Interval)
	s := r.stream.openSegment()
	if s == nil || !follows || s.log != r.previous || s.full(at, h.segmentTime) {
		log := codec.NewLog(len(r.stream.columns))
		if follows {
			log = r.previous.Successor()
		}
		s = h.startSegment(r.stream, log)
	}
	readings, texts := r.withoutSecrets(scan)
	s.log.Append(at, readings, texts)
	grown := len(s.log.Bytes) - len(s.bytes)
	s.bytes, s.first, s.last = s.log.Bytes, s.log.First, at
	s.scans++
	r.previous = s.log
	h.bufferedBytes += grown
	h.recordedBytes += int64(grown)
}

func (h *History) roundOf(scan *devicedefs.Scan) *round {
	key := roundKey{scan.Device.ID, scan.Round}
	old := h.rounds[key]
	if old != nil && old.device == scan.Device {
		return old
	}
	r := &round{device: scan.Device}
	points := make([]*devicedefs.Point, 0, len(scan.Readings))
	for index := range scan.Readings {
		if point := scan.Point(index); !point.Secret {
			r.public, points = append(r.public, index), append(points, point)
		}
	}
	if len(points) == len(scan.Readings) {
		r.public = nil
	}
	if len(points) > 0 {
		r.stream = h.streamFor(scan.Device, h.layoutFor(points))
	}
	if old != nil && old.stream == r.stream { // the site was reloaded and this device is as it was
		r.previous, r.wait = old.previous, old.wait
	}
	h.rounds[key] = r
	return r
}

// follows reports whether a scan at the given time continues the last one without a gap. There is a
// gap if the clock stepped back, or if the scan is later than even a busy bus would explain.
func (r *round) follows(at int64, interval time.Duration) bool {
	if r.previous == nil {
		return false
	}
	usual := max(interval.Milliseconds(), min(r.wait, 60_000), 5_000)
	r.wait = at - r.previous.Last
	return r.wait >= 0 && r.wait <= min(3*usual, maxHold.Milliseconds())
}

func (r *round) withoutSecrets(scan *devicedefs.Scan) ([]devicedefs.Reading, map[int]string) {
	if r.public == nil {
		return scan.Readings, scan.Texts
	}
	readings := make([]devicedefs.Reading, len(r.public))
	var texts map[int]string
	for i, index := range r.public {
		readings[i] = scan.Readings[index]
		if text, ok := scan.Texts[index]; ok {
			if texts == nil {
				texts = map[int]string{}
			}
			texts[i] = text
		}
	}
	return readings, texts
}

func (s *stream) openSegment() *segment {
	if count := len(s.unsealed); count > 0 && s.unsealed[count-1].log != nil {
		return s.unsealed[count-1]
	}
	return nil
}

func (s *segment) full(at int64, longest time.Duration) bool {
	return at-s.first > longest.Milliseconds() || s.log.Scans >= segmentScans || len(s.bytes) >= segmentBytes
}

func (h *History) startSegment(of *stream, log *codec.Log) *segment {
	if open := of.openSegment(); open != nil {
		open.log = nil
	}
	h.lastSegment++
	s := &segment{id: h.lastSegment, stream: of, log: log, opened: h.elapsed(), recorded: h.recordedBytes}
	h.hold(s)
	return s
}

func (h *History) hold(s *segment) {
	s.stream.unsealed = append(s.stream.unsealed, s)
	h.unsealed = append(h.unsealed, s)
	h.bufferedBytes += len(s.bytes) + segmentOverhead
}

// closeDueSegments closes the segments that have been open for so long that the journal cannot be
// trimmed. If the open ones take too much memory, it closes the largest too.
func (h *History) closeDueSegments() {
	h.mu.Lock()
	defer h.mu.Unlock()
	var open []*segment
	size := 0
	stale := h.elapsed() - segmentTime - time.Minute
	if h.journalDamaged.Load() {
		stale = h.elapsed() - time.Minute
	}
	journalLimit := min(journalBytes, cmp.Or(h.retention.MaxBytes/4, journalBytes))
	for _, s := range h.unsealed {
		if s.opened < stale || h.recordedBytes-s.recorded > journalLimit {
			s.log = nil
		}
		if s.log != nil {
			open = append(open, s)
			size += len(s.bytes)
		}
	}
	if size <= openBytes {
		return
	}
	slices.SortFunc(open, func(a, b *segment) int { return cmp.Compare(len(b.bytes), len(a.bytes)) })
	for _, s := range open {
		if size <= openBytes-openBytes/32 { // a few at once, to share a transaction
			break
		}
		s.log = nil
		size -= len(s.bytes)
	}
}

func (h *History) closeAllSegments() {
	h.mu.Lock()
	defer h.mu.Unlock()

	for _, s := range h.unsealed {
		s.log = nil
	}
}
