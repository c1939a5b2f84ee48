package dialin

import (
	"context"
	"log/slog"
	"net"
	"slices"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

const (
	// maxUnregistered limits the connections that have not yet sent a registration. At the limit the oldest is
	// closed, so that idle connections cannot lock a gateway out.
	maxUnregistered = 128
	// dialWait is how long a bus waits for its gateway before it counts the link as down.
	dialWait         = time.Second
	acceptPause      = 100 * time.Millisecond
	strangerLogPause = time.Minute
)

var errNotDialledIn = i18n.NewCause("cause.gateway_has_not_dialled_in")

// port is one listening address, and the gateways that are connected to it.
type port struct {
	address string
	workers sync.WaitGroup

	mu            sync.Mutex
	listener      net.Listener // nil while the address cannot be opened
	closed        bool
	registrations []string
	unregistered  []net.Conn          // oldest first
	sessions      map[string]*session // by registration
	arrival       chan struct{}       // closed and replaced when a gateway registers
	loggedAt      time.Time           // of the last stranger in the log
}

func newPort(address string) *port {
	return &port{address: address, sessions: map[string]*session{}, arrival: make(chan struct{})}
}

// expect replaces the registrations, and hangs up on the gateways that are no longer among them.
func (p *port) expect(registrations []string) {
	p.mu.Lock()
	defer p.mu.Unlock()

	p.registrations = registrations
	for registration, s := range p.sessions {
		if !slices.Contains(registrations, registration) {
			s.hangUp()
		}
	}
	_ = p.listen(context.Background()) // dial tries again, and its bus reports the error
}

// listen opens the address unless it is open. The caller holds the lock.
func (p *port) listen(ctx context.Context) error {
	if p.closed {
		return errNotListening
	}
	if p.listener != nil {
		return nil
	}

	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", p.address)
	if err != nil {
		return err
	}
	p.listener = listener
	p.workers.Go(func() { p.accept(listener) })
	return nil
}

func (p *port) close() {
	p.mu.Lock()
	p.closed = true
	if p.listener != nil {
		_ = p.listener.Close()
	}
	for _, conn := range p.unregistered {
		_ = conn.Close()
	}
	for _, s := range p.sessions {
		s.hangUp()
	}
	p.mu.Unlock()

	p.workers.Wait()
}

func (p *port) accept(listener net.Listener) {
	for {
		conn, err := listener.Accept()
		if !p.admit(conn) {
			return
		}
		if err != nil {
			time.Sleep(acceptPause) // the process is out of file descriptors
		}
	}
}

// admit starts to serve a connection, which may be nil. It reports false if the port has closed.
func (p *port) admit(conn net.Conn) bool {
	p.mu.Lock()
	defer p.mu.Unlock()

	switch {
	case conn == nil:
	case p.closed:
		_ = conn.Close()
	default:
		if len(p.unregistered) == maxUnregistered {
			_ = p.unregistered[0].Close()
			p.unregistered = p.unregistered[1:]
		}
		p.unregistered = append(p.unregistered, conn)
		registrations := p.registrations
		p.workers.Go(func() { p.serve(conn, registrations) })
	}
	return !p.closed
}

func (p *port) serve(conn net.Conn, registrations []string) {
	defer conn.Close()

	registration, known := identify(conn, registrations)
	s := p.register(conn, registration, known)
	if s == nil {
		return
	}
	s.run()

	p.mu.Lock()
	defer p.mu.Unlock()
	if p.sessions[registration] == s {
		delete(p.sessions, registration)
	}
}

// register makes a connection its gateway's session, replacing any earlier session, which may have died
// unnoticed. For an unknown peer it returns nil and the bytes that the peer sent.
func (p *port) register(conn net.Conn, sent string, known bool) *session {
	p.mu.Lock()
	defer p.mu.Unlock()

	p.unregistered = slices.DeleteFunc(p.unregistered, func(other net.Conn) bool { return other == conn })
	if p.closed {
		return nil
	}
	if !known || !slices.Contains(p.registrations, sent) {
		if time.Since(p.loggedAt) >= strangerLogPause {
			p.loggedAt = time.Now()
			slog.Warn("dropped a connection that sent no known registration", "from", conn.RemoteAddr().String(), "sent", sent)
		}
		return nil
	}

	if old := p.sessions[sent]; old != nil {
		old.hangUp()
	}
	p.sessions[sent] = &session{conn: conn}
	close(p.arrival)
	p.arrival = make(chan struct{})
	return p.sessions[sent]
}

func (p *port) dial(ctx context.Context, registration string) (net.Conn, error) {
	ctx, cancel := context.WithTimeout(ctx, dialWait)
	defer cancel()

	for {
		p.mu.Lock()
		err := p.listen(ctx)
		s, arrival := p.sessions[registration], p.arrival
		p.mu.Unlock()
		if err != nil {
			return nil, err
		}

		if s != nil {
			if link, alive := s.lend(); alive {
				return link, nil
			}
		}

		select {
		case <-arrival:
		case <-ctx.Done():
			return nil, errNotDialledIn
		}
	}
}
