package modbusdriver_test

import (
	"context"
	"net"
	"sync"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/field/modbus/modbusdriver"
	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/internal/field/sim/wire"
	"github.com/coilwatch/coilwatch/internal/testkit/drivertest"
	"github.com/coilwatch/coilwatch/modbus"
)

const devices = `
devices:
  - id: device
    unit: 1
    interval: 1s
    writable: true
    points: &points
      - {key: reading, table: holding, address: 0, type: uint16}
      - {key: optional, table: holding, address: 1, type: uint16}
      - {key: setpoint, table: holding, address: 2, type: uint16, writable: true}
      - {key: password, table: holding, address: 3, type: uint16, writable: true, secret: true}
  - {id: neighbor, unit: 2, interval: 1s, writable: true, points: *points}
`

func TestTheDriverSuite(t *testing.T) {
	for _, mode := range []string{"rtu", "ascii", "tcp"} {
		t.Run(mode, drivertest.Suite{
			FakeTime: true,
			New:      func(t *testing.T) drivertest.Fixture { return newFixture(t, mode) },
		}.Run)
	}
}

func newFixture(t *testing.T, mode string) drivertest.Fixture {
	loaded, err := site.Parse("site.yaml", []byte(`buses: [{id: line, address: "127.0.0.1:1", baud: 9600, mode: `+mode+"}]"+devices))
	if err != nil {
		t.Fatal(err)
	}

	e := &equipment{t: t, devices: map[string]*sim.Device{}, units: modbus.Units{}}
	for _, device := range loaded.Devices {
		e.devices[device.ID] = sim.New(device)
		e.units[device.Unit] = e.devices[device.ID]
	}
	e.line, err = wire.NewLine(wire.Config{Mode: loaded.Buses[0].Link.Mode, Handler: e, Baud: 9600, Think: 10 * time.Millisecond})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(e.line.Close)

	return drivertest.Fixture{
		Kind:      modbusdriver.KindWithDialer(func(ctx context.Context, _ string) (net.Conn, error) { return e.line.Dial(ctx) }),
		Bus:       loaded.AllBuses()[0],
		Device:    loaded.Devices[0],
		Neighbor:  loaded.Devices[1],
		Equipment: e,
	}
}

// equipment is simulated devices on a line in memory.
type equipment struct {
	t       *testing.T
	line    *wire.Line
	devices map[string]*sim.Device
	units   modbus.Units

	mu          sync.Mutex
	diesOnWrite *sim.Device
}

func (e *equipment) Handle(ctx context.Context, request modbus.Request) ([]byte, error) {
	reply, err := e.units.Handle(ctx, request)

	e.mu.Lock()
	defer e.mu.Unlock()
	if e.diesOnWrite == nil || len(e.diesOnWrite.Writes()) == 0 {
		return reply, err
	}
	e.diesOnWrite.SetFaults(sim.Faults{Dead: true})
	e.diesOnWrite = nil
	return nil, modbus.ErrNoReply
}

func (e *equipment) Set(device, key, value string) {
	err := e.devices[device].Set(key, value)
	if err != nil {
		e.t.Fatal(err)
	}
}

func (e *equipment) Remove(device, key string) {
	definition := e.devices[device].Definition()
	index, _ := definition.PointIndex(key)
	point := definition.Points[index]
	e.devices[device].SetFaults(sim.Faults{Holes: []devicedefs.Range{{Table: point.Table, First: point.Address, Last: point.Address}}})
}

func (e *equipment) Restore(device, _ string) { e.devices[device].SetFaults(sim.Faults{}) }

func (e *equipment) SetReachable(reachable bool) {
	if reachable {
		e.line.Plug()
	} else {
		e.line.Unplug()
	}
}

func (e *equipment) SetSilent(device string, silent bool) {
	e.devices[device].SetFaults(sim.Faults{Dead: silent})
}

func (e *equipment) SilenceAtNextWrite(device string) {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.diesOnWrite = e.devices[device]
}

func (e *equipment) Writes(device string) int { return len(e.devices[device].Writes()) }

func (e *equipment) Connections() int { return e.line.Connections() }
