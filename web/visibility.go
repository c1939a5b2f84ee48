package web

import (
	"context"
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

// visibleDevices returns the devices within the caller's locations, in the site file's order.
func (s *server) visibleDevices(ctx context.Context) []*devicedefs.Device {
	who := auth.From(ctx)
	var devices []*devicedefs.Device
	for _, device := range s.Site.Devices {
		if who.Sees(device.Location) {
			devices = append(devices, device)
		}
	}
	return devices
}

// device returns a device's present state. One outside the caller's locations does not exist.
func (s *server) device(ctx context.Context, id string) (live.Snapshot, error) {
	snapshot, found := s.Live.Device(id)
	if !found || !auth.From(ctx).Sees(snapshot.Device.Location) {
		return live.Snapshot{}, refusal(http.StatusNotFound, "device.unknown", "id", id)
	}
	return snapshot, nil
}

// point returns a device's present state and that of one of its points.
func (s *server) point(ctx context.Context, id, key string) (live.Snapshot, live.Point, error) {
	snapshot, err := s.device(ctx, id)
	if err != nil {
		return snapshot, live.Point{}, err
	}
	point, found := snapshot.Key(key)
	if !found {
		return snapshot, point, refusal(http.StatusNotFound, "device.unknown_point", "id", id, "key", key)
	}
	return snapshot, point, nil
}

// selectPoints returns the visible points that ids or globs name, each once, in the site's order.
// A pattern that names nothing is a mistake, so that a slip cannot pass for a quiet site.
func (s *server) selectPoints(ctx context.Context, patterns []string) ([]expression.Point, error) {
	var points []expression.Point
	matched := make([]bool, len(patterns))
	for _, device := range s.visibleDevices(ctx) {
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

// namesPoint reports whether an id or a glob names a device's point.
func namesPoint(pattern string, device *devicedefs.Device, key string) bool {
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
