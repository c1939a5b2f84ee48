package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"net"
	"net/netip"
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
	"github.com/coilwatch/coilwatch/internal/field/snmp/agent"
	"github.com/coilwatch/coilwatch/internal/field/snmp/identify"
)

const defaultAgentAddress = "127.0.0.1:1161"

// snmpDevices returns the devices to simulate with their bus's settings, or none if they are not
// SNMP ones. The Modbus simulator reports any error in the profile or the site file.
func (c *simulateCommand) snmpDevices() ([]*devicedefs.Device, snmp.Settings, error) {
	if c.Config != "" && c.Profile == "" && len(c.Without) == 0 {
		return c.snmpDevicesOfSite()
	}
	if c.Config != "" || c.Bus != "" || c.Profile == "" {
		return nil, snmp.Settings{}, nil
	}

	definition, err := profile.Load(c.Profile)
	if err != nil || definition.Driver.Name != snmp.Name {
		return nil, snmp.Settings{}, err
	}
	devices, err := c.devicesOfProfile()
	if err != nil {
		return nil, snmp.Settings{}, err
	}

	devices[0].Address = defaultAgentAddress
	return devices[:1], snmp.Settings{Community: cmp.Or(c.Community, "public")}, nil
}

func (c *simulateCommand) snmpDevicesOfSite() ([]*devicedefs.Device, snmp.Settings, error) {
	loaded, err := site.Load(c.Config)
	if err != nil {
		return nil, snmp.Settings{}, err
	}

	id := c.Bus
	if buses := loaded.AllBuses(); id == "" && len(buses) == 1 {
		id = buses[0].ID
	}
	settings, isSNMP := snmpBus(loaded, id)
	if !isSNMP {
		return nil, settings, nil
	}

	devices := slices.DeleteFunc(slices.Clone(loaded.Devices), func(device *devicedefs.Device) bool { return device.Bus != id })
	if len(devices) == 0 {
		return nil, settings, fmt.Errorf("bus %s has no devices to simulate", id)
	}
	settings.Community = cmp.Or(c.Community, settings.Community)
	return devices, settings, nil
}

// runAgents serves an agent at each address that the devices have, and prints those addresses to out.
func (c *simulateCommand) runAgents(ctx context.Context, definitions []*devicedefs.Device, settings snmp.Settings, out, stderr io.Writer) error {
	hasModbusFlags := len(c.Units) > 0 || c.AddressOffset != 0 || c.PTY || c.Path+c.Mode+c.Format != "" || c.Baud != 0
	if hasModbusFlags {
		return errors.New("--units, --address-offset, --pty, --path, --mode, --baud and --format are for Modbus, and this is an SNMP device")
	}
	faults, err := agent.ParseFaults(c.Fault)
	if err != nil {
		return err
	}
	faults.Delay += c.Think

	lines := log.New(stderr, "", 0)
	agents := map[string]*agent.Agent{}
	var addresses []string
	var devices []*agent.Device
	for _, definition := range definitions {
		a := agents[definition.Address]
		if a == nil {
			a, err = agent.New(settings)
			if err != nil {
				return err
			}
			a.SetFaults(faults)
			a.OnSet = func(value snmp.Value) { lines.Printf("%s: set %s", definition.ID, describeSet(value, definitions)) }
			agents[definition.Address] = a
			addresses = append(addresses, definition.Address)
		}
		devices = append(devices, a.Add(definition))
		introduce(a, definition)
	}

	for _, setting := range c.Set {
		err := setValue(devices, setting)
		if err != nil {
			return fmt.Errorf("--set: %w", err)
		}
	}
	err = c.listenAsAgents(ctx, agents, addresses, out)
	if err != nil {
		return err
	}

	lines.Printf("Serving %s over SNMP. Ctrl+C stops it.", describeUnits(devices))
	serveDevices(ctx, c, devices)
	return nil
}

func (c *simulateCommand) listenAsAgents(ctx context.Context, agents map[string]*agent.Agent, addresses []string, out io.Writer) error {
	if c.Listen != "" && len(addresses) > 1 {
		return errors.New("--listen gives one address, and the bus has several agents: leave it out, and each is served at its own")
	}

	for _, address := range addresses {
		// An address in the site file must not make the simulator listen beyond loopback.
		if c.Listen == "" && !isLoopback(address) {
			return fmt.Errorf("%s is not a loopback address: give the device one such as 127.0.0.1:1161, or give --listen", address)
		}

		served, err := agents[address].Listen(ctx, cmp.Or(c.Listen, address))
		if err != nil {
			return fmt.Errorf("%w: give another address, such as --listen 127.0.0.1:0", err)
		}
		_, err = fmt.Fprintln(out, served)
		if err != nil {
			return err
		}
	}
	return nil
}

func isLoopback(address string) bool {
	host, _, _ := net.SplitHostPort(address)
	ip, _ := netip.ParseAddr(host)
	return ip.IsLoopback() || host == "localhost"
}

func describeSet(value snmp.Value, devices []*devicedefs.Device) string {
	isSecret := func(point *devicedefs.Point) bool { return point.Secret && point.Source == value.OID }
	for _, device := range devices {
		if slices.ContainsFunc(device.Points, isSecret) {
			return value.OID + " to a secret"
		}
	}
	return fmt.Sprintf("%s to %s %q", value.OID, value.Type, value)
}

// introduce sets the objects by which a simulated agent is identified as its device's profile. It does nothing
// unless the profile is built in.
func introduce(a *agent.Agent, device *devicedefs.Device) {
	definition, found := profile.NewCatalogue(new(yamlfile.Report)).Find(device.Profile.ID)
	if found {
		identify.Introduce(a, definition)
	}
}
