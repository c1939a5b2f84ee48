package main

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/modbus"
)

// simulated is a simulated device of any protocol.
type simulated interface {
	Definition() *devicedefs.Device
	Set(key, text string) error
	Wander(random *rand.Rand)
}

// simulatedBus returns the devices with their values set, and their link if a site file gives one.
func (c *simulateCommand) simulatedBus() (devices []*sim.Device, link modbus.Config, err error) {
	var defs []*devicedefs.Device
	switch {
	case c.Config != "" && (c.Profile != "" || len(c.Units)+len(c.Without) > 0):
		err = errors.New("a site file describes the devices itself: give --config without a profile, --units or --without")
	case c.Config != "":
		defs, link, err = c.devicesOfSite()
	case c.Bus != "":
		err = errors.New("--bus names a bus of a site file: add --config")
	case c.Profile != "":
		defs, err = c.devicesOfProfile()
	default:
		err = fmt.Errorf("nothing to simulate: give a profile (%s, or a file) or --config", strings.Join(profile.BuiltinIDs(), ", "))
	}
	if err != nil {
		return nil, link, err
	}
	for _, def := range defs {
		moved := *def
		moved.AddressOffset += c.AddressOffset
		for _, point := range moved.Polled() {
			if first := int(point.Address) + moved.AddressOffset; !point.InServerID && (first < 0 || first > math.MaxUint16+1-point.Width()) {
				return nil, link, fmt.Errorf("--address-offset %d moves %s outside the addresses 0 to 65535", c.AddressOffset, point.Key)
			}
		}
		devices = append(devices, sim.New(&moved))
	}
	for _, setting := range c.Set {
		if err := setValue(devices, setting); err != nil {
			return nil, link, fmt.Errorf("--set: %w", err)
		}
	}
	return devices, link, nil
}

func (c *simulateCommand) devicesOfSite() (defs []*devicedefs.Device, link modbus.Config, err error) {
	loaded, err := site.Load(c.Config)
	if err != nil {
		return nil, link, err
	}
	var ids []string
	for _, bus := range loaded.AllBuses() { // the Modbus ones come first
		ids = append(ids, bus.ID)
	}
	at := slices.Index(ids, c.Bus)
	switch {
	case len(loaded.Devices) == 0:
		return nil, link, fmt.Errorf("%s has no devices to simulate", c.Config)
	case c.Bus == "" && len(ids) == 1:
		at = 0
	case at < 0:
		return nil, link, fmt.Errorf("give --bus with one of the buses of %s: %s", c.Config, strings.Join(ids, ", "))
	}
	if at >= len(loaded.Buses) {
		return nil, link, fmt.Errorf("the driver of bus %s has no simulator", ids[at])
	}
	defs = slices.DeleteFunc(slices.Clone(loaded.Devices), func(def *devicedefs.Device) bool { return def.Bus != ids[at] })
	if len(defs) == 0 {
		return nil, link, fmt.Errorf("bus %s has no devices to simulate", ids[at])
	}
	return defs, loaded.Buses[at].Link, nil
}

func (c *simulateCommand) devicesOfProfile() (defs []*devicedefs.Device, err error) {
	definition, err := profile.Load(c.Profile)
	if err != nil {
		return nil, err
	}
	var groups []string
	for _, group := range definition.Groups {
		groups = append(groups, group.Key)
	}
	for _, key := range c.Without {
		if !slices.Contains(groups, key) {
			return nil, fmt.Errorf("--without: %s has no group %q: %s", definition.ID, key, yamlfile.Suggest(key, groups))
		}
	}
	points := slices.DeleteFunc(slices.Clone(definition.Points), func(point *devicedefs.Point) bool { return slices.Contains(c.Without, point.Group) })
	var served [math.MaxUint8 + 1]bool
	served[1] = len(c.Units) == 0
	for _, run := range c.Units {
		first, last, err := sim.ParseRun(run, math.MaxUint8)
		if err != nil {
			return nil, fmt.Errorf("--units %s: %w", run, err)
		}
		for unit := first; unit <= last; unit++ {
			served[unit] = true
		}
	}
	for unit, wanted := range served {
		if wanted {
			defs = append(defs, &devicedefs.Device{
				ID: definition.ID, Unit: uint8(unit), Profile: definition.Profile, Protocol: definition.Protocol, Points: points,
			})
		}
	}
	return defs, nil
}

// setValue applies KEY=VALUE to every device that has the point, or WHICH.KEY=VALUE to one.
func setValue[Device simulated](devices []Device, setting string) error {
	name, value, ok := strings.Cut(setting, "=")
	if !ok {
		return fmt.Errorf("%q has no value: write KEY=VALUE", setting)
	}
	which, key, narrowed := strings.Cut(name, ".")
	if !narrowed {
		key = name
	}
	var keys []string
	var found, done bool
	for _, device := range devices {
		def := device.Definition()
		if narrowed && which != def.ID && which != strconv.Itoa(int(def.Unit)) {
			continue
		}
		found = true
		if _, has := def.PointIndex(key); has {
			if err := device.Set(key, value); err != nil {
				return err
			}
			done = true
		}
		for _, point := range def.Points {
			keys = append(keys, point.Key)
		}
	}
	slices.Sort(keys)
	switch {
	case !found:
		return fmt.Errorf("there is no device %q among %s", which, describeUnits(devices))
	case len(keys) == 0:
		return errors.New("the profile has no points of its own: list them in a site file, and give that with --config")
	case !done:
		return fmt.Errorf("there is no point %q: %s", key, yamlfile.Suggest(key, slices.Compact(keys)))
	}
	return nil
}

// describeUnits lists the simulated devices by profile, as in "haiwu-crac at unit 1, 2; meter at unit 9".
func describeUnits[Device simulated](devices []Device) string {
	var parts []string
	for i, device := range devices {
		def := device.Definition()
		switch {
		case def.Address != "":
			parts = append(parts, def.ID)
		case i > 0 && def.ID == devices[i-1].Definition().ID:
			parts[len(parts)-1] += fmt.Sprintf(", %d", def.Unit)
		default:
			parts = append(parts, fmt.Sprintf("%s at unit %d", def.ID, def.Unit))
		}
	}
	return strings.Join(parts, "; ")
}
