package modbus_test

import (
	"context"
	"errors"
	"fmt"
	"net"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/modbus"
)

// scripted returns a client whose link is played by a function, which must end when the link closes.
func scripted(t *testing.T, config modbus.Config, play func(net.Conn)) *modbus.Client {
	t.Helper()
	config.Dial = func(context.Context) (net.Conn, error) {
		near, far := net.Pipe()
		go play(far)
		return near, nil
	}
	return newClient(t, config)
}

func answering(reply string) func(net.Conn) {
	return func(link net.Conn) {
		for {
			if _, err := link.Read(make([]byte, 600)); err != nil {
				return
			}
			_, _ = link.Write([]byte(reply)) // the next Read fails too
		}
	}
}

func TestFramesFromTheField(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		client := scripted(t, modbus.Config{Mode: modbus.RTU}, answering("\x01\x04\x00\x00\x00\x01\x31\xCA\x01\x04\x02\x0E\x02\x3C\x91"))
		values, err := client.ReadInputRegisters(t.Context(), 1, 0, 1)
		wantValues(t, values, err, 0x0E02)

		client = scripted(t, modbus.Config{Mode: modbus.RTU}, answering("\x00\x04\x83\x02\xD0\xF0\x00"))
		wantError(t, second(client.ReadHoldingRegisters(t.Context(), 4, 0, 10)), modbus.IllegalDataAddress)
	})
}

func TestEndlessNoiseNeverExtendsADeadline(t *testing.T) {
	eachMode(t, func(t *testing.T, mode modbus.Mode) {
		client := scripted(t, modbus.Config{Mode: mode, Gap: 50 * time.Millisecond}, func(link net.Conn) {
			go answering("")(link)
			for err := error(nil); err == nil; time.Sleep(10 * time.Millisecond) {
				_, err = link.Write([]byte(strings.Repeat("\xFE", 100)))
			}
		})
		start := time.Now()
		wantError(t, second(client.ReadCoils(t.Context(), 1, 0, 1)), modbus.ErrTimeout)
		if took := time.Since(start); took > 2100*time.Millisecond {
			t.Errorf("it took %s: more than a timeout for silence and one for the reply", took)
		}
		must(t, client.Close())
		time.Sleep(time.Second)
	})
}

func TestLinkThatTakesNoBytes(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		client := scripted(t, modbus.Config{Mode: modbus.TCP}, func(net.Conn) {})
		err := client.WriteCoil(t.Context(), 1, 0, true)
		wantError(t, err, modbus.ErrLinkDown)
		if !modbus.OutcomeUnknown(err) {
			t.Error("part of the write may have left")
		}
	})
}

func TestCloseEndsARequestInFlight(t *testing.T) {
	for _, play := range []func(net.Conn){answering(""), func(net.Conn) {}} {
		synctest.Test(t, func(t *testing.T) {
			client := scripted(t, modbus.Config{Mode: modbus.RTU, Timeout: time.Hour}, play)
			time.AfterFunc(time.Second, func() { _ = client.Close() })
			start := time.Now()
			wantError(t, second(client.ReadCoils(t.Context(), 1, 0, 1)), modbus.ErrClosed)
			wantError(t, client.Connect(t.Context()), modbus.ErrClosed)
			wantValues(t, []time.Duration{time.Since(start)}, nil, time.Second)
		})
	}
}

func TestWriteCancelledBeforeItLeavesIsNotSent(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		client := scripted(t, modbus.Config{Mode: modbus.RTU, ConnectPause: time.Minute}, answering(""))
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		err := client.WriteCoil(ctx, 1, 0, true)
		wantError(t, err, context.DeadlineExceeded)
		if modbus.OutcomeUnknown(err) || client.Stats().Requests != 0 {
			t.Error("the write counts as sent")
		}
	})
}

func TestDialsBackOff(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		dials := 0
		client := newClient(t, modbus.Config{Mode: modbus.TCP, Dial: func(context.Context) (net.Conn, error) {
			dials++
			return nil, errors.New("refused")
		}})
		for range 600 {
			wantError(t, client.Connect(t.Context()), modbus.ErrLinkDown)
			time.Sleep(100 * time.Millisecond)
		}
		wantValues(t, []int{dials}, nil, 17) // at 0, 0.1, 0.3, 0.7, 1.5, 3.1 and 6.3 s, then every 5 s
	})
}

func TestSecretLeavesNoBytesInTraceOrError(t *testing.T) {
	eachMode(t, func(t *testing.T, mode modbus.Mode) {
		var told strings.Builder
		device := &modbus.Device{Tables: &modbus.Memory{}}
		config := modbus.Config{Mode: mode, Trace: func(event modbus.TraceEvent) { fmt.Fprintln(&told, event) }}
		client := connect(t, config, modbus.HandlerFunc(func(ctx context.Context, request modbus.Request) ([]byte, error) {
			if request.Unit == 2 {
				time.Sleep(1200 * time.Millisecond) // so that its reply turns up in the next exchange
			}
			return device.Handle(ctx, request)
		}))
		must(t, client.WriteRegister(t.Context(), 1, 0, 0xBEEF, modbus.Secret()))
		fmt.Fprintln(&told, client.WriteRegister(t.Context(), 2, 0, 0xBEEF, modbus.Secret()))
		must(t, second(client.ReadCoils(t.Context(), 1, 0x0ABC, 1)))

		text := strings.ReplaceAll(told.String(), " ", "")
		if strings.Contains(text, "BEEF") || !strings.Contains(text, "0ABC") || !strings.Contains(text, "discarded(") {
			t.Errorf("told:\n%s", &told)
		}
	})
}

func TestConfigMistakes(t *testing.T) {
	for want, config := range map[string]modbus.Config{
		"no mode":           {Address: "plc"},
		"no link":           {Mode: modbus.RTU},
		"give one of them":  {Mode: modbus.RTU, Serial: "COM3", Address: "plc"},
		"needs 8 data bits": {Mode: modbus.RTU, Serial: "COM3", Format: modbus.Format{DataBits: 7, Parity: modbus.EvenParity, StopBits: 1}},
		"does not exist":    {Mode: modbus.RTU, Serial: "COM3", Format: modbus.Format{DataBits: 8}},
		"is negative":       {Mode: modbus.RTU, Serial: "COM3", Timeout: -1},
		`"plc:70000"`:       {Mode: modbus.TCP, Address: "plc:70000"},
		`"tcp://plc:502"`:   {Mode: modbus.TCP, Address: "tcp://plc:502"},
		`"plc:502:1"`:       {Mode: modbus.TCP, Address: "plc:502:1"},
	} {
		if _, err := modbus.NewClient(config); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %s", err, want)
		}
	}
	for _, address := range []string{"plc", "plc:1502", "::1", "[::1]", "[::1]:502"} {
		must(t, modbus.Config{Mode: modbus.TCP, Address: address}.Validate())
	}
}

func TestFormatsAndTheirTimes(t *testing.T) {
	for text, bits := range map[string]int{"8N1": 10, "8n2": 11, "8-E-1": 11, "8O2": 12, "7E1": 10, "7N1": 9} {
		format, err := modbus.ParseFormat(text)
		wantValues(t, []time.Duration{format.Duration(1200, 1200)}, err, time.Duration(bits)*time.Second)
	}
	for _, text := range []string{"", "8N", "9N1", "8X1", "8N3", "8N1.5"} {
		if _, err := modbus.ParseFormat(text); err == nil {
			t.Errorf("%q was taken for a format", text)
		}
	}
	silences := []time.Duration{
		modbus.Config{Mode: modbus.RTU, Baud: 10000}.Silence(),
		modbus.Config{Mode: modbus.RTU, Baud: 115200}.Silence(),
		modbus.Config{Mode: modbus.TCP}.Silence(),
	}
	wantValues(t, silences, nil, 3500*time.Microsecond, 1750*time.Microsecond, 0)
}
