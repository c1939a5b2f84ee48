package wire_test

import (
	"errors"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/internal/field/sim/wire"
	"github.com/coilwatch/coilwatch/modbus"
)

var (
	allModes    = []modbus.Mode{modbus.RTU, modbus.ASCII, modbus.TCP}
	serialModes = allModes[:2]
	tcpMode     = allModes[2:]
)

// rig is a client and a line with units 1 and 2, whose first holding registers hold 1000 + address.
type rig struct {
	*testing.T
	mode   modbus.Mode
	line   *wire.Line
	client *modbus.Client
	memory *countingMemory
}

type countingMemory struct {
	modbus.Memory
	writes chan uint16 // the address of each register write
}

func (m *countingMemory) WriteRegisters(address uint16, values []uint16) error {
	m.writes <- address
	return m.Memory.WriteRegisters(address, values)
}

func newRig(t *testing.T, mode modbus.Mode, baud int) *rig {
	t.Helper()
	r := &rig{T: t, mode: mode, memory: &countingMemory{writes: make(chan uint16, 100)}}
	for address := range uint16(300) {
		r.memory.Set(modbus.HoldingRegisters, address, 1000+address)
	}
	units := modbus.Units{1: &modbus.Device{Tables: r.memory}, 2: &modbus.Device{Tables: r.memory}}
	var err error
	r.line, err = wire.NewLine(wire.Config{Mode: mode, Handler: units, Baud: baud, Seed: 1})
	r.must(err)
	t.Cleanup(r.line.Close)
	return r
}

// onFakeTime runs a test in each mode, on a line of 9600 baud unless the mode is TCP.
func onFakeTime(t *testing.T, modes []modbus.Mode, test func(*rig)) {
	t.Helper()
	for _, mode := range modes {
		t.Run(mode.String(), func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				r := newRig(t, mode, baudOf(mode))
				r.connect(modbus.Config{})
				test(r)
			})
		})
	}
}

func baudOf(mode modbus.Mode) int {
	if mode == modbus.TCP {
		return 0
	}
	return 9600
}

// connect replaces the client. It dials in memory unless the Config names a link.
func (r *rig) connect(config modbus.Config) {
	r.Helper()
	if r.client != nil {
		r.must(r.client.Close())
	}
	config.Mode, config.Baud = r.mode, baudOf(r.mode)
	if config.Serial == "" && config.Address == "" {
		config.Dial = r.line.Dial
	}
	client, err := modbus.NewClient(config)
	r.must(err)
	r.Cleanup(func() { r.must(client.Close()) })
	r.client = client
}

func (r *rig) must(err error) {
	r.Helper()
	if err != nil {
		r.Fatal(err)
	}
}

func (r *rig) faults(texts ...string) {
	r.Helper()
	faults := make([]wire.Fault, len(texts))
	for i, text := range texts {
		var err error
		faults[i], err = wire.ParseFault(text)
		r.must(err)
	}
	r.must(r.line.SetFaults(faults...))
}

// read fails the test on a wrong value, and returns any error.
func (r *rig) read(address uint16, count int, options ...modbus.Option) error {
	r.Helper()
	values, err := r.client.ReadHoldingRegisters(r.Context(), 1, address, count, options...)
	for i, value := range values {
		if want := r.memory.Get(modbus.HoldingRegisters, address+uint16(i)); value != want {
			r.Fatalf("register %d read as %d, but holds %d", int(address)+i, value, want)
		}
	}
	return err
}

func (r *rig) write(address, value uint16) error {
	return r.client.WriteRegister(r.Context(), 1, address, value)
}

func (r *rig) want(err, want error) {
	r.Helper()
	if !errors.Is(err, want) {
		r.Fatalf("got error %v, want %v", err, want)
	}
}

func (r *rig) check(holds bool, what string) {
	r.Helper()
	if !holds {
		r.Fatalf("want %s; the client has %+v and the line injected %v", what, r.client.Stats(), r.line.Injected())
	}
}

func elapsed(action func()) time.Duration {
	start := time.Now()
	action()
	return time.Since(start)
}
