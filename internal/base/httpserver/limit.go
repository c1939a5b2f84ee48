package httpserver

import (
	"fmt"
	"net"
	"slices"
	"sync"
	"time"
)

// maxStall is how long a client may go without reading any of its answer. A download has no other time limit,
// and must not hold a database connection for ever.
const maxStall = 30 * time.Second

// limitedListener refuses connections beyond its limit at once. The usual limiting listeners leave them
// hanging.
type limitedListener struct {
	net.Listener
	places chan struct{}
	plain  bool // before a TLS handshake there is no way to say why
}

func limit(listener net.Listener, most int, plain bool) net.Listener {
	return &limitedListener{Listener: listener, places: make(chan struct{}, most), plain: plain}
}

func (l *limitedListener) Accept() (net.Conn, error) {
	for {
		conn, err := l.Listener.Accept()
		if err != nil {
			return nil, err
		}
		select {
		case l.places <- struct{}{}:
			return &limitedConn{Conn: conn, leave: sync.OnceFunc(func() { <-l.places })}, nil
		default:
			l.turnAway(conn)
		}
	}
}

func (l *limitedListener) turnAway(conn net.Conn) {
	if l.plain {
		// This write does not block, because the response fits in a new socket's buffer.
		_, _ = fmt.Fprintf(conn, "HTTP/1.1 503 Service Unavailable\r\nConnection: close\r\nRetry-After: 5\r\nContent-Type: text/plain\r\n\r\n"+
			"The server has its limit of %d connections. Try again shortly.\n", cap(l.places))
	}
	_ = conn.Close()
}

type limitedConn struct {
	net.Conn
	leave func()
}

// Write sets a new deadline for each piece, so that a large answer on a slow link is not cut off.
func (c *limitedConn) Write(data []byte) (written int, err error) {
	const pieceBytes = 64 << 10
	for piece := range slices.Chunk(data, pieceBytes) {
		if err := c.SetWriteDeadline(time.Now().Add(maxStall)); err != nil {
			return written, err
		}
		count, err := c.Conn.Write(piece)
		if written += count; err != nil {
			return written, err
		}
	}
	return written, nil
}

// CloseWrite lets net/http finish a refusal before it hangs up on a client that is still sending.
func (c *limitedConn) CloseWrite() error {
	if tcp, ok := c.Conn.(*net.TCPConn); ok {
		return tcp.CloseWrite()
	}
	return nil
}

func (c *limitedConn) Close() error {
	c.leave()
	return c.Conn.Close()
}
