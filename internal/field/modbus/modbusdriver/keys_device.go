package modbusdriver

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/modbus"
)

var (
	deviceUnit   = spec.NewKey("unit", spec.Int(0, math.MaxUint8)).Default(1)
	deviceOffset = spec.NewKey("address_offset", spec.Int(-lastAddress, lastAddress)).Default(0)

	deviceKeys = spec.Group{deviceUnit, spec.Fold("more", deviceOffset)}
)

type busUnit struct {
	bus  string
	unit uint8
}

type busProfile struct{ bus, profile string }

func (r *siteReader) ReadDevice(m spec.Map, device *devicedefs.Device, bus driver.Bus, model driver.Model) {
	device.AddressOffset = deviceOffset.Read(m)
	checkOffset(m, device)

	clean := m.Clean()
	device.Unit = uint8(deviceUnit.Read(m))
	settings, hasBus := bus.Settings.(Settings)
	if !hasBus {
		return
	}

	if clean() {
		r.checkUnit(m, device, settings.Link)
	}
	if model, ok := model.(*Model); ok {
		model.checkFraming(m, bus.ID, settings.Link)
		r.checkFormat(m, model, bus.ID, settings.Link)
	}
}

func (r *siteReader) checkUnit(m spec.Map, device *devicedefs.Device, link modbus.Config) {
	unit := m.Get(deviceUnit)
	address := busUnit{device.Bus, device.Unit}
	if other, taken := r.units[address]; taken {
		unit.Mistake("mistake.unit_taken", "other", other, "device", device.ID, "unit", device.Unit, "bus", device.Bus)
	} else {
		r.units[address] = device.ID
	}

	if device.Unit == 0 && (link.Serial != "" || link.Mode != modbus.TCP) {
		unit.Mistake("mistake.broadcast_unit")
	}
}

// checkFraming checks that the profile supports the bus's framing. TCP is always allowed, since a
// gateway converts it to the device's own.
func (d *Model) checkFraming(m spec.Map, busID string, link modbus.Config) {
	isTCP := link.Mode == modbus.TCP && link.Serial == ""
	if isTCP || len(d.Framings) == 0 || slices.Contains(d.Framings, link.Mode.String()) {
		return
	}

	at := m.Get(driver.DeviceBus).Or(m.Get(driver.DeviceProfile))
	report := at.Mistake
	if link.Serial == "" {
		report = at.Warn // a gateway may convert it
	}
	report("mistake.framing", "profile", d.profileID, "framings", i18n.And(d.Framings), "bus", busID, "mode", link.Mode)
}

// checkFormat warns of a serial format that the device's manual does not give. It is no error,
// because a device may have been set to another, and many accept one stop bit in place of two.
func (r *siteReader) checkFormat(m spec.Map, model *Model, busID string, link modbus.Config) {
	if link.Serial == "" && link.Format == (modbus.Format{}) {
		return // the format is set in the gateway, and the site file does not repeat it
	}

	format := cmp.Or(link.Format, modbus.Format{DataBits: 8, Parity: modbus.NoParity, StopBits: 1})
	pair := busProfile{busID, model.profileID}
	if len(model.formats) == 0 || slices.Contains(model.formats, format) || r.formatChecked[pair] {
		return
	}
	r.formatChecked[pair] = true

	names := make([]string, len(model.formats))
	for i, known := range model.formats {
		names[i] = known.String()
	}
	at := m.Get(driver.DeviceBus).Or(m.Get(driver.DeviceProfile))
	at.Warn("mistake.serial_format", "profile", model.profileID, "formats", strings.Join(names, ", "), "bus", busID, "format", format, "usual", names[0])
}

func checkOffset(m spec.Map, device *devicedefs.Device) {
	if device.AddressOffset == 0 {
		return
	}

	for _, point := range device.Polled() {
		read, written := device.Protocol.Request(point), point.WriteAddresses()
		first := int(min(read.First, written.First)) + device.AddressOffset
		last := int(max(read.Last, written.Last)) + device.AddressOffset
		if !point.InServerID && (first < 0 || last > lastAddress) {
			m.Get(deviceOffset).Mistake("mistake.offset_range", "offset", device.AddressOffset, "point", point.Key, "address", point.Address, "last", lastAddress)
			return
		}
	}
}
