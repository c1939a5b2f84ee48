package modbus

import (
	"io"
	"sync"
	"time"
)

// maxBuffered bounds the memory that a babbling peer can take. It holds several of the longest frames.
const maxBuffered = 4096

var errWriteStalled = newError("cause.takes_no_more_bytes", "it takes no more bytes")

// stream reads a link continuously, so that the client knows before it sends when the last byte came and
// whether the peer has hung up. The link's Close must end a blocked Read or Write.
type stream struct {
	link    io.ReadWriteCloser
	changed chan struct{} // signalled when bytes or an error have come
	stopped chan struct{}
	closing sync.Once

	mu      sync.Mutex
	pending []byte
	heardAt time.Time
	err     error
}

func newStream(link io.ReadWriteCloser) *stream {
	s := &stream{link: link, changed: make(chan struct{}, 1), stopped: make(chan struct{})}
	go s.listen()
	return s
}

func (s *stream) listen() {
	defer close(s.stopped)
	chunk := make([]byte, 1024)
	for {
		n, err := s.link.Read(chunk)
		s.mu.Lock()
		if n > 0 {
			s.pending = appendBounded(s.pending, chunk[:n])
			s.heardAt = time.Now()
		}
		s.err = err
		s.mu.Unlock()
		select {
		case s.changed <- struct{}{}:
		default:
		}
		if err != nil {
			return
		}
	}
}

// appendBounded keeps the newest maxBuffered bytes.
func appendBounded(dst, data []byte) []byte {
	dst = append(dst, data...)
	if excess := len(dst) - maxBuffered; excess > 0 {
		dst = dst[:copy(dst, dst[excess:])]
	}
	return dst
}

// take appends the received bytes to dst. It also returns when the last one came, and the error that ended
// the link, if any.
func (s *stream) take(dst []byte) ([]byte, time.Time, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	dst = appendBounded(dst, s.pending)
	s.pending = s.pending[:0]
	return dst, s.heardAt, s.err
}

// write closes the link if it stalls for longer than limit.
func (s *stream) write(data []byte, limit time.Duration) error {
	watchdog := time.AfterFunc(limit, s.interrupt)
	_, err := s.link.Write(data)
	if !watchdog.Stop() {
		return errWriteStalled
	}
	return err
}

func (s *stream) interrupt() {
	s.closing.Do(func() { _ = s.link.Close() }) // nothing is left to do with a link that fails to close
}

func (s *stream) close() {
	s.interrupt()
	<-s.stopped
}
