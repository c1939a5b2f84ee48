package wire

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"slices"
	"time"
)

const (
	// maxPeers bounds the UDP clients that are served at once. A client may use a new port for each request.
	maxPeers = 16
	// packingTime is the silence, beyond that of four characters, after which bytes leave as one datagram.
	packingTime = 5 * time.Millisecond
)

// peer is a UDP client, and its connection to the Line.
type peer struct {
	address string
	link    net.Conn
}

// ListenUDP serves the Line on a UDP address, and returns the address that it got.
func (l *Line) ListenUDP(address string) (net.Addr, error) {
	socket, err := new(net.ListenConfig).ListenPacket(l.ctx, "udp", address)
	if err != nil {
		return nil, fmt.Errorf("serve the simulated line: %w", err)
	}

	context.AfterFunc(l.ctx, func() { _ = socket.Close() })
	l.workers.Go(func() { l.serveDatagrams(socket) })
	return socket.LocalAddr(), nil
}

func (l *Line) serveDatagrams(socket net.PacketConn) {
	var peers []peer // the one that was heard last comes last
	buffer := make([]byte, 2048)
	for l.ctx.Err() == nil {
		n, from, err := socket.ReadFrom(buffer)
		if err != nil {
			continue
		}

		var link net.Conn
		if i := slices.IndexFunc(peers, func(p peer) bool { return p.address == from.String() }); i >= 0 {
			link = peers[i].link
			peers = slices.Delete(peers, i, i+1)
		} else if link, err = l.Dial(l.ctx); err == nil {
			l.workers.Go(func() { l.sendDatagrams(link, socket, from) })
		} else {
			continue // it is unplugged
		}

		if _, err := link.Write(buffer[:n]); err == nil {
			peers = append(peers, peer{from.String(), link})
		}
		if len(peers) > maxPeers {
			_ = peers[0].link.Close()
			peers = peers[1:]
		}
	}
}

// sendDatagrams packs what the Line sends to one client, as a serial server does.
func (l *Line) sendDatagrams(link net.Conn, socket net.PacketConn, to net.Addr) {
	var packed []byte
	buffer := make([]byte, 1024)
	for {
		n, err := link.Read(buffer)
		packed = append(packed, buffer[:n]...)

		switch {
		case err == nil && len(packed) < len(buffer):
			_ = link.SetReadDeadline(time.Now().Add(packingTime + l.wireTime(4)))
		case err == nil || errors.Is(err, os.ErrDeadlineExceeded):
			_, _ = socket.WriteTo(packed, to) // a datagram may be lost
			packed = nil
			_ = link.SetReadDeadline(time.Time{})
		default:
			return
		}
	}
}
