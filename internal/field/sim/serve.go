package sim

import (
	"context"
	"fmt"
	"net"

	"github.com/coilwatch/coilwatch/modbus"
)

// Units puts devices on one bus, each at the unit id of its definition.
func Units(devices ...*Device) modbus.Units {
	units := make(modbus.Units, len(devices))
	for _, device := range devices {
		units[device.def.Unit] = device
	}
	return units
}

// Gateway serves a bus of devices on a free loopback port.
type Gateway struct {
	Address string // host:port

	stop context.CancelFunc
	done chan struct{}
}

// Listen serves the devices in the given framing until Close, or until ctx is done.
func Listen(ctx context.Context, mode modbus.Mode, devices ...*Device) (*Gateway, error) {
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", "127.0.0.1:0")
	if err != nil {
		return nil, fmt.Errorf("open a loopback port for simulated devices: %w", err)
	}
	ctx, stop := context.WithCancel(ctx)
	gateway := &Gateway{Address: listener.Addr().String(), stop: stop, done: make(chan struct{})}
	go func() {
		defer close(gateway.done)
		// A failure closes the port, which its clients see as a link that is down.
		_ = (&modbus.Server{Mode: mode, Handler: Units(devices...)}).Serve(ctx, listener)
	}()
	return gateway, nil
}

// Close closes the port and its connections, and waits for that.
func (g *Gateway) Close() {
	g.stop()
	<-g.done
}
