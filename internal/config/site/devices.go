package site

import (
	"maps"
	"math"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

var (
	deviceLocation = spec.NewKey("location", locationValue).Example("Hall A/Row 1")
	deviceProfile  = spec.NewKey("profile", spec.Ref(spec.ToProfile))
	deviceBus      = spec.NewKey("bus", spec.Ref(spec.ToBus))
	deviceUnit     = spec.NewKey("unit", spec.Int(0, math.MaxUint8)).Default(1)
	deviceInterval = spec.NewKey("interval", profile.Interval).Default(2 * time.Second)
	deviceWritable = spec.NewKey("writable", spec.Bool).Default(false)
	deviceOffset   = spec.NewKey("address_offset", spec.Int(-math.MaxUint16, math.MaxUint16)).Default(0)

	deviceSection = spec.NewSection("devices",
		spec.ID, profile.Name, deviceLocation, deviceProfile, deviceBus, deviceUnit, deviceInterval, deviceWritable,
		spec.Fold("more", deviceOffset), profile.DeviceKeys,
	)
)

// deviceReader holds what the devices of a site share or must not share.
type deviceReader struct {
	*loader
	buses  map[string]*poller.Bus
	units  map[busUnit]string // device ids
	none   *profile.Definition
	fitted map[fitting]*profile.Fitted
}

type busUnit struct {
	bus  string
	unit uint8
}

// fitting is equal for devices that make the same changes to the same profile.
type fitting struct {
	definition *profile.Definition
	changes    profile.Changes
}

func (l *loader) readDevices() {
	r := deviceReader{
		loader: l, buses: map[string]*poller.Bus{}, units: map[busUnit]string{},
		none: profile.None(), fitted: map[fitting]*profile.Fitted{},
	}
	for i, bus := range l.site.Buses {
		r.buses[bus.ID] = &l.site.Buses[i]
	}

	ids := yamlfile.IDs{}
	for _, m := range devicesKey.Read(l.top) {
		id, isNew := ids.Add(m.Need(spec.ID))
		device := &devicedefs.Device{
			ID:            id,
			Name:          profile.Name.ReadOr(m, devicedefs.Text{En: id}),
			Location:      auth.CleanLocation(deviceLocation.Read(m)),
			Writable:      deviceWritable.Read(m),
			AddressOffset: deviceOffset.Read(m),
		}

		definition := r.readPoints(m, device)
		if bus := r.readBus(m, device); bus != nil {
			checkFraming(m, definition, bus)
		}
		checkOffset(m, device)
		if isNew {
			l.site.Devices = append(l.site.Devices, device)
		}
	}
}

func (r *deviceReader) readPoints(m spec.Map, device *devicedefs.Device) *profile.Definition {
	interval := deviceInterval.Read(m)
	definition, found := r.findProfile(m)
	if !found {
		device.Profile = r.none.Profile
		r.pointsMissing = true
		return r.none
	}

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
	if r.formulas[device.ID] == nil { // a second device with the id is left out
		r.formulas[device.ID] = fitted.Formulas
	}

	if len(device.Points) == 0 {
		r.pointsMissing = true
		if profile.ListsNoPoints(m) {
			m.Mistake("mistake.no_points", "device", device.ID)
		}
	}
	return definition
}

// findProfile returns the device's profile, or an empty one if it names none.
func (r *deviceReader) findProfile(m spec.Map) (*profile.Definition, bool) {
	if !m.Has(deviceProfile) {
		return r.none, m.Lacks(deviceProfile)
	}

	clean := m.Clean()
	definition, found := r.profiles.Find(deviceProfile.Read(m))
	if !found && clean() {
		m.Get(deviceProfile).Unknown("mistake.unknown_profile", r.profiles.IDs())
	}
	return definition, found
}

// readBus reads where the device is connected, and returns nil if that is wrong or if it is not polled.
func (r *deviceReader) readBus(m spec.Map, device *devicedefs.Device) *poller.Bus {
	if len(device.Points) > 0 && len(device.Polled()) == 0 {
		for _, n := range m.Given(deviceBus, deviceUnit) {
			n.Warn("mistake.all_calculated", "device", device.ID)
		}
		return nil
	}

	unit := m.Get(deviceUnit)
	clean := m.Clean()
	device.Unit = uint8(deviceUnit.Read(m))
	if len(r.buses) == 1 && m.Lacks(deviceBus) {
		device.Bus = r.site.Buses[0].ID
	} else {
		device.Bus = deviceBus.Need(m)
	}

	bus := r.buses[device.Bus]
	if bus == nil && m.Has(deviceBus) {
		m.Get(deviceBus).Unknown("mistake.unknown_bus", slices.Sorted(maps.Keys(r.buses)))
	}
	if bus == nil || !clean() {
		return bus
	}

	address := busUnit{bus.ID, device.Unit}
	if other, taken := r.units[address]; taken {
		unit.Mistake("mistake.unit_taken", "other", other, "device", device.ID, "unit", device.Unit, "bus", bus.ID)
	} else {
		r.units[address] = device.ID
	}
	if device.Unit == 0 && (bus.Link.Serial != "" || bus.Link.Mode != modbus.TCP) {
		unit.Mistake("mistake.broadcast_unit")
	}
	return bus
}

// checkFraming checks that the profile supports the bus's framing. TCP is always allowed, since a
// gateway converts it to the device's own.
func checkFraming(m spec.Map, definition *profile.Definition, bus *poller.Bus) {
	mode := bus.Link.Mode
	if len(definition.Framings) == 0 || slices.Contains(definition.Framings, mode.String()) || (mode == modbus.TCP && bus.Link.Serial == "") {
		return
	}
	at := m.Get(deviceBus).Or(m.Get(deviceProfile))
	report := at.Mistake
	if bus.Link.Serial == "" {
		report = at.Warn // a gateway may convert it
	}
	report("mistake.framing", "profile", definition.ID, "framings", i18n.And(definition.Framings), "bus", bus.ID, "mode", mode)
}

func checkOffset(m spec.Map, device *devicedefs.Device) {
	if device.AddressOffset == 0 {
		return
	}
	for _, point := range device.Polled() {
		first := int(point.Address) + device.AddressOffset
		if !point.InServerID && (first < 0 || first+point.Width()-1 > math.MaxUint16) {
			m.Get(deviceOffset).Mistake("mistake.offset_range", "offset", device.AddressOffset, "point", point.Key, "address", point.Address, "last", math.MaxUint16)
			return
		}
	}
}
