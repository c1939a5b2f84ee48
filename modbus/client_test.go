package modbus_test

import (
	"context"
	"errors"
	"net"
	"slices"
	"sync"
	"testing"
	"testing/synctest"

	"github.com/coilwatch/coilwatch/modbus"
)

var modes = []modbus.Mode{modbus.RTU, modbus.ASCII, modbus.TCP}

// eachMode runs a test on fake time in each framing.
func eachMode(t *testing.T, test func(*testing.T, modbus.Mode)) {
	t.Helper()
	for _, mode := range modes {
		t.Run(mode.String(), func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) { test(t, mode) })
		})
	}
}

// connect returns a client whose every connection is a pipe to the handler.
func connect(t *testing.T, config modbus.Config, handler modbus.Handler) *modbus.Client {
	t.Helper()
	server := &modbus.Server{Mode: config.Mode, Handler: handler}
	var sessions sync.WaitGroup
	t.Cleanup(sessions.Wait)
	config.Dial = func(context.Context) (net.Conn, error) {
		near, far := net.Pipe()
		sessions.Go(func() { _ = server.ServeStream(t.Context(), far) })
		return near, nil
	}
	return newClient(t, config)
}

func newClient(t *testing.T, config modbus.Config) *modbus.Client {
	t.Helper()
	client, err := modbus.NewClient(config)
	must(t, err)
	t.Cleanup(func() { must(t, client.Close()) })
	return client
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err, want error) {
	t.Helper()
	if !errors.Is(err, want) {
		t.Fatalf("got error %v, want %v", err, want)
	}
}

func wantValues[T comparable](t *testing.T, got []T, err error, want ...T) {
	t.Helper()
	if err != nil || !slices.Equal(got, want) {
		t.Fatalf("got %v, %v; want %v", got, err, want)
	}
}

func TestWritesAreReadBack(t *testing.T) {
	eachMode(t, func(t *testing.T, mode modbus.Mode) {
		ctx := t.Context()
		client := connect(t, modbus.Config{Mode: mode}, modbus.Units{7: &modbus.Device{Tables: &modbus.Memory{}}})

		must(t, client.WriteRegister(ctx, 7, 10, 0x12))
		must(t, client.WriteRegisters(ctx, 7, 11, []uint16{2, 3}))
		must(t, client.MaskWriteRegister(ctx, 7, 10, 0xF2, 0x25))
		registers, err := client.ReadHoldingRegisters(ctx, 7, 10, 3)
		wantValues(t, registers, err, 0x17, 2, 3)

		must(t, client.WriteCoil(ctx, 7, 0, true))
		must(t, client.WriteCoils(ctx, 7, 1, []bool{false, true}))
		coils, err := client.ReadCoils(ctx, 7, 0, 4)
		wantValues(t, coils, err, true, false, true, false)

		_, err = client.ReportServerID(ctx, 7)
		wantError(t, err, modbus.IllegalFunction)
		_, err = client.ReadCoils(ctx, 8, 0, 1)
		wantError(t, err, modbus.ErrTimeout)
	})
}
