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

// widgetArgument encodes a widget as the argument of its live fragment, so that the fragment can be rendered
// without loading the board. The viewer's own rights decide what it shows. Fields that the widget's kind does
// not use are left out, so that equal widgets share a fragment.
func (v view) widgetArgument(item board.Item) string {
	var height, from, to string
	if item.Kind == board.Alarms && item.Height != 0 {
		height = strconv.Itoa(item.Height)
	}
	if hasSparkline(item) {
		from, to = v.from(), v.choices.Get("to")
	}
	return strings.TrimRight(strings.Join([]string{string(item.Kind) + " " + item.Target, item.Title, height, from, to}, "\t"), "\t")
}

func hasSparkline(item board.Item) bool { return item.Kind == board.Value || item.Kind == board.Device }

func (s *Server) widgetFragment(_ context.Context, argument string) (core.Fragment, error) {
	var fields [5]string
	copy(fields[:], strings.Split(argument, "\t"))
	title, height, from, to := fields[1], fields[2], fields[3], fields[4]
	kind, target, _ := strings.Cut(fields[0], " ")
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
			if err != nil {
				return nil, err
			}
			tile := s.devices.TileOf(snapshot)
			tile.Period = s.periodOf(ctx, from, to)
			return s.devices.DeviceTile(tile, false), nil
		default:
			snapshot, point, err := s.VisiblePoint(ctx, id, key)
			return s.pointWidget(board.Kind(kind), title, snapshot, point, s.periodOf(ctx, from, to)), err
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
