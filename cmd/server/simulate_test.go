package main

import (
	"bufio"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/alecthomas/kong"

	"github.com/coilwatch/coilwatch/modbus"
)

func parseSimulate(t *testing.T, arguments string) *simulateCommand {
	t.Helper()
	command := new(simulateCommand)
	if _, err := kong.Must(command).Parse(strings.Fields(arguments)); err != nil {
		t.Fatal(err)
	}
	return command
}

// startSimulator returns a client of the simulator, and a function that stops it and returns its log.
func startSimulator(t *testing.T, mode modbus.Mode, arguments string) (*modbus.Client, func() string) {
	t.Helper()
	command := parseSimulate(t, arguments+" --listen 127.0.0.1:0")
	ctx, stop := context.WithCancel(t.Context())
	t.Cleanup(stop)
	printed, out := io.Pipe()
	var log strings.Builder
	go func() { out.CloseWithError(command.run(ctx, out, &log)) }()
	address, err := bufio.NewReader(printed).ReadString('\n')
	if err != nil {
		t.Fatal(err)
	}
	client, err := modbus.NewClient(modbus.Config{Mode: mode, Address: strings.TrimSpace(address)})
	if err != nil {
		t.Fatal(err)
	}
	return client, func() string {
		stop()
		if _, err := io.ReadAll(printed); errors.Join(err, client.Close()) != nil {
			t.Errorf("the simulator ended with %v", err)
		}
		return log.String()
	}
}

func TestSimulateServesUnitsWithTheirValuesAndFaults(t *testing.T) {
	client, stop := startSimulator(t, modbus.RTU, "haiwu-crac --mode rtu --units 1,3-4 --without pump2 "+
		"--set supply_temp=19.5 --set 3.supply_temp=sensor_fault --fault busy:unit=4 --fault echo")
	for unit, want := range map[uint8]uint16{1: 195, 3: 0x8000} {
		if got, err := client.ReadHoldingRegisters(t.Context(), unit, 8002, 1); err != nil || got[0] != want {
			t.Errorf("unit %d gave %v, %v", unit, got, err)
		}
	}
	_, busy := client.ReadHoldingRegisters(t.Context(), 4, 8002, 1)
	_, absent := client.ReadCoils(t.Context(), 1, 8245, 1)
	if !errors.Is(busy, modbus.DeviceBusy) || !errors.Is(absent, modbus.IllegalDataAddress) || !client.Stats().Echo {
		t.Errorf("got %v and %v, stats %+v", busy, absent, client.Stats())
	}
	err := errors.Join(client.WriteRegister(t.Context(), 1, 3500, 233), client.WriteRegister(t.Context(), 1, 3510, 7351))
	if log := stop(); err != nil || !strings.Contains(log, "holding 3500: [233]") || strings.Contains(log, "7351") {
		t.Errorf("error %v, log %s", err, log)
	}
}

func TestSimulateServesOneBusOfASiteFileInItsFraming(t *testing.T) {
	t.Chdir(t.TempDir())
	err := os.WriteFile("site.yaml", []byte(`
buses: [{id: a, address: "127.0.0.1:1"}, {id: b, mode: ascii, address: "127.0.0.1:2"}]
devices: [{id: plc, bus: b, unit: 7, profile: liyan-ex, points: [{key: count, address: CN200}]}]`), 0o600)
	if err != nil {
		t.Fatal(err)
	}
	client, stop := startSimulator(t, modbus.ASCII, "--config site.yaml --bus b --set plc.count=65538")
	defer stop()
	if got, err := client.ReadHoldingRegisters(t.Context(), 7, 0xA408, 2); err != nil || got[0] != 2 || got[1] != 1 {
		t.Fatalf("got %v, %v", got, err)
	}
}

func TestSimulateExplainsBadFlags(t *testing.T) {
	for arguments, want := range map[string]string{
		"":                                  "haiwu-crac",
		"haiwu":                             "haiwu-crac",
		"haiwu-crac --units 300":            "0 to 255",
		"haiwu-crac --without pump3":        "pump1",
		"haiwu-crac --set retrun_temp=1":    "return_temp",
		"haiwu-crac --set 2.return_temp=1":  `no device "2"`,
		"haiwu-crac --set return_temp":      "KEY=VALUE",
		"haiwu-crac --set return_temp=hot":  "not a number",
		"liyan-ex --set D0=1":               "--config",
		"haiwu-crac --fault ded":            "dead",
		"haiwu-crac --fault dead:unit=2":    "no unit 2",
		"haiwu-crac --fault echo":           "does not exist in tcp mode",
		"haiwu-crac --mode udp":             "rtu, ascii or tcp",
		"haiwu-crac --path tty":             "add --pty",
		"haiwu-crac --address-offset 60000": "outside the addresses",
		"haiwu-crac --config site.yaml":     "without a profile",
	} {
		ctx, stop := context.WithCancel(t.Context())
		stop()
		err := parseSimulate(t, arguments+" --listen 127.0.0.1:0").run(ctx, io.Discard, io.Discard)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", arguments, err, want)
		}
	}
}

func TestEveryFaultIsListedAndDocumented(t *testing.T) {
	var list strings.Builder
	err := parseSimulate(t, "--list-faults").run(t.Context(), &list, io.Discard)
	docs, docsErr := os.ReadFile(filepath.Join("..", "..", "docs", "reference", "simulator.md"))
	if err := errors.Join(err, docsErr); err != nil {
		t.Fatal(err)
	}
	for _, name := range faultNames() {
		if !strings.Contains(list.String(), "  "+name) || !strings.Contains(string(docs), "| `"+name) {
			t.Errorf("fault %s is missing from --list-faults or docs/reference/simulator.md", name)
		}
	}
}
