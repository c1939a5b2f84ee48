//go:build system

package systemtest

import (
	"context"
	"encoding/csv"
	"encoding/hex"
	"errors"
	"fmt"
	"net"
	"os"
	"strings"
	"testing"
	"testing/synctest"

	"github.com/coilwatch/coilwatch/internal/field/sim/wire"
	"github.com/coilwatch/coilwatch/modbus"
)

// outcome prints a call's result, with bits as 0 and 1.
func outcome[T any](value T, err error) string {
	if exception, ok := errors.AsType[modbus.Exception](err); ok {
		return exception.Error()
	} else if err != nil {
		return err.Error()
	}
	return strings.NewReplacer("true ", "1", "false ", "0", "true", "1", "false", "0").Replace(fmt.Sprint(value))
}

func bitsFrom(digits string) (bits []bool) {
	for _, digit := range digits {
		bits = append(bits, digit == '1')
	}
	return bits
}

// manualDevice is the device of one exchange. Its methods make it hold what the manual says.
type manualDevice struct {
	modbus.Memory
	refuse bool
	// busy and log fake the state that cannot be set on a modbus.Device.
	busy, log []byte
}

func (d *manualDevice) bits(table modbus.Table, address uint16, digits string) string {
	for i, digit := range digits {
		d.Set(table, address+uint16(i), uint16(digit-'0'))
	}
	return "[" + digits + "]"
}

func (d *manualDevice) words(table modbus.Table, address uint16, values ...uint16) string {
	d.Set(table, address, values...)
	return fmt.Sprint(values)
}

func (d *manualDevice) holds(table modbus.Table, address uint16, count int, err error) string {
	values := make([]uint16, count)
	return outcome(values, errors.Join(err, d.ReadRegisters(table, address, values)))
}

func (d *manualDevice) Handle(ctx context.Context, request modbus.Request) ([]byte, error) {
	switch {
	case d.refuse:
		return nil, modbus.IllegalDataAddress
	case d.busy != nil:
		return d.busy, nil
	case d.log != nil:
		return d.log, nil
	}
	device := modbus.Device{Tables: d, Files: d, ExceptionStatus: func() uint8 { return 0x6D }}
	return device.Handle(ctx, request)
}

// manualExchanges makes the calls of frames.csv, in its order. Each returns what it should and what it did get.
func manualExchanges(ctx context.Context, c *modbus.Client, d *manualDevice) []func() (want, got string) {
	const coils, inputs, holding = modbus.Coils, modbus.DiscreteInputs, modbus.HoldingRegisters
	const refused = "exception 0x02 (illegal data address)"
	readCoils := func(unit uint8, address uint16, digits string) func() (string, string) {
		return func() (string, string) {
			return d.bits(coils, address, digits), outcome(c.ReadCoils(ctx, unit, address, len(digits)))
		}
	}
	readInputs := func(address uint16, digits string) func() (string, string) {
		return func() (string, string) {
			return d.bits(inputs, address, digits), outcome(c.ReadDiscreteInputs(ctx, 17, address, len(digits)))
		}
	}
	readHolding := func(unit uint8, address uint16, values ...uint16) func() (string, string) {
		return func() (string, string) {
			return d.words(holding, address, values...), outcome(c.ReadHoldingRegisters(ctx, unit, address, len(values)))
		}
	}
	switchOn := func(unit uint8, address uint16) func() (string, string) {
		return func() (string, string) {
			return "[1]", d.holds(coils, address, 1, c.WriteCoil(ctx, unit, address, true))
		}
	}
	writeOne := func(unit uint8, address, value uint16) func() (string, string) {
		return func() (string, string) {
			return fmt.Sprint([]uint16{value}), d.holds(holding, address, 1, c.WriteRegister(ctx, unit, address, value))
		}
	}
	writeCoils := func(unit uint8, address uint16, digits string) func() (string, string) {
		return func() (string, string) {
			return fmt.Sprint(strings.Split(digits, "")), d.holds(coils, address, len(digits), c.WriteCoils(ctx, unit, address, bitsFrom(digits)))
		}
	}
	writeMany := func(unit uint8, address uint16, values ...uint16) func() (string, string) {
		return func() (string, string) {
			return fmt.Sprint(values), d.holds(holding, address, len(values), c.WriteRegisters(ctx, unit, address, values))
		}
	}
	return []func() (string, string){
		readCoils(17, 19, "10110011"+"11010110"+"01001101"+"01110000"+"11011"),
		readInputs(196, "00110101"+"11011011"+"101011"),
		readHolding(17, 107, 555, 0, 100),
		func() (string, string) {
			return d.words(modbus.InputRegisters, 8, 10), outcome(c.ReadInputRegisters(ctx, 17, 8, 1))
		},
		switchOn(17, 172),
		writeOne(17, 1, 3),
		func() (string, string) { return "109", outcome(c.ReadExceptionStatus(ctx, 17)) },
		func() (string, string) { return "", outcome("", c.Loopback(ctx, 17, []byte{0xA5, 0x37})) },
		func() (string, string) {
			d.busy = []byte{0xFF, 0xFF, 1, 8}
			counter, err := c.ReadEventCounter(ctx, 17)
			return "{Busy:1Count:264}", outcome(fmt.Sprintf("%+v", counter), err)
		},
		func() (string, string) {
			d.log = []byte{8, 0, 0, 1, 8, 1, 0x21, 0x20, 0}
			return "{{0264} 289 [unknown event 0x20 communications restarted]}", outcome(c.ReadEventLog(ctx, 17))
		},
		writeCoils(17, 19, "1011001110"),
		writeMany(17, 1, 10, 258),
		func() (string, string) {
			err := errors.Join(d.WriteFile(4, 1, []uint16{0x0DFE, 0x20}), d.WriteFile(3, 9, []uint16{0x33CD, 0x40}))
			values, readErr := c.ReadFileRecords(ctx, 17, []modbus.FileRange{{File: 4, Record: 1, Count: 2}, {File: 3, Record: 9, Count: 2}})
			return "[[3582 32] [13261 64]]", outcome(values, errors.Join(err, readErr))
		},
		func() (string, string) {
			values, stored := []uint16{0x06AF, 0x04BE, 0x100D}, make([]uint16, 3)
			err := c.WriteFileRecords(ctx, 17, []modbus.FileRecords{{File: 4, Record: 7, Values: values}})
			return fmt.Sprint(values), outcome(stored, errors.Join(err, d.ReadFile(4, 7, stored)))
		},
		func() (string, string) {
			d.Set(holding, 4, 0x12)
			return "[23]", d.holds(holding, 4, 1, c.MaskWriteRegister(ctx, 17, 4, 0xF2, 0x25))
		},
		func() (string, string) {
			return d.words(holding, 4, 0xFE, 0x0ACD, 1, 3, 0x0D, 0xFF) + "[255 255 255]",
				outcome(c.ReadWriteRegisters(ctx, 17, 4, 6, 15, []uint16{0xFF, 0xFF, 0xFF})) + d.holds(holding, 15, 3, nil)
		},
		func() (string, string) {
			d.Set(holding, 1246, 3)
			return d.words(holding, 1247, 440, 4740, 4898), outcome(c.ReadFIFO(ctx, 17, 1246))
		},
		func() (string, string) { d.refuse = true; return refused, outcome(c.ReadCoils(ctx, 10, 1185, 1)) },
		readCoils(1, 19, "10110011"+"11010110"+"101"),
		readCoils(1, 0x3400, "1"+strings.Repeat("0", 31)),
		readHolding(1, 0, 2, 8),
		readHolding(1, 4, 0x0123, 0x0789),
		switchOn(1, 0x3303),
		switchOn(1, 0x3304),
		writeOne(1, 4, 0x84),
		writeCoils(1, 0x3300, "10100110"+"1110"),
		writeMany(1, 4, 0x4321, 0x8765),
		func() (string, string) {
			d.refuse = true
			return refused, outcome("", c.WriteRegister(ctx, 1, 0xC000, 2))
		},
		readCoils(17, 0, "010101"),
		readInputs(0, "11001100"+"00110011"),
		writeMany(17, 0x40, 0x4089, 0x0A9D),
	}
}

func hexBytes(t *testing.T, text string) string {
	t.Helper()
	data, err := hex.DecodeString(strings.ReplaceAll(text, " ", ""))
	check(t, err)
	return string(data)
}

// Our client talks to our server, and the bytes between them must match the manuals' examples. That checks
// both the encoding and the decoding of each side.
func TestExchangesOfTheManuals(t *testing.T) {
	t.Parallel()
	content, err := os.ReadFile(sharedFile(t, "devices/frames.csv"))
	check(t, err)
	rows, err := csv.NewReader(strings.NewReader(string(content))).ReadAll()
	check(t, err)
	if rows = rows[1:]; len(rows) != len(manualExchanges(t.Context(), nil, nil)) {
		t.Fatalf("the file has %d exchanges, and this test another number", len(rows))
	}
	for i, row := range rows {
		for mode, frames := range map[modbus.Mode]string{
			modbus.RTU:   hexBytes(t, row[2]+row[3]),
			modbus.ASCII: row[4] + "\r\n" + row[5] + "\r\n",
		} {
			t.Run(fmt.Sprint(mode, " ", row[0], " ", row[1]), func(t *testing.T) {
				synctest.Test(t, func(t *testing.T) { playManualExchange(t, mode, i, frames) })
			})
		}
	}
}

func playManualExchange(t *testing.T, mode modbus.Mode, index int, frames string) {
	t.Helper()
	device := &manualDevice{}
	line, err := wire.NewLine(wire.Config{Mode: mode, Handler: device})
	check(t, err)
	defer line.Close()
	var crossed []byte
	client, err := modbus.NewClient(modbus.Config{Mode: mode, Dial: line.Dial, Trace: func(event modbus.TraceEvent) { crossed = append(crossed, event.Bytes...) }})
	check(t, err)
	defer client.Close()
	_, err = client.ReadCoils(t.Context(), 1, 0, 1) // so that the client knows the link has no echo
	check(t, err)

	crossed = nil
	if want, got := manualExchanges(t.Context(), client, device)[index](); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if string(crossed) != frames {
		t.Errorf("on the wire: % X\nin the manual: % X", crossed, frames)
	}
}

func TestMisprintsOfTheManualsAreRejected(t *testing.T) {
	t.Parallel()
	for why, c := range map[string]struct {
		mode           modbus.Mode
		unit           uint8
		request, reply string
		want           error
	}{
		"a wrong LRC":                     {modbus.ASCII, 1, "01 3400 0020", ":01010401000000F8\r\n", modbus.ErrChecksum},
		"an LRC over the colon and CR LF": {modbus.ASCII, 17, "07", ":11076D2A\r\n", modbus.ErrChecksum},
		"function 07 answered as 0B":      {modbus.ASCII, 17, "07", ":110B6D77\r\n", modbus.ErrMismatch},
		"function 07 answered as 06":      {modbus.ASCII, 17, "07", ":11066D7C\r\n", modbus.ErrMismatch},
		"sub-function 18 answered as 17":  {modbus.ASCII, 17, "08 0012 0000", ":110800110005D1\r\n", modbus.ErrMismatch},
		"function 02's data under 0x82":   {modbus.ASCII, 17, "02 00C4 0016", ":118203ACDB35AE\r\n", modbus.ErrMismatch},
		"three registers asked, one sent": {modbus.RTU, 17, "04 0008 0003", hexBytes(t, "11 04 02 00 0A F8 F4"), modbus.ErrMismatch},
		"function 06 answered as 03":      {modbus.RTU, 1, "06 0004 0084", hexBytes(t, "01 03 00 04 00 84 C8 68"), modbus.ErrTimeout},
	} {
		synctest.Test(t, func(t *testing.T) {
			client, err := modbus.NewClient(modbus.Config{Mode: c.mode, Dial: func(context.Context) (net.Conn, error) {
				near, far := net.Pipe()
				go answerAllWith(far, c.reply)
				return near, nil
			}})
			check(t, err)
			defer client.Close()
			request := []byte(hexBytes(t, c.request))
			if data, err := client.Raw(t.Context(), c.unit, modbus.Function(request[0]), request[1:]); !errors.Is(err, c.want) {
				t.Errorf("%s: got % X, %v; want %v", why, data, err, c.want)
			}
		})
	}
}

func answerAllWith(link net.Conn, reply string) {
	for buffer := make([]byte, 600); ; {
		if _, err := link.Read(buffer); err != nil {
			return
		}
		_, _ = link.Write([]byte(reply)) // the next Read fails too
	}
}
