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
// answered with IllegalFunction.
type Device struct {
	// Functions limits the device to these codes, unless it is empty.
	Functions []Function
	// Tables serves functions 01 to 06, 15, 16 and 22 to 24.
	Tables Tables
	// ServerID gives the answer to function 17, without its byte count.
	ServerID func() []byte

	mu sync.Mutex
}

// Handle implements Handler.
func (d *Device) Handle(_ context.Context, request Request) ([]byte, error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.dispatch(request)
}

func (d *Device) dispatch(request Request) ([]byte, error) {
	if len(d.Functions) > 0 && !slices.Contains(d.Functions, request.Function) {
		return nil, IllegalFunction
	}
	pdu := append(newPDU(request.Function), request.Data...)
	if length := requestLength(pdu); length != lengthUnknown && length != len(pdu) {
		return nil, IllegalDataValue
	}
	switch function := request.Function; {
	case function.table() != 0 && d.Tables != nil:
		return serveTables(d.Tables, request)
	case function == FuncReadFIFO && d.Tables != nil:
		return serveFIFO(d.Tables, word(request.Data, 0))
	case function == FuncReportServerID && d.ServerID != nil:
		return withByteCount(d.ServerID()), nil
	default:
		return nil, IllegalFunction
	}
}

func withByteCount(data []byte) []byte { return append([]byte{byte(len(data))}, data...) }
