package modbus

import (
	"context"
	"errors"
)

// ErrNoReply is what a Handler returns to stay silent, as a unit that is not there does.
var ErrNoReply = errors.New("no reply")

// Request is what a Server received.
type Request struct {
	Unit      uint8
	Broadcast bool // unit 0 in RTU or ASCII mode: whatever the Handler returns, nothing is sent
	Function  Function
	Data      []byte // what follows the function code; valid until the Handler returns

	line *lineState // nil unless a Server made the Request
}

// Span returns the addresses that a request of function 01 to 06, 15, 16 or 22 is about, and those
// that function 23 reads. For any other request ok is false.
func (r Request) Span() (table Table, address uint16, count int, ok bool) {
	table = r.Function.table()
	if table == 0 || len(r.Data) < 4 {
		return 0, 0, 0, false
	}
	switch r.Function {
	case FuncWriteCoil, FuncWriteRegister, FuncMaskWriteRegister:
		return table, word(r.Data, 0), 1, true
	default:
		return table, word(r.Data, 0), int(word(r.Data, 2)), true
	}
}

// Handler answers requests. A Server calls it from one goroutine for each connection.
type Handler interface {
	// Handle returns the data that follows the function code in the reply. An Exception is sent as
	// such, ErrNoReply sends nothing, and any other error is sent as DeviceFailure.
	Handle(ctx context.Context, request Request) ([]byte, error)
}

// HandlerFunc makes a function a Handler.
type HandlerFunc func(ctx context.Context, request Request) ([]byte, error)

// Handle calls f.
func (f HandlerFunc) Handle(ctx context.Context, request Request) ([]byte, error) {
	return f(ctx, request)
}

// Units is a Handler that passes a request to its unit, and a broadcast to all. A unit that is not
// in the map is silent.
type Units map[uint8]Handler

// Handle implements Handler.
func (u Units) Handle(ctx context.Context, request Request) ([]byte, error) {
	if request.Broadcast {
		for _, handler := range u {
			_, _ = handler.Handle(ctx, request) // nobody answers a broadcast, even to refuse it
		}
	} else if handler, ok := u[request.Unit]; ok {
		return handler.Handle(ctx, request)
	}
	return nil, ErrNoReply
}
