package dialin

import (
	"net"
	"sync"
	"time"
)

// writeWithin is how long a gateway may refuse to take a request before it counts as gone.
const writeWithin = 5 * time.Second

// session is the connection of a gateway that has registered.
type session struct {
	conn net.Conn

	mu    sync.Mutex
	inbox net.Conn // the hub's end of the link that is lent; nil before the first
	ended bool
}

// run forwards the gateway's bytes to the link that its bus holds, until the connection ends. While no bus
// holds a link, the bytes are dropped.
func (s *session) run() {
	defer s.hangUp()

	buffer := make([]byte, 1024)
	for {
		n, err := s.conn.Read(buffer)

		s.mu.Lock()
		inbox := s.inbox
		s.mu.Unlock()
		if inbox != nil && n > 0 {
			_, _ = inbox.Write(buffer[:n]) // it fails only if the link has been closed
		}
		if err != nil {
			return
		}
	}
}

func (s *session) hangUp() {
	s.mu.Lock()
	defer s.mu.Unlock()

	s.ended = true
	_ = s.conn.Close()
	if s.inbox != nil {
		_ = s.inbox.Close()
	}
}

// lend returns a new link to the gateway, and ends the previous one.
func (s *session) lend() (link net.Conn, alive bool) {
	s.mu.Lock()
	defer s.mu.Unlock()

	if s.ended {
		return nil, false
	}
	if s.inbox != nil {
		_ = s.inbox.Close()
	}

	link, s.inbox = net.Pipe()
	return lentLink{Conn: link, session: s}, true
}

// lentLink reads from a pipe, so that closing it leaves the connection open, and writes to the connection.
type lentLink struct {
	net.Conn
	session *session
}

func (l lentLink) Write(data []byte) (int, error) {
	conn := l.session.conn
	_ = conn.SetWriteDeadline(time.Now().Add(writeWithin)) // if this fails, so does the write

	n, err := conn.Write(data)
	if err != nil {
		l.session.hangUp()
	}
	return n, err
}
