package modbus_test

import (
	"context"
	"net"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/modbus"
)

func diagnose(t *testing.T, client *modbus.Client, sub modbus.Diagnostic, data uint16) uint16 {
	t.Helper()
	value, err := client.Diagnose(t.Context(), 1, sub, data)
	must(t, err)
	return value
}

// refusing answers a read of an address with the exception of that number.
type refusing struct{ modbus.Memory }

func (*refusing) ReadRegisters(_ modbus.Table, address uint16, _ []uint16) error {
	return modbus.Exception(address)
}

func TestCounters(t *testing.T) {
	eachMode(t, func(t *testing.T, mode modbus.Mode) {
		ctx, client := t.Context(), connectDevice(t, mode, &modbus.Device{Tables: &refusing{}})
		must(t, second(client.ReadCoils(ctx, 1, 0, 1)))
		diagnose(t, client, modbus.DiagClearCounters, 0)

		must(t, second(client.ReadCoils(ctx, 1, 0, 1)))
		must(t, second(client.ReadCoils(ctx, 2, 0, 1)))
		for _, exception := range []modbus.Exception{modbus.IllegalDataAddress, modbus.DeviceBusy, modbus.DeviceBusy, modbus.NegativeAcknowledge} {
			wantError(t, second(client.ReadHoldingRegisters(ctx, 1, uint16(exception), 1)), exception)
		}
		counter, err := client.ReadEventCounter(ctx, 1)
		wantValues(t, []modbus.EventCounter{counter}, err, modbus.EventCounter{Count: 1})

		var counts []uint16
		for sub := modbus.DiagBusMessages; sub <= modbus.DiagIOPOverruns; sub++ {
			counts = append(counts, diagnose(t, client, sub, 0))
		}
		wantValues(t, counts, nil, 8, 0, 4, 10, 0, 1, 2, 0, 0) // each query counts itself
	})
}

func TestListenOnlyAndRestart(t *testing.T) {
	eachMode(t, func(t *testing.T, mode modbus.Mode) {
		memory := &modbus.Memory{}
		ctx, client := t.Context(), connectDevice(t, mode, &modbus.Device{Tables: memory})
		diagnose(t, client, modbus.DiagListenOnly, 0)
		must(t, second(client.ReadCoils(ctx, 2, 0, 1)))
		wantError(t, client.WriteRegister(ctx, 1, 0, 5), modbus.ErrTimeout)
		wantError(t, second(client.Diagnose(ctx, 1, modbus.DiagRestart, 0)), modbus.ErrTimeout)

		log, err := client.ReadEventLog(ctx, 1)
		wantValues(t, log.Events, err, 0x80, 0x00, 0xA0, 0xA0, 0x04, 0x80)
		wantValues(t, []uint16{memory.Get(modbus.HoldingRegisters, 0), log.Messages}, nil, 0, 1)

		diagnose(t, client, modbus.DiagRestart, modbus.ClearEventLog)
		log, err = client.ReadEventLog(ctx, 1)
		wantValues(t, log.Events, err, 0x80, 0x00)

		for range 40 {
			must(t, client.Loopback(ctx, 1, []byte("any length")))
		}
		log, err = client.ReadEventLog(ctx, 1)
		wantValues(t, []int{len(log.Events)}, err, 64)
	})
}

func TestRefusedListenOnlyIsReported(t *testing.T) {
	eachMode(t, func(t *testing.T, mode modbus.Mode) {
		client := connectDevice(t, mode, &modbus.Device{Functions: []modbus.Function{3}})
		wantError(t, second(client.Diagnose(t.Context(), 1, modbus.DiagListenOnly, 0)), modbus.IllegalFunction)
	})
}

func TestRegisterAndPlusStatistics(t *testing.T) {
	eachMode(t, func(t *testing.T, mode modbus.Mode) {
		client := connectDevice(t, mode, &modbus.Device{DiagnosticRegister: 0x81, PlusStatistics: modbus.PlusStatistics{0: 1, 53: 9}})
		registers := []uint16{diagnose(t, client, modbus.DiagRegister, 0)}
		for _, sub := range []modbus.Diagnostic{modbus.DiagClearOverruns, modbus.DiagClearCounters} {
			diagnose(t, client, sub, 0)
			registers = append(registers, diagnose(t, client, modbus.DiagRegister, 0))
		}
		wantValues(t, registers, nil, 0x81, 0x80, 0)

		before, err := client.ReadPlusStatistics(t.Context(), 1)
		must(t, err)
		diagnose(t, client, modbus.DiagPlusStatistics, modbus.ClearPlusStatistics)
		after, err := client.ReadPlusStatistics(t.Context(), 1)
		wantValues(t, []modbus.PlusStatistics{before, after}, err, modbus.PlusStatistics{0: 1, 53: 9}, modbus.PlusStatistics{})
	})
}

func TestASCIIDelimiterChangesForOneUnit(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var last string
		config := modbus.Config{Mode: modbus.ASCII, Trace: func(event modbus.TraceEvent) {
			if event.Direction == modbus.Sent {
				last = string(event.Bytes)
			}
		}}
		client := connect(t, config, modbus.Units{1: &modbus.Device{}, 2: &modbus.Device{}})
		diagnose(t, client, modbus.DiagChangeASCIIDelimiter, '!'<<8)
		for unit, ending := range map[uint8]string{1: "\r!", 2: "\r\n"} {
			if _, err := client.ReadEventCounter(t.Context(), unit); err != nil || !strings.HasSuffix(last, ending) {
				t.Errorf("unit %d got %q: %v", unit, last, err)
			}
		}
	})
}

// converse sends bytes to a server, and returns what it answers within two seconds.
func converse(t *testing.T, server *modbus.Server, pieces ...string) string {
	t.Helper()
	near, far := net.Pipe()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	go func() { _ = server.ServeStream(ctx, far) }()
	go func() {
		for _, piece := range pieces {
			_, _ = near.Write([]byte(piece)) // the server may hang up
			time.Sleep(50 * time.Millisecond)
		}
	}()
	must(t, near.SetReadDeadline(time.Now().Add(2*time.Second)))
	var answers []byte
	for buffer := make([]byte, 512); ; {
		n, err := near.Read(buffer)
		if answers = append(answers, buffer[:n]...); err != nil {
			time.Sleep(time.Second) // for the writer to finish
			return string(answers)
		}
	}
}

func TestServerOnARoughLine(t *testing.T) {
	const (
		rtuAsk, rtuAnswer     = "\x11\x07\x4C\x22", "\x11\x07\x6D\xE2\x18"
		asciiAsk, asciiAnswer = ":1107E8\r\n", ":11076D7B\r\n"
		tcpAsk, tcpAnswer     = "\x00\x05\x00\x00\x00\x02\x11\x07", "\x00\x05\x00\x00\x00\x03\x11\x07\x6D"
	)
	for why, c := range map[string]struct {
		mode   modbus.Mode
		pieces []string
		want   string
	}{
		"RTU in pieces":            {modbus.RTU, []string{rtuAsk[:1], rtuAsk[1:3], rtuAsk[3:]}, rtuAnswer},
		"RTU after noise":          {modbus.RTU, []string{"\x00\xFF" + rtuAsk}, rtuAnswer},
		"RTU after another's talk": {modbus.RTU, []string{"\x01\x03\x04\x00\x02\x00\x08\x5A\x35", rtuAsk}, rtuAnswer},
		"RTU with a bad CRC":       {modbus.RTU, []string{"\x11\x07\x4C\x23"}, ""},
		"ASCII without a line end": {modbus.ASCII, []string{asciiAsk[:7]}, asciiAnswer},
		"ASCII after an empty one": {modbus.ASCII, []string{":\r\n:11" + asciiAsk}, asciiAnswer},
		"ASCII errors are counted": {modbus.ASCII, []string{":1107E9\r\n", ":1108000C0000DB\r\n"}, ":1108000C0001DA\r\n"},
		"ASCII, the old delimiter": {modbus.ASCII, []string{":110800032100C3\r\n", asciiAsk}, ":110800032100C3\r\n"},
		"TCP, two in one segment":  {modbus.TCP, []string{tcpAsk + tcpAsk[:3], tcpAsk[3:]}, tcpAnswer + tcpAnswer},
		"TCP, another protocol":    {modbus.TCP, []string{"GET / HTTP/1.1\r\n", tcpAsk}, ""},
	} {
		synctest.Test(t, func(t *testing.T) {
			server := &modbus.Server{Mode: c.mode, Handler: modbus.Units{17: &modbus.Device{ExceptionStatus: func() uint8 { return 0x6D }}}}
			if got := converse(t, server, c.pieces...); got != c.want {
				t.Errorf("%s: got %q, want %q", why, got, c.want)
			}
		})
	}
}

func TestEventsInWords(t *testing.T) {
	for event, want := range map[modbus.Event]string{
		0x00: "communications restarted",
		0x04: "entered listen-only mode",
		0x20: "unknown event 0x20",
		0x40: "request finished",
		0x44: "request finished: exception 5 or 6",
		0xC2: "request received: communication error; broadcast",
	} {
		if got := event.String(); got != want {
			t.Errorf("0x%02X is %q, want %q", uint8(event), got, want)
		}
	}
}
