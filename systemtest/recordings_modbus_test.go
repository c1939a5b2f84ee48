//go:build system

package systemtest

import (
	"context"
	"encoding/hex"
	"fmt"
	"math"
	"net"
	"os"
	"strconv"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"

	"github.com/coilwatch/coilwatch/modbus"
)

// meterDump is the registers of a real meter, with the values that its owner reads from them.
type meterDump struct {
	Tests []struct {
		Input []struct {
			RawValues string `yaml:"rawValues"`
		}
		Blocks []struct{ Expected map[string][]float64 }
	}
}

// sdm630Names gives the name in the meter's dump of each point below register 80. The dump's higher registers
// repeat those values.
func sdm630Names() map[string]string {
	names := map[string]string{
		"average_voltage": "Average Line To Neutral Volts", "average_current": "Average Line Current", "total_current": "Sum Of Line Currents",
		"total_power": "Total System Power", "total_apparent_power": "Total System Volt Amps", "total_reactive_power": "Total System VAr",
		"total_power_factor": "Total System Power Factor", "total_phase_angle": "Total System Phase Angle",
		"frequency": "Frequency Of Supply Voltages", "import_energy": "Total Import KWh", "export_energy": "Total Export KWh",
		"import_reactive_energy": "Total Import kVArh", "export_reactive_energy": "Total Export kVArh",
	}
	for key, name := range map[string]string{
		"voltage": "Line To Neutral Volts", "current": "Current", "power": "Power", "apparent_power": "Volt Amps",
		"reactive_power": "Reactive Power", "power_factor": "Power Factor", "phase_angle": "Phase Angle",
	} {
		for phase := 1; phase <= 3; phase++ {
			names[fmt.Sprintf("l%d_%s", phase, key)] = fmt.Sprintf("Phase %d %s", phase, name)
		}
	}
	return names
}

// serveRegisters answers reads of input registers from 0 on, and returns its address.
func serveRegisters(t *testing.T, registers []byte) string {
	t.Helper()
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	check(t, err)

	answer := func(_ context.Context, request modbus.Request) ([]byte, error) {
		table, address, count, isSpan := request.Span()
		start, end := 2*int(address), 2*(int(address)+count)
		if !isSpan || table != modbus.InputRegisters || end > len(registers) {
			return nil, modbus.IllegalDataAddress
		}
		return append([]byte{byte(2 * count)}, registers[start:end]...), nil
	}
	server := &modbus.Server{Mode: modbus.TCP, Handler: modbus.HandlerFunc(answer)}
	go func() { _ = server.Serve(t.Context(), listener) }()
	return listener.Addr().String()
}

func TestTheSDM630ProfileReadsTheDumpOfARealMeter(t *testing.T) {
	t.Parallel()
	content, err := os.ReadFile(sharedFile(t, "recordings/modbus/SDM630.yaml"))
	check(t, err)
	var dump meterDump
	check(t, yaml.Unmarshal(content, &dump))
	registers, err := hex.DecodeString(strings.Join(strings.Fields(dump.Tests[0].Input[0].RawValues), ""))
	check(t, err)

	s := startServer(t, fmt.Sprintf(
		"buses: [{id: meters, address: %q}]\ndevices: [{id: meter, profile: eastron-sdm630}]", serveRegisters(t, registers)))
	for key, name := range sdm630Names() {
		var point apiPoint
		eventually(t, key+" is read", func() bool {
			point = getJSON[apiPoint](s, "/devices/meter/points/"+key)
			return point.Quality != "pending"
		})

		const printedTo = 0.001
		want := dump.Tests[0].Blocks[0].Expected[name]
		got, err := strconv.ParseFloat(string(point.Value), 64)
		if err != nil || len(want) != 1 || math.Abs(got-want[0]) > printedTo {
			t.Errorf("%s is %s, want %v", key, point.Value, want)
		}
	}
}
