package outbound

import (
	"context"
	"crypto/tls"
	"net"
	"net/http"
	"time"
)

// connectTimeout bounds the opening of a connection, and again its TLS handshake.
const connectTimeout = 15 * time.Second

// Network replaces the machine's network for everything that is sent under a context. Tests use it
// to put receivers in memory, where fake time works. A nil field leaves the real network in place.
type Network struct {
	Transport http.RoundTripper                                           // for HTTP
	Dial      func(ctx context.Context, address string) (net.Conn, error) // for mail and MQTT
}

type networkKey struct{}

// WithNetwork returns a context under which Client.Do and Dial use the given network.
func WithNetwork(ctx context.Context, network Network) context.Context {
	return context.WithValue(ctx, networkKey{}, network)
}

func networkOf(ctx context.Context) Network {
	network, _ := ctx.Value(networkKey{}).(Network)
	return network
}

// Dial opens a TCP connection to host:port. With a TLS configuration, it also does the handshake.
func Dial(ctx context.Context, address string, secure *tls.Config) (net.Conn, error) {
	ctx, cancel := context.WithTimeout(ctx, 2*connectTimeout)
	defer cancel()

	conn, err := dialTCP(ctx, address)
	if err != nil || secure == nil {
		return conn, err
	}

	secure = secure.Clone()
	secure.ServerName, _, _ = net.SplitHostPort(address)
	encrypted := tls.Client(conn, secure)
	if err := encrypted.HandshakeContext(ctx); err != nil {
		_ = conn.Close()
		return nil, err
	}
	return encrypted, nil
}

func dialTCP(ctx context.Context, address string) (net.Conn, error) {
	if dial := networkOf(ctx).Dial; dial != nil {
		return dial(ctx, address)
	}
	return (&net.Dialer{Timeout: connectTimeout}).DialContext(ctx, "tcp", address)
}
