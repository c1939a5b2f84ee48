package modbus

import (
	"context"
	"slices"
	"sync"
)

// Tables is the data behind a Device. The Device has checked that the addresses do not run past
// 65535. A method refuses a request by returning an Exception.
type Tables interface {
	ReadBits(table Table, address uint16, dst []bool) error
	ReadRegisters(table Table, address uint16, dst []uint16) error
	WriteCoils(address uint16, values []bool) error
	WriteRegisters(address uint16, values []uint16) error
}

// Device is a Handler that acts as one unit: it checks and decodes each function and keeps the
// counters and the event log. It serves one request at a time. A function whose field is nil is
// answered with IllegalFunction. The fields must not change once it serves.
type Device struct {
	// Functions limits the device to these codes, unless it is empty.
	Functions []Function
	// Tables serves functions 01 to 06, 15, 16 and 22 to 24.
	Tables Tables
	// Files serves functions 20 and 21.
	Files Files
	// ExceptionStatus gives the answer to function 07.
	ExceptionStatus func() uint8
	// ServerID gives the answer to function 17, without its byte count.
	ServerID func() []byte
	// Identity serves function 43/14.
	Identity Identity

	// DiagnosticRegister and PlusStatistics are what function 08 reports until a client clears them.
	DiagnosticRegister uint16
	PlusStatistics     PlusStatistics

	mu sync.Mutex
	diagnostics
}

// Handle implements Handler.
func (d *Device) Handle(_ context.Context, request Request) ([]byte, error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if request.line == nil {
		request.line = &lineState{}
	}

	pdu := append(newPDU(request.Function), request.Data...)
	d.noteReceived(request)
	wasListening := d.listenOnly
	if wasListening && !isDiagnostic(pdu, DiagRestart) {
		d.counters[DiagNoResponses]++
		return nil, ErrNoReply
	}

	reply, err := d.dispatch(request, pdu)
	if cleared := isDiagnostic(pdu, DiagRestart) || isDiagnostic(pdu, DiagClearCounters); err != nil || !cleared {
		d.noteFinished(request, err)
	}
	if wasListening {
		return nil, ErrNoReply
	}
	return reply, err
}

func (d *Device) dispatch(request Request, pdu []byte) ([]byte, error) {
	function, data := request.Function, request.Data
	if len(d.Functions) > 0 && !slices.Contains(d.Functions, function) {
		return nil, IllegalFunction
	}
	if length := requestLength(pdu); length != lengthUnknown && length != len(pdu) {
		return nil, IllegalDataValue
	}

	switch {
	case function.table() != 0 && d.Tables != nil:
		return serveTables(d.Tables, request)
	case function == FuncReadFIFO && d.Tables != nil:
		return serveFIFO(d.Tables, word(data, 0))
	case function == FuncReadFileRecords && d.Files != nil:
		return serveReadFiles(d.Files, data[1:])
	case function == FuncWriteFileRecords && d.Files != nil:
		return data, serveWriteFiles(d.Files, data[1:])
	case function == FuncReadExceptionStatus && d.ExceptionStatus != nil:
		return []byte{d.ExceptionStatus()}, nil
	case function == FuncReportServerID && d.ServerID != nil:
		return withByteCount(d.ServerID()), nil
	case function == FuncEncapsulated && data[0] == meiIdentity && len(d.Identity) > 0:
		return serveIdentity(d.Identity, IdentityLevel(data[1]), ObjectID(data[2]))
	case function == FuncDiagnostics && !request.Broadcast:
		return d.serveDiagnostic(request)
	case function == FuncEventCounter:
		return appendWords(nil, 0, d.completed), nil
	case function == FuncEventLog:
		return withByteCount(append(appendWords(nil, 0, d.completed, d.counter(DiagBusMessages, request.line)), d.events...)), nil
	default:
		return nil, IllegalFunction
	}
}

func withByteCount(data []byte) []byte { return append([]byte{byte(len(data))}, data...) }
