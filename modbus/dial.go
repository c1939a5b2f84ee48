package modbus

import (
	"context"
	"io"
	"net"
	"net/netip"
	"strconv"
	"strings"
	"time"
)

const (
	defaultPort    = "502"
	minDialTimeout = 3 * time.Second // room for a lost SYN and a name lookup
)

// withPort adds the default port to an address that has none.
func withPort(address string) string {
	if _, _, err := net.SplitHostPort(address); err == nil {
		return address
	}
	return net.JoinHostPort(strings.Trim(address, "[]"), defaultPort)
}

func validateAddress(address string) error {
	host, port, err := net.SplitHostPort(withPort(address))
	number, _ := strconv.ParseUint(port, 10, 32) // 0 if it is no number
	_, notIP := netip.ParseAddr(host)
	if err != nil || host == "" || strings.Contains(host, ":") && notIP != nil || strings.ContainsAny(address, "/ ") || number < 1 || number > 65535 {
		return newError("cause.address_not_host_port", "address {address} is not host:port, with a port from 1 to 65535", "address", strconv.Quote(address))
	}
	return nil
}

func (c Config) open(ctx context.Context) (io.ReadWriteCloser, error) {
	ctx, cancel := context.WithTimeout(ctx, max(c.Timeout, minDialTimeout))
	defer cancel()
	switch {
	case c.Dial != nil:
		return c.Dial(ctx)
	case c.Serial != "":
		return OpenSerial(c.Serial, c.Baud, c.Format)
	case c.UDP:
		return dialDatagrams(ctx, withPort(c.Address), c.Mode)
	default:
		dialer := net.Dialer{KeepAliveConfig: net.KeepAliveConfig{Enable: true, Idle: 15 * time.Second, Interval: 5 * time.Second, Count: 3}}
		return dialer.DialContext(ctx, "tcp", withPort(c.Address))
	}
}
