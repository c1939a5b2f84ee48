// Package poller reads devices over Modbus, each at its own interval, and writes to them.
//
// One goroutine owns each bus. It plans the cheapest block reads, learns what a device refuses,
// keeps dead devices from holding up live ones, and lets writes go ahead of polls.
package poller

import (
	"context"
	"errors"
	"fmt"
	"math"
	"sync"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/modbus"
)

// Bus is one serial line or one TCP address, and the way to use it.
type Bus struct {
	ID      string
	Link    modbus.Config
	Retries int // how often a read that got no valid answer is sent again
}

// ErrStopped says that a request came after Run had ended.
var ErrStopped = errors.New("the poller has stopped")

// Poller polls a fixed set of devices. Its methods may be called from any goroutine.
type Poller struct {
	buses   []*bus
	devices map[*devicedefs.Device]*device
}

// New prepares to poll the devices. It opens nothing, so a missing port is no error.
//
// publish gets every scan, those of one device in order. It is called on the goroutine of the
// device's bus, so it must return quickly and must not wait for Write or Read.
func New(buses []Bus, devices []*devicedefs.Device, publish func(*devicedefs.Scan)) (*Poller, error) {
	p := &Poller{devices: make(map[*devicedefs.Device]*device, len(devices))}
	byID := make(map[string]*bus, len(buses))
	for _, config := range buses {
		if byID[config.ID] != nil {
			return nil, fmt.Errorf("two buses have the id %q: rename one", config.ID)
		}
		b, err := newBus(config, publish)
		if err != nil {
			return nil, fmt.Errorf("bus %s: %w", config.ID, err)
		}
		byID[config.ID] = b
		p.buses = append(p.buses, b)
	}
	for _, def := range devices {
		b := byID[def.Bus]
		if b == nil {
			return nil, fmt.Errorf("device %s: there is no bus %q", def.ID, def.Bus)
		}
		if err := checkDevice(def, b.Link); err != nil {
			return nil, fmt.Errorf("device %s: %w", def.ID, err)
		}
		p.devices[def] = b.add(def)
	}
	return p, nil
}

func checkDevice(def *devicedefs.Device, link modbus.Config) error {
	if def.Unit == modbus.Broadcast && link.Mode != modbus.TCP {
		return errors.New("unit 0 is the broadcast address, which never answers: give the device's own unit id")
	}
	for _, round := range def.Rounds {
		if round.Interval <= 0 {
			return fmt.Errorf("an interval of %v is not possible: give one above 0", round.Interval)
		}
	}
	return checkAddresses(def.Points, def.AddressOffset)
}

func checkAddresses(points []*devicedefs.Point, offset int) error {
	for _, point := range points {
		if span := spanOf(point); !point.InServerID && (span.First+offset < 0 || span.Last+offset > math.MaxUint16) {
			return fmt.Errorf("with an address offset of %d, point %s lies outside the addresses 0 to 65535", offset, point.Key)
		}
	}
	return nil
}

// Run polls until ctx is done, and returns when every bus is closed. A write that has been sent
// is seen through first. Call it once.
func (p *Poller) Run(ctx context.Context) {
	var running sync.WaitGroup
	for _, b := range p.buses {
		running.Go(func() { b.run(ctx) })
	}
	running.Wait()
}

// find returns the state of a device, if it is one of the poller's and has the given points.
func (p *Poller) find(def *devicedefs.Device, points ...int) (*device, error) {
	d := p.devices[def]
	if d == nil {
		return nil, errors.New("the device is not one that is being polled: the site may have changed")
	}
	for _, index := range points {
		if index < 0 || index >= len(def.Points) {
			return nil, fmt.Errorf("device %s has no point number %d", def.ID, index)
		}
	}
	return d, nil
}
