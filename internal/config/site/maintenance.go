package site

import (
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/robfig/cron/v3"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

var (
	// Locations and dates are parsed by the loader's methods, which know the site's devices and time zone.
	locationValue = spec.Ref(spec.ToLocation)
	dateTimeValue = spec.Text.As(spec.FormatDateTime)

	locationKey   = spec.NewKey("location", locationValue)
	windowDevices = spec.NewKey("devices", spec.Each(spec.Pattern(spec.ToDevice))).Example("crac-*")
	windowFrom    = spec.NewKey("from", dateTimeValue).Example("2026-12-01 08:00")
	windowTo      = spec.NewKey("to", dateTimeValue).Example("2026-12-01 12:00")
	windowEvery   = spec.NewKey("every", hoursValue).Example("Sat 02:00-04:00")
	windowCron    = spec.NewKey("cron", spec.Convert(spec.Text, parseWindowCron).As(spec.FormatCron)).Example("0 2 1 * *")
	windowFor     = spec.NewKey("for", spec.Duration(time.Minute, 30*timespec.Day)).Example("2h")

	windowSection = spec.NewSection("maintenance",
		spec.ID, windowDevices, locationKey, windowFrom, windowTo, windowEvery, windowCron, windowFor,
	)
)

func (l *loader) readMaintenance() {
	for _, m := range maintenanceKey.Read(l.top) {
		l.site.Alarming.Maintenance = append(l.site.Alarming.Maintenance, l.readWindow(m))
	}
}

func (l *loader) readWindow(m spec.Map) alarm.Window {
	window := alarm.Window{
		ID:    spec.ID.Read(m),
		From:  l.readDateTime(m.Get(windowFrom)),
		To:    l.readDateTime(m.Get(windowTo)),
		Hours: windowEvery.Read(m),
	}
	window.Location, window.Devices = l.readWindowScope(m.FromHere())

	if m.Has(windowCron) {
		window.Cron = windowCron.Read(m)
		window.For = windowFor.Need(m)
	} else if m.Has(windowFor) {
		m.Get(windowFor).Mistake("mistake.window_for")
	}

	if m.Lacks(windowTo, windowEvery, windowCron, windowFor) {
		m.Mistake("mistake.window_endless")
	}
	if !window.To.IsZero() && !window.To.After(window.From) {
		m.Get(windowTo).Mistake("mistake.window_reversed")
	}
	return window
}

// readWindowScope returns the location and the device patterns that a window covers.
func (l *loader) readWindowScope(m spec.Map) (location string, devices []string) {
	location = l.readAlarmLocation(m.Get(locationKey))
	canMatch := !l.pointsMissing && m.Sound() // nothing matches at a misspelt location

	for n, pattern := range windowDevices.Read(m) {
		one := alarm.Window{Devices: []string{pattern}, Location: location}
		if canMatch && !slices.ContainsFunc(l.site.Devices, one.Covers) {
			n.Mistake("mistake.window_devices")
		}
		devices = append(devices, pattern)
	}

	if m.Lacks(windowDevices, locationKey) {
		m.Mistake("mistake.window_scope")
	}
	return location, devices
}

func parseWindowCron(n yamlfile.Node, line string) (cron.Schedule, bool) {
	// Require exactly five fields. The cron library also accepts a time zone before them, and panics if
	// nothing follows it.
	if len(strings.Fields(line)) == 5 {
		if schedule, err := cron.ParseStandard(line); err == nil {
			return schedule, true
		}
	}
	n.Mistake("mistake.window_cron")
	return nil, false
}

// readDateTime reads a dateTimeValue, in the site's zone unless it has its own.
func (l *loader) readDateTime(n yamlfile.Node) time.Time {
	word, given := n.Word()
	if !given {
		return time.Time{}
	}

	for _, layout := range []string{time.RFC3339, "2006-01-02T15:04:05", "2006-01-02T15:04", time.DateOnly} {
		if at, err := time.ParseInLocation(layout, strings.Replace(word, " ", "T", 1), l.site.Zone); err == nil {
			return at
		}
	}
	n.Mistake("mistake.window_time")
	return time.Time{}
}

// readAlarmLocation reads a locationValue. It must contain a device, because a misspelt location
// would silence a channel.
func (l *loader) readAlarmLocation(n yamlfile.Node) string {
	word, given := n.Word()
	if !given {
		return ""
	}

	location := auth.CleanLocation(word)
	isInside := func(device *devicedefs.Device) bool { return expression.Within(device.Location, location) }
	if l.pointsMissing || slices.ContainsFunc(l.site.Devices, isInside) {
		return location
	}

	known := map[string]bool{}
	for _, device := range l.site.Devices {
		area, _, _ := strings.Cut(device.Location, "/")
		known[area] = true
		known[device.Location] = true
	}
	delete(known, "")
	n.Unknown("mistake.unknown_location", slices.Sorted(maps.Keys(known)))
	return location
}
