package core

import (
	"context"
	"maps"
	"net/http"
	"path"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/audit"
	"github.com/coilwatch/coilwatch/internal/auth"
	"github.com/coilwatch/coilwatch/internal/expression"
	"github.com/coilwatch/coilwatch/internal/i18n"
	"github.com/coilwatch/coilwatch/internal/live"
)

// VisibleDevices returns the devices within the caller's locations, in the site file's order.
func (s *Server) VisibleDevices(ctx context.Context) []*devicedefs.Device {
	who := auth.From(ctx)
	var devices []*devicedefs.Device
	for _, device := range s.Site.Devices {
		if who.Sees(device.Location) {
			devices = append(devices, device)
		}
	}
	return devices
}

// VisibleDevice returns a device's present state. One outside the caller's locations does not exist.
func (s *Server) VisibleDevice(ctx context.Context, id string) (live.Snapshot, error) {
	snapshot, found := s.Live.Device(id)
	if !found || !auth.From(ctx).Sees(snapshot.Device.Location) {
		return live.Snapshot{}, Refusal(http.StatusNotFound, "device.unknown", "id", id)
	}
	return snapshot, nil
}

// VisiblePoint returns a device's present state and that of one of its points.
func (s *Server) VisiblePoint(ctx context.Context, id, key string) (live.Snapshot, live.Point, error) {
	snapshot, err := s.VisibleDevice(ctx, id)
	if err != nil {
		return snapshot, live.Point{}, err
	}
	point, found := snapshot.Key(key)
	if !found {
		return snapshot, point, Refusal(http.StatusNotFound, "device.unknown_point", "id", id, "key", key)
	}
	return snapshot, point, nil
}

// SelectPoints returns the visible points that ids or globs name, each once, in the site's order.
// A pattern that names nothing is a mistake, so that a slip cannot pass for a quiet site.
func (s *Server) SelectPoints(ctx context.Context, patterns []string) ([]expression.Point, error) {
	var points []expression.Point
	matched := make([]bool, len(patterns))
	for _, device := range s.VisibleDevices(ctx) {
		keyGlobs := keyGlobsFor(device, patterns)
		for index := 0; len(keyGlobs) > 0 && index < len(device.Points); index++ {
			selected := false
			for pattern, glob := range keyGlobs {
				if expression.Glob(glob, device.Points[index].Key) {
					matched[pattern], selected = true, true
				}
			}
			if selected {
				points = append(points, expression.Point{Device: device, Index: index})
			}
		}
	}
	if unmatched := slices.Index(matched, false); unmatched >= 0 {
		return nil, i18n.NewError("device.no_match", "pattern", audit.Shorten(patterns[unmatched]))
	}
	return points, nil
}

// NamesPoint reports whether an id or a glob names a device's point.
func NamesPoint(pattern string, device *devicedefs.Device, key string) bool {
	glob, named := keyGlobsFor(device, []string{pattern})[0]
	return named && expression.Glob(glob, key)
}

// keyGlobsFor returns the key's half of each [LOCATION/]DEVICE.KEY that names the device, by its
// place among the patterns.
func keyGlobsFor(device *devicedefs.Device, patterns []string) map[int]string {
	globs := map[int]string{}
	for i, pattern := range patterns {
		location, id := path.Split(pattern)
		if id == "*" {
			id = "*.*"
		}
		if deviceGlob, keyGlob, _ := strings.Cut(id, "."); expression.Glob(deviceGlob, device.ID) && expression.Within(device.Location, location) {
			globs[i] = keyGlob
		}
	}
	return globs
}

// MayConfigure refuses an account that is limited to locations: one file holds them all.
func MayConfigure(ctx context.Context) error {
	if !auth.From(ctx).Configures() {
		return Refusal(http.StatusForbidden, "config.whole_site")
	}
	return nil
}

// SelectPointsOrAll takes no pattern for all points, of which there may be none.
func (s *Server) SelectPointsOrAll(ctx context.Context, patterns []string) ([]expression.Point, error) {
	if len(patterns) == 0 {
		all, _ := s.SelectPoints(ctx, []string{"*"})
		return all, nil
	}
	return s.SelectPoints(ctx, patterns)
}

// alarmAreas returns the locations that the caller can choose from, at every level.
func (s *Server) alarmAreas(ctx context.Context) []string {
	areas := map[string]bool{}
	for _, device := range s.VisibleDevices(ctx) {
		for area := device.Location; area != ""; area = area[:max(0, strings.LastIndexByte(area, '/'))] {
			areas[area] = true
		}
	}
	return slices.Sorted(maps.Keys(areas))
}

// DeviceAt returns the device with a unit id on a bus, or nil. It does not look at the caller's rights.
func (s *Server) DeviceAt(bus string, unit uint8) *devicedefs.Device {
	for _, device := range s.Site.Devices {
		if bus != "" && device.Bus == bus && device.Unit == unit {
			return device
		}
	}
	return nil
}
