package main

import (
	"bufio"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/alecthomas/kong"
)

const probeProfile = `id: probe
driver: snmp
points:
  - {key: temp, oid: 1.3.6.1.4.1.32473.1.0, scale: 0.1, default: 21.5}
  - {key: energy, oid: 1.3.6.1.4.1.32473.2.0, type: uint64}
  - {key: on_battery, oid: 1.3.6.1.4.1.32473.3.0, true_if: 3}
  - {key: first_flag, oid: 1.3.6.1.4.1.32473.4.0, type: bool, char: 0}
  - {key: third_flag, oid: 1.3.6.1.4.1.32473.4.0, type: bool, char: 2, true_if: 1, false_if: 0}
  - {key: door, oid: 1.3.6.1.4.1.32473.5.0, texts: {Closed: 0, Open: 1}}
  - {key: current, oid: 1.3.6.1.4.1.32473.6.0, type: int32, sentinels: {-1: sensor_fault}}
`

func inFolderWithProbe(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"probe.yaml": probeProfile,
		"site.yaml":  "buses: [{id: b, driver: snmp, community: c}]\ndevices: [{id: d, address: 192.0.2.1, points: [{key: p, oid: 1.3.6}]}]",
	} {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

func TestAWalkOfASimulatedProfileShowsItsValues(t *testing.T) {
	inFolderWithProbe(t)
	simulate := parseSimulate(t, "probe.yaml --listen 127.0.0.1:0 --community hall --fault too-big:2 --set energy=18446744073709551615 "+
		"--set on_battery=true --set third_flag=true --set door=1 --set current=sensor_fault")
	printed, out := io.Pipe()
	go func() { out.CloseWithError(simulate.run(t.Context(), out, io.Discard)) }()
	address, err := bufio.NewReader(printed).ReadString('\n')
	if err != nil {
		t.Fatal(err)
	}

	var walk snmpWalkCommand
	_, err = kong.Must(&walk).Parse(strings.Fields(address + " .1.3.6.1.4 -c hall --timeout 30s"))
	if err != nil {
		t.Fatal(err)
	}
	var walked strings.Builder
	err = walk.run(t.Context(), &walked)

	want := `1.0 = integer 215
2.0 = counter64 18446744073709551615
3.0 = integer 3
4.0 = string "001"
5.0 = string "Open"
6.0 = integer -1
`
	if got := strings.ReplaceAll(walked.String(), "1.3.6.1.4.1.32473.", ""); err != nil || got != want {
		t.Errorf("got %v and\n%s", err, got)
	}
}

func TestTheSimulatorExplainsWhatAnSNMPDeviceCannotDo(t *testing.T) {
	inFolderWithProbe(t)
	for arguments, want := range map[string]string{
		"probe.yaml --pty":           "are for Modbus",
		"probe.yaml --fault echo":    "--list-faults",
		"probe.yaml --fault too-big": "like too-big:8",
		"probe.yaml --set tmp=1":     `did you mean "temp"`,
		"--config site.yaml":         "not a loopback address",
	} {
		err := parseSimulate(t, arguments).run(t.Context(), io.Discard, io.Discard)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", arguments, err, want)
		}
	}
}

func TestSNMPGetExplainsWrongArguments(t *testing.T) {
	for arguments, want := range map[string]string{
		"1.3.6.1.2.1.1.1.0":                 "--address",
		"127.0.0.1":                         "name an OID",
		"127.0.0.1 sysDescr.0":              "not an OID in numbers",
		"127.0.0.1 1.3 -v 4":                "v1, v2c or v3",
		"127.0.0.1 1.3 -v 3":                "needs --user",
		"127.0.0.1 1.3 -u me --auth sha":    "needs --auth-password",
		"127.0.0.1 1.3 -u me --privacy aes": "needs --auth",
	} {
		var get snmpGetCommand
		_, err := kong.Must(&get).Parse(strings.Fields(arguments))
		if err == nil {
			err = get.run(t.Context(), io.Discard)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", arguments, err, want)
		}
	}
}
