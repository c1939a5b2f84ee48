package forward

import (
	"encoding/binary"
	"errors"
	"maps"

	"github.com/coilwatch/coilwatch/internal/storage/history"
)

// position records how much of the history has been sent by remote write.
type position struct {
	cursor history.Cursor
	newest map[int64]int64 // by stream: the latest time that was sent, which later samples must pass
	ended  map[int64]bool  // the streams whose removed points have been marked as stale
}

func newPosition(cursor history.Cursor) position {
	return position{cursor, map[int64]int64{}, map[int64]bool{}}
}

// clone copies the position. The copy shares the cursor, which is safe because a cursor is never modified in
// place.
func (p position) clone() position {
	return position{p.cursor, maps.Clone(p.newest), maps.Clone(p.ended)}
}

const positionFormat = 1

// encode serializes the position and, unless sending is nil, the end of the request in flight. The result is
// saved for each request, so it is kept small.
func (p position) encode(sending history.Cursor) []byte {
	state := []byte{positionFormat}
	streams := sending // which has all of the cursor's
	if streams == nil {
		streams = p.cursor
	}
	for stream := range streams {
		mark := p.cursor[stream]
		end, moved := sending[stream]
		if !moved {
			end = mark
		}
		var ended int64
		if p.ended[stream] {
			ended = 1
		}
		for _, number := range [...]int64{
			stream, mark.Segment, mark.Scans, mark.Time, p.newest[stream] - mark.Time, end.Segment - mark.Segment, end.Scans - mark.Scans, ended,
		} {
			state = binary.AppendVarint(state, number)
		}
	}
	return state
}

var errBadPosition = errors.New("what was saved cannot be read")

func decodePosition(state []byte) (p position, sending history.Cursor, err error) {
	if len(state) == 0 || state[0] != positionFormat {
		return position{}, nil, errBadPosition
	}
	p, sending = newPosition(history.Cursor{}), history.Cursor{}
	underWay := false
	for rest := state[1:]; len(rest) > 0; {
		var n [8]int64
		for i := range n {
			var size int
			if n[i], size = binary.Varint(rest); size <= 0 {
				return position{}, nil, errBadPosition
			}
			rest = rest[size:]
		}
		stream, mark := n[0], history.Mark{Segment: n[1], Scans: n[2], Time: n[3]}
		p.cursor[stream], p.newest[stream], p.ended[stream] = mark, mark.Time+n[4], n[7] != 0
		sending[stream] = history.Mark{Segment: mark.Segment + n[5], Scans: mark.Scans + n[6]}
		underWay = underWay || n[5] != 0 || n[6] != 0
	}
	if !underWay {
		sending = nil
	}
	return p, sending, nil
}
