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

// crc16 returns the checksum of RTU mode. Over a valid frame, its own CRC included, it is zero.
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

// cutRTU parses the frame at the start of data, given the length of its PDU. If the length is unknown, it
// waits for ended, which means that the line is silent, and takes the longest prefix with a valid CRC.
func cutRTU(data []byte, length int, ended bool) (frame, frameState) {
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

// longestRTU returns the size of the longest prefix with a valid CRC, or 0. It takes the longest because a
// frame whose CRC ends in 00 is also valid without that byte.
func longestRTU(data []byte) (size int) {
	crc := uint16(crcStart)
	for i, b := range data[:min(len(data), maxPDU+rtuOverhead)] {
		if crc = crcAdd(crc, b); crc == 0 && i >= rtuOverhead {
			size = i + 1
		}
	}
	return size
}
