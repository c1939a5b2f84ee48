package site

import (
	"maps"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/field/driver"
)

var (
	deviceLocation = spec.NewKey("location", locationValue).Example("Hall A/Row 1")
	deviceInterval = spec.NewKey("interval", profile.Interval).Default(2 * time.Second)
	deviceWritable = spec.NewKey("writable", spec.Bool).Default(false)
)

func newDeviceSection(driverKeys, profileChanges spec.Group) *spec.Section {
	return spec.NewSection("devices",
		spec.ID, profile.Name, deviceLocation, driver.DeviceProfile, driver.DeviceBus, driverKeys,
		deviceInterval, deviceWritable, profileChanges, spec.Fold("more", deviceCapacity, profile.Was),
	)
}

// deviceReader reads a site's devices. It caches their profiles, so that like devices share one copy.
type deviceReader struct {
	*loader
	none   map[*profile.Driver]*profile.Definition // for devices without a profile
	fitted map[fitting]*profile.Fitted
}

// fitting is a cache key that is equal for devices that make the same changes to the same profile.
type fitting struct {
	definition *profile.Definition
	changes    profile.Changes
}

func (l *loader) readDevices() {
	r := deviceReader{loader: l, none: map[*profile.Driver]*profile.Definition{}, fitted: map[fitting]*profile.Fitted{}}
	for _, d := range l.format.profiles.Drivers {
		r.none[d] = d.None()
	}

	ids := yamlfile.IDs{}
	var earlier profile.EarlierIDs
	for _, item := range l.top.Get(devicesName).List() {
		d := r.driverOf(item)
		section := l.format.device // which has the keys of all drivers
		if d != nil {
			section = section.For(d.Name)
		}

		m := section.Open(item)
		id, isNew := ids.Add(m.Need(spec.ID))
		device := r.readDevice(m, id, d)
		l.readCapacity(m, device)
		device.Was = earlier.Read(m, id)
		if isNew {
			l.site.Devices = append(l.site.Devices, device)
		}
	}

	earlier.CheckUnused(func(id string) bool {
		_, present := ids[id]
		return present
	})
}

// driverOf returns the driver that decides which keys a device may have, or nil if an error in the file leaves
// it unknown.
func (r *deviceReader) driverOf(item yamlfile.Node) *profile.Driver {
	busID := driver.DeviceBus.Peek(item)
	if bus, found := r.buses[busID]; found {
		return bus.driver
	}

	inUse := map[*profile.Driver]bool{}
	for _, bus := range r.buses {
		inUse[bus.driver] = true
	}
	if len(inUse) == 1 {
		return slices.Collect(maps.Keys(inUse))[0]
	}

	if definition, found := r.profiles.Find(driver.DeviceProfile.Peek(item)); found {
		return definition.Driver
	}
	if len(inUse) == 0 || profile.OnlyCalculates(item) {
		return r.format.profiles.Drivers[0]
	}
	return nil
}

func (r *deviceReader) readDevice(m spec.Map, id string, d *profile.Driver) *devicedefs.Device {
	device := &devicedefs.Device{
		ID:       id,
		Name:     profile.Name.ReadOr(m, devicedefs.Text{En: id}),
		Location: auth.CleanLocation(deviceLocation.Read(m)),
		Writable: deviceWritable.Read(m),
		Profile:  &devicedefs.Profile{},
	}

	interval := deviceInterval.Read(m)
	definition, found := r.findProfile(m, d)
	if definition != nil {
		device.Kind = profile.Kind.ReadOr(m, definition.Kind)
	}
	if found {
		r.readPoints(m, device, definition, interval)
	} else {
		r.pointsMissing = true
	}

	if len(device.Points) > 0 && len(device.Polled()) == 0 {
		for _, n := range m.Given(append(d.Keys.Device.Named(), driver.DeviceBus)...) {
			n.Warn("mistake.all_calculated", "device", device.ID)
		}
		return device
	}

	bus := r.readBus(m)
	device.Bus = bus.ID
	if d != nil {
		r.readerOf(d).ReadDevice(m, device, bus, definition.Model)
	}
	return device
}

// findProfile returns the device's profile, or an empty one if it names none. After an error it
// returns the empty one and false.
func (r *deviceReader) findProfile(m spec.Map, d *profile.Driver) (*profile.Definition, bool) {
	if !m.Has(driver.DeviceProfile) {
		return r.none[d], d != nil && m.Lacks(driver.DeviceProfile)
	}

	clean := m.Clean()
	n := m.Get(driver.DeviceProfile)
	definition, found := r.profiles.Find(driver.DeviceProfile.Read(m))
	switch {
	case !clean():
	case !found:
		n.Unknown("mistake.unknown_profile", r.profiles.IDs())
	case d == nil || definition.Driver == nil:
	case definition.Driver != d && len(definition.Points) > 0:
		n.Mistake("mistake.profile_driver", "wanted", definition.Driver.Name, "driver", d.Name)
	default:
		return definition.For(d), true
	}
	return r.none[d], false
}

func (r *deviceReader) readPoints(m spec.Map, device *devicedefs.Device, definition *profile.Definition, interval time.Duration) {
	key := fitting{definition, profile.ChangesOf(m)}
	fitted := r.fitted[key]
	if fitted == nil {
		fitted = definition.Fit(m)
		r.fitted[key] = fitted
	}

	device.Profile = fitted.Profile
	device.Protocol = fitted.Protocol
	device.Points = fitted.Points
	device.Alarms = fitted.Alarms
	device.Rounds = fitted.Rounds(interval)
	r.deviceRules[device] = fitted.Rules
	r.site.Rows[device.ID] = fitted.Rows
	if r.formulas[device.ID] == nil { // a second device with the id is left out
		r.formulas[device.ID] = fitted.Formulas
	}

	if len(device.Points) == 0 {
		r.pointsMissing = true
		if profile.ListsNoPoints(m) {
			m.Mistake("mistake.no_points", "device", device.ID)
		}
	}
}

// readBus returns the bus that a device names, or the site's only bus if it names none. After an error the
// result has no Settings.
func (r *deviceReader) readBus(m spec.Map) driver.Bus {
	if len(r.buses) == 1 && m.Lacks(driver.DeviceBus) {
		return slices.Collect(maps.Values(r.buses))[0].Bus
	}

	id := driver.DeviceBus.Need(m)
	if bus, found := r.buses[id]; found {
		return bus.Bus
	}
	if m.Has(driver.DeviceBus) {
		m.Get(driver.DeviceBus).Unknown("mistake.unknown_bus", slices.Sorted(maps.Keys(r.buses)))
	}
	return driver.Bus{ID: id}
}
