// Package modbusdriver presents the poller as a driver.
package modbusdriver

import (
	"context"
	"errors"
	"fmt"
	"net"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

// Name is the driver's name in the site file.
const Name = "modbus"

// Settings are those of a Modbus bus.
type Settings struct {
	Link    modbus.Config
	Retries int
	DialIn  poller.DialIn
}

// Driver returns Name.
func (Settings) Driver() string { return Name }

// Route returns the port or the address, and the registration of a gateway that dials in.
func (s Settings) Route() string {
	return s.Link.Serial + " " + s.Link.Address + " " + s.DialIn.Registration
}

// Bus converts a poller.Bus to a driver.Bus.
func Bus(bus poller.Bus) driver.Bus {
	return driver.Bus{ID: bus.ID, Settings: Settings{Link: bus.Link, Retries: bus.Retries, DialIn: bus.DialIn}}
}

// Kind declares the driver.
func Kind() driver.Kind { return KindWithDialer(nil) }

// Dialer connects to a bus in place of its port or address.
type Dialer func(ctx context.Context, busID string) (net.Conn, error)

// KindWithDialer is Kind with every bus connected through dial. It lets a test run the real driver
// over lines in memory, also after the site file has been reloaded.
func KindWithDialer(dial Dialer) driver.Kind {
	return driver.Kind{
		Name: Name,
		Keys: keys,
		New: func(publish driver.Publish) driver.Driver {
			p, _ := poller.New(nil, nil, publish) // only a bus or a device can be refused
			return &modbusDriver{poller: p, dial: dial}
		},
	}
}

// Poller returns the poller behind a set's Modbus driver, for commissioning. If the set has no such
// driver, it returns one without buses.
func Poller(set *driver.Set) *poller.Poller {
	d, ok := set.Driver(Name).(*modbusDriver)
	if !ok {
		d = Kind().New(nil).(*modbusDriver)
	}
	return d.poller
}

type modbusDriver struct {
	poller *poller.Poller
	dial   Dialer
}

func (d *modbusDriver) Apply(buses []driver.Bus, devices []*devicedefs.Device) error {
	converted := make([]poller.Bus, len(buses))
	for i, bus := range buses {
		settings, ok := bus.Settings.(Settings)
		if !ok {
			return fmt.Errorf("bus %s is not a Modbus bus", bus.ID)
		}
		if d.dial != nil {
			settings.Link.Dial = func(ctx context.Context) (net.Conn, error) { return d.dial(ctx, bus.ID) }
		}
		converted[i] = poller.Bus{ID: bus.ID, Link: settings.Link, Retries: settings.Retries, DialIn: settings.DialIn}
	}
	return d.poller.Apply(converted, devices)
}

func (d *modbusDriver) Run(ctx context.Context) { d.poller.Run(ctx) }

func (d *modbusDriver) Reserve(device *devicedefs.Device) (release func()) {
	return d.poller.Reserve(device)
}

func (d *modbusDriver) Read(ctx context.Context, device *devicedefs.Device, points []int) ([]devicedefs.Value, error) {
	return d.ReadAtOffset(ctx, device, points, device.AddressOffset)
}

func (d *modbusDriver) ReadAtOffset(ctx context.Context, device *devicedefs.Device, points []int, offset int) ([]devicedefs.Value, error) {
	values, err := d.poller.Read(ctx, device, points, offset)
	return values, classify(err)
}

// An outcome that is missing here becomes driver.Unknown.
var outcomes = map[poller.Outcome]driver.Outcome{
	poller.Confirmed: driver.Confirmed,
	poller.Different: driver.Different,
	poller.Refused:   driver.Refused,
	poller.NotSent:   driver.NotSent,
	poller.Changed:   driver.Changed,
	poller.Accepted:  driver.Accepted,
}

func (d *modbusDriver) Write(ctx context.Context, write driver.Write) driver.WriteResult {
	sent := d.poller.Write(ctx, poller.Write{
		Device: write.Device, Point: write.Point, Value: write.Value, Expect: write.Expect,
		ReadBackOnce: write.ReadBackOnce, SkipReadBack: write.SkipReadBack,
	})
	result := driver.WriteResult{Outcome: outcomes[sent.Outcome], ReadBack: sent.ReadBack, Time: sent.Time, Err: classify(sent.Err)}

	code, isException := errors.AsType[modbus.Exception](sent.Err)
	if isException {
		result.MayApply = code == modbus.DeviceFailure
	}
	return result
}

// classify wraps a poller error so that errors.Is also matches the corresponding error of package driver.
func classify(err error) error {
	code, isException := errors.AsType[modbus.Exception](err)
	switch {
	case errors.Is(err, modbus.ErrLinkDown):
		return driver.Classify(driver.ErrLinkDown, err)
	case errors.Is(err, poller.ErrNotWritable):
		return driver.Classify(driver.ErrNotWritable, err)
	case errors.Is(err, poller.ErrStopped), errors.Is(err, modbus.ErrClosed):
		return driver.Classify(driver.ErrStopped, err)
	case isException && !code.FromGateway():
		return driver.Classify(driver.ErrRefused, err)
	case isException, errors.Is(err, modbus.ErrTimeout), errors.Is(err, modbus.ErrChecksum), errors.Is(err, modbus.ErrMismatch):
		return driver.Classify(driver.ErrNoAnswer, err)
	default:
		return err
	}
}
