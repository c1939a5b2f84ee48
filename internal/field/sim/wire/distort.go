package wire

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"slices"

	"github.com/coilwatch/coilwatch/modbus"
)

// heartbeat is what a cellular modem sends to keep its connection open.
var heartbeat = []byte("\xFEping:0042\xFE")

// distort applies the faults that change the bytes of a reply.
func (t *tap) distort(frame []byte) []byte {
	pick := t.line.faults.pick
	switch t.line.config.Mode {
	case modbus.RTU:
		frame = t.distortRTU(frame)
	case modbus.ASCII:
		frame = t.distortASCII(frame)
	default:
		frame = t.distortTCP(frame)
	}

	if t.strikes.has(Truncate) {
		frame = frame[:len(frame)/2]
	}
	if t.strikes.has(StrayBytes) {
		stray := func() []byte { return bytes.Repeat([]byte{0xFF * byte(pick(2))}, 1+pick(2)) }
		frame = slices.Concat(stray(), frame, stray())
	}

	if t.strikes.has(Heartbeat) {
		frame = slices.Concat(heartbeat, frame, heartbeat)
	}
	return frame
}

// otherUnit returns a unit id far from the given one, so that it is unlikely to be on the line too.
func otherUnit(unit byte) byte { return unit ^ 0x40 }

func (t *tap) distortRTU(frame []byte) []byte {
	if t.strikes.has(WrongUnit) {
		frame[0] = otherUnit(frame[0])
		frame = withCRC(frame[:len(frame)-2])
	}
	if t.strikes.has(BadChecksum) {
		const header = 3 // a changed byte count would make a short frame, which is Truncate's job
		frame[header+t.line.faults.pick(len(frame)-header)] ^= 1 << t.line.faults.pick(8)
	}
	return frame
}

func withCRC(frame []byte) []byte {
	crc := uint16(0xFFFF)
	for _, b := range frame {
		crc ^= uint16(b)
		for range 8 {
			crc = crc>>1 ^ (crc&1)*0xA001
		}
	}
	return binary.LittleEndian.AppendUint16(frame, crc)
}

func (t *tap) distortASCII(frame []byte) []byte {
	content, _ := hex.AppendDecode(nil, frame[1:len(frame)-2]) // the server wrote it
	if t.strikes.has(WrongUnit) {
		content[len(content)-1] += content[0] - otherUnit(content[0])
		content[0] = otherUnit(content[0])
	}

	if t.strikes.has(BadChecksum) {
		content[t.line.faults.pick(len(content))] ^= 1 << t.line.faults.pick(8)
	}
	frame = fmt.Appendf(nil, ":%X\r\n", content)
	if t.strikes.has(AngleStart) {
		frame[0] = '>'
	}

	if t.strikes.has(LowerCase) {
		frame = bytes.ToLower(frame)
	}
	if t.strikes.has(NoLineEnd) {
		frame = frame[:len(frame)-2]
	}
	return frame
}

func (t *tap) distortTCP(frame []byte) []byte {
	const lengthAt, unitAt = 4, 6
	if t.strikes.has(WrongUnit) {
		frame[unitAt] = otherUnit(frame[unitAt])
	}

	if t.strikes.has(ZeroID) {
		frame[0], frame[1] = 0, 0
	}
	if t.strikes.has(SwappedID) {
		frame[0], frame[1] = frame[1], frame[0]
	}

	if t.strikes.has(SpareByte) {
		frame[lengthAt+1]++
		frame = append(frame, make([]byte, t.line.faults.pick(2))...)
	}

	if t.strikes.has(AbsurdLength) {
		binary.BigEndian.PutUint16(frame[lengthAt:], []uint16{0, 0x0400, 0xFFFF}[t.line.faults.pick(3)])
	}
	if t.strikes.has(StaleID) {
		frame = slices.Concat(t.lastReply, frame)
	}
	return frame
}
