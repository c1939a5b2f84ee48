package modbus_test

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/modbus"
)

func connectDevice(t *testing.T, mode modbus.Mode, device *modbus.Device) *modbus.Client {
	t.Helper()
	return connect(t, modbus.Config{Mode: mode}, modbus.Units{1: device, 2: &modbus.Device{Tables: &modbus.Memory{}}})
}

func TestLargestRequests(t *testing.T) {
	eachMode(t, func(t *testing.T, mode modbus.Mode) {
		ctx, client := t.Context(), connectDevice(t, mode, &modbus.Device{Tables: &modbus.Memory{}})
		on, sevens := slices.Repeat([]bool{true}, modbus.MaxWriteBits), slices.Repeat([]uint16{7}, modbus.MaxWriteRegisters)
		must(t, client.WriteCoils(ctx, 1, 0, on))
		coils, err := client.ReadCoils(ctx, 1, 0, modbus.MaxReadBits)
		wantValues(t, coils, err, append(on, make([]bool, 32)...)...)

		must(t, client.WriteRegisters(ctx, 1, 0, sevens))
		registers, err := client.ReadWriteRegisters(ctx, 1, 0, modbus.MaxReadRegisters, 4, sevens[:121])
		wantValues(t, registers, err, append(sevens, 7, 7)...)
	})
}

func TestRequestsThatTheProtocolCannotCarryAreNotSent(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, client := t.Context(), connectDevice(t, modbus.RTU, &modbus.Device{})
		for want, err := range map[string]error{
			"outside 1 to 2000":     second(client.ReadCoils(ctx, 1, 0, 2001)),
			"0 is outside 1 to 125": second(client.ReadInputRegisters(ctx, 1, 0, 0)),
			"past the last one":     second(client.ReadDiscreteInputs(ctx, 1, 65535, 2)),
			"broadcast address":     second(client.ReadHoldingRegisters(ctx, 0, 0, 1)),
			"no table(0)":           second(client.AppendRead(ctx, nil, 1, 0, 0, 1)),
			"outside 1 to 1968":     client.WriteCoils(ctx, 1, 0, make([]bool, 1969)),
			"outside 1 to 123":      client.WriteRegisters(ctx, 1, 0, make([]uint16, 124)),
			"outside 1 to 121":      second(client.ReadWriteRegisters(ctx, 1, 0, 1, 0, make([]uint16, 122))),
			"at least one range":    second(client.ReadFileRecords(ctx, 1, nil)),
			"not 406":               second(client.ReadFileRecords(ctx, 1, []modbus.FileRange{{1, 0, 100}, {2, 0, 100}})),
			"no records":            client.WriteFileRecords(ctx, 1, nil),
			"from 1 to 127":         second(client.Raw(ctx, 1, 0x83, nil)),
			"a frame holds 253":     second(client.Raw(ctx, 1, 65, make([]byte, 253))),
			"level 4":               second(client.ReadIdentity(ctx, 1, 4)),
		} {
			if !errors.Is(err, modbus.ErrInvalidRequest) || !strings.Contains(err.Error(), want) || modbus.OutcomeUnknown(err) {
				t.Errorf("got %v, want an invalid request with %q", err, want)
			}
		}
		if sent := client.Stats().Requests; sent != 0 {
			t.Errorf("%d were sent", sent)
		}
	})
}

func second[T any](_ T, err error) error { return err }

func TestDeviceRefusesBadRequestsAndWritesNothing(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		memory := &modbus.Memory{}
		memory.Set(modbus.HoldingRegisters, 9, 32)
		client := connectDevice(t, modbus.TCP, &modbus.Device{Tables: memory, Files: memory})
		for _, c := range []struct {
			why  string
			pdu  []byte
			want modbus.Exception
		}{
			{"126 registers", []byte{3, 0, 0, 0, 126}, modbus.IllegalDataValue},
			{"past 65535", []byte{3, 0xFF, 0xFF, 0, 2}, modbus.IllegalDataAddress},
			{"too short", []byte{3, 0}, modbus.IllegalDataValue},
			{"a coil neither on nor off", []byte{5, 0, 0, 0, 1}, modbus.IllegalDataValue},
			{"counts that disagree", []byte{16, 0, 0, 0, 2, 2, 0, 1}, modbus.IllegalDataValue},
			{"a good write with a bad read", []byte{23, 0xFF, 0xFF, 0, 2, 0, 0, 0, 1, 2, 0, 1}, modbus.IllegalDataAddress},
			{"a queue of 32", []byte{24, 0, 9}, modbus.IllegalDataValue},
			{"record 10000", []byte{20, 7, 6, 0, 1, 0x27, 0x10, 0, 1}, modbus.IllegalDataAddress},
			{"a good run, then half of one", []byte{21, 10, 6, 0, 1, 0, 0, 0, 1, 0, 1, 6}, modbus.IllegalDataValue},
			{"a reserved sub-function", []byte{8, 0, 5, 0, 0}, modbus.IllegalFunction},
			{"data for a counter", []byte{8, 0, 11, 0, 1}, modbus.IllegalDataValue},
			{"no identity", []byte{43, 14, 1, 0}, modbus.IllegalFunction},
			{"a Modicon programming function", []byte{13, 1}, modbus.IllegalFunction},
		} {
			if _, err := client.Raw(t.Context(), 1, modbus.Function(c.pdu[0]), c.pdu[1:]); !errors.Is(err, c.want) {
				t.Errorf("%s: got %v, want %v", c.why, err, c.want)
			}
		}
		record := []uint16{9}
		must(t, memory.ReadFile(1, 0, record))
		wantValues(t, []uint16{memory.Get(modbus.HoldingRegisters, 0), memory.Get(modbus.Coils, 0), record[0]}, nil, 0, 0, 0)
	})
}

func TestFilesAndQueue(t *testing.T) {
	eachMode(t, func(t *testing.T, mode modbus.Mode) {
		memory := &modbus.Memory{}
		memory.Set(modbus.HoldingRegisters, 100, 2, 440, 4740, 9)
		ctx, client := t.Context(), connectDevice(t, mode, &modbus.Device{Tables: memory, Files: memory})
		must(t, client.WriteFileRecords(ctx, 1, []modbus.FileRecords{{4, 7, []uint16{1, 2}}, {3, 9999, []uint16{3}}}))
		values, err := client.ReadFileRecords(ctx, 1, []modbus.FileRange{{3, 9999, 1}, {4, 6, 3}})
		wantValues(t, slices.Concat(values...), err, 3, 0, 1, 2)

		queue, err := client.ReadFIFO(ctx, 1, 100)
		wantValues(t, queue, err, 440, 4740)
		queue, err = client.ReadFIFO(ctx, 1, 0)
		wantValues(t, queue, err)
	})
}

func TestIdentityOverSeveralReplies(t *testing.T) {
	eachMode(t, func(t *testing.T, mode modbus.Mode) {
		long := strings.Repeat("x", 200)
		identity := modbus.Identity{modbus.VendorName: "v", modbus.ProductCode: "p", modbus.Revision: "", modbus.ModelName: long, 0x80: long, 0xFF: long}
		ctx, client := t.Context(), connectDevice(t, mode, &modbus.Device{Identity: identity})
		for level, objects := range map[modbus.IdentityLevel]int{modbus.BasicIdentity: 3, modbus.RegularIdentity: 4, modbus.ExtendedIdentity: 6} {
			got, err := client.ReadIdentity(ctx, 1, level)
			if err != nil || len(got) != objects || objects == len(identity) && !maps.Equal(got, identity) {
				t.Errorf("level %d: got %v, %v", level, got, err)
			}
		}
		model, err := client.ReadIdentityObject(ctx, 1, modbus.ModelName)
		wantValues(t, []string{model}, err, long)
		wantError(t, second(client.ReadIdentityObject(ctx, 1, modbus.VendorURL)), modbus.IllegalDataAddress)
	})
}

func TestRepliesWithWrongContentAreMismatches(t *testing.T) {
	eachMode(t, func(t *testing.T, mode modbus.Mode) {
		var reply []byte
		ctx := t.Context()
		client := connect(t, modbus.Config{Mode: mode}, modbus.HandlerFunc(func(context.Context, modbus.Request) ([]byte, error) { return reply, nil }))
		for why, c := range map[string]struct {
			reply   []byte
			request func() error
		}{
			"one register for three":  {[]byte{2, 0, 10}, func() error { return second(client.ReadInputRegisters(ctx, 1, 8, 3)) }},
			"another value confirmed": {[]byte{0, 1, 0, 4}, func() error { return client.WriteRegister(ctx, 1, 1, 3) }},
			"another count confirmed": {[]byte{0, 1, 0, 1}, func() error { return client.WriteRegisters(ctx, 1, 1, []uint16{1, 2}) }},
			"a queue miscounted":      {[]byte{0, 4, 0, 2, 0, 1}, func() error { return second(client.ReadFIFO(ctx, 1, 0)) }},
			"a log without counters":  {[]byte{2, 0, 0}, func() error { return second(client.ReadEventLog(ctx, 1)) }},
			"a loopback changed":      {[]byte{0, 0, 1, 3}, func() error { return client.Loopback(ctx, 1, []byte{1, 2}) }},
			"short statistics":        {[]byte{0, 21, 0, 3, 0, 2, 1, 1}, func() error { return second(client.ReadPlusStatistics(ctx, 1)) }},
			"an identity without end": {[]byte{14, 1, 1, 0xFF, 0, 0}, func() error { return second(client.ReadIdentity(ctx, 1, modbus.BasicIdentity)) }},
			"records of another kind": {[]byte{4, 3, 5, 0, 1}, func() error { return second(client.ReadFileRecords(ctx, 1, []modbus.FileRange{{1, 0, 1}})) }},
		} {
			reply = c.reply
			if err := c.request(); !errors.Is(err, modbus.ErrMismatch) {
				t.Errorf("%s: got %v", why, err)
			}
		}
	})
}

func TestRawFunctionOfAMaker(t *testing.T) {
	eachMode(t, func(t *testing.T, mode modbus.Mode) {
		client := connect(t, modbus.Config{Mode: mode}, modbus.HandlerFunc(func(_ context.Context, request modbus.Request) ([]byte, error) {
			return append([]byte{9}, request.Data...), nil
		}))
		reply, err := client.Raw(t.Context(), 1, 65, []byte{1, 2})
		wantValues(t, reply, err, 9, 1, 2)
	})
}

func TestUnitZero(t *testing.T) {
	eachMode(t, func(t *testing.T, mode modbus.Mode) {
		memories := map[uint8]*modbus.Memory{0: {}, 1: {}, 255: {}}
		units := modbus.Units{}
		for unit, memory := range memories {
			units[unit] = &modbus.Device{Tables: memory}
		}
		client, start := connect(t, modbus.Config{Mode: mode}, units), time.Now()
		must(t, client.WriteRegister(t.Context(), 0, 5, 77))
		took := time.Since(start)
		values, err := client.ReadHoldingRegisters(t.Context(), 255, 5, 1)
		if mode == modbus.TCP {
			wantValues(t, append(values, memories[0].Get(modbus.HoldingRegisters, 5)), err, 0, 77)
			return
		}
		wantValues(t, append(values, memories[1].Get(modbus.HoldingRegisters, 5)), err, 77, 77)
		if stats := client.Stats(); took != modbus.DefaultTurnaround || stats.DiscardedBytes != 0 {
			t.Errorf("the broadcast took %s, and the client has %+v", took, stats)
		}
	})
}
