package web

import (
	"context"
	"net/http"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/auth"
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
