//go:build system

package systemtest

import (
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/field/sim/wire"
	"github.com/coilwatch/coilwatch/modbus"
)

// debianPython is the Python interpreter that can import Debian's python3-pymodbus.
const debianPython = "/usr/bin/python3"

// peerLink is a framing on a kind of link.
type peerLink struct {
	mode   modbus.Mode
	serial bool
}

var (
	usualLinks = []peerLink{{modbus.RTU, true}, {modbus.ASCII, true}, {modbus.TCP, false}}
	peerLinks  = slices.Concat(usualLinks, []peerLink{{modbus.RTU, false}, {modbus.ASCII, false}})
)

func (l peerLink) String() string {
	if l.serial {
		return l.mode.String() + " on a serial port"
	}
	return l.mode.String() + " on a socket"
}

// startPymodbus serves unit 17, and returns the Config that reaches it.
func startPymodbus(t *testing.T, link peerLink) modbus.Config {
	t.Helper()
	config := modbus.Config{Mode: link.mode, Timeout: patience}
	if !link.serial {
		config.Address = startProcess(t, debianPython, "testdata/modbus_server.py", link.mode.String()).await(`ready (\S+)\n`)
		return config
	}
	ours, theirs := filepath.Join(t.TempDir(), "ours"), filepath.Join(t.TempDir(), "theirs")
	startProcess(t, "socat", "pty,raw,echo=0,link="+theirs, "pty,raw,echo=0,link="+ours)
	eventually(t, "socat has made its terminals", func() bool { _, err := os.Stat(ours); return err == nil })
	startProcess(t, debianPython, "testdata/modbus_server.py", link.mode.String(), theirs).await("ready")
	config.Serial = ours
	return config
}

func TestOurClientAgainstPymodbus(t *testing.T) {
	t.Parallel()
	for _, link := range peerLinks {
		t.Run(link.String(), func(t *testing.T) {
			ctx := t.Context()
			c, err := modbus.NewClient(startPymodbus(t, link))
			check(t, err)
			defer c.Close()
			expect := func(function, got, want string) {
				t.Helper()
				if got != want {
					t.Errorf("function %s: got %s, want %s", function, got, want)
				}
			}
			expect("05", outcome("", c.WriteCoil(ctx, 17, 0, true)), "")
			expect("15", outcome("", c.WriteCoils(ctx, 17, 2, bitsFrom("101101101"))), "")
			expect("01", outcome(c.ReadCoils(ctx, 17, 0, 11)), "[10101101101]")
			expect("02", outcome(c.ReadDiscreteInputs(ctx, 17, 0, 1998)), "["+strings.Repeat("100", 666)+"]")
			expect("06", outcome("", c.WriteRegister(ctx, 17, 0, 0x12)), "")
			expect("16", outcome("", c.WriteRegisters(ctx, 17, 1, slices.Repeat([]uint16{7}, 123))), "")
			expect("22", outcome("", c.MaskWriteRegister(ctx, 17, 0, 0xF2, 0x25)), "")
			expect("03", outcome(c.ReadHoldingRegisters(ctx, 17, 0, 125)), "[23 "+strings.Repeat("7 ", 123)+"0]")
			expect("04", outcome(c.ReadInputRegisters(ctx, 17, 8, 2)), "[1008 1009]")
			expect("23", outcome(c.ReadWriteRegisters(ctx, 17, 0, 3, 2, []uint16{9})), "[23 7 9]")
			expect("03 refused", outcome(c.ReadHoldingRegisters(ctx, 17, 5000, 1)), "exception 0x02 (illegal data address)")
			expect("07", outcome(c.ReadExceptionStatus(ctx, 17)), "0")
			expect("11", outcome(c.ReadEventCounter(ctx, 17)), "{00}")
			expect("12", outcome(c.ReadEventLog(ctx, 17)), "{{00} 0 []}")
			expect("17", outcome(c.ReportServerID(ctx, 17)), fmt.Sprintf("%d", []byte("Peer-P1-3.0\xFF")))
			expect("21", outcome("", c.WriteFileRecords(ctx, 17, []modbus.FileRecords{{File: 4, Record: 7, Values: []uint16{1, 2}}})), "")
			expect("24", outcome(c.ReadFIFO(ctx, 17, 0)), "[]")
			expect("43/14", outcome(c.ReadIdentity(ctx, 17, modbus.RegularIdentity)), "map[vendor:Peer product code:P1 revision:3.0 model:Model]")
			expect("43/14 for one", outcome(c.ReadIdentityObject(ctx, 17, modbus.ModelName)), "Model")
			expect("08/00", outcome("", c.Loopback(ctx, 17, []byte{0xA5, 0x37})), "")
			for _, sub := range []modbus.Diagnostic{1, 2, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20} {
				expect("08 "+sub.String(), outcome(c.Diagnose(ctx, 17, sub, 0)), "0")
			}
			expect("08/21", outcome(c.ReadPlusStatistics(ctx, 17)), fmt.Sprint(modbus.PlusStatistics{}))
			expect("08/21 to clear", outcome(c.Diagnose(ctx, 17, modbus.DiagPlusStatistics, modbus.ClearPlusStatistics)), "4")
			expect("08/03", outcome(c.Diagnose(ctx, 17, modbus.DiagChangeASCIIDelimiter, '\n'<<8)), "2560")
			expect("08/04", outcome(c.Diagnose(ctx, 17, modbus.DiagListenOnly, 0)), "0")
			// pymodbus keeps no files: it answers function 20 with no records, which is no value.
			if values, err := c.ReadFileRecords(ctx, 17, []modbus.FileRange{{File: 4, Record: 7, Count: 2}}); err == nil {
				t.Errorf("function 20: got %v", values)
			}
		})
	}
}

// startOurServer serves unit 17, and returns its serial port or address.
func startOurServer(t *testing.T, link peerLink) (string, *modbus.Memory) {
	t.Helper()
	memory := &modbus.Memory{}
	memory.Set(modbus.DiscreteInputs, 4, 1, 0, 1)
	memory.Set(modbus.InputRegisters, 65534, 555, 100)
	memory.Set(modbus.HoldingRegisters, 100, 6, 440, 4740, 3, 4, 5, 6) // pymodbus 3.0 drops the last four of a queue
	handler := modbus.Units{17: &modbus.Device{
		Tables: memory, Files: memory, DiagnosticRegister: 0x21,
		ExceptionStatus: func() uint8 { return 0x6D },
		ServerID:        func() []byte { return []byte("\x09\xFFours") },
		Identity:        modbus.Identity{modbus.VendorName: "Coilwatch", modbus.ProductCode: "sim", modbus.Revision: "1"},
	}}
	line, err := wire.NewLine(wire.Config{Mode: link.mode, Handler: handler})
	check(t, err)
	t.Cleanup(line.Close)
	if link.serial {
		path, err := line.OpenPTY("")
		check(t, err)
		return path, memory
	}
	address, err := line.Listen("127.0.0.1:0")
	check(t, err)
	return address.String(), memory
}

func peerOutput(t *testing.T, name string, arguments ...string) string {
	t.Helper()
	output, err := exec.CommandContext(t.Context(), name, arguments...).CombinedOutput()
	if err != nil {
		t.Errorf("%s %v: %v\n%s", name, arguments, err, output)
	}
	return string(output)
}

func TestPymodbusAgainstOurServer(t *testing.T) {
	t.Parallel()
	const want = `05 True
15 9
01 10101101101
02 101
06 18
16 2
22 37
03 [23, 2, 3, 0]
04 [555, 100]
23 [2, 3, 9]
exception 2
07 109
17 09ff6f757273
43 Coilwatch sim 1
21 06af04be
20 04be
24 [440, 4740]
08/00 [42295]
08/02 [33]
08/01 [65280]
12 (0, 1, [128, 0])
08/10 [0]
08/11 [1]
08/12 [0]
08/13 [0]
08/14 [4]
08/15 [0]
08/16 [0]
08/17 [0]
08/18 [0]
08/19 [0]
08/20 [0]
11 (True, 10)
`
	for _, link := range usualLinks { // on the others, the client of pymodbus 3.0 waits out its timeouts
		t.Run(link.String(), func(t *testing.T) {
			place, _ := startOurServer(t, link)
			if got := peerOutput(t, debianPython, "testdata/modbus_client.py", link.mode.String(), place); got != want {
				t.Errorf("pymodbus got:\n%s", got)
			}
		})
	}
}

func TestMbpollAgainstOurServer(t *testing.T) {
	t.Parallel()
	for _, link := range []peerLink{{modbus.RTU, true}, {modbus.TCP, false}} {
		t.Run(link.String(), func(t *testing.T) {
			place, memory := startOurServer(t, link)
			common := "-1 -0 -a 17 -o 10 -m rtu -b 9600 -P none " + place
			if host, port, err := net.SplitHostPort(place); err == nil {
				common = "-1 -0 -a 17 -o 10 -m tcp -p " + port + " " + host
			}
			steps := [][2]string{
				{"-t 0 -r 0 1", "Written 1 references"},
				{"-t 0 -r 2 1 0 1", "Written 3 references"},
				{"-t 0 -r 0 -c 5", "[0]: 1 [1]: 0 [2]: 1 [3]: 0 [4]: 1"},
				{"-t 1 -r 4 -c 3", "[4]: 1 [5]: 0 [6]: 1"},
				{"-t 4 -r 3500 233", "Written 1 references"},
				{"-t 4:float -B -r 3501 1.5", "Written 1 references"},
				{"-t 4:hex -r 3500 -c 125", "[3500]: 0x00E9 [3501]: 0x3FC0 [3502]: 0x0000"},
				{"-t 3 -r 65534 -c 2", "[65534]: 555 [65535]: 100"},
			}
			if link.serial {
				steps = append(steps, [2]string{"-u", "Id : 0x09 Status: On Data : ours"})
			}
			for _, step := range steps {
				output := peerOutput(t, "mbpoll", strings.Fields(common+" "+step[0])...)
				if !strings.Contains(strings.Join(strings.Fields(output), " "), step[1]) {
					t.Errorf("mbpoll %s: no %q in:\n%s", step[0], step[1], output)
				}
			}
			if got := memory.Get(modbus.HoldingRegisters, 3500); got != 233 {
				t.Errorf("register 3500 holds %d", got)
			}
		})
	}
}
