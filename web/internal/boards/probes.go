package boards

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/a-h/templ"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/internal/storage/board"
	"github.com/coilwatch/coilwatch/web/internal/boards/heat"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// probeItems returns the items of a plan that are inlet probes.
func (s *Server) probeItems(ctx context.Context, items []board.Item) []board.Item {
	var probes []board.Item
	for _, item := range items {
		if sub, found := s.subjectOf(ctx, item); found && sub.probe != nil {
			item.Title = ""
			probes = append(probes, item)
		}
	}
	return probes
}

func heatArgument(aspect float64, probes []board.Item) string {
	return fmt.Sprintf("%.3f;%s", aspect, planArgument(probes))
}

// heatFragment is drawn again only when a device with one of its probes has changed.
func (s *Server) heatFragment(ctx context.Context, argument string) (core.Fragment, error) {
	aspectText, list, _ := strings.Cut(argument, ";")
	aspect, _ := strconv.ParseFloat(aspectText, 64)
	if !board.IsAspect(aspect) {
		return core.Fragment{}, i18n.NewError("error.no_route")
	}

	items := planItems(list)
	var watched []*devicedefs.Device
	for _, item := range items {
		if sub, found := s.subjectOf(ctx, item); found && !slices.Contains(watched, sub.Device) {
			watched = append(watched, sub.Device)
		}
	}

	return core.Fragment{
		Version: func() (version uint64) {
			for _, device := range watched {
				version += s.Live.DeviceVersion(device)
			}
			return version
		},
		Pause: time.Second,
		Content: func(ctx context.Context) (templ.Component, error) {
			return heatLayer(heat.Draw(s.liveProbes(ctx, items), aspect)), nil
		},
	}, nil
}

func (s *Server) liveProbes(ctx context.Context, items []board.Item) []heat.Probe {
	var probes []heat.Probe
	for _, item := range items {
		sub, found := s.subjectOf(ctx, item)
		if !found || sub.probe == nil {
			continue
		}

		probe := sub.heatProbe(item)
		if _, misaligned := s.Writer.Misalignment(sub.Snapshot); misaligned {
			probe.Good = false
		}
		probes = append(probes, probe)
	}
	return probes
}

func (sub subject) heatProbe(item board.Item) heat.Probe {
	celsius, good := meaning.Number(sub.probe.Point, sub.probe.Value)
	return heat.Probe{X: item.X, Y: item.Y, Celsius: celsius, Good: good}
}

// legendView converts from °C to the reader's unit.
func legendView(ctx context.Context) units.View { return units.Of(ctx, &devicedefs.Point{Unit: "°C"}) }

// bandWords returns the temperatures of a band in the reader's unit.
func bandWords(ctx context.Context, band int) string {
	view := legendView(ctx)
	edge := func(index int) string { return strconv.FormatFloat(view.Number(heat.Edges[index]), 'f', -1, 64) }

	switch band {
	case 0:
		return "< " + edge(0) + " " + view.Unit()
	case heat.Bands - 1:
		return "> " + edge(band-1) + " " + view.Unit()
	}
	return edge(band-1) + "–" + edge(band)
}

// bandPatterns tell the bands apart without colour, as paths in a tile of 16 by 16: dashes where it is too cold,
// dots that thicken through the recommended range, and hatching above it.
var bandPatterns = [heat.Bands]string{
	"M1 4h6M9 12h6",
	"",
	"M4 4h0M12 12h0",
	"M0 0h0M8 0h0M16 0h0M4 4h0M12 4h0M0 8h0M8 8h0M16 8h0M4 12h0M12 12h0M0 16h0M8 16h0M16 16h0",
	"M0 8l8-8M0 16L16 0M8 16l8-8",
	"M0 8l8-8M0 16L16 0M8 16l8-8M8 0l8 8M0 0l16 16M0 8l8 8",
}

func bandFill(band int) string { return fmt.Sprintf("url(#heat-band-%d)", band) }
