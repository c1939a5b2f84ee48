package modbus

import "encoding/binary"

const (
	rtuOverhead = 3 // the unit and the CRC
	crcStart    = 0xFFFF
)

var crcTable = func() (table [256]uint16) {
	const polynomial = 0xA001 // serial line, section 6.2.2
	for i := range table {
		crc := uint16(i)
		for range 8 {
			crc = crc>>1 ^ (crc&1)*polynomial
		}
		table[i] = crc
	}
	return table
}()

func crcAdd(crc uint16, b byte) uint16 { return crc>>8 ^ crcTable[byte(crc)^b] }

// crc16 of a sound frame, its own CRC included, is zero.
func crc16(data []byte) uint16 {
	crc := uint16(crcStart)
	for _, b := range data {
		crc = crcAdd(crc, b)
	}
	return crc
}

func appendRTU(dst []byte, f frame) []byte {
	start := len(dst)
	dst = append(append(dst, f.unit), f.pdu...)
	return binary.LittleEndian.AppendUint16(dst, crc16(dst[start:]))
}

// cutRTU reads the frame at the start of data, given the length of its PDU. Where that is unknown,
// the frame is the longest run that ends in its own CRC, and the caller says when no more will come.
func cutRTU(data []byte, length int, ended bool) (frame, verdict) {
	size := length + rtuOverhead
	switch {
	case length > maxPDU:
		return frame{}, noise
	case length == lengthUnknown && ended:
		if size = longestRTU(data); size == 0 {
			return frame{}, noise
		}
	case length == lengthUnknown, length == lengthPending, len(data) < size:
		return frame{}, partial
	}
	f := frame{unit: data[0], pdu: data[1 : size-2], size: size}
	if crc16(data[:size]) != 0 {
		return f, damaged
	}
	return f, whole
}

// longestRTU prefers the longest because a CRC can end in 00, and the frame is then sound without it.
func longestRTU(data []byte) (size int) {
	crc := uint16(crcStart)
	for i, b := range data[:min(len(data), maxPDU+rtuOverhead)] {
		if crc = crcAdd(crc, b); crc == 0 && i >= rtuOverhead {
			size = i + 1
		}
	}
	return size
}
