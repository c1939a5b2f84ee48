package codec

import (
	"encoding/binary"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// Log is a segment while it is recorded: scan after scan, each as its time and what changed.
// Bytes only grows, so a slice of it taken between two calls stays valid and whole.
type Log struct {
	Bytes       []byte
	First, Last int64 // the times of its scans, in Unix milliseconds
	Scans       int

	wait     int64 // between the last two scans
	readings []devicedefs.Reading
	texts    map[int]string
}

// NewLog starts a segment of the given number of points.
func NewLog(points int) *Log {
	readings := make([]devicedefs.Reading, points)
	for i := range readings {
		readings[i] = initial
	}
	return &Log{Bytes: []byte{0}, readings: readings}
}

// Successor starts a segment that follows l without a gap. It opens with a copy of l's last
// scan, so that each segment alone says how long its values held and when a bit came on.
func (l *Log) Successor() *Log {
	next := NewLog(len(l.readings))
	next.Bytes[0] = carriedFlag
	next.Append(l.Last, l.readings, l.texts)
	return next
}

// Append adds a scan, which must not be earlier than the last. It retains the texts map, so the caller must
// not change it.
func (l *Log) Append(at int64, readings []devicedefs.Reading, texts map[int]string) {
	wait := at - l.Last
	dst := binary.AppendVarint(l.Bytes, wait-l.wait)
	if l.Scans == 0 {
		l.First, wait = at, 0
	}
	l.Last, l.wait = at, wait
	l.Scans++

	sizeAt := len(dst)
	dst = append(dst, 0)
	hasTexts := len(texts)+len(l.texts) > 0
	next := 0
	for index, reading := range readings {
		switch previous := l.readings[index]; {
		case hasTexts && texts[index] != l.texts[index]:
			dst = appendTextChange(dst, index-next, reading.Quality, texts[index])
			reading.Raw = previous.Raw
		case reading != previous:
			dst = appendChange(dst, index-next, previous, reading)
		default:
			continue
		}
		l.readings[index], next = reading, index+1
	}
	l.Bytes, l.texts = fillSize(dst, sizeAt), texts
}

// fillSize writes, at dst[at], the length of the bytes after it. It makes room if that needs more than one byte.
func fillSize(dst []byte, at int) []byte {
	var buffer [binary.MaxVarintLen64]byte
	size := buffer[:binary.PutUvarint(buffer[:], uint64(len(dst)-at-1))]
	if len(size) > 1 {
		dst = append(dst, size[1:]...)
		copy(dst[at+len(size):], dst[at+1:])
	}
	copy(dst[at:], size)
	return dst
}

// Transpose turns a log's bytes into its timeline and the chunks of the columns from
// first up to but not including end.
func Transpose(log []byte, first, end int) (timeline []byte, chunks [][]byte, err error) {
	const anyColumn = 1 << 24
	in := reader{rest: log}
	timeline = append(timeline, in.byte())
	chunks = make([][]byte, end-first)
	nextScan := make([]int, end-first)
	for scan := 0; in.more(); scan++ {
		timeline = binary.AppendUvarint(timeline, in.uvarint())
		changes := reader{rest: in.bytes(in.uvarint())}
		for index := 0; index < end && changes.more(); index++ {
			skip, form := changes.changeHead(anyColumn)
			var body []byte
			if form >= formStep {
				body = changes.changeBody(form)
			}
			if index += skip; index >= first && index < end {
				i := index - first
				chunks[i] = append(appendChangeHead(chunks[i], scan-nextScan[i], form), body...)
				nextScan[i] = scan + 1
			}
		}
		if changes.failed {
			in.fail()
		}
	}
	return timeline, chunks, in.err()
}

const carriedFlag = 1

// Timeline is the times of a segment's scans.
type Timeline struct {
	Times []int64 // Unix milliseconds, never decreasing; at least one
	// Own is the index of the segment's first own scan: 1 if it starts with a copy of the previous segment's
	// last scan, else 0.
	Own int
}

// ParseTimeline reads what Transpose made.
func ParseTimeline(data []byte) (Timeline, error) {
	in := reader{rest: data}
	line := Timeline{Own: int(in.byte() & carriedFlag)}
	at, wait := in.varint(), int64(0)
	times := append(make([]int64, 0, len(data)), at)

	// This runs for every scan that a query reads, so it decodes the usual change, of one byte, in place.
	for rest, i := in.rest, 0; i < len(rest); i++ {
		code := uint64(rest[i])
		if code >= 0x80 {
			var size int
			if code, size = binary.Uvarint(rest[i:]); size <= 0 {
				in.fail()
				break
			}
			i += size - 1
		}

		wait += int64(code>>1) ^ -int64(code&1)
		if at+wait < at {
			in.fail()
			break
		}
		at += wait
		times = append(times, at)
	}

	line.Times = times
	return line, in.err()
}
