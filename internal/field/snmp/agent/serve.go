package agent

import (
	"context"
	"errors"
	"net"
	"time"
)

// maxRequestSize is far more than a request of 128 OIDs takes.
const maxRequestSize = 16 << 10

// Listen serves on a UDP address until ctx is done, and returns the address that it got.
func (a *Agent) Listen(ctx context.Context, address string) (string, error) {
	conn, err := new(net.ListenConfig).ListenPacket(ctx, "udp", address)
	if err != nil {
		return "", err
	}
	context.AfterFunc(ctx, func() { _ = conn.Close() })

	go func() {
		buffer := make([]byte, maxRequestSize)
		for {
			size, from, err := conn.ReadFrom(buffer)
			if errors.Is(err, net.ErrClosed) {
				return
			}
			if err == nil {
				a.respond(buffer[:size], func(reply []byte) { _, _ = conn.WriteTo(reply, from) })
			}
		}
	}()
	return conn.LocalAddr().String(), nil
}

// Dial is an snmp.Dialer that reaches the agent in memory, whatever the address. It works on fake time.
func (a *Agent) Dial(context.Context, string) (net.Conn, error) {
	near, far := net.Pipe()
	go func() {
		buffer := make([]byte, maxRequestSize)
		for {
			size, err := far.Read(buffer)
			if err != nil {
				return
			}

			// A pipe has no buffer, so a reply waits until it is read or the pipe is closed.
			a.respond(buffer[:size], func(reply []byte) {
				go func() { _, _ = far.Write(reply) }()
			})
		}
	}()
	return near, nil
}

func (a *Agent) respond(request []byte, send func(reply []byte)) {
	reply, delay := a.handle(request)
	switch {
	case reply == nil:
	case delay > 0:
		time.AfterFunc(delay, func() { send(reply) })
	default:
		send(reply)
	}
}
