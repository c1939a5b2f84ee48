package modbus

import "encoding/hex"

const asciiOverhead = 7 // the colon, two digits each of unit and LRC, CR and LF

// lrc returns the checksum of ASCII mode. Over a valid frame, its own LRC included, it is zero (serial
// line, section 6.2.1).
func lrc(data []byte) (sum byte) {
	for _, b := range data {
		sum -= b
	}
	return sum
}

func appendASCII(dst []byte, f frame, delimiter byte) []byte {
	dst = appendHex(append(dst, ':'), f.unit)
	for _, b := range f.pdu {
		dst = appendHex(dst, b)
	}
	return append(appendHex(dst, lrc(f.pdu)-f.unit), '\r', delimiter)
}

func appendHex(dst []byte, b byte) []byte {
	const digits = "0123456789ABCDEF"
	return append(dst, digits[b>>4], digits[b&0xF])
}

func isHexDigit(b byte) bool {
	return '0' <= b && b <= '9' || 'A' <= b && b <= 'F' || 'a' <= b && b <= 'f'
}

// cutASCII reads the frame at the start of data. It takes what real devices send: '>' for the colon,
// lower case, and, once the caller says that no more will come, no line end (Modicon 584 and 984).
func cutASCII(data []byte, ended bool) (frame, frameState) {
	const fewestDigits, mostDigits = 6, 2 * (maxPDU + 2)
	if data[0] != ':' && data[0] != '>' {
		return frame{}, noise
	}

	end := 1
	for end < len(data) && end <= mostDigits+1 && isHexDigit(data[end]) {
		end++
	}

	digits := data[1:end]
	size := end + lineEndLength(data[end:])
	switch {
	case len(digits) > mostDigits:
		return frame{}, noise
	case !ended && size == len(data) && data[size-1] != '\n' && size < end+2:
		return frame{}, partial
	case len(digits) < fewestDigits:
		return frame{}, noise
	}

	decoded, err := hex.AppendDecode(nil, digits)
	f := frame{unit: decoded[0], pdu: decoded[1 : len(decoded)-1], size: size}
	sound := err == nil && lrc(decoded) == 0
	switch {
	case sound && (size > end || size == len(data)):
		return f, whole
	case end == len(data):
		return frame{}, partial
	default:
		return f, damaged
	}
}

// lineEndLength counts a lone LF, or a CR and the delimiter after it, which need not be LF.
func lineEndLength(data []byte) int {
	switch {
	case len(data) == 0:
		return 0
	case data[0] == '\n':
		return 1
	case data[0] != '\r':
		return 0
	case len(data) == 1 || data[1] == ':':
		return 1
	default:
		return 2
	}
}
