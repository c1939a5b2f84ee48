package codec

import "github.com/coilwatch/coilwatch/devicedefs"

// Replay reads a log scan by scan, and can go on when the log has grown. It skips texts.
type Replay struct {
	Log      []byte               // may be replaced by a longer slice of the same log
	Readings []devicedefs.Reading // of the scan last read

	offset     int
	last, wait int64
}

// NewReplay starts before the first scan of a log of the given number of points. It also returns
// the first scan that is the segment's own, as in a Timeline.
func NewReplay(log []byte, points int) (replay *Replay, own int) {
	return &Replay{Log: log, Readings: NewLog(points).readings, offset: 1}, int(log[0] & carriedFlag)
}

// Peek returns the time of the next scan, if there is one yet.
func (r *Replay) Peek() (at int64, ok bool) {
	in := reader{rest: r.Log[r.offset:]}
	return r.last + r.wait + in.varint(), r.offset < len(r.Log)
}

// Next reads the scan whose time Peek returned.
func (r *Replay) Next() error {
	in := reader{rest: r.Log[r.offset:]}
	r.wait += in.varint()
	if r.last += r.wait; r.offset == 1 {
		r.wait = 0
	}
	changes := reader{rest: in.bytes(in.uvarint())}
	for index := 0; changes.more(); index++ {
		skip, form := changes.changeHead(len(r.Readings) - index)
		if index += skip; changes.failed {
			break
		}
		reading := &r.Readings[index]
		if form >= formQuality {
			reading.Quality = devicedefs.Quality(changes.byte())
		}
		switch form {
		case formText:
			changes.bytes(changes.uvarint())
		case formQuality, formStep:
			reading.Raw += uint64(changes.varint())
		default:
			reading.Raw += uint64(unzigzag(uint64(form) + 1))
		}
	}
	r.offset = len(r.Log) - len(in.rest)
	if changes.failed {
		return ErrDamaged
	}
	return in.err()
}
