package modbus

import (
	"context"
	"io"
	"net"
)

// datagramLink is a connected UDP socket, so the system drops the datagrams of any other sender.
type datagramLink struct {
	net.Conn
	mode Mode
}

func dialDatagrams(ctx context.Context, address string, mode Mode) (io.ReadWriteCloser, error) {
	conn, err := new(net.Dialer).DialContext(ctx, "udp", address)
	if err != nil {
		return nil, err
	}
	return datagramLink{Conn: conn, mode: mode}, nil
}

// Read returns the next datagram. A TCP frame has no checksum, so one that is cut short is dropped:
// the next datagram would otherwise complete it.
func (l datagramLink) Read(buffer []byte) (int, error) {
	for {
		n, err := l.Conn.Read(buffer)
		if err != nil || l.mode != TCP {
			return n, err
		}

		if f, state := cutTCP(buffer[:n]); state == whole {
			return f.size, nil
		}
	}
}

// renewSocket gives a request a UDP port of its own, unless transaction ids tell replies apart. The
// network may deliver a datagram twice, or long after any guard has ended; it then finds its port closed.
func (c *Client) renewSocket(ctx context.Context) error {
	old, isDatagram := c.stream.link.(datagramLink)
	if !isDatagram || c.config.ReplyWindow() == 0 {
		return nil
	}

	// The old socket is still open, so the new one cannot get its port.
	link, err := dialDatagrams(ctx, old.RemoteAddr().String(), old.mode)
	if err != nil {
		return linkDown(err)
	}

	c.unwatch()
	c.stream.close()
	c.stream = newStream(link)
	c.unwatch = context.AfterFunc(c.closed, c.stream.interrupt)
	return nil
}
