package site

import (
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/spec"
)

// The sections of a site file. Each is declared beside the code that reads it.
var (
	siteKey        = spec.NewKey("site", spec.Nested(identitySection))
	profilesKey    = spec.NewKey("profiles", spec.Text.As(spec.FormatFolder)).Default("profiles")
	busesKey       = spec.NewKey("buses", spec.Sections(busSection))
	devicesKey     = spec.NewKey("devices", spec.Sections(deviceSection))
	maintenanceKey = spec.NewKey("maintenance", spec.Sections(windowSection))
	notifyKey      = spec.NewKey("notify", spec.Sections(channelSection))
	heartbeatKey   = spec.NewKey("heartbeat", spec.Nested(heartbeatSection))
	historyKey     = spec.NewKey("history", spec.Nested(historySection))
	backupKey      = spec.NewKey("backup", spec.Nested(backupSection))
	accessKey      = spec.NewKey("access", spec.Nested(accessSection))
	writesKey      = spec.NewKey("writes", spec.Nested(writesSection))
	forwardKey     = spec.NewKey("forward", spec.Sections(forwarderSection))
	reportsKey     = spec.NewKey("reports", spec.Nested(reportsSection))
)

// Keys declares a site file.
var Keys = spec.NewSection("file",
	siteKey, profilesKey, busesKey, devicesKey, profile.Alarms, maintenanceKey, notifyKey, heartbeatKey,
	historyKey, backupKey, accessKey, writesKey, forwardKey, reportsKey,
)
