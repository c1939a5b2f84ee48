//go:build system

package systemtest

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/modbus"
)

func TestModbusCommandsAgainstPymodbus(t *testing.T) {
	t.Parallel()
	for _, link := range usualLinks {
		t.Run(link.String(), func(t *testing.T) {
			config := startPymodbus(t, link)
			flags := " --unit 17 --timeout 20s --listen-first 1ms --address " + config.Address
			if link.serial {
				flags = " --unit 17 --timeout 20s --listen-first 1ms --format 8N2 --mode " + link.mode.String() + " --serial " + config.Serial
			}
			for _, step := range [][2]string{
				{"write" + flags + " 10 --type float32 --order CDAB -- -1.5 2.25", "holding 12 40013 2.25 0000 4010 Written and read back."},
				{"read --ref 40012" + flags, "holding 11 40012 49088 BFC0"},
				{"write 3 on off --table coil" + flags, "coil 3 00004 true coil 4 00005 false"},
				{"write --ref 40001 23.3 --scale 0.1" + flags, "23.3 00E9"},
				{"read 8 -n 2 -t input --json" + flags, `"address": 9, "name": "30010", "value": 1009, "quality": "good"`},
				{"identify" + flags, "vendor Peer product code P1"},
				{"diag --json" + flags, `"bus_checksum_errors": 0`},
				{"raw 4 0008 0001" + flags, "data 02 03 F0"},
			} {
				output := mustCoilwatch(t, "", strings.Fields("modbus "+step[0])...)
				if !strings.Contains(strings.Join(strings.Fields(output), " "), step[1]) {
					t.Errorf("modbus %s: no %q in:\n%s", step[0], step[1], output)
				}
			}
			refused := runCoilwatch(t, "", strings.Fields("modbus read 5000 --trace"+flags)...)
			if refused.code == 0 || refused.stdout != "" || !strings.Contains(refused.stderr, "received ") || !strings.Contains(refused.stderr, "illegal data address") {
				t.Errorf("a refused read ended as %+v", refused)
			}
		})
	}
}

func TestModbusScanKeepsProgressOffStdout(t *testing.T) {
	t.Parallel()
	port, _ := startOurServer(t, peerLink{modbus.RTU, true})
	result := runCoilwatch(t, "", "modbus", "scan", "--serial", port, "--units", "17,18", "--timeout", "2s", "--json")
	var scan struct {
		Asked int
		Units []struct{ Unit int }
	}
	check(t, json.Unmarshal([]byte(result.stdout), &scan))
	if result.code != 0 || scan.Asked != 2 || len(scan.Units) != 1 || scan.Units[0].Unit != 17 || !strings.Contains(result.stderr, "2/2 units") {
		t.Errorf("the scan ended as %+v", result)
	}
}

func TestAModbusCommandTakesOnlyItsOwnReply(t *testing.T) {
	t.Parallel()
	port := filepath.Join(t.TempDir(), "tty")
	startProcess(t, binary, "simulate", "haiwu-crac", "--pty", "--path", port, "--think", "700ms",
		"--set", "supply_temp=11.1", "--set", "return_temp=22.2").await(`(Serving)`)

	impatient := runCoilwatch(t, "", "modbus", "read", "--serial", port, "8002", "--timeout", "50ms")
	next := mustCoilwatch(t, "", "modbus", "read", "--serial", port, "8004", "--timeout", "3s")
	if !strings.Contains(impatient.stderr, "no answer") || !strings.Contains(next, "222") {
		t.Errorf("the first command printed %q, and the second %q", impatient.stderr, next)
	}
}
