package site

import (
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/output/notify"
	"github.com/coilwatch/coilwatch/internal/output/outbound"
)

// Notify is who is told of alarms, and how.
type Notify = notify.Config

// The keys that all channels have. Each kind declares its own in package notify.
var (
	channelPriority  = spec.NewKey("min_priority", spec.Priority).Default(devicedefs.Low)
	channelLanguage  = spec.NewKey("language", spec.Language).Default(devicedefs.English)
	channelUnits     = spec.NewKey("units", spec.Choice("celsius", "fahrenheit")).Default("celsius")
	channelLocations = spec.NewKey("locations", spec.Unopened(spec.List(locationValue)))
	channelHours     = spec.NewKey("hours", hoursValue).Example("Mon-Fri 08:00-18:00")
	channelAfter     = spec.NewKey("after", spec.Duration(0, 7*timespec.Day)).Example("10m")
	channelRepeat    = spec.NewKey("repeat", spec.Duration(time.Minute, 7*timespec.Day)).Example("15m")
	channelCleared   = spec.NewKey("cleared", spec.Bool).Default(true)
	channelLink      = spec.NewKey("link", spec.URL)

	channelSection = spec.NewSection("notify",
		spec.ID, notify.Kinds.Keys(), channelPriority, channelLanguage,
		spec.Fold("more", channelLocations, channelHours, channelAfter, channelRepeat, channelCleared, channelUnits, channelLink),
	)

	heartbeatInterval = spec.NewKey("interval", spec.Duration(time.Second, timespec.Day)).Default(time.Minute)
	heartbeatSection  = spec.NewSection("heartbeat", outbound.URLKey, heartbeatInterval)
)

func (l *loader) readNotify() {
	config := Notify{Site: l.site.Name, Zone: l.site.Zone, Devices: l.site.Devices}

	ids := yamlfile.IDs{}
	for item, m := range notifyKey.Read(l.top) {
		channel := notify.Channel{Route: l.readRoute(m), Language: channelLanguage.Read(m), Link: channelLink.Read(m)}
		channel.Fahrenheit = channelUnits.Read(m) == "fahrenheit"
		channel.Route.Channel, _ = ids.Add(m.Need(spec.ID))
		if channel.Route.Channel == notify.HeartbeatChannel {
			m.Get(spec.ID).Mistake("mistake.heartbeat_id")
		}

		switch given := m.Kinds(); {
		case len(given) == 1:
			channel.ReadKind(given[0], m)
		case len(given) > 1:
			m.Map.Get(given[1]).Mistake("mistake.channel_kinds", "kinds", i18n.And(given))
		case m.Map.Lacks(notify.Kinds.Names()...):
			item.Mistake("mistake.channel_kind", "kinds", strings.Join(notify.Kinds.Names(), ", "))
		}
		config.Channels = append(config.Channels, channel)
	}

	if m := heartbeatKey.Read(l.top); m.Present() {
		config.Heartbeat = &notify.Heartbeat{URL: outbound.URLKey.Read(m), Interval: heartbeatInterval.Read(m)}
	}
	l.site.Notify = config
}

func (l *loader) readRoute(m spec.Map) alarm.Route {
	route := alarm.Route{
		MinPriority: channelPriority.Read(m),
		Hours:       channelHours.Read(m),
		After:       channelAfter.Read(m),
		Repeat:      channelRepeat.Read(m),
		Cleared:     channelCleared.Read(m),
	}
	for _, n := range channelLocations.Read(m).List() {
		route.Locations = append(route.Locations, l.readAlarmLocation(n))
	}
	return route
}
