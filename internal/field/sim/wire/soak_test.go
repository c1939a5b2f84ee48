package wire_test

import (
	"context"
	"flag"
	"math/rand/v2"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/internal/field/sim/wire"
	"github.com/coilwatch/coilwatch/modbus"
)

var soakSeed = flag.Uint64("soak.seed", 1, "seed of TestSoak")

// TestSoak makes 100,000 transactions, of which one in ten meets a random fault. Each must give the
// truth or an error, and the link must work again within a few attempts. A leaked goroutine fails
// synctest.Test.
func TestSoak(t *testing.T) {
	links := []struct {
		name     string
		mode     modbus.Mode
		standing []wire.Fault
	}{
		{"rtu", modbus.RTU, []wire.Fault{{Kind: wire.NeedsGap, Delay: 3 * time.Millisecond}}},
		{"rtu with echo", modbus.RTU, []wire.Fault{{Kind: wire.Echo}}},
		{"ascii", modbus.ASCII, []wire.Fault{{Kind: wire.IdleClose}}},
		{"ascii with echo", modbus.ASCII, []wire.Fault{{Kind: wire.Echo}, {Kind: wire.DeafAfterConnect, Delay: 500 * time.Millisecond}}},
		{"tcp", modbus.TCP, []wire.Fault{{Kind: wire.IdleClose}}},
	}
	for _, link := range links {
		t.Run(link.name, func(t *testing.T) {
			t.Parallel()
			synctest.Test(t, func(t *testing.T) {
				newSoak(t, link.mode, link.standing).run(100_000 / len(links))
			})
		})
	}
}

// soak's devices have registers whose values show which unit, address and transaction they are
// from, so that another request's reply cannot pass.
type soak struct {
	rig
	standing    []wire.Fault
	random      *rand.Rand
	transaction atomic.Uint32
	writes      atomic.Uint32
	written     atomic.Uint64 // the last write, as unit, address and value
}

type soakUnit struct {
	modbus.Tables
	*soak
	unit uint8
}

func (s *soak) truth(unit uint8, address uint16) uint16 {
	return uint16(s.transaction.Load())*40503 + uint16(unit)*7919 + address
}

func (u soakUnit) ReadRegisters(_ modbus.Table, address uint16, dst []uint16) error {
	for i := range dst {
		dst[i] = u.truth(u.unit, address+uint16(i))
	}
	return nil
}

func (u soakUnit) WriteRegisters(address uint16, values []uint16) error {
	if values[0] == uint16(u.transaction.Load()) { // not an earlier one that the line held up
		u.writes.Add(1)
	}
	u.written.Store(packWrite(u.unit, address, values[0]))
	return nil
}

func packWrite(unit uint8, address, value uint16) uint64 {
	return uint64(unit)<<32 | uint64(address)<<16 | uint64(value)
}

func newSoak(t *testing.T, mode modbus.Mode, standing []wire.Fault) *soak {
	t.Helper()
	s := &soak{rig: rig{T: t, mode: mode}, standing: standing, random: rand.New(rand.NewPCG(*soakSeed, 1))}
	units := modbus.Units{}
	for unit := uint8(1); unit <= 2; unit++ {
		units[unit] = &modbus.Device{Tables: soakUnit{soak: s, unit: unit}}
	}
	var err error
	s.line, err = wire.NewLine(wire.Config{Mode: mode, Handler: units, Baud: baudOf(mode), Think: 5 * time.Millisecond, Seed: *soakSeed})
	s.must(err)
	t.Cleanup(s.line.Close)
	s.connect(modbus.Config{})
	return s
}

func (s *soak) run(transactions int) {
	// The limit allows for a stalled link, which takes three timeouts to detect, or six if the last reopening
	// did not help.
	const mostFailuresInARow = 20
	s.must(s.line.SetFaults(append(s.standing, wire.Fault{Kind: wire.Random, Chance: 0.1})...))
	failures, inARow, longest := 0, 0, 0
	for range transactions {
		s.transaction.Add(1)
		if s.random.IntN(200) == 0 {
			time.Sleep(6 * time.Second)
		}
		if s.transact() == nil {
			inARow = 0
			continue
		}
		failures, inARow = failures+1, inARow+1
		longest = max(longest, inARow)
		s.check(inARow <= mostFailuresInARow, "recovery")
		if !s.client.Stats().Connected {
			time.Sleep(time.Second) // as a poller would
		}
	}
	for _, kind := range wire.Kinds() {
		if kind.AppliesTo(s.mode) && !kind.Standing && kind.Kind != wire.Random {
			s.check(s.line.Injected()[kind.Kind] > 50, "many of "+string(kind.Kind))
		}
	}
	s.check(failures < transactions/10, "most faults to be survived")
	s.Logf("%d of %d failed, at most %d in a row; %+v", failures, transactions, longest, s.client.Stats())
}

// transact makes one random request. It uses only a few kinds and lengths, so that a stray reply usually looks
// like the expected one.
func (s *soak) transact() error {
	// Never use the same address twice in a row, since an identical request would be taken for a retry.
	address := uint16(4*s.random.IntN(0x200)) + uint16(s.transaction.Load()%4)
	ctx, unit := context.Background(), uint8(1+s.random.IntN(2))
	if s.random.IntN(5) == 0 {
		return s.checkedWrite(ctx, unit, address)
	}
	count := 1 + s.random.IntN(2)
	values, err := s.client.ReadHoldingRegisters(ctx, unit, address, count)
	if err != nil && s.random.IntN(2) == 0 {
		values, err = s.client.ReadHoldingRegisters(ctx, unit, address, count)
	}
	for i, value := range values {
		if want := s.truth(unit, address+uint16(i)); value != want {
			s.Fatalf("transaction %d read %d, want %d", s.transaction.Load(), value, want)
		}
	}
	return err
}

func (s *soak) checkedWrite(ctx context.Context, unit uint8, address uint16) (err error) {
	before, value := s.writes.Load(), uint16(s.transaction.Load())
	if s.random.IntN(2) == 0 {
		err = s.client.WriteRegister(ctx, unit, address, value)
	} else {
		err = s.client.WriteRegisters(ctx, unit, address, []uint16{value})
	}
	arrived := s.written.Load() == packWrite(unit, address, value)
	s.check(s.writes.Load()-before <= 1, "no write carried out twice")
	s.check(err != nil || arrived, "a confirmed write to have arrived")
	s.check(err == nil || !arrived || modbus.OutcomeUnknown(err), "a write reported as not made to be so")
	return err
}
