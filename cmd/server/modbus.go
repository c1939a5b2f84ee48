package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"golang.org/x/term"

	"github.com/coilwatch/coilwatch/internal/field/modbus/modbustool"
	"github.com/coilwatch/coilwatch/modbus"
)

// scanTimeout is short because most of the unit ids that a scan tries have no device.
const scanTimeout = 250 * time.Millisecond

type modbusCommand struct {
	Read     modbusReadCommand     `cmd:"" help:"Read coils, inputs, registers or the points of a profile."`
	Write    modbusWriteCommand    `cmd:"" help:"Write coils or registers, and read them back."`
	Scan     modbusScanCommand     `cmd:"" help:"Find the units that answer on a link."`
	Identify modbusIdentifyCommand `cmd:"" help:"Ask a unit what it is (functions 43/14 and 17)."`
	Diag     modbusDiagCommand     `cmd:"" help:"Read or clear a unit's counters, events and status (functions 07, 08, 11 and 12)."`
	Raw      modbusRawCommand      `cmd:"" help:"Send any function with any data."`
}

type modbusUnitFlags struct {
	Unit uint8 `short:"u" default:"1" help:"The unit id. In rtu and ascii mode, 0 broadcasts a write."`
	modbusLinkFlags
}

type modbusLayoutFlags struct {
	Ref    string `group:"Value" placeholder:"REF" help:"A Modicon reference such as 40108, counted from 1, in place of the address and table."`
	Table  string `group:"Value" short:"t" placeholder:"TABLE" help:"coil, discrete, input or holding (the default)."`
	File   uint16 `group:"Value" placeholder:"N" help:"The address is a record of this file (functions 20 and 21)."`
	Type   string `group:"Value" placeholder:"TYPE" help:"int16, int32, int48, int64, uint16 (the default), uint32, uint48, uint64, float16, float32, float64, bcd16, bcd32 or string."`
	Order  string `group:"Value" placeholder:"ABCD" help:"The order of the bytes: ABCD (the default), CDAB, BADC or DCBA."`
	Sign   string `group:"Value" placeholder:"KIND" help:"How a signed integer is negative: twos_complement (the default) or magnitude."`
	Length string `group:"Value" placeholder:"N" help:"The length of a string, in registers."`
	Bit    string `group:"Value" placeholder:"N" help:"One bit of the register, from 0."`
	Scale  string `group:"Value" placeholder:"N" help:"value = raw * scale + offset."`
	Offset string `group:"Value" placeholder:"N" help:"Added after the scale."`
}

func (f modbusLayoutFlags) target(address string) modbustool.Target {
	return modbustool.Target{
		Address: address, Ref: f.Ref, Table: f.Table, File: f.File,
		Type: f.Type, Order: f.Order, Sign: f.Sign, Length: f.Length, Bit: f.Bit, Scale: f.Scale, Offset: f.Offset,
	}
}

type modbusReadCommand struct {
	At    string `arg:"" optional:"" name:"address" help:"A wire address from 0. With --profile also its name for one (X17), a point's key, or nothing for all its points."`
	Count int    `short:"n" default:"1" help:"How many values."`
	FIFO  bool   `name:"fifo" help:"Read the queue at the address (function 24)."`
	modbusLayoutFlags
	modbusUnitFlags
}

func (c *modbusReadCommand) Run(ctx context.Context) error {
	return c.talk(c.Unit, func(device modbustool.Device) (modbustool.Report, error) {
		if c.FIFO {
			return device.ReadFIFO(ctx, c.target(c.At))
		}
		return device.Read(ctx, c.target(c.At), c.Count)
	})
}

type modbusWriteCommand struct {
	At         string   `arg:"" name:"address" help:"A wire address from 0, or with --profile its name for one. Leave it out with --ref."`
	Values     []string `arg:"" optional:"" name:"value" sep:"none" help:"The values, from that address on. If one is negative, put them last, after --."`
	Multiple   bool     `help:"Use function 15 or 16 even for one address."`
	NoReadBack bool     `help:"Do not read the values back."`
	modbusLayoutFlags
	modbusUnitFlags
}

func (c *modbusWriteCommand) Run(ctx context.Context) error {
	address, values := c.At, c.Values
	if c.Ref != "" {
		address, values = "", append([]string{c.At}, c.Values...)
	}
	if len(values) == 0 {
		return errors.New("give an address and then a value, as in: modbus write 107 555")
	}
	return c.talk(c.Unit, func(device modbustool.Device) (modbustool.Report, error) {
		return device.Write(ctx, c.target(address), values, modbustool.WriteOptions{Multiple: c.Multiple, NoReadBack: c.NoReadBack})
	})
}

type modbusScanCommand struct {
	Units string `default:"1-247" help:"The units to ask, such as 1-10,17."`
	At    string `default:"0" help:"The address to read from each. An exception counts as an answer."`
	Table string `short:"t" placeholder:"TABLE" help:"coil, discrete, input or holding (the default)."`
	modbusLinkFlags
}

func (c *modbusScanCommand) Run(ctx context.Context) error {
	units, err := modbustool.ParseUnits(c.Units)
	if err != nil {
		return err
	}
	if c.Timeout == 0 {
		c.Timeout = scanTimeout
	}
	return c.talk(modbus.Broadcast, func(device modbustool.Device) (modbustool.Report, error) {
		bar := modbustool.NewProgressBar(os.Stderr, term.IsTerminal(int(os.Stderr.Fd())) && !c.Trace, len(units))
		scan, err := device.Scan(ctx, units, modbustool.Target{Address: c.At, Table: c.Table}, bar.Show)
		bar.Clear()
		if err != nil && scan.Asked > 0 {
			err = errors.Join(fmt.Errorf("the scan stopped after %d units: %w", scan.Asked, err), c.print(scan))
		}
		return scan, err
	})
}

type modbusIdentifyCommand struct {
	modbusUnitFlags
}

func (c *modbusIdentifyCommand) Run(ctx context.Context) error {
	return c.talk(c.Unit, func(device modbustool.Device) (modbustool.Report, error) { return device.Identify(ctx) })
}

type modbusDiagCommand struct {
	Action   string `arg:"" default:"counters" help:"To read: counters (the default), status, events, register, loopback, plus. To change: clear, clear-overruns, clear-plus, restart, listen-only, delimiter."`
	Argument string `arg:"" optional:"" help:"For loopback, bytes in hex. For delimiter, a character or its code."`
	Family   string `placeholder:"MODEL" help:"Name the bits as those of a Modicon micro84, 184, 384, 484, 584, 884 or 984 (default: ask the unit)."`
	ClearLog bool   `help:"With restart: clear the event log too."`
	modbusUnitFlags
}

func (c *modbusDiagCommand) Run(ctx context.Context) error {
	return c.talk(c.Unit, func(device modbustool.Device) (modbustool.Report, error) {
		return device.Diagnose(ctx, modbustool.Diagnosis{Action: c.Action, Argument: c.Argument, Family: c.Family, ClearLog: c.ClearLog})
	})
}

type modbusRawCommand struct {
	Function string   `arg:"" help:"The function code, in decimal or after 0x."`
	Data     []string `arg:"" optional:"" sep:"none" help:"Its data in hex, without unit and checksum."`
	modbusUnitFlags
}

func (c *modbusRawCommand) Run(ctx context.Context) error {
	return c.talk(c.Unit, func(device modbustool.Device) (modbustool.Report, error) {
		return device.Raw(ctx, c.Function, strings.Join(c.Data, " "))
	})
}
