package boards

import (
	"context"
	"net/http"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/storage/board"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/devices"
)

// maxPaletteRows limits the editor's list of devices and points on a large site. A search finds the rest.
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

// paletteChoice is what someone has asked the palette for.
type paletteChoice struct {
	layout board.Layout
	kind   board.Kind
	search string
}

func paletteChoiceOf(r *http.Request, layout board.Layout) paletteChoice {
	return paletteChoice{layout: layout, kind: board.Kind(r.FormValue("kind")), search: r.FormValue("q")}
}

// showPalette answers a search that is being typed, without drawing the board again.
func (s *Server) showPalette(w http.ResponseWriter, r *http.Request) error {
	choice := paletteChoiceOf(r, board.Layout(r.FormValue("layout")))
	return s.Render(w, r, core.Page{Title: i18n.T(r.Context(), "board.add"), Section: boardsPath, Body: s.paletteList(choice)})
}

// offers reports whether a point can be shown as the chosen kind.
func (c paletteChoice) offers(point *devicedefs.Point) bool {
	switch c.kind {
	case board.Setpoint:
		return point.Writable && !point.Secret
	case board.Device, board.Alarms:
		return false
	default:
		return !point.Secret
	}
}

// paletteFor returns the devices and points that a search matches, by name or by id.
// With no search, each device has only its summary and its inlet probes, or its settings.
func (s *Server) paletteFor(ctx context.Context, choice paletteChoice) (found palette) {
	words := strings.Fields(strings.ToLower(strings.ReplaceAll(choice.search, ".", " ")))
	searched := map[*devicedefs.Point]string{}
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
		case len(words) > 0 || choice.kind == board.Setpoint:
			points = pinnable(device)
		default:
			snapshot, _ := s.Live.Device(device.ID)
			for _, point := range devices.SummaryOf(snapshot) {
				points = append(points, point.Point)
			}
			for _, index := range meaning.Points(device, meaning.InletTemperature) {
				if !slices.Contains(points, device.Points[index]) {
					points = append(points, device.Points[index])
				}
			}
		}
		points = slices.DeleteFunc(points, func(point *devicedefs.Point) bool { return !choice.offers(point) })
		if choice.kind == board.Setpoint && len(points) == 0 {
			continue
		}

		found.devices = append(found.devices, paletteDevice{device, points[:min(len(points), room)]})
		found.more = len(points) > room
		room -= 1 + len(points)
	}
	return found
}
