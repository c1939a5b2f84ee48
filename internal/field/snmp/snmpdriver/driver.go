// Package snmpdriver polls SNMP agents, writes to them and receives their traps.
package snmpdriver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
)

// startSpacing spreads the first polls of many devices, so that they never all come at once.
const startSpacing = 10 * time.Millisecond

// Kind declares the driver.
func Kind() driver.Kind { return KindWithDialer(nil) }

// KindWithDialer is Kind with every agent reached through dial, such as one in memory.
func KindWithDialer(dial snmp.Dialer) driver.Kind {
	return driver.Kind{
		Name: snmp.Name,
		Keys: keys,
		New: func(publish driver.Publish) driver.Driver {
			return &snmpDriver{
				publish: publish, dial: dial,
				notices: make(chan driver.Notice, noticeBacklog), listeners: map[string]*listener{},
			}
		},
	}
}

// snmpDriver gives each device a goroutine and a socket, so that a dead one delays no other.
type snmpDriver struct {
	publish driver.Publish
	dial    snmp.Dialer
	notices chan driver.Notice

	// changing is held while devices are started or stopped, which may wait for a write to end.
	changing  sync.Mutex
	running   bool
	listeners map[string]*listener // by address

	mu      sync.Mutex // for the fields below, which change only while changing is held too
	stopped bool
	buses   []*bus
	devices map[*devicedefs.Device]*device
}

// bus is the devices that share settings.
type bus struct {
	id       string
	settings snmp.Settings
	started  time.Time
	counters *busCounters
	listener *listener // nil if it receives no traps
	devices  []*device
}

func (d *snmpDriver) Apply(buses []driver.Bus, definitions []*devicedefs.Device) error {
	d.changing.Lock()
	defer d.changing.Unlock()

	ordered := make([]*bus, len(buses))
	byID := make(map[string]*bus, len(buses))
	for i, given := range buses {
		settings, ok := given.Settings.(snmp.Settings)
		if !ok {
			return fmt.Errorf("bus %s is not an SNMP bus", given.ID)
		}
		ordered[i] = d.nextBus(given.ID, settings)
		byID[given.ID] = ordered[i]
	}

	devices := make(map[*devicedefs.Device]*device, len(definitions))
	for _, definition := range definitions {
		b := byID[definition.Bus]
		if b == nil {
			return fmt.Errorf("device %s: there is no bus %q", definition.ID, definition.Bus)
		}

		dev := d.devices[definition]
		if dev == nil || dev.busCounters != b.counters {
			dev = newDevice(definition, b, d.dial, d.publish)
		}
		devices[definition] = dev
		b.devices = append(b.devices, dev)
	}

	d.replace(ordered, devices)
	d.applyListeners()
	if d.running {
		d.startDevices()
	}
	return nil
}

// nextBus returns a bus without devices. It keeps the counters of one whose settings are unchanged.
func (d *snmpDriver) nextBus(id string, settings snmp.Settings) *bus {
	next := &bus{id: id, settings: settings, started: time.Now(), counters: &busCounters{}, listener: d.listenerAt(settings.Traps)}
	for _, old := range d.buses {
		if old.id == id && old.settings == settings {
			next.started = old.started
			next.counters = old.counters
		}
	}
	return next
}

// replace switches to new buses and devices, and stops the devices that are not among them.
func (d *snmpDriver) replace(buses []*bus, devices map[*devicedefs.Device]*device) {
	previous := d.devices
	d.mu.Lock()
	d.buses = buses
	d.devices = devices
	d.mu.Unlock()

	var stopping sync.WaitGroup
	for definition, dev := range previous {
		if devices[definition] != dev {
			stopping.Go(func() { dev.stop(driver.ErrUnknownDevice) })
		}
	}
	stopping.Wait()
}

func (d *snmpDriver) startDevices() {
	var delay time.Duration
	for _, b := range d.buses {
		for _, dev := range b.devices {
			if !dev.started {
				dev.start(delay)
				delay += startSpacing
			}
		}
	}
}

func (d *snmpDriver) Run(ctx context.Context) {
	d.changing.Lock()
	d.running = true
	d.applyListeners()
	d.startDevices()
	d.changing.Unlock()

	<-ctx.Done()

	d.changing.Lock()
	defer d.changing.Unlock()
	d.running = false
	d.mu.Lock()
	d.stopped = true
	d.mu.Unlock()

	var stopping sync.WaitGroup
	for _, l := range d.listeners {
		stopping.Go(l.close)
	}
	for _, dev := range d.devices {
		stopping.Go(func() { dev.stop(driver.ErrStopped) })
	}
	stopping.Wait()
}

// find returns a device that is being polled, if it has the points.
func (d *snmpDriver) find(definition *devicedefs.Device, points ...int) (*device, error) {
	d.mu.Lock()
	defer d.mu.Unlock()

	dev := d.devices[definition]
	switch {
	case d.stopped:
		return nil, driver.ErrStopped
	case dev == nil:
		return nil, driver.ErrUnknownDevice
	}

	for _, index := range points {
		if index < 0 || index >= len(definition.Polled()) {
			return nil, fmt.Errorf("device %s has no polled point number %d", definition.ID, index)
		}
	}
	return dev, nil
}

func (d *snmpDriver) Read(ctx context.Context, definition *devicedefs.Device, points []int) ([]devicedefs.Value, error) {
	dev, err := d.find(definition, points...)
	if err != nil {
		return nil, err
	}

	err = dev.acquire(ctx)
	if err != nil {
		return nil, err
	}
	defer dev.release()

	ctx, cancel := dev.untilStopped(ctx)
	defer cancel()
	readings, texts, err := dev.read(ctx, planOf(definition, points))
	if err != nil {
		return nil, classify(cmp.Or(context.Cause(dev.life), err))
	}

	values := make([]devicedefs.Value, len(points))
	for i, index := range points {
		values[i] = definition.Points[index].Value(readings[i], texts[i])
	}
	return values, nil
}

// classify wraps a client error so that errors.Is also matches the corresponding error of package driver.
func classify(err error) error {
	switch {
	case errors.Is(err, snmp.ErrRefused):
		return driver.Classify(driver.ErrRefused, err)
	case errors.Is(err, snmp.ErrNoAnswer), errors.Is(err, snmp.ErrDenied), errors.Is(err, snmp.ErrUnreachable):
		// Report an unreachable agent as silent, since an SNMP bus has no link of its own that could be down.
		return driver.Classify(driver.ErrNoAnswer, err)
	default:
		return err
	}
}
