package boards

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/board"
	"github.com/coilwatch/coilwatch/web/internal/devices"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// maxPaletteRows keeps the editor of a large site light. A search reaches the rest.
const maxPaletteRows = 100

// palette is the list from which a board's items are chosen.
type palette struct {
	devices []paletteDevice
	more    bool
}

type paletteDevice struct {
	*devicedefs.Device
	points []*devicedefs.Point
}

// paletteFor returns the devices and points that a search matches, by name or by id.
// With no search, each device has only its summary.
func (s *server) paletteFor(ctx context.Context, search string) (found palette) {
	words, searched := strings.Fields(strings.ToLower(strings.ReplaceAll(search, ".", " "))), map[*devicedefs.Point]string{}
	room := maxPaletteRows
	for _, device := range s.VisibleDevices(ctx) {
		indexes, matches := devices.SearchDevice(device, words, maxPaletteRows, searched)
		if !matches {
			continue
		}
		if room <= 0 {
			found.more = true
			break
		}
		var points []*devicedefs.Point
		switch {
		case len(indexes) > 0:
			for _, index := range indexes {
				points = append(points, device.Points[index])
			}
		case len(words) > 0:
			points = pinnable(device)
		default:
			snapshot, _ := s.Live.Device(device.ID)
			for _, point := range devices.SummaryOf(snapshot) {
				points = append(points, point.Point)
			}
		}
		points = slices.DeleteFunc(points, func(point *devicedefs.Point) bool { return point.Secret })
		found.devices = append(found.devices, paletteDevice{device, points[:min(len(points), room)]})
		found.more = len(points) > room
		room -= 1 + len(points)
	}
	return found
}

// itemName returns what an item shows, by its name where it has one.
func (s *server) itemName(ctx context.Context, item board.Item) string {
	id, key, _ := strings.Cut(item.Target, ".")
	if snapshot, err := s.VisibleDevice(ctx, id); err == nil {
		if key == "" {
			return ui.Local(ctx, snapshot.Device.Name)
		}
		if point, found := snapshot.Key(key); found {
			return ui.Local(ctx, snapshot.Device.Name) + " · " + ui.Local(ctx, point.Name)
		}
	}
	return cmp.Or(item.Target, i18n.T(ctx, "board.everything"))
}
