package devices

import (
	"context"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/a-h/templ"
	"github.com/go-chi/chi/v5"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// pointGroup is the points of one part of a device.
type pointGroup struct {
	devicedefs.Group
	points []live.Point
}

func (s *Server) addDevicePage() {
	s.Get("/devices/{id}", auth.Viewer, s.showDevice)
	s.addDeviceFragment("device-state", s.deviceState)
	s.addDeviceFragment("device-settings", s.deviceSettings)
	s.addDeviceFragment("device-points", s.devicePoints)
	s.addDeviceFragment("device-schematic", s.deviceSchematic)
	s.addDeviceFragment("device-lamps", s.deviceLamps)
	s.AddFragment("device-events", s.deviceEventsFragment)
}

// addDeviceFragment adds a fragment whose argument is a device's id.
func (s *Server) addDeviceFragment(kind string, view func(live.Snapshot) templ.Component) {
	s.AddFragment(kind, func(ctx context.Context, id string) (core.Fragment, error) {
		snapshot, err := s.VisibleDevice(ctx, id)
		return core.Fragment{
			Version: func() uint64 { return s.Live.DeviceVersion(snapshot.Device) + s.AlarmVersion() },
			Content: func(ctx context.Context) (templ.Component, error) {
				now, err := s.VisibleDevice(ctx, id)
				return view(now), err
			},
		}, err
	})
}

func (s *Server) showDevice(w http.ResponseWriter, r *http.Request) error {
	snapshot, err := s.VisibleDevice(r.Context(), chi.URLParam(r, "id"))
	if err != nil {
		return err
	}
	if snapshot.Device.Kind == meaning.Room {
		return s.Redirect(w, r, "/rooms/"+snapshot.Device.ID)
	}
	return s.Render(w, r, core.Page{Title: ui.Local(r.Context(), snapshot.Device.Name), Section: "/", Body: s.devicePage(snapshot.Device)})
}

// deviceFacts is the line under a device's name.
func (s *Server) deviceFacts(ctx context.Context, snapshot live.Snapshot) string {
	device := snapshot.Device
	facts := []string{ui.LocationWords(device.Location), ui.Local(ctx, device.Profile.Name)}
	if device.Address != "" { // which may have come from the environment, and is not shown
		facts = append(facts, i18n.T(ctx, "device.on_bus", "bus", device.Bus))
	} else if device.Bus != "" {
		facts = append(facts, i18n.T(ctx, "device.wiring", "bus", device.Bus, "unit", strconv.Itoa(int(device.Unit))))
	}
	if snapshot.Status == live.Online {
		facts = append(facts, i18n.T(ctx, "device.read_at", "time", s.Clock(snapshot.Time)))
	}
	return strings.Join(slices.DeleteFunc(facts, func(fact string) bool { return fact == "" }), " · ")
}

// maintenanceOn returns the open windows that cover a device.
func (s *Server) maintenanceOn(ctx context.Context, device *devicedefs.Device) []alarm.Maintenance {
	if !s.Alarms.InMaintenance(device.ID) {
		return nil
	}
	return slices.DeleteFunc(s.Alarms.OpenMaintenance(auth.From(ctx).Rights), func(window alarm.Maintenance) bool {
		return !slices.Contains(window.Devices, device)
	})
}

func hasSettings(device *devicedefs.Device) bool {
	return slices.ContainsFunc(device.Points, func(point *devicedefs.Point) bool { return point.Writable })
}

// hasLamps reports whether a device with no picture of its own gets a panel of its bits.
func hasLamps(device *devicedefs.Device) bool {
	return slices.ContainsFunc(device.Points, func(point *devicedefs.Point) bool {
		return point.Encoding().Kind == devicedefs.KindBool && !point.Command
	})
}

// lampState is "on", "off", or "unknown" for a bad reading.
func lampState(value devicedefs.Value) string {
	switch {
	case !value.Known():
		return "unknown"
	case value.Raw != 0:
		return "on"
	}
	return "off"
}

// WriteBan returns why the viewer cannot change a device's settings, or "" if they can.
func (s *Server) WriteBan(ctx context.Context, device *devicedefs.Device) string {
	first := slices.IndexFunc(device.Points, func(point *devicedefs.Point) bool { return point.Writable })
	if first < 0 {
		return ""
	}
	why, _ := s.Writer.Forbidden(auth.From(ctx).Rights, expression.Point{Device: device, Index: first})
	return ui.Local(ctx, why)
}

// groupsOf returns the points that are not settings, in the profile's order of groups.
func groupsOf(snapshot live.Snapshot) []pointGroup {
	var groups []pointGroup
	for _, group := range snapshot.Device.Profile.Groups {
		groups = append(groups, pointGroup{Group: group})
	}
	groups = append(groups, pointGroup{Group: devicedefs.Group{Name: i18n.Text("device.points")}})
	for _, point := range snapshot.Points() {
		if point.Writable || point.Command {
			continue
		}
		place := slices.IndexFunc(groups, func(group pointGroup) bool { return group.Key == point.Group })
		if place < 0 {
			place = len(groups) - 1
		}
		groups[place].points = append(groups[place].points, point)
	}
	for _, group := range groups {
		// Measurements come before the long lists of fault bits.
		slices.SortStableFunc(group.points, func(a, b live.Point) int { return bitRank(a) - bitRank(b) })
	}
	return slices.DeleteFunc(groups, func(group pointGroup) bool { return len(group.points) == 0 })
}

func bitRank(point live.Point) int {
	if point.Value.Encoding.Kind == devicedefs.KindBool {
		return 1
	}
	return 0
}

// WritePath returns the path of the form that changes a point.
func WritePath(device *devicedefs.Device, point *devicedefs.Point) string {
	return "/devices/" + device.ID + "/write/" + point.Key
}

// buttonText returns the message on the button that writes a point.
func buttonText(point *devicedefs.Point) string {
	if point.Command {
		return "write.send"
	}
	return "write.change"
}
