// Package simtest serves simulated devices to tests.
package simtest

import (
	"context"
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/modbus"
)

// Serve simulates the devices on one loopback port until the test ends. It returns the link to
// them, and their simulators by id.
func Serve(tb testing.TB, mode modbus.Mode, defs ...*devicedefs.Device) (modbus.Config, map[string]*sim.Device) {
	tb.Helper()
	devices, byID := make([]*sim.Device, len(defs)), make(map[string]*sim.Device, len(defs))
	for i, def := range defs {
		devices[i] = sim.New(def)
		byID[def.ID] = devices[i]
	}
	// The test's own context ends before its clean-up, in which the devices may still be needed.
	gateway, err := sim.Listen(context.WithoutCancel(tb.Context()), mode, devices...)
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(gateway.Close)
	return modbus.Config{Mode: mode, Address: gateway.Address}, byID
}
