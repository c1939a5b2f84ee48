package modbus

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"sync"
	"sync/atomic"
	"time"
)

// replyStallLimit is how long a client may leave its replies unread before it is dropped.
const replyStallLimit = 30 * time.Second

// Server frames requests for a Handler. It may serve several listeners and streams at once.
type Server struct {
	Mode    Mode
	Handler Handler

	line lineState
}

// lineState holds the counters and settings of function 08 that belong to the whole line, not to one unit.
type lineState struct {
	messages, errors atomic.Uint32
	delimiters       sync.Map // unit to byte, for those whose ASCII delimiter has been changed
}

// Serve accepts connections until the context ends, which is not an error. It closes the listener
// and every connection, and waits for their handlers, before it returns.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	var connections sync.WaitGroup
	defer connections.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	connections.Go(func() {
		<-ctx.Done()
		_ = listener.Close() // Accept reports whatever matters
	})
	if err := s.validate(); err != nil {
		return err
	}

	for {
		conn, err := listener.Accept()
		if ctx.Err() != nil && err != nil {
			return nil
		}
		if err != nil {
			return fmt.Errorf("accept a Modbus connection: %w", err)
		}
		connections.Go(func() { _ = s.ServeStream(ctx, conn) }) // a broken connection is its client's problem
	}
}

func (s *Server) validate() error {
	if !s.Mode.valid() || s.Handler == nil {
		return errors.New("a Modbus server needs a Mode and a Handler")
	}
	return nil
}

// ServeStream answers the requests on one serial port or connection until the context ends or the
// peer closes it, neither of which is an error. It closes the link, which must end a waiting Read.
func (s *Server) ServeStream(ctx context.Context, link io.ReadWriteCloser) error {
	if err := s.validate(); err != nil {
		return errors.Join(err, link.Close())
	}
	session := session{server: s, link: link}
	err := session.run(ctx)
	if ctx.Err() != nil || errors.Is(err, io.EOF) {
		return nil //nolint:nilerr // both are ordinary ends
	}
	return err
}

// answer returns the reply's PDU, or nil for silence.
func (s *Server) answer(ctx context.Context, f frame) []byte {
	s.line.messages.Add(1)
	request := Request{Unit: f.unit, Broadcast: f.unit == Broadcast && s.Mode != TCP, Function: Function(f.pdu[0]), Data: f.pdu[1:], line: &s.line}
	data, err := s.Handler.Handle(ctx, request)
	switch {
	case request.Broadcast || errors.Is(err, ErrNoReply):
		return nil
	case err == nil && len(data) < maxPDU:
		return append([]byte{f.pdu[0]}, data...)
	default:
		return []byte{f.pdu[0] | exceptionFlag, byte(exceptionFor(err))}
	}
}

func exceptionFor(err error) Exception {
	if exception, ok := errors.AsType[Exception](err); ok {
		return exception
	}
	return DeviceFailure
}
