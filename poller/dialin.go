package poller

import (
	"context"
	"net"

	"github.com/coilwatch/coilwatch/poller/internal/dialin"
)

// DialIn describes a gateway that connects to the poller, as cellular ones do. Several buses may
// listen on one address if their registrations differ.
type DialIn struct {
	Listen       string // host:port; "" for a bus that makes its own connection
	Registration string // the bytes that the gateway sends first; "" accepts any connection
}

// withDialIn returns the bus with its link made by the gateway, if that dials in.
func (p *Poller) withDialIn(config Bus) Bus {
	if config.DialIn.Listen != "" && config.Link.Dial == nil {
		config.Link.Dial = func(ctx context.Context) (net.Conn, error) { return p.hub.Dial(ctx, dialin.Gateway(config.DialIn)) }
	}
	return config
}

// listenFor opens the ports that the gateways of some buses dial, and closes all others.
func (p *Poller) listenFor(buses []*bus) {
	var gateways []dialin.Gateway
	for _, b := range buses {
		if b.DialIn.Listen != "" {
			gateways = append(gateways, dialin.Gateway(b.DialIn))
		}
	}
	p.hub.Apply(gateways)
}
