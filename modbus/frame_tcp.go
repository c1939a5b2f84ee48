package modbus

const (
	mbapSize = 7 // transaction id, protocol id, length and unit
	// maxSpare is how many bytes too large the length in a device's TCP header may be, if the PDU's own byte
	// count is right.
	maxSpare = 4
)

func appendTCP(dst []byte, f frame) []byte {
	dst = appendWords(dst, f.transaction, 0, uint16(1+len(f.pdu)))
	return append(append(dst, f.unit), f.pdu...)
}

// cutTCP reads the frame at the start of data. A damaged frame is one of an impossible length, and
// has only its transaction id. A partial one has as much of its PDU as has come, if any.
func cutTCP(data []byte) (frame, frameState) {
	if len(data) >= 4 && word(data, 2) != 0 {
		return frame{}, noise
	}
	if len(data) < mbapSize-1 {
		return frame{}, partial
	}

	f := frame{transaction: word(data, 0)}
	length := int(word(data, 4)) - 1
	if length < 1 || length > maxPDU+maxSpare {
		return f, damaged
	}

	f.size = mbapSize + length
	if len(data) > mbapSize {
		f.unit, f.pdu = data[mbapSize-1], data[mbapSize:min(len(data), f.size)]
	}
	if len(data) < f.size {
		return f, partial
	}
	return f, whole
}
