package boards

import (
	"context"
	"slices"
	"strings"

	"github.com/a-h/templ"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/storage/board"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

const widgetAlarms = 8

// A fragment's argument fully describes its item, so rendering it needs no board. The viewer's own rights
// decide what it shows.
func widgetArgument(item board.Item) string { return string(item.Kind) + " " + item.Target }

func (s *server) widgetFragment(_ context.Context, argument string) (core.Fragment, error) {
	kind, target, _ := strings.Cut(argument, " ")
	id, key, _ := strings.Cut(target, ".")
	version := s.AlarmVersion
	if snapshot, isDevice := s.Live.Device(id); isDevice {
		version = func() uint64 { return s.Live.DeviceVersion(snapshot.Device) + s.AlarmVersion() }
	}
	return core.Fragment{Version: version, Content: func(ctx context.Context) (templ.Component, error) {
		switch board.Kind(kind) {
		case board.Alarms:
			return s.alarmsWidget(target, s.alarmsAt(ctx, target)), nil
		case board.Device:
			snapshot, err := s.VisibleDevice(ctx, id)
			return s.devices.DeviceTile(s.devices.TileOf(snapshot), false), err
		default:
			snapshot, point, err := s.VisiblePoint(ctx, id, key)
			return s.pointWidget(board.Kind(kind), snapshot, point), err
		}
	}}, nil
}

// alarmsAt returns the listed alarms that the caller may see for a device or a location, or for the whole site
// if target is "".
func (s *server) alarmsAt(ctx context.Context, target string) []alarm.Alarm {
	_, isDevice := s.Live.Device(target)
	return slices.DeleteFunc(slices.Clone(s.Alarms.List()), func(a alarm.Alarm) bool {
		there := target == "" || a.Device == target || (!isDevice && a.At([]string{target}))
		return !there || !a.At(auth.From(ctx).Locations)
	})
}
