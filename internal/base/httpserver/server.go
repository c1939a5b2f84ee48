// Package httpserver listens for browsers and programs, with TLS and with limits on what one
// client can take.
package httpserver

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"time"
)

const (
	maxConnections = 2000
	maxHeaderBytes = 32 << 10
	maxHeaderTime  = 5 * time.Second
	maxIdleTime    = 2 * time.Minute
	// drainTime is how long a shutdown waits for running requests, so that a write to a device can finish and
	// be recorded.
	drainTime = 8 * time.Second
)

// Server is a socket that is ready to serve.
type Server struct {
	listener net.Listener
	address  *net.TCPAddr
	secure   bool
}

// Listen opens the address. With a nil tlsConfig it speaks plain HTTP.
func Listen(ctx context.Context, address string, tlsConfig *tls.Config) (*Server, error) {
	socket, err := new(net.ListenConfig).Listen(ctx, "tcp", address)
	if err != nil {
		return nil, fmt.Errorf("%w: choose another address with --listen, such as 127.0.0.1:8081", err)
	}
	bound, _ := socket.Addr().(*net.TCPAddr)
	server := &Server{listener: limit(socket, maxConnections, tlsConfig == nil), address: bound, secure: tlsConfig != nil}
	if server.secure {
		server.listener = tls.NewListener(server.listener, tlsConfig)
	}
	return server, nil
}

// URL returns an address at which a browser on this machine reaches the server.
func (s *Server) URL() string {
	address := *s.address
	if address.IP.IsUnspecified() {
		address.IP = net.IPv4(127, 0, 0, 1)
	}
	if s.secure {
		return "https://" + address.String()
	}
	return "http://" + address.String()
}

// Exposed reports whether other machines can connect, and passwords would cross the network unencrypted.
func (s *Server) Exposed() bool { return !s.secure && !s.address.IP.IsLoopback() }

// Close closes the socket of a server that never served.
func (s *Server) Close() error { return s.listener.Close() }

// Serve answers requests until ctx ends, and then lets those under way finish.
func (s *Server) Serve(ctx context.Context, handler http.Handler) error {
	server := &http.Server{
		Handler: handler, ReadHeaderTimeout: maxHeaderTime, IdleTimeout: maxIdleTime, MaxHeaderBytes: maxHeaderBytes,
		ErrorLog: slog.NewLogLogger(slog.Default().Handler(), slog.LevelWarn),
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(s.listener) }()
	select {
	case err := <-failed:
		return errors.Join(err, server.Close())
	case <-ctx.Done():
	}
	drain, cancel := context.WithTimeout(context.WithoutCancel(ctx), drainTime)
	defer cancel()
	err := server.Shutdown(drain)
	if errors.Is(err, context.DeadlineExceeded) {
		err = server.Close()
	}
	if served := <-failed; !errors.Is(served, http.ErrServerClosed) {
		return errors.Join(err, served)
	}
	return err
}
