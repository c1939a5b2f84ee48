package core

import (
	"context"
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/engine/live"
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

// VisibleDevice returns a device's present state. A device outside the caller's locations is reported as not
// found.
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

// MayConfigure refuses an account that is limited to locations, because the site file covers all locations.
func MayConfigure(ctx context.Context) error {
	if !auth.From(ctx).Configures() {
		return Refusal(http.StatusForbidden, "config.whole_site")
	}
	return nil
}

// visibleAreas returns the locations that the caller can choose from, at every level.
func (s *Server) visibleAreas(ctx context.Context) []string {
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
