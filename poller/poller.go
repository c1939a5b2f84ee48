// Package poller reads devices over Modbus, each at its own interval, and writes to them.
//
// One goroutine owns each bus. It plans the cheapest block reads, learns what a device refuses,
// keeps dead devices from holding up live ones, and lets writes go ahead of polls.
package poller

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller/internal/dialin"
)

// Bus is one serial line or one TCP address, and the way to use it.
type Bus struct {
	ID      string
	Link    modbus.Config // a zero ListenFirst means its ReplyWindow here
	Retries int           // how often a read that got no valid answer is sent again
	DialIn  DialIn
}

// ErrStopped says that a request came after Run had ended.
var ErrStopped = i18n.NewCause("cause.poller_has_stopped")

// Poller polls a site's devices. Its methods may be called from any goroutine.
type Poller struct {
	publish func(*devicedefs.Scan)
	layout  atomic.Pointer[layout]
	hub     dialin.Hub

	changing sync.Mutex // held while buses start and stop
	launch   func(*bus) // nil except during Run
}

// layout is the current set of buses and devices. Apply replaces it; it is never modified.
type layout struct {
	buses   []*bus
	devices map[*devicedefs.Device]*device
}

// New prepares to poll the devices. It opens nothing, so a missing port is no error.
//
// publish gets every scan, those of one device in order. It is called on the goroutine of the
// device's bus, so it must return quickly and must not wait for Write or Read. If a bus hangs, as
// in a port's driver, another goroutine publishes that its devices are offline.
func New(buses []Bus, devices []*devicedefs.Device, publish func(*devicedefs.Scan)) (*Poller, error) {
	p := &Poller{publish: publish}
	p.layout.Store(&layout{})
	if err := p.Apply(buses, devices); err != nil {
		return nil, err
	}
	return p, nil
}

// Apply replaces the buses and devices. A bus with the same settings and the very same devices
// goes on undisturbed; the others are closed before their successors open. After an error nothing
// has changed. The functions in a link's settings are not compared.
func (p *Poller) Apply(buses []Bus, devices []*devicedefs.Device) error {
	p.changing.Lock()
	defer p.changing.Unlock()
	next, err := p.newBuses(buses, devices)
	if err != nil {
		return err
	}

	leaving := map[string]*bus{}
	for _, b := range p.layout.Load().buses {
		leaving[b.ID] = b
	}

	var arriving []*bus
	byDefinition := make(map[*devicedefs.Device]*device, len(devices))
	for i, b := range next {
		if old := leaving[b.ID]; old != nil && old.sameAs(b) {
			next[i] = old
			delete(leaving, b.ID)
		} else {
			arriving = append(arriving, b)
		}
		for _, d := range next[i].devices {
			byDefinition[d.Device] = d
		}
	}

	if p.launch != nil {
		stopBuses(slices.Collect(maps.Values(leaving)))
		p.listenFor(next)
		for _, b := range arriving {
			for _, old := range leaving {
				b.takeOver(old)
			}
			p.launch(b)
		}
	}
	p.layout.Store(&layout{buses: next, devices: byDefinition})
	return nil
}

func (p *Poller) newBuses(configs []Bus, devices []*devicedefs.Device) ([]*bus, error) {
	var buses []*bus
	byID := make(map[string]*bus, len(configs))
	for index, config := range configs {
		if byID[config.ID] != nil {
			return nil, fmt.Errorf("two buses have the id %q: rename one", config.ID)
		}
		b, err := newBus(p.withDialIn(config), index, len(configs), p.publish)
		if err != nil {
			return nil, fmt.Errorf("bus %s: %w", config.ID, err)
		}
		byID[config.ID] = b
		buses = append(buses, b)
	}

	for _, def := range devices {
		if def.Bus == "" && len(def.Polled()) == 0 {
			continue // all of its points are calculated
		}
		b := byID[def.Bus]
		if b == nil {
			return nil, fmt.Errorf("device %s: there is no bus %q", def.ID, def.Bus)
		}
		if err := checkDevice(def, b.Link); err != nil {
			return nil, fmt.Errorf("device %s: %w", def.ID, err)
		}
		b.add(def)
	}
	return buses, nil
}

func (b *bus) sameAs(other *bus) bool {
	settings := func(config Bus) Bus {
		config.Link.Dial, config.Link.Trace = nil, nil
		return config
	}
	return reflect.DeepEqual(settings(b.Bus), settings(other.Bus)) &&
		slices.EqualFunc(b.devices, other.devices, func(x, y *device) bool { return x.Device == y.Device })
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
	return checkAddresses(&def.Protocol, def.Polled(), def.AddressOffset)
}

func fitsAtOffset(protocol *devicedefs.Protocol, point *devicedefs.Point, offset int) bool {
	read, written := protocol.Request(point), point.WriteAddresses()
	first := int(min(read.First, written.First))
	last := max(int(read.Last), int(written.Last))
	if !point.Wide {
		last = max(last, int(point.Address)+point.Width()-1)
	}
	return first+offset >= 0 && last+offset <= math.MaxUint16
}

func checkAddresses(protocol *devicedefs.Protocol, points []*devicedefs.Point, offset int) error {
	for _, point := range points {
		if !point.InServerID && !fitsAtOffset(protocol, point, offset) {
			return fmt.Errorf("with an address offset of %d, point %s lies outside the addresses 0 to 65535", offset, point.Key)
		}
	}
	return nil
}

// Run polls until ctx is done, and returns when every bus is closed or has hung. A write that has
// been sent is seen through first. Call it once.
func (p *Poller) Run(ctx context.Context) {
	p.changing.Lock()
	p.launch = func(b *bus) {
		busCtx, stop := context.WithCancel(ctx)
		b.stop = stop
		go b.run(busCtx)
	}
	p.listenFor(p.layout.Load().buses) //nolint:contextcheck // The ports outlast ctx, for a write that has been sent.
	for _, b := range p.layout.Load().buses {
		p.launch(b)
	}
	p.changing.Unlock()

	var watcher sync.WaitGroup
	halted := make(chan struct{})
	watcher.Go(func() { p.watchBuses(halted) })
	defer watcher.Wait()
	defer close(halted)

	<-ctx.Done()
	p.changing.Lock()
	defer p.changing.Unlock()
	p.launch = nil
	stopBuses(p.layout.Load().buses)
	p.listenFor(nil) //nolint:contextcheck // It only closes them.
}

// stopBuses stops the buses and waits until their ports are closed. It does not wait for a hung bus.
func stopBuses(buses []*bus) {
	for _, b := range buses {
		b.stop()
	}
	for _, b := range buses {
		select {
		case <-b.stopped:
		case <-b.watchdog.hung:
		}
	}
}

// find returns the state of a device. It fails if the device is not being polled or lacks one of the
// points.
func (p *Poller) find(def *devicedefs.Device, points ...int) (*device, error) {
	d := p.layout.Load().devices[def]
	if d == nil {
		return nil, i18n.NewCause("cause.device_not_one_that_being")
	}
	for _, index := range points {
		if index < 0 || index >= len(def.Polled()) {
			return nil, fmt.Errorf("device %s has no polled point number %d", def.ID, index)
		}
	}
	return d, nil
}
