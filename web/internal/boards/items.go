package boards

import (
	"context"
	"net/http"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/storage/board"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/trends"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// chosenItem returns the item to add. If its kind shows whole devices and a point was chosen, it uses the
// point's device.
func chosenItem(kind board.Kind, target string) board.Item {
	if kind == board.Alarms || kind == board.Device {
		target, _, _ = strings.Cut(target, ".")
	}
	return board.Item{Kind: kind, Target: target}
}

func (s *Server) addItem(ctx context.Context, b *board.Board, item board.Item) error {
	if _, err := s.VisibleDevice(ctx, item.Target); err == nil && item.Kind != board.Alarms {
		item.Kind = board.Device
	}
	if err := s.checkItem(ctx, item); err != nil {
		return err
	}

	if b.Layout == board.Plan {
		// New markers are laid out in rows, so that none covers another.
		const across, down = 5, 9
		item.X = float64(10 + 20*(len(b.Items)%across))
		item.Y = float64(10 + 10*(len(b.Items)/across%down))
	} else {
		item.Wide = item.Kind == board.Trend || item.Kind == board.Alarms
	}
	b.Items = append(b.Items, item)
	return nil
}

// checkNewItems checks only the items that are new, so that an item whose device has left the site can stay.
func checkNewItems(ctx context.Context, items, old []board.Item, check func(context.Context, board.Item) error) error {
	for _, item := range core.PageOf(items, 0, board.MaxItems) {
		if slices.ContainsFunc(old, func(kept board.Item) bool { return kept.Kind == item.Kind && kept.Target == item.Target }) {
			continue
		}
		if err := check(ctx, item); err != nil {
			return core.WithStatus(err, http.StatusUnprocessableEntity)
		}
	}
	return nil
}

// checkItem returns why the caller cannot add an item through a page, or nil. The API checks only the item's
// target, because existing programs may add a read-only point as a setpoint. Such a widget says that it is
// read-only.
func (s *Server) checkItem(ctx context.Context, item board.Item) error {
	if err := s.checkTarget(ctx, item); err != nil {
		return core.WithStatus(err, http.StatusUnprocessableEntity)
	}

	if item.Kind == board.Setpoint {
		id, key, _ := strings.Cut(item.Target, ".")
		if _, point, err := s.VisiblePoint(ctx, id, key); err == nil && !point.Writable {
			return i18n.NewError("board.not_a_setpoint", "name", ui.Local(ctx, point.Name))
		}
	}
	return nil
}

// checkTarget returns why an item would show nothing to the caller.
func (s *Server) checkTarget(ctx context.Context, item board.Item) error {
	switch item.Kind {
	case board.Device:
		_, err := s.VisibleDevice(ctx, item.Target)
		return err
	case board.Alarms:
		_, noDevice := s.VisibleDevice(ctx, item.Target)
		if noDevice != nil && item.Target != "" && len(s.devices.FindTiles(ctx, item.Target, "")) == 0 {
			return i18n.NewError("board.no_place", "target", item.Target)
		}
		return nil
	case board.Trend:
		return s.trends.CheckPoints(ctx, item.Target)
	default:
		id, key, _ := strings.Cut(item.Target, ".")
		_, _, err := s.VisiblePoint(ctx, id, key)
		return err
	}
}

// kindsFor returns the kinds as which a dashboard can show an item's target.
func (s *Server) kindsFor(ctx context.Context, item board.Item) []board.Kind {
	kinds := []board.Kind{board.Value, board.Bar, board.Trend, board.Setpoint}
	if item.Kind == board.Device || item.Kind == board.Alarms {
		kinds = []board.Kind{board.Device, board.Alarms}
	}
	return slices.DeleteFunc(kinds, func(kind board.Kind) bool {
		return kind != item.Kind && s.checkItem(ctx, board.Item{Kind: kind, Target: item.Target}) != nil
	})
}

// itemName returns what an item shows, by its name where it has one.
func (s *Server) itemName(ctx context.Context, item board.Item) string {
	if item.Target == "" {
		return i18n.T(ctx, "board.everything")
	}

	var deviceNames, pointNames []string
	for _, target := range s.expanded(ctx, item.Targets()) {
		id, key, _ := strings.Cut(target, ".")
		deviceName, pointName := id, key
		if snapshot, err := s.VisibleDevice(ctx, id); err == nil {
			deviceName = ui.Local(ctx, snapshot.Device.Name)
			if point, found := snapshot.Key(key); found {
				pointName = ui.Local(ctx, point.Name)
			}
		}
		deviceNames = append(deviceNames, deviceName)
		pointNames = append(pointNames, pointName)
	}

	parts := []string{listed(deviceNames), listed(pointNames)}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " · ")
}

// expanded replaces each pattern with the ids of the points that a chart would show for it, if there are any.
func (s *Server) expanded(ctx context.Context, targets []string) (ids []string) {
	for _, target := range targets {
		var points []expression.Point
		if strings.ContainsAny(target, "*?[") {
			points, _ = s.SelectPoints(ctx, []string{target}) // the chart says what is wrong
		}
		for _, point := range core.PageOf(points, 0, trends.MaxPoints) {
			ids = append(ids, point.Device.PointID(point.Device.Points[point.Index]))
		}
		if len(points) == 0 {
			ids = append(ids, target)
		}
	}
	return ids
}

// listed joins the first few different names.
func listed(names []string) string {
	const limit = 3
	var distinct []string
	for _, name := range names {
		if !slices.Contains(distinct, name) {
			distinct = append(distinct, name)
		}
	}

	if len(distinct) > limit {
		distinct = append(distinct[:limit], "…")
	}
	return strings.Join(distinct, ", ")
}
