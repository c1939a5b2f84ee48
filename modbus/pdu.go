package modbus

import (
	"bytes"
	"encoding/binary"
)

// A PDU is a function code and its data: a frame without its address and checksum. This file knows
// how long each is, which is what lets a frame end by its length and not by silence.

// Special results of the functions that work out a length.
const (
	lengthPending = 0  // more bytes are needed to know it
	lengthUnknown = -1 // the PDU does not show its own length
)

func word(data []byte, offset int) uint16 { return binary.BigEndian.Uint16(data[offset:]) }

func appendWords(dst []byte, words ...uint16) []byte {
	for _, w := range words {
		dst = binary.BigEndian.AppendUint16(dst, w)
	}
	return dst
}

func wordsOf(data []byte) []uint16 {
	words := make([]uint16, len(data)/2)
	for i := range words {
		words[i] = word(data, 2*i)
	}
	return words
}

// appendBits packs eight bits to a byte, the first in the least significant place (section 6.1).
func appendBits(dst []byte, bits []bool) []byte {
	start := len(dst)
	dst = append(dst, make([]byte, Coils.byteCount(len(bits)))...)
	for i, on := range bits {
		if on {
			dst[start+i/8] |= 1 << (i % 8)
		}
	}
	return dst
}

func bitsOf(data []byte, count int) []bool {
	bits := make([]bool, count)
	for i := range bits {
		bits[i] = data[i/8]>>(i%8)&1 == 1
	}
	return bits
}

func newPDU(function Function, words ...uint16) []byte {
	return appendWords(append(make([]byte, 0, 8), byte(function)), words...)
}

// counted returns the length of a PDU whose last fixed field, at offset, counts the bytes after it.
func counted(pdu []byte, offset int) int {
	if len(pdu) <= offset {
		return lengthPending
	}
	return offset + 1 + int(pdu[offset])
}

// requestLength returns the length of the request that starts with these bytes.
func requestLength(pdu []byte) int {
	if len(pdu) == 0 {
		return lengthPending
	}

	switch Function(pdu[0]) {
	case FuncReadExceptionStatus, FuncEventCounter, FuncEventLog, FuncReportServerID:
		return 1
	case FuncReadFIFO:
		return 3
	case FuncReadCoils, FuncReadDiscreteInputs, FuncReadHoldingRegisters, FuncReadInputRegisters, FuncWriteCoil, FuncWriteRegister:
		return 5
	case FuncMaskWriteRegister:
		return 7
	case FuncWriteCoils, FuncWriteRegisters:
		return counted(pdu, 5)
	case FuncReadFileRecords, FuncWriteFileRecords:
		return counted(pdu, 1)
	case FuncReadWriteRegisters:
		return counted(pdu, 9)
	case FuncDiagnostics:
		return diagnosticLength(pdu)
	case FuncEncapsulated:
		if len(pdu) < 2 || pdu[1] == meiIdentity {
			return 4
		}
	}
	return lengthUnknown
}

// diagnosticLength returns the length of a request or a reply of function 08. Most sub-functions carry one
// word.
func diagnosticLength(pdu []byte) int {
	if len(pdu) < 3 {
		return lengthPending
	}
	if sub := Diagnostic(word(pdu, 1)); sub == DiagReturnQueryData || sub >= DiagPlusStatistics {
		return lengthUnknown
	}
	return 5
}

// replyLength returns the length of the reply that starts with these bytes. The request is the one
// that is waiting, which the reply may or may not answer.
func replyLength(pdu, request []byte) int {
	if len(pdu) == 0 {
		return lengthPending
	}
	if pdu[0]&exceptionFlag != 0 {
		return 2
	}

	switch Function(pdu[0]) {
	case FuncReadExceptionStatus:
		return 2
	case FuncWriteCoil, FuncWriteRegister, FuncEventCounter, FuncWriteCoils, FuncWriteRegisters:
		return 5
	case FuncMaskWriteRegister:
		return 7
	case FuncReadCoils, FuncReadDiscreteInputs, FuncReadHoldingRegisters, FuncReadInputRegisters,
		FuncEventLog, FuncReportServerID, FuncReadFileRecords, FuncWriteFileRecords, FuncReadWriteRegisters:
		return counted(pdu, 1)
	case FuncReadFIFO:
		if len(pdu) < 3 {
			return lengthPending
		}
		return 3 + int(word(pdu, 1))
	case FuncDiagnostics:
		if isLoopback(pdu) && isLoopback(request) {
			return len(request)
		}
		return diagnosticLength(pdu)
	case FuncEncapsulated:
		return identityLength(pdu)
	default:
		return lengthUnknown
	}
}

func isLoopback(pdu []byte) bool { return bytes.HasPrefix(pdu, []byte{byte(FuncDiagnostics), 0, 0}) }

// identityLength walks the objects of a reply to function 43/14 (section 6.21).
func identityLength(pdu []byte) int {
	const header = 7
	if len(pdu) >= 2 && pdu[1] != meiIdentity {
		return lengthUnknown
	}
	if len(pdu) < header {
		return lengthPending
	}

	length := header
	for range pdu[header-1] {
		if length = counted(pdu, length+1); length == lengthPending {
			break
		}
	}
	return length
}

// expectedLength returns the length of the normal reply to a request, where the request fixes it.
func expectedLength(request []byte) int {
	if requestLength(request) != len(request) {
		return lengthUnknown
	}
	switch function := Function(request[0]); function {
	case FuncReadCoils, FuncReadDiscreteInputs, FuncReadHoldingRegisters, FuncReadInputRegisters, FuncReadWriteRegisters:
		return 2 + function.table().byteCount(int(word(request, 3)))
	case FuncReadExceptionStatus, FuncWriteCoil, FuncWriteRegister, FuncDiagnostics, FuncEventCounter,
		FuncWriteCoils, FuncWriteRegisters, FuncWriteFileRecords, FuncMaskWriteRegister:
		return replyLength(request, request)
	default:
		return lengthUnknown
	}
}

// checkReply returns why a PDU is not an answer to the request, or nil if it is one.
func checkReply(request, reply []byte) error {
	if got := Function(reply[0] &^ exceptionFlag); got != Function(request[0]) {
		return mismatch(newError("cause.for_function", "it is for {what}", "what", got))
	}
	if length := replyLength(reply, request); length != lengthUnknown && length != len(reply) {
		return mismatch(newError("cause.bytes_not_what_function", "its {count} bytes are not what its function and byte count call for", "count", len(reply)))
	}
	if reply[0]&exceptionFlag != 0 {
		return nil
	}
	if want := expectedLength(request); want != lengthUnknown && want != len(reply) {
		return mismatch(newError("cause.has_bytes_where_were", "it has {count} bytes where {due} were due", "count", len(reply), "due", want))
	}

	repeated := 0 // how much of the request the reply must repeat
	switch Function(request[0]) {
	case FuncWriteCoil, FuncWriteRegister, FuncWriteFileRecords, FuncMaskWriteRegister:
		repeated = len(request)
	case FuncWriteCoils, FuncWriteRegisters:
		repeated = 5
	case FuncDiagnostics:
		repeated = 3
	case FuncEncapsulated:
		repeated = 2
	}

	if !bytes.HasPrefix(reply, request[:min(repeated, len(request))]) {
		return mismatch(newError("cause.confirms_something_other_than_what", "it confirms something other than what was asked"))
	}
	return nil
}
