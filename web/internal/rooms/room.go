package rooms

import (
	"context"
	"net/url"
	"slices"
	"strconv"

	"github.com/a-h/templ"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/engine/rooms"
	"github.com/coilwatch/coilwatch/web/internal/trends"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// storedPoints returns the ids of the room's computed points with the given keys, skipping any that the room
// lacks.
func storedPoints(room *rooms.Room, keys ...string) []string {
	if !room.Listed() {
		return nil
	}

	var ids []string
	for _, key := range keys {
		if _, found := room.Figures.PointIndex(key); found {
			ids = append(ids, room.ID+"."+key)
		}
	}
	return ids
}

func pointTrendPath(id string) string {
	return "/trends?" + url.Values{"point": {id}, "from": {"-24h"}}.Encode()
}

// menuOf returns the attributes that make a room's figure open its point menu, or nil if the figure is not a
// point.
func menuOf(room *rooms.Room, key string) templ.OrderedAttributes {
	if !room.Listed() {
		return nil
	}

	index, found := room.Figures.PointIndex(key)
	if !found {
		return nil
	}
	return ui.ValueMenu(room.Figures, room.Figures.Points[index])
}

type roomChart struct {
	title string // the id of a message
	query trends.Query
}

func chartsOf(room *rooms.Room) []roomChart {
	var charts []roomChart
	add := func(title string, keys ...string) {
		ids := storedPoints(room, keys...)
		if len(ids) > 0 {
			charts = append(charts, roomChart{title, trends.Query{Points: ids, From: "-24h", Fit: true}})
		}
	}

	add("room.air", rooms.KeyWarmestInlet)
	add("room.power", rooms.KeyFacilityPower, rooms.KeyITPower)
	add("room.cooling", rooms.KeyAvailable, rooms.KeyNeeded)
	return charts
}

// verdict says in a sentence what the reserve means.
func verdict(ctx context.Context, status rooms.Status) string {
	c := status.Cooling
	switch {
	case !status.Need.Given():
		return i18n.T(ctx, "room.verdict.not_set")
	case c.Pending || c.Load.Quality == devicedefs.Pending:
		return i18n.T(ctx, "room.verdict.pending")
	case c.Needed == 0:
		return i18n.T(ctx, "room.verdict.open_"+string(c.AtBest))
	case c.State == rooms.Redundant:
		return i18n.N(ctx, "room.verdict.redundant", c.Spare())
	case c.Running >= c.Needed && slices.ContainsFunc(c.Units, runsInMaintenance):
		return i18n.T(ctx, "room.verdict.maintenance")
	case c.State == rooms.NoSpare:
		return i18n.T(ctx, "room.verdict.no_spare")
	default:
		return i18n.N(ctx, "room.verdict.short", -c.Spare())
	}
}

func runsInMaintenance(unit rooms.Unit) bool { return unit.Runs && unit.State == rooms.InMaintenance }

// countReadouts returns the units that run, are available and are needed.
func countReadouts(ctx context.Context, status rooms.Status) []readout {
	c := status.Cooling
	counts := []struct {
		key       string
		kilowatts float64
	}{{rooms.KeyRunning, c.RunningKW}, {rooms.KeyAvailable, c.AvailableKW}, {rooms.KeyNeeded, c.Load.Value}}

	var readouts []readout
	for _, count := range counts {
		figure := status.Figure(count.key)
		if !figure.Exists() {
			continue
		}

		r := readout{key: count.key, label: i18n.T(ctx, "room.count."+count.key), pending: figure.Quality == devicedefs.Pending}
		switch {
		case figure.Known():
			r.text = strconv.Itoa(int(figure.Value))
		case count.key == rooms.KeyRunning && !r.pending:
			r.text = "≥ " + strconv.Itoa(c.Running)
		}
		if figure.Known() && status.Need.InKW() {
			r.unit = "(" + ui.Quantity(ctx, count.kilowatts, "kW") + ")"
		}
		readouts = append(readouts, r)
	}
	return readouts
}

// needWords labels the mark on the reserve's bar.
func needWords(ctx context.Context, status rooms.Status) string {
	if status.Need.InKW() {
		return i18n.T(ctx, "room.mark.load", "load", ui.Quantity(ctx, status.Cooling.Load.Value, "kW"))
	}
	return i18n.T(ctx, "room.mark.needed", "needed", strconv.Itoa(status.Need.Units))
}

// anchorAt keeps a label that is centred on a mark inside its drawing.
func anchorAt(percent float64) string {
	switch {
	case percent < 15:
		return "start"
	case percent > 85:
		return "end"
	default:
		return "middle"
	}
}

// stateHint returns a hint if some cooling units have no point for their state and so cannot count towards the
// reserve, or "".
func stateHint(ctx context.Context, room *rooms.Room) string {
	silent := slices.DeleteFunc(slices.Clone(room.Units), rooms.HasState)
	if len(silent) == 0 {
		return ""
	}
	return i18n.N(ctx, "room.no_state", len(silent))
}

// hasNegativePower reports whether the IT or facility power is unknown because a meter reads negative. Such a
// meter is listed as unread although its quality is good.
func hasNegativePower(status rooms.Status) bool {
	return slices.ContainsFunc(slices.Concat(status.ITKW.Unread, status.FacilityKW.Unread), func(point expression.Point) bool {
		return status.Value(point).Quality == devicedefs.Good
	})
}

// upsStateWords returns a UPS's state as text. An unknown state is worded differently for a bad reading than
// for a UPS that has no point for it.
func upsStateWords(ctx context.Context, ups rooms.UPSStatus) string {
	switch {
	case ups.State != "":
		return i18n.T(ctx, "room.ups."+string(ups.State))
	case ups.Battery.Exists():
		return i18n.T(ctx, "room.open")
	default:
		return i18n.T(ctx, "room.ups_silent")
	}
}

// unreadPoints returns the visible points whose readings the figures could not use. It skips figures that are
// still waiting for their first reading.
func unreadPoints(ctx context.Context, figures []rooms.Figure) []expression.Point {
	var points []expression.Point
	for _, figure := range figures {
		if figure.Quality != devicedefs.Pending {
			points = append(points, figure.Unread...)
		}
	}
	return visiblePoints(ctx, points)
}
