package modbus

// frame is a PDU with what its framing adds.
type frame struct {
	transaction uint16 // TCP only
	unit        uint8
	pdu         []byte // never empty
	size        int    // on the wire
}

// frameState is the result of parsing the start of a buffer.
type frameState uint8

const (
	noise   frameState = iota // no frame starts here
	partial                   // more bytes may make a frame
	damaged                   // the shape of a frame, with a bad checksum or length
	whole
)

func appendFrame(dst []byte, mode Mode, f frame, delimiter byte) []byte {
	switch mode {
	case RTU:
		return appendRTU(dst, f)
	case ASCII:
		return appendASCII(dst, f, delimiter)
	default:
		return appendTCP(dst, f)
	}
}
