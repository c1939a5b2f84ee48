package site

import (
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/rename"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// warnOfLeftBehindPatterns warns of each pattern that matches an id under "was", but not the id that
// replaced it. Unlike ChangedMatches it needs no earlier version of the site, so it also serves
// "coilwatch check" and a rename that was made while the server was stopped.
func (l *loader) warnOfLeftBehindPatterns() {
	renames := rename.Of(l.site.Devices)
	if renames.Empty() {
		return
	}
	renamed := renamedDevices(renames)

	// Group the patterns by list, since no warning is needed if another pattern in the same list matches the
	// new id.
	type list struct{ section, item, key string }
	lists := map[list][]Pattern{}
	for _, p := range l.site.filePatterns {
		key := list{p.Section, p.Item, p.Key}
		lists[key] = append(lists[key], p)
	}

	for i, p := range l.site.filePatterns {
		if !strings.ContainsAny(p.Text, "*?[") {
			continue
		}

		siblings := lists[list{p.Section, p.Item, p.Key}]
		for _, device := range renamed {
			if old, now, found := p.leftBehind(device, renames, siblings); found {
				l.patternNodes[i].Warn("mistake.pattern_left_behind", "pattern", strconv.Quote(p.Text), "old", old, "new", now)
				break
			}
		}
	}
}

// renamedDevices returns the devices that have a new id, or a point with a new key.
func renamedDevices(renames rename.Map) []*devicedefs.Device {
	var devices []*devicedefs.Device
	seen := map[string]bool{}
	for _, change := range renames.Changes() {
		id := change.Device
		if id == "" {
			id = change.New
		}
		if !seen[id] {
			seen[id] = true
			devices = append(devices, renames.Present(id))
		}
	}
	return devices
}

// leftBehind returns an earlier id of a device or a point that p matches, provided that no pattern in p's list
// (siblings, which includes p) matches the current id.
func (p Pattern) leftBehind(device *devicedefs.Device, renames rename.Map, siblings []Pattern) (old, now string, found bool) {
	deviceGlob, keyGlob := p.globs()
	fitsDevice := func(id string) bool { return expression.Glob(deviceGlob, id) }
	if !fitsDevice(device.ID) && !slices.ContainsFunc(device.Was, fitsDevice) {
		return "", "", false
	}

	var ids []string
	switch p.target {
	case spec.ToDevice:
		ids = []string{device.ID}
	case spec.ToPoint, spec.ToWritablePoint:
		for _, point := range device.Points {
			if len(point.Was) > 0 || len(device.Was) > 0 && expression.Glob(keyGlob, point.Key) {
				ids = append(ids, device.PointID(point))
			}
		}
	}

	for _, id := range ids {
		if p.fits(id, device) {
			continue
		}
		for _, earlier := range renames.Earlier(id, false) {
			if p.fits(earlier, device) && !slices.ContainsFunc(siblings, func(other Pattern) bool { return other.fits(id, device) }) {
				return earlier, id, true
			}
		}
	}
	return "", "", false
}

// globs splits a pattern into its device glob and its key glob. The key glob is "" for a pattern that selects
// devices.
func (p Pattern) globs() (device, key string) {
	name := path.Base(p.Text)
	device, key, hasKey := strings.Cut(name, ".")
	if !hasKey && p.target != spec.ToDevice {
		return "*", name
	}
	return device, key
}

// fits reports whether a pattern would match a device, or one of its points, under the given id.
func (p Pattern) fits(id string, device *devicedefs.Device) bool {
	location, _ := path.Split(p.Text)
	deviceGlob, keyGlob := p.globs()
	deviceID, key, _ := strings.Cut(id, ".")
	return expression.Glob(deviceGlob, deviceID) && expression.Glob(keyGlob, key) && expression.Within(device.Location, location)
}
