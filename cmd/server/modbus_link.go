package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/field/modbus/modbustool"
	"github.com/coilwatch/coilwatch/modbus"
)

// modbusLinkFlags are named like the keys of a bus in the site file.
type modbusLinkFlags struct {
	Profile string `short:"p" placeholder:"ID|FILE" help:"Take names, limits, pauses and exception codes from this profile."`
	JSON    bool   `name:"json" help:"Print JSON in place of a table."`
	Trace   bool   `help:"Print every frame to stderr."`

	Serial              string        `group:"Link" short:"s" placeholder:"PORT" help:"A serial port, such as /dev/ttyUSB0 or COM3."`
	Address             string        `group:"Link" short:"a" placeholder:"HOST:PORT" help:"A network address; the port is 502 if left out."`
	UDP                 bool          `group:"Link" name:"udp" help:"Send UDP datagrams to the network address."`
	Mode                string        `group:"Link" short:"m" placeholder:"MODE" help:"The framing: rtu, ascii or tcp (default rtu on a serial port, tcp on a network)."`
	Baud                int           `group:"Link" short:"b" placeholder:"N" help:"The speed of the serial line (default 9600)."`
	Format              string        `group:"Link" short:"f" default:"8N1" help:"Data bits, parity and stop bits."`
	Timeout             time.Duration `group:"Link" placeholder:"TIME" help:"How long a unit may take to answer (default 1s; 250ms in a scan)."`
	Gap                 time.Duration `group:"Link" placeholder:"TIME" help:"The least silence before a request."`
	ConnectPause        time.Duration `group:"Link" placeholder:"TIME" help:"Wait this long after connecting."`
	ListenFirst         time.Duration `group:"Link" placeholder:"TIME" help:"In rtu and ascii mode, discard replies to earlier commands for this long (default 1.5 timeouts, from 1.5s to 5s)."`
	IgnoreTransactionID bool          `group:"Link" name:"ignore-transaction-id" help:"Accept TCP replies with any transaction id."`
	ASCIIDelimiter      string        `group:"Link" name:"ascii-delimiter" default:"0x0A" help:"The character that ends an ASCII request, or its code."`
}

func (f *modbusLinkFlags) config() (config modbus.Config, err error) {
	config = modbus.Config{
		Mode: modbus.RTU, Serial: f.Serial, Address: f.Address, UDP: f.UDP, Baud: f.Baud,
		Timeout: f.Timeout, Gap: f.Gap, ConnectPause: f.ConnectPause, ListenFirst: f.ListenFirst,
		IgnoreTransactionID: f.IgnoreTransactionID,
	}
	if f.Serial == "" && f.Address == "" {
		return config, errors.New("say where the device is: --serial PORT or --address HOST:PORT")
	}
	if f.UDP && f.Address == "" {
		return config, errors.New("--udp is for a network address: add --address HOST:PORT")
	}
	if f.Address != "" {
		config.Mode = modbus.TCP
	}
	if f.Mode != "" {
		if config.Mode, err = modbus.ParseMode(f.Mode); err != nil {
			return config, err
		}
	}
	if f.Trace {
		config.Trace = func(event modbus.TraceEvent) { fmt.Fprintln(os.Stderr, event.Time.Format("15:04:05.000"), event) }
	}
	if config.Format, err = modbus.ParseFormat(f.Format); err != nil {
		return config, err
	}
	config.ASCIIDelimiter, err = modbustool.ParseDelimiter(f.ASCIIDelimiter)
	return config, err
}

// talk opens the Modbus link, runs one action on a unit, and prints the result.
func (f *modbusLinkFlags) talk(unit uint8, action func(modbustool.Device) (modbustool.Report, error)) error {
	config, err := f.config()
	if err != nil {
		return err
	}
	device := modbustool.Device{Unit: unit, Broadcast: unit == modbus.Broadcast && config.Mode != modbus.TCP, Profile: profile.None()}
	if f.Profile != "" {
		if device.Profile, err = profile.Load(f.Profile); err != nil {
			return err
		}
	}
	if device.Client, err = modbus.NewClient(modbustool.ListeningFirst(config)); err != nil {
		return err
	}
	defer device.Client.Close()
	report, err := action(device)
	if warning := device.Warning(); warning != "" {
		fmt.Fprintln(os.Stderr, warning)
	}
	if err != nil {
		return device.Explain(err)
	}
	return f.print(report)
}

func (f *modbusLinkFlags) print(report modbustool.Report) error {
	if !f.JSON {
		return printRows(report.Rows())
	}
	encoder := json.NewEncoder(os.Stdout)
	encoder.SetIndent("", "  ")
	return encoder.Encode(report)
}
