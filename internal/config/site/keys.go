package site

import (
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/field/driver"
)

// The sections of a site file. Each is declared beside the code that reads it.
var (
	siteKey        = spec.NewKey("site", spec.Nested(identitySection))
	profilesKey    = spec.NewKey("profiles", spec.Text.As(spec.FormatFolder)).Default("profiles").ForAdmins()
	maintenanceKey = spec.NewKey("maintenance", spec.Sections(windowSection))
	notifyKey      = spec.NewKey("notify", spec.Sections(channelSection))
	heartbeatKey   = spec.NewKey("heartbeat", spec.Nested(heartbeatSection))
	historyKey     = spec.NewKey("history", spec.Nested(historySection))
	backupKey      = spec.NewKey("backup", spec.Nested(backupSection))
	accessKey      = spec.NewKey("access", spec.Nested(accessSection)).ForAdmins()
	writesKey      = spec.NewKey("writes", spec.Nested(writesSection))
	forwardKey     = spec.NewKey("forward", spec.Sections(forwarderSection))
	reportsKey     = spec.NewKey("reports", spec.Nested(reportsSection))

	// The keys of buses and devices depend on the drivers, so newFormat declares them.
	busesName   = spec.Name("buses")
	devicesName = spec.Name("devices")
)

var standard = newFormat(profile.Standard)

// Keys declares a site file.
var Keys = standard.file

// format is the keys of a site file and its profiles, for a list of drivers.
type format struct {
	profiles          *profile.Format
	file, bus, device *spec.Section
}

func newFormat(profiles *profile.Format) *format {
	f := &format{profiles: profiles}
	busKeys := profiles.Variants(func(keys driver.Keys) spec.Group { return keys.Bus })
	deviceKeys := profiles.Variants(func(keys driver.Keys) spec.Group { return keys.Device })

	f.bus = spec.NewSection("buses", spec.ID, f.profiles.DriverKey, busKeys)
	f.device = newDeviceSection(deviceKeys, f.profiles.DeviceKeys)
	f.file = spec.NewSection("file",
		siteKey,
		spec.NewKey(busesName.Name(), spec.Sections(f.bus)),
		spec.NewKey(devicesName.Name(), spec.Sections(f.device)),
		roomsKey, profile.Alarms, maintenanceKey, notifyKey, heartbeatKey, writesKey, findingsKey, reportsKey, forwardKey,
		historyKey, backupKey, accessKey, profilesKey,
	)
	return f
}
