package wire

import (
	"io"
	"net"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/timespec"
)

const redialPause = time.Second

// DialIn describes a gateway that connects to its master, as cellular ones do.
type DialIn struct {
	Address      string // the master's
	Registration string // sent first

	Heartbeat      string // sent unasked, unless it is ""
	HeartbeatEvery time.Duration
}

// Call serves the Line over a connection that it makes itself, and makes again whenever it ends.
func (l *Line) Call(gateway DialIn) {
	l.workers.Go(func() {
		for l.ctx.Err() == nil {
			if l.plugged() {
				l.callOnce(gateway)
			}
			timespec.Sleep(l.ctx, redialPause)
		}
	})
}

func (l *Line) callOnce(gateway DialIn) {
	conn, err := new(net.Dialer).DialContext(l.ctx, "tcp", gateway.Address)
	if err != nil {
		return
	}

	// Ignore a failed write. It has broken the connection, which also ends the goroutine that serves it.
	_, _ = io.WriteString(conn, gateway.Registration)
	ended, err := l.attach(conn)
	if err != nil {
		return
	}

	var beats <-chan time.Time
	if gateway.Heartbeat != "" {
		beats = time.Tick(gateway.HeartbeatEvery)
	}
	for {
		select {
		case <-beats:
			_, _ = io.WriteString(conn, gateway.Heartbeat)
		case <-ended:
			return
		}
	}
}
