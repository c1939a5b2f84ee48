package codec

import (
	"encoding/binary"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// Each encoded change starts with one byte. The high four bits count the unchanged readings before it. The low
// four are a small step of the raw value, or one of the codes below.
const (
	formStep    = 13 // a varint step follows
	formQuality = 14 // a quality and a varint step follow
	formText    = 15 // a quality, a length and a string follow

	longSkip = 15 // in the high half: the rest of the skip follows, before anything else
)

// initial is the reading that every point is assumed to have before a segment's first scan, so that a bit that
// stays off takes no space.
var initial = devicedefs.Reading{Quality: devicedefs.Good}

func appendChangeHead(dst []byte, skip int, form byte) []byte {
	if skip < longSkip {
		return append(dst, byte(skip)<<4|form)
	}
	return binary.AppendUvarint(append(dst, longSkip<<4|form), uint64(skip-longSkip))
}

func appendChange(dst []byte, skip int, from, to devicedefs.Reading) []byte {
	step := zigzag(int64(to.Raw - from.Raw))
	switch {
	case from.Quality != to.Quality:
		dst = append(appendChangeHead(dst, skip, formQuality), byte(to.Quality))
	case step <= formStep:
		return appendChangeHead(dst, skip, byte(step-1))
	default:
		dst = appendChangeHead(dst, skip, formStep)
	}
	return binary.AppendUvarint(dst, step)
}

func appendTextChange(dst []byte, skip int, quality devicedefs.Quality, text string) []byte {
	dst = append(appendChangeHead(dst, skip, formText), byte(quality))
	return append(binary.AppendUvarint(dst, uint64(len(text))), text...)
}

// changeHead decodes the first byte of a change. The number of unchanged readings before it must be less than
// limit.
func (r *reader) changeHead(limit int) (skip int, form byte) {
	head := r.byte()
	long := uint64(head >> 4)
	if long == longSkip {
		long += min(r.uvarint(), uint64(limit))
	}
	if long >= uint64(limit) {
		r.fail()
		return 0, 0
	}
	return int(long), head & 15
}

// changeBody reads the rest of a change without interpreting it.
func (r *reader) changeBody(form byte) []byte {
	before := r.rest
	if form >= formQuality {
		r.byte()
	}
	if number := r.uvarint(); form == formText {
		r.bytes(number)
	}
	return before[:len(before)-len(r.rest)]
}

// Run is a range of scans, from From up to but not including To, in which a point had the same reading.
type Run struct {
	devicedefs.Reading
	Text     string
	From, To int
}

// Runs reads one point's chunk.
type Runs struct {
	Run
	reader
	scans   int
	form    byte // of the change at To, whose head has been read
	started bool
}

// NewRuns starts on a chunk of a segment that has the given number of scans.
func NewRuns(chunk []byte, scans int) Runs {
	return Runs{Run: Run{Reading: initial}, reader: reader{rest: chunk}, scans: scans}
}

// Next moves to the next run and reports whether there is one.
func (r *Runs) Next() bool {
	if !r.started {
		r.started = true
		if r.findEnd(0); r.To > 0 {
			return !r.failed
		}
	}
	if r.To >= r.scans {
		return false
	}
	switch r.form {
	case formText:
		r.Quality = devicedefs.Quality(r.byte())
		r.Text = string(r.bytes(r.uvarint()))
	case formQuality:
		r.Quality = devicedefs.Quality(r.byte())
		r.Raw += uint64(r.varint())
	case formStep:
		r.Raw += uint64(r.varint())
	default:
		r.Raw += uint64(unzigzag(uint64(r.form) + 1))
	}
	r.From = r.To
	r.findEnd(r.From + 1)
	return !r.failed
}

// Err reports whether Next stopped at malformed bytes.
func (r *Runs) Err() error { return r.err() }

func (r *Runs) findEnd(earliest int) {
	if !r.more() {
		r.To = r.scans
		return
	}
	var skip int
	skip, r.form = r.changeHead(r.scans - earliest)
	r.To = earliest + skip
}
