package boards

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/a-h/templ"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/storage/board"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/equipment"
)

// defaultAlarmCount is how many alarms a list shows if it has been given no height.
const defaultAlarmCount = 8

// alarmCount returns how many alarms fit in a list of so many rows.
func alarmCount(height int) int {
	if height <= 0 {
		return defaultAlarmCount
	}
	return max(1, (min(height, board.MaxHeight)-1)*4/5)
}

// A fragment's argument fully describes its item, so rendering it needs no board. The viewer's own rights
// decide what it shows.
func widgetArgument(item board.Item) string {
	argument := string(item.Kind) + " " + item.Target + "\t" + item.Title
	if item.Kind == board.Alarms && item.Height != 0 {
		argument += "\t" + strconv.Itoa(item.Height)
	}
	return strings.TrimSuffix(argument, "\t")
}

func (s *Server) widgetFragment(_ context.Context, argument string) (core.Fragment, error) {
	argument, title, _ := strings.Cut(argument, "\t")
	title, height, _ := strings.Cut(title, "\t")
	kind, target, _ := strings.Cut(argument, " ")
	id, key, _ := strings.Cut(target, ".")
	version := s.AlarmVersion
	if snapshot, isDevice := s.Live.Device(id); isDevice {
		version = func() uint64 { return s.Live.DeviceVersion(snapshot.Device) + s.AlarmVersion() }
	}
	return core.Fragment{Version: version, Content: func(ctx context.Context) (templ.Component, error) {
		switch board.Kind(kind) {
		case board.Alarms:
			place := s.itemName(ctx, board.Item{Kind: board.Alarms, Target: target})
			return s.alarmsWidget(title, place, s.alarmsAt(ctx, target), alarmCount(int(wholeNumber(height)))), nil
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
