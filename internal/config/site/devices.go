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
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

const defaultInterval = 2 * time.Second

var deviceKeys = slices.Concat(
	[]string{"id", "name", "location", "profile", "bus", "unit", "interval", "writable", "address_offset"},
	profile.FitKeys[:])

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

// fitting is equal for devices that change one profile in the same words, or not at all.
type fitting struct {
	definition *profile.Definition
	changes    [len(profile.FitKeys)]yamlfile.Identity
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
	for _, item := range l.top.Get("devices").List() {
		m := item.Map(deviceKeys...)
		id, isNew := ids.Add(m.Need("id"))
		device := &devicedefs.Device{
			ID:            id,
			Name:          profile.ReadText(m.Get("name"), devicedefs.Text{En: id}),
			Location:      auth.CleanLocation(m.Get("location").Text()),
			Writable:      m.Get("writable").Bool(false),
			AddressOffset: m.Get("address_offset").Int(0, -math.MaxUint16, math.MaxUint16),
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

func (r *deviceReader) readPoints(m yamlfile.Map, device *devicedefs.Device) *profile.Definition {
	interval := m.Get("interval").Duration(defaultInterval, profile.MinInterval, profile.MaxInterval)
	definition, found := r.none, m.Lacks("profile")
	if id, given := m.Get("profile").Word(); given {
		if definition, found = r.profiles.Find(id); !found {
			m.Get("profile").Unknown("mistake.unknown_profile", r.profiles.IDs())
		}
	}
	if !found {
		device.Profile, r.pointsMissing = r.none.Profile, true
		return r.none
	}
	key := fitting{definition: definition}
	for i, name := range profile.FitKeys {
		key.changes[i] = m.Get(name).Identity()
	}
	fitted := r.fitted[key]
	if fitted == nil {
		fitted = definition.Fit(m)
		r.fitted[key] = fitted
	}
	device.Profile, device.Protocol, device.Points = fitted.Profile, fitted.Protocol, fitted.Points
	device.Alarms, device.Rounds = fitted.Alarms, fitted.Rounds(interval)
	r.deviceRules[device] = fitted.Rules
	if r.formulas[device.ID] == nil { // a second device with the id is left out
		r.formulas[device.ID] = fitted.Formulas
	}
	if len(device.Points) == 0 {
		r.pointsMissing = true
		if m.Lacks("points") || (m.Get("points").Present() && len(m.Get("points").List()) == 0) {
			m.Mistake("mistake.no_points", "device", device.ID)
		}
	}
	return definition
}

// readBus reads where the device is connected, and returns nil if that is wrong or if it is not polled.
func (r *deviceReader) readBus(m yamlfile.Map, device *devicedefs.Device) *poller.Bus {
	if len(device.Points) > 0 && len(device.Polled()) == 0 {
		for _, key := range m.Given("bus", "unit") {
			m.Get(key).Warn("mistake.all_calculated", "device", device.ID)
		}
		return nil
	}
	unit := m.Get("unit")
	clean := m.Clean()
	device.Unit = uint8(unit.Int(1, 0, math.MaxUint8))
	if len(r.buses) == 1 && m.Lacks("bus") {
		device.Bus = r.site.Buses[0].ID
	} else {
		device.Bus, _ = m.Need("bus").Word()
	}
	bus := r.buses[device.Bus]
	if bus == nil && m.Get("bus").Present() {
		m.Get("bus").Unknown("mistake.unknown_bus", slices.Sorted(maps.Keys(r.buses)))
	}
	if bus == nil || !clean() {
		return bus
	}
	place := busUnit{bus.ID, device.Unit}
	if other, taken := r.units[place]; taken {
		unit.Mistake("mistake.unit_taken", "other", other, "device", device.ID, "unit", device.Unit, "bus", bus.ID)
	} else {
		r.units[place] = device.ID
	}
	if device.Unit == 0 && (bus.Link.Serial != "" || bus.Link.Mode != modbus.TCP) {
		unit.Mistake("mistake.broadcast_unit")
	}
	return bus
}

// checkFraming always allows TCP, which a gateway turns into the device's own framing.
func checkFraming(m yamlfile.Map, definition *profile.Definition, bus *poller.Bus) {
	mode := bus.Link.Mode
	if len(definition.Framings) == 0 || slices.Contains(definition.Framings, mode.String()) || (mode == modbus.TCP && bus.Link.Serial == "") {
		return
	}
	at := m.Get("bus").Or(m.Get("profile"))
	report := at.Mistake
	if bus.Link.Serial == "" {
		report = at.Warn // a gateway may convert it
	}
	report("mistake.framing", "profile", definition.ID, "framings", i18n.And(definition.Framings), "bus", bus.ID, "mode", mode)
}

func checkOffset(m yamlfile.Map, device *devicedefs.Device) {
	if device.AddressOffset == 0 {
		return
	}
	for _, point := range device.Polled() {
		first := int(point.Address) + device.AddressOffset
		if !point.InServerID && (first < 0 || first+point.Width()-1 > math.MaxUint16) {
			m.Get("address_offset").Mistake("mistake.offset_range", "offset", device.AddressOffset, "point", point.Key, "address", point.Address, "last", math.MaxUint16)
			return
		}
	}
}
