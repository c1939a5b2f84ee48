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
	"github.com/coilwatch/coilwatch/web/internal/equipment"
)

const widgetAlarms = 8

// A fragment's argument fully describes its item, so rendering it needs no board. The viewer's own rights
// decide what it shows.
func widgetArgument(item board.Item) string {
	return strings.TrimSuffix(string(item.Kind)+" "+item.Target+"\t"+item.Title, "\t")
}

func (s *Server) widgetFragment(_ context.Context, argument string) (core.Fragment, error) {
	argument, title, _ := strings.Cut(argument, "\t")
	kind, target, _ := strings.Cut(argument, " ")
	id, key, _ := strings.Cut(target, ".")
	version := s.AlarmVersion
	if snapshot, isDevice := s.Live.Device(id); isDevice {
		version = func() uint64 { return s.Live.DeviceVersion(snapshot.Device) + s.AlarmVersion() }
	}
	return core.Fragment{Version: version, Content: func(ctx context.Context) (templ.Component, error) {
		switch board.Kind(kind) {
		case board.Alarms:
			return s.alarmsWidget(title, s.itemName(ctx, board.Item{Kind: board.Alarms, Target: target}), s.alarmsAt(ctx, target)), nil
		case board.Device:
			snapshot, err := s.VisibleDevice(ctx, id)
			return s.devices.DeviceTile(s.devices.TileOf(snapshot), false), err
		default:
			snapshot, point, err := s.VisiblePoint(ctx, id, key)
			return s.pointWidget(board.Kind(kind), title, snapshot, point), err
		}
	}}, nil
}

// alarmsAt returns the listed alarms that the caller may see for a device or a location, or for the whole site
// if target is "". Active alarms come first.
func (s *Server) alarmsAt(ctx context.Context, target string) []alarm.Alarm {
	_, isDevice := s.Live.Device(target)
	return slices.DeleteFunc(slices.SortedStableFunc(slices.Values(s.Alarms.List()), equipment.ByUrgency), func(a alarm.Alarm) bool {
		there := target == "" || a.Device == target || (!isDevice && a.At([]string{target}))
		return !there || !a.At(auth.From(ctx).Locations)
	})
}
