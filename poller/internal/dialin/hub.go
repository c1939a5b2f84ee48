// Package dialin accepts the connections of gateways that dial in, and lends each to its bus.
//
// A gateway may take minutes to dial again. So its connection belongs to the hub, and stays open when
// its bus restarts or gives up on a silent device.
package dialin

import (
	"context"
	"errors"
	"net"
	"sync"
)

// Gateway says where a gateway dials in, and what it sends first.
type Gateway struct {
	Listen       string // host:port
	Registration string // "" accepts any connection
}

var errNotListening = errors.New("the port is not being listened on")

// Hub owns the listening ports. The zero Hub is ready, and its methods may be called from any goroutine.
type Hub struct {
	mu    sync.Mutex
	ports map[string]*port
}

// Apply replaces the gateways. Those that stay keep their connections. With none, it closes everything.
func (h *Hub) Apply(gateways []Gateway) {
	registrations := map[string][]string{}
	for _, gateway := range gateways {
		registrations[gateway.Listen] = append(registrations[gateway.Listen], gateway.Registration)
	}

	h.mu.Lock()
	defer h.mu.Unlock()
	for address, p := range h.ports {
		if registrations[address] == nil {
			p.close()
		}
	}

	ports := map[string]*port{}
	for address, expected := range registrations {
		ports[address] = h.ports[address]
		if ports[address] == nil {
			ports[address] = newPort(address)
		}
		ports[address].expect(expected)
	}
	h.ports = ports
}

// Dial returns a link to a gateway, after waiting a moment for it to dial in. Closing the link leaves
// the gateway connected.
func (h *Hub) Dial(ctx context.Context, gateway Gateway) (net.Conn, error) {
	h.mu.Lock()
	p := h.ports[gateway.Listen]
	h.mu.Unlock()

	if p == nil {
		return nil, errNotListening
	}
	return p.dial(ctx, gateway.Registration)
}
