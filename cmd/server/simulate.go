package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"math/rand/v2"
	"net"
	"os"
	"time"

	"github.com/coilwatch/coilwatch/internal/field/modbus/modbusdriver"
	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/internal/field/sim/wire"
	"github.com/coilwatch/coilwatch/modbus"
)

const defaultSimulatorAddress = "127.0.0.1:5020"

type simulateCommand struct {
	Profile       string   `arg:"" optional:"" help:"A built-in profile's id, or a profile file."`
	Units         []string `group:"Devices" placeholder:"N" aliases:"unit" help:"Unit ids to serve the profile at, such as 1,2,5-8 (default 1)."`
	Without       []string `group:"Devices" placeholder:"GROUP" help:"Groups that the units do not have, and refuse."`
	Config        string   `group:"Devices" placeholder:"FILE" help:"Serve the devices of a site file, in place of a profile."`
	Bus           string   `group:"Devices" placeholder:"ID" help:"Which bus of the site file, if it has several."`
	AddressOffset int      `group:"Devices" placeholder:"N" help:"Move every address by this much."`
	Set           []string `group:"Devices" placeholder:"KEY=VALUE" sep:"none" help:"Give a point a value, a quality (sensor_fault) or registers (raw:7FC00000). UNIT.KEY or DEVICE.KEY sets it on one device. Repeatable."`
	Wander        bool     `group:"Devices" help:"Move the readings a little each second."`

	Listen string        `group:"Link" placeholder:"ADDR" xor:"link" help:"Serve on this address (default 127.0.0.1:5020, or 127.0.0.1:1161 for SNMP; port 0 picks a free one)."`
	PTY    bool          `group:"Link" name:"pty" xor:"link" help:"Serve on a pseudo-terminal."`
	Path   string        `group:"Link" placeholder:"PATH" help:"With --pty: make this path the port's name."`
	Mode   string        `group:"Link" placeholder:"MODE" help:"The framing: rtu, ascii or tcp (default tcp, or rtu with --pty)."`
	Baud   int           `group:"Link" placeholder:"N" help:"Pace the frames as a line of this speed would."`
	Format string        `group:"Link" placeholder:"8N1" help:"The serial format to pace by."`
	Think  time.Duration `group:"Link" placeholder:"TIME" help:"How long a device takes before it answers."`

	UDP            bool          `group:"Link" name:"udp" help:"Serve Modbus on a UDP address (the default for a bus with transport: udp)."`
	Dial           string        `group:"Link" placeholder:"ADDR" xor:"link" help:"Connect to this address, as a cellular gateway does, in place of serving on one."`
	Registration   string        `group:"Link" placeholder:"TEXT" help:"With --dial: what to send first, as text or as hex:0A1B."`
	Heartbeat      string        `group:"Link" placeholder:"TEXT" help:"With --dial: what to send unasked."`
	HeartbeatEvery time.Duration `group:"Link" placeholder:"TIME" default:"30s" help:"The time between heartbeats."`

	Community string `group:"Link" placeholder:"TEXT" help:"The community of an SNMP agent (default public)."`

	Fault      []string `group:"Faults" placeholder:"NAME[:SETTINGS]" sep:"none" help:"Misbehave, as in dead:unit=3,after=1m or late:every=10. Repeatable."`
	ListFaults bool     `group:"Faults" help:"Describe every fault, and exit."`
	Seed       uint64   `group:"Faults" default:"1" help:"The seed of all that is random."`
}

func (c *simulateCommand) Run(ctx context.Context) error { return c.run(ctx, os.Stdout, os.Stderr) }

// run prints where the devices are served to out, and the writes that they receive to stderr.
func (c *simulateCommand) run(ctx context.Context, out, stderr io.Writer) error {
	if c.ListFaults {
		return listFaults(out)
	}

	definitions, settings, err := c.snmpDevices()
	if err != nil {
		return err
	}
	if len(definitions) > 0 {
		return c.runAgents(ctx, definitions, settings, out, stderr)
	}
	return c.runModbus(ctx, out, stderr)
}

func (c *simulateCommand) runModbus(ctx context.Context, out, stderr io.Writer) error {
	if c.Community != "" {
		return errors.New("--community is for an SNMP profile or bus")
	}
	devices, link, err := c.simulatedBus()
	if err != nil {
		return err
	}
	lines := log.New(stderr, "", 0) // which many connections can share
	for _, device := range devices {
		device.OnWrite = func(write sim.Write) { lines.Printf("unit %d: %s", device.Definition().Unit, write) }
	}
	config, err := c.lineConfig(link)
	if err != nil {
		return err
	}
	config.Handler = sim.Units(devices...)
	if config.Faults, err = addFaults(c.Fault, devices); err != nil {
		return err
	}
	line, err := wire.NewLine(config)
	if err != nil {
		return err
	}
	defer line.Close()
	place, err := c.open(line, link)
	if err != nil {
		return err
	}
	if _, err := fmt.Fprintln(out, place); err != nil {
		return err
	}
	lines.Printf("Serving %s in %s mode. Ctrl+C stops it.", describeUnits(devices), config.Mode)
	serveDevices(ctx, c, devices)
	return nil
}

// lineConfig returns the link's settings: those of the site file's bus, if there is one, overridden by the
// flags.
func (c *simulateCommand) lineConfig(link modbus.Config) (config wire.Config, err error) {
	config = wire.Config{Mode: cmp.Or(link.Mode, modbus.TCP), Baud: cmp.Or(c.Baud, link.Baud), Format: link.Format, Think: c.Think, Seed: c.Seed}
	switch {
	case c.Baud < 0 || c.Think < 0:
		return config, errors.New("--baud and --think cannot be negative")
	case c.Path != "" && !c.PTY:
		return config, errors.New("--path names a pseudo-terminal: add --pty")
	case c.Mode != "":
		config.Mode, err = modbus.ParseMode(c.Mode)
	case c.PTY:
		config.Mode = cmp.Or(link.Mode, modbus.RTU)
	}
	if c.Format != "" && err == nil {
		config.Format, err = modbus.ParseFormat(c.Format)
	}
	config.Format = cmp.Or(config.Format, modbus.Format{DataBits: 8, Parity: modbus.NoParity, StopBits: 1})
	return config, err
}

func (c *simulateCommand) open(line *wire.Line, link modbus.Config) (string, error) {
	switch {
	case c.UDP && (c.PTY || c.Dial != ""):
		return "", errors.New("--udp serves on an address: give it without --pty and --dial")
	case c.Dial != "":
		return c.dialIn(line)
	case c.Registration != "" || c.Heartbeat != "":
		return "", errors.New("--registration and --heartbeat are for a gateway that dials in: add --dial")
	case c.PTY:
		return line.OpenPTY(c.Path)
	}

	listen := line.Listen
	if c.UDP || link.UDP {
		listen = line.ListenUDP
	}
	address, err := listen(cmp.Or(c.Listen, defaultSimulatorAddress))
	if err != nil {
		return "", fmt.Errorf("%w: give another --listen, such as 127.0.0.1:0", err)
	}
	return address.String(), nil
}

func (c *simulateCommand) dialIn(line *wire.Line) (string, error) {
	registration, registrationOK := modbusdriver.ParseRegistration(c.Registration)
	heartbeat, heartbeatOK := modbusdriver.ParseRegistration(c.Heartbeat)
	if !registrationOK || !heartbeatOK || c.HeartbeatEvery <= 0 {
		return "", errors.New("--registration and --heartbeat take a short text, or pairs of digits after hex:, and --heartbeat-every a time above 0")
	}
	if _, _, err := net.SplitHostPort(c.Dial); err != nil {
		return "", fmt.Errorf("--dial takes HOST:PORT: %w", err)
	}

	line.Call(wire.DialIn{Address: c.Dial, Registration: registration, Heartbeat: heartbeat, HeartbeatEvery: c.HeartbeatEvery})
	return c.Dial, nil
}

// serveDevices serves the simulated devices until ctx is done.
func serveDevices[Device simulated](ctx context.Context, c *simulateCommand, devices []Device) {
	var seconds <-chan time.Time
	if c.Wander {
		seconds = time.Tick(time.Second)
	}
	random := rand.New(rand.NewPCG(c.Seed, 0)) //nolint:gosec // A run must be repeatable.
	for {
		select {
		case <-seconds:
			for _, device := range devices {
				device.Wander(random)
			}
		case <-ctx.Done():
			return
		}
	}
}
